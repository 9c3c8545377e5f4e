//! Jobs and messages as bytes, which cross between the page and a worker without a copy.
//!
//! Both ends are always of one release, so the format needs neither names nor a version.

use crate::jobs::{Job, Message};
use serde::Serialize;

fn encode(value: &impl Serialize) -> Vec<u8> {
    // No bytes read as nothing, which the other end takes for a crash.
    postcard::to_extend(value, Vec::new()).unwrap_or_default()
}

pub fn write_job(job: &Job) -> Vec<u8> {
    encode(job)
}

pub fn read_job(bytes: &[u8]) -> Option<Job> {
    postcard::from_bytes(bytes).ok()
}

pub fn write_message(message: &Message) -> Vec<u8> {
    encode(message)
}

pub fn read_message(bytes: &[u8]) -> Option<Message> {
    postcard::from_bytes(bytes).ok()
}
