//! What the page knows, apart from how it is shown.

mod address;
mod app;
mod backup;
mod document;
mod files;
mod notices;
mod opening;
mod solving;
mod starts;
mod store;
mod study;
mod titles;
mod work;

pub use app::{App, Dialog, View};
pub use document::LONG_TEXT;
pub use notices::{Notice, NoticeKind};
pub use solving::Solving;
pub use starts::STARTS;
pub use store::Saved;
pub use study::Study;
pub use titles::retitled;
pub use work::Work;
