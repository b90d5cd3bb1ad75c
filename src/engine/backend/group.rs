//! The process group of an outside solver, so that whatever the solver starts ends with it.
//!
//! The group's leader is a watchdog: a shell that reads the names of signals from a pipe, and sends
//! each to the group. The pipe closes when this process ends, however that happens. The watchdog then
//! ends the group and removes the scratch folder, so no signal handler is needed for that.
//!
//! Where there are no process groups, there is no watchdog, and signals do nothing.

use std::io::{self, Write};
use std::path::Path;
use std::process::{Child, Command};

#[derive(Debug, Clone, Copy)]
pub(super) enum Signal {
    /// Asks a solver to hand in its best.
    Interrupt,
    /// Asks it to end. MiniZinc passes this on to its own solver, which is in another group.
    Terminate,
    /// Ends the whole group, with the watchdog.
    Kill,
}

pub(super) struct Group {
    watchdog: Option<Child>,
}

#[cfg(unix)]
impl Group {
    /// `kill … 0` signals the shell's own group, and `$1` is the scratch folder.
    const WATCHDOG: &str = r#"
        trap '' HUP INT TERM
        while read -r signal; do kill -s "$signal" 0; done
        kill -s TERM 0
        command -p rm -rf -- "$1"
        command -p sleep 1
        command -p rm -rf -- "$1"
        kill -s KILL 0
    "#;

    pub fn new(scratch: &Path) -> io::Result<Self> {
        use std::os::unix::process::CommandExt;
        use std::process::Stdio;

        let mut shell = Command::new("/bin/sh");
        shell.args(["-c", Self::WATCHDOG, "guardlab-watchdog"]).arg(scratch).process_group(0);
        shell.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null());
        Ok(Self { watchdog: Some(shell.spawn()?) })
    }

    /// Starts a member of the group.
    pub fn spawn(&self, command: &mut Command) -> io::Result<Child> {
        use std::os::unix::process::CommandExt;

        if let Some(watchdog) = &self.watchdog {
            command.process_group(watchdog.id().cast_signed());
        }
        command.spawn()
    }
}

#[cfg(not(unix))]
impl Group {
    pub fn new(_scratch: &Path) -> io::Result<Self> {
        Ok(Self { watchdog: None })
    }

    pub fn spawn(&self, command: &mut Command) -> io::Result<Child> {
        command.spawn()
    }
}

impl Group {
    pub fn send(&self, signal: Signal) {
        let line = match signal {
            Signal::Interrupt => "INT\n",
            Signal::Terminate => "TERM\n",
            Signal::Kill => "KILL\n",
        };
        if let Some(mut pipe) = self.watchdog.as_ref().and_then(|shell| shell.stdin.as_ref()) {
            // This fails only if the group has been killed already.
            let _ = pipe.write_all(line.as_bytes());
        }
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        self.send(Signal::Kill);
        let _ = self.watchdog.as_mut().map(Child::wait);
    }
}
