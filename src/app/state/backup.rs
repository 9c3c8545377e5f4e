//! All saved problems as one JSON file, and back.
//!
//! The file is `{"ratiolab problems": [{"time": milliseconds, "text": model}, …]}`. Every later
//! release must go on reading it.

use super::store::{Saved, Store};
use js_sys::{Array, JSON, Object, Reflect};
use std::collections::HashSet;
use wasm_bindgen::{JsCast, JsValue};

const KEY: &str = "ratiolab problems";
/// The key stands within this many bytes of the start, however the file was indented or encoded.
pub const OPENING_BYTES: u32 = 128;

fn object(fields: &[(&str, JsValue)]) -> JsValue {
    let object = Object::new();
    for (name, value) in fields {
        let _ = Reflect::set(&object, &(*name).into(), value);
    }
    object.into()
}

fn field(object: &JsValue, name: &str) -> Option<JsValue> {
    Reflect::get(object, &name.into()).ok()
}

pub fn write(store: &Store) -> Option<String> {
    let problems = Array::new();
    for saved in store.all() {
        problems.push(&object(&[("time", saved.time.into()), ("text", saved.text.into())]));
    }
    let backup = object(&[(KEY, problems.into())]);
    JSON::stringify_with_replacer_and_space(&backup, &JsValue::NULL, &2.into()).ok()?.as_string()
}

pub fn is_backup(opening: &[u8]) -> bool {
    let (text, key) = (decoded(opening), format!("\"{KEY}\""));
    text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with(&key))
}

/// An editor may have saved the file again, with a byte-order mark or as UTF-16.
fn decoded(bytes: &[u8]) -> String {
    let wide = |rest: &[u8], unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = rest.chunks_exact(2).map(|pair| unit([pair[0], pair[1]])).collect();
        String::from_utf16_lossy(&units)
    };
    match bytes {
        [0xff, 0xfe, rest @ ..] => wide(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => wide(rest, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => String::from_utf8_lossy(rest).into(),
    }
}

/// The file's problems that the store lacks, and the count of those that it has. `None` if the file is damaged.
pub fn read(bytes: &[u8], store: &Store) -> Option<(Vec<Saved>, usize)> {
    let is_wide = matches!(bytes, [0xff, 0xfe, ..] | [0xfe, 0xff, ..]);
    if !is_wide && str::from_utf8(bytes).is_err() {
        return None;
    }
    let problems: Array = field(&JSON::parse(&decoded(bytes)).ok()?, KEY)?.dyn_into().ok()?;
    let known: HashSet<String> = store.all().into_iter().map(|saved| saved.text).collect();
    let (mut missing, mut present) = (Vec::new(), 0);
    for problem in problems.iter() {
        let time = field(&problem, "time")?.as_f64()?;
        let text = field(&problem, "text")?.as_string()?;
        if known.contains(&text) {
            present += 1;
        } else {
            // Each gets a new id, so that nothing saved here is overwritten.
            missing.push(Saved { time, ..Saved::new(text) });
        }
    }
    Some((missing, present))
}
