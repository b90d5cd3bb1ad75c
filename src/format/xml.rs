//! What the XML formats share.

use std::borrow::Cow;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::FormatError;
use crate::limits::Limit;

/// The name of the first element, without a namespace, if the text starts as XML.
pub(super) fn root(text: &str) -> Option<String> {
    let mut reader =
        Reader::from_str(Some(text.trim_start()).filter(|text| text.starts_with('<'))?);
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) => {
                return Some(tag.local_name().into_inner().to_owned());
            }
            Event::Eof => return None,
            _ => {}
        }
    }
}

/// A step of a walk through a document. An empty element opens and closes.
pub(super) enum Step<'a> {
    Open(&'a BytesStart<'a>),
    Text(&'a str),
    Close,
}

/// Tells `visit` of each step, and of the byte at which it starts. An error gets that place.
pub(super) fn walk(
    text: &str,
    mut visit: impl FnMut(Step, usize) -> Result<(), String>,
) -> Result<(), FormatError> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let mut depth = 0_usize;
    loop {
        let byte = usize::try_from(reader.buffer_position()).unwrap_or(text.len());
        let visited = match reader.read_event() {
            Ok(Event::Start(tag)) => {
                depth += 1;
                let admitted = Limit::Nesting.admit("the drawing", depth);
                admitted
                    .map_err(|error| error.to_string())
                    .and_then(|()| visit(Step::Open(&tag), byte))
            }
            Ok(Event::End(_)) => {
                depth = depth.saturating_sub(1);
                visit(Step::Close, byte)
            }
            Ok(Event::Text(words)) => visit(Step::Text(&words), byte),
            Ok(Event::CData(words)) => visit(Step::Text(&words), byte),
            Ok(Event::Eof) if depth > 0 => Err("the file is cut off".to_owned()),
            Ok(Event::Eof) => return Ok(()),
            Ok(_) => Ok(()),
            Err(error) => Err(error.to_string()),
        };
        visited.map_err(|cause| FormatError::at_byte(text, byte, cause))?;
    }
}

/// The values of the named attributes, as slices of the document `text`.
pub(super) fn attributes<'a, const N: usize>(
    tag: &BytesStart,
    text: &'a str,
    names: [&str; N],
) -> Result<[Option<&'a str>; N], String> {
    let mut values = [None; N];
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.map_err(|error| error.to_string())?;
        if let Some(at) = names.iter().position(|&name| attribute.key.0 == name)
            && let Cow::Borrowed(value) = attribute.value
        {
            let start = value.as_ptr().addr().wrapping_sub(text.as_ptr().addr());
            values[at] = text.get(start..start.saturating_add(value.len()));
        }
    }
    Ok(values)
}
