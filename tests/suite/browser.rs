//! The report in headless Chromium, driven through WebDriver on loopback.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

use crate::support::Lab;

struct Browser {
    driver: Child,
    port: u16,
    session: String,
}

impl Browser {
    fn start(lab: &Lab) -> Self {
        let mut driver = Command::new("chromedriver")
            .arg("--port=0")
            .stdout(Stdio::piped())
            .spawn()
            .expect("install chromium-driver");
        let mut lines = BufReader::new(driver.stdout.as_mut().unwrap()).lines().map(Result::unwrap);
        let port = lines
            .find_map(|line| {
                line.split_once("successfully on port ")?.1.trim_end_matches('.').parse().ok()
            })
            .unwrap();
        let flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync --window-size=1200,2400";
        let mut flags: Vec<String> = flags.split(' ').map(str::to_owned).collect();
        flags.push(format!("--user-data-dir={}", lab.path("profile").display()));
        // Chromium starts as root only without its sandbox.
        flags.extend(
            (Lab::finish(Command::new("id").arg("-u")).out.trim() == "0")
                .then(|| "--no-sandbox".to_owned()),
        );
        let mut browser = Self { driver, port, session: String::new() };
        let session = browser.send(
            "POST",
            "",
            &json!({"capabilities": {"alwaysMatch": {"goog:chromeOptions": {"args": flags}}}}),
        );
        browser.session =
            format!("/{}", session["sessionId"].as_str().unwrap_or_else(|| panic!("{session}")));
        browser
    }

    fn send(&self, method: &str, path: &str, body: &Value) -> Value {
        let (mut stream, body) =
            (TcpStream::connect(("127.0.0.1", self.port)).unwrap(), body.to_string());
        write!(stream, "{method} /session{}{path} HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Length: {}\r\n\r\n{body}", self.session, body.len()).unwrap();
        let mut reader = BufReader::new(stream);
        let head: Vec<String> = reader
            .by_ref()
            .lines()
            .map(Result::unwrap)
            .take_while(|line| !line.is_empty())
            .collect();
        let length = head.iter().find_map(|line| {
            line.to_lowercase().strip_prefix("content-length:")?.trim().parse().ok()
        });
        serde_json::from_reader::<_, Value>(reader.take(length.unwrap())).unwrap()["value"].take()
    }

    fn eval(&self, expression: &str) -> Value {
        self.send(
            "POST",
            "/execute/sync",
            &json!({"script": format!("return {expression}"), "args": []}),
        )
    }

    /// Moves the mouse to a point of the window, and then does more.
    fn mouse(&self, at: &Value, more: &[Value]) {
        let actions = [&[json!({"type": "pointerMove", "x": at[0], "y": at[1]})], more].concat();
        assert_eq!(
            self.send(
                "POST",
                "/actions",
                &json!({"actions": [{"type": "pointer", "id": "mouse", "actions": actions}]})
            ),
            Value::Null
        );
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        self.send("DELETE", "", &json!({}));
        let _ = self.driver.kill().and_then(|()| self.driver.wait());
    }
}

mod outside {
    use super::*;

    #[test]
    #[ignore = "needs chromium and chromedriver"]
    fn the_report_sorts_zooms_and_names_gadgets() {
        let lab = Lab::new();
        crate::figures::awkward_report(&lab);
        let (browser, [down, up]) = (
            Browser::start(&lab),
            ["pointerDown", "pointerUp"].map(|kind| json!({"type": kind, "button": 0})),
        );
        browser.send(
            "POST",
            "/url",
            &json!({"url": format!("file://{}", lab.path("r.html").display())}),
        );
        assert_eq!(browser.eval("[document.querySelectorAll('b').length, performance.getEntriesByType('resource').length]"), json!([0, 0]));
        let middle = |selector: &str| {
            browser.eval(&format!("(box => [box.x + box.width / 2, box.y + box.height / 2].map(Math.round))({selector}.getBoundingClientRect())"))
        };

        let sizes = || {
            serde_json::from_value::<Vec<u32>>(browser.eval(
                "[...document.querySelectorAll('td:nth-child(6)')].map(cell => +cell.textContent)",
            ))
            .unwrap()
        };
        assert!(!sizes().is_sorted() && sizes().len() == 5);
        for is_ascending in [true, false] {
            browser.mouse(
                &middle("document.querySelector('th:nth-child(6)')"),
                &[down.clone(), up.clone()],
            );
            assert!(sizes().is_sorted_by(|a, b| if is_ascending { a <= b } else { a >= b }));
        }

        // The first rectangle of a gadget is a part of its path.
        for (layer, name) in [("variables", "variable x"), ("clauses", "clause C")] {
            let spot = browser.eval(&format!(
                "(path => {{ const [x, y, , , u, v] = path.getAttribute('d').match(/[0-9.]+/g).map(Number);
                  const at = new DOMPoint((x + u) / 2, (y + v) / 2).matrixTransform(path.getScreenCTM());
                  return [Math.round(at.x), Math.round(at.y), path.textContent.trim()]; }})(document.querySelector('[data-layer={layer}] path'))"
            ));
            browser.mouse(&spot, &[]);
            assert!(
                browser.eval("document.querySelector('output').textContent") == spot[2]
                    && spot[2].as_str().unwrap().starts_with(name),
                "{spot}"
            );
        }

        let (svg, view) = ("document.querySelector('.movable svg')", || {
            serde_json::from_value::<[f64; 2]>(browser.eval("(view => [view.x, view.width])(document.querySelector('.movable svg').viewBox.baseVal)")).unwrap()
        });
        let (at, home) = (middle(svg), view());
        let scroll = json!({"type": "scroll", "x": at[0], "y": at[1], "deltaX": 0, "deltaY": -100});
        browser.send("POST", "/actions", &json!({"actions": [{"type": "wheel", "id": "wheel", "actions": [scroll, {"type": "pause", "duration": 300}]}]}));
        let zoomed = view();
        assert!(zoomed[1] < 0.9 * home[1]);
        browser.mouse(
            &at,
            &[down, json!({"type": "pointerMove", "origin": "pointer", "x": 60, "y": 0}), up],
        );
        assert!(view()[0] < zoomed[0] - 10.0);
    }
}
