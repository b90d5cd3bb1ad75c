//! GraphML, as the Salzburg database writes polygons: nodes with two coordinates, and undirected
//! edges in any order that form the rings.

use std::fmt::Write;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use rustc_hash::FxHashMap;

use super::error::excerpt;
use super::numbers::decimals;
use super::reader::Format;
use super::xml::{self, attributes};
use super::{FormatError, rings};
use crate::geometry::{Number, Point, Polygon};

pub(super) const FORMAT: Format = Format {
    name: "graphml",
    title: "GraphML",
    extensions: &["graphml"],
    resembles: |input| {
        xml::root(input.text).is_some_and(|root| root == "graphml" || root == "graph")
    },
    read: |input, found| {
        rings::add_polygons(&parse(input.text)?, rings::numbered, "", found);
        Ok(())
    },
    write: Some(|instance| write(&instance.polygon)),
};

const KEY_NAMES: [&str; 2] = ["vertex-coordinate-x", "vertex-coordinate-y"];

#[derive(Default)]
struct Graph<'a> {
    /// The ids of the keys for x and y, and their default values.
    keys: [(Option<&'a str>, Option<Number>); 2],
    index_of: FxHashMap<&'a str, usize>,
    nodes: Vec<(&'a str, [Option<Number>; 2])>,
    edges: Vec<[&'a str; 2]>,
}

fn parse(text: &str) -> Result<Vec<Vec<Point>>, FormatError> {
    let mut reader = Reader::from_str(text);
    let mut graph = Graph::default();
    reader.config_mut().trim_text_start = true;
    // The open elements; the axis of the open key; the axis whose value comes next as text.
    let mut depth = 0_usize;
    let mut key = None;
    let mut awaited = None;
    loop {
        let start = usize::try_from(reader.buffer_position()).unwrap_or(text.len());
        let fault = |cause: String| {
            FormatError::at_byte(
                text,
                text.len() - text.get(start..).unwrap_or_default().trim_start().len(),
                cause,
            )
        };
        let event = reader.read_event().map_err(|error| fault(error.to_string()))?;
        depth += usize::from(matches!(event, Event::Start(_)));
        match event {
            Event::Start(tag) | Event::Empty(tag) => {
                awaited = graph.open(&tag, text, &mut key).map_err(fault)?;
            }
            Event::Text(value) if awaited.is_some() && !value.trim().is_empty() => {
                graph.set(awaited, key, &value).map_err(fault)?;
            }
            Event::CData(value) => graph.set(awaited, key, &value).map_err(fault)?,
            Event::GeneralRef(_) if awaited.is_some() => {
                return Err(fault("a coordinate holds an entity".to_owned()));
            }
            Event::End(_) => (depth, awaited) = (depth.saturating_sub(1), None),
            Event::Eof if depth > 0 => return Err(fault("the file is cut off".to_owned())),
            Event::Eof => return graph.rings().map_err(FormatError::new),
            _ => {}
        }
    }
}

impl<'a> Graph<'a> {
    /// Takes in an opening tag. Returns the axis if its text is a coordinate.
    fn open(
        &mut self,
        tag: &BytesStart,
        text: &'a str,
        key: &mut Option<usize>,
    ) -> Result<Option<usize>, String> {
        match tag.local_name().into_inner() {
            "key" => {
                let [id, name] = attributes(tag, text, ["id", "attr.name"])?;
                *key = KEY_NAMES.iter().position(|&known| name == Some(known));
                key.iter().for_each(|&axis| self.keys[axis].0 = id);
            }
            "default" => return Ok(*key),
            "node" => {
                let [Some(id)] = attributes(tag, text, ["id"])? else {
                    return Err("a node has no id".to_owned());
                };
                if self.index_of.insert(id, self.nodes.len()).is_some() {
                    return Err(format!("two nodes have the id `{}`", excerpt(id)));
                }
                self.nodes.push((id, [None, None]));
                *key = None;
            }
            "data" => {
                let [id] = attributes(tag, text, ["key"])?;
                return Ok(self.keys.iter().position(|key| key.0.is_some() && key.0 == id));
            }
            "edge" => match attributes(tag, text, ["source", "target"])? {
                [Some(source), Some(target)] => self.edges.push([source, target]),
                _ => return Err("an edge lacks its source or its target".to_owned()),
            },
            _ => {}
        }
        Ok(None)
    }

    /// Stores a coordinate: the default of the open key, or else that of the latest node.
    fn set(&mut self, axis: Option<usize>, key: Option<usize>, value: &str) -> Result<(), String> {
        let place = match (axis, key, self.nodes.last_mut()) {
            (Some(axis), Some(_), _) => &mut self.keys[axis].1,
            (Some(axis), None, Some(node)) => &mut node.1[axis],
            _ => return Ok(()),
        };
        match place.replace(value.parse::<Number>().map_err(|error| error.to_string())?) {
            Some(_) => Err("a coordinate is given twice".to_owned()),
            None => Ok(()),
        }
    }

    fn rings(self) -> Result<Vec<Vec<Point>>, String> {
        if let Some(axis) = self.keys.iter().position(|key| key.0.is_none()) {
            return Err(format!("there is no key with attr.name=\"{}\"", KEY_NAMES[axis]));
        }
        let point = |(id, [x, y]): (&str, [Option<Number>; 2])| {
            let [x, y] =
                [(x, 0), (y, 1)].map(|(value, axis)| value.or_else(|| self.keys[axis].1.clone()));
            x.zip(y)
                .map(|(x, y)| Point { x, y })
                .ok_or_else(|| format!("node `{}` lacks a coordinate", excerpt(id)))
        };
        let points: Vec<Point> = self.nodes.into_iter().map(point).collect::<Result<_, _>>()?;
        let node = |id: &&str| {
            self.index_of
                .get(id)
                .copied()
                .ok_or_else(|| format!("an edge ends at `{}`, which is no node", excerpt(id)))
        };
        let tails: Vec<usize> = self.edges.iter().flatten().map(node).collect::<Result<_, _>>()?;
        if let Some(ends) = tails.chunks_exact(2).find(|ends| ends[0] == ends[1]) {
            return Err(format!("an edge joins the node at {} to itself", points[ends[0]]));
        }
        let mut degrees = vec![0_usize; points.len()];
        tails.iter().for_each(|&node| degrees[node] += 1);
        if let Some((point, degree)) =
            points.iter().zip(degrees).find(|(_, it)| *it == 0 || it % 2 == 1)
        {
            return Err(format!("the edges do not form rings: the node at {point} has {degree}"));
        }
        if tails.is_empty() {
            return Err("there are no edges".to_owned());
        }
        Ok(rings::trace(&points, &tails).into_iter().map(|(_, ring)| ring).collect())
    }
}

fn write(polygon: &Polygon) -> Result<String, FormatError> {
    let mut nodes = String::new();
    let mut edges = String::new();
    let mut first = 0;
    for ring in polygon.rings() {
        for (at, point) in ring.iter().enumerate() {
            let [x, y] = decimals(point, "GraphML")?;
            let id = first + at;
            let next = first + (at + 1) % ring.len();
            let _ = writeln!(
                nodes,
                r#"<node id="{id}"><data key="x">{x}</data><data key="y">{y}</data></node>"#
            );
            let _ = writeln!(edges, r#"<edge source="{id}" target="{next}"/>"#);
        }
        first += ring.len();
    }
    let [x, y] = KEY_NAMES;
    Ok(format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="x" for="node" attr.name="{x}" attr.type="string"/>
<key id="y" for="node" attr.name="{y}" attr.type="string"/>
<graph edgedefault="undirected">
{nodes}{edges}</graph>
</graphml>
"#
    ))
}
