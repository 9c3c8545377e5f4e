//! Leptos's signals, effects and listeners behind boxed closures. Leptos compiles its machinery
//! again for every closure type, and that would be a tenth of the download.

mod relay;

use leptos::prelude::*;
use std::time::Duration;

/// Text that follows the state.
pub type Text = Signal<String>;

/// A signal that is worked out anew whenever it is read.
pub fn live<T: Send + Sync + 'static>(read: impl Fn() -> T + Send + Sync + 'static) -> Signal<T> {
    #[inline(never)]
    fn boxed<T: Send + Sync + 'static>(read: Box<dyn Fn() -> T + Send + Sync>) -> Signal<T> {
        Signal::derive(move || relay::through(&read))
    }
    boxed(Box::new(read))
}

/// A [`Memo`]: it tells its readers only of real changes.
pub fn memo<T: PartialEq + Send + Sync + 'static>(
    read: impl Fn() -> T + Send + Sync + 'static,
) -> Signal<T> {
    #[inline(never)]
    fn boxed<T: PartialEq + Send + Sync + 'static>(
        read: Box<dyn Fn() -> T + Send + Sync>,
    ) -> Signal<T> {
        Memo::new(move |_| relay::without(&read)).into()
    }
    boxed(Box::new(read))
}

pub fn fixed(text: impl Into<String>) -> Text {
    Signal::stored(text.into())
}

/// Runs `act` soon, and again whenever a signal that it read changes.
pub fn effect(act: impl FnMut() + 'static) {
    fn boxed(mut act: Box<dyn FnMut()>) {
        Effect::new(move || relay::run(&mut act));
    }
    boxed(Box::new(act));
}

/// Runs `act` soon, and again whenever `source` changes. To `track` a memo is not enough: one that
/// nobody reads is never worked out, and so never changes.
pub fn on_change<T: Send + Sync + 'static>(source: Signal<T>, mut act: impl FnMut() + 'static) {
    effect(move || {
        source.with(|_| ());
        act();
    });
}

/// True once `holds` has been true for a moment, in which nothing that it reads has changed. What
/// depends on this is spared in the frames of a quick edit.
pub fn lasting(holds: Signal<bool>) -> Signal<bool> {
    const MOMENT: Duration = Duration::from_millis(60);
    let has_lasted = RwSignal::new(false);
    effect(move || {
        has_lasted.set(false);
        if holds.get()
            && let Ok(timer) = set_timeout_with_handle(move || has_lasted.set(true), MOMENT)
        {
            on_cleanup(move || timer.clear());
        }
    });
    memo(move || has_lasted.get())
}

/// A listener for `on:`.
pub fn handler<E>(act: impl FnMut(E) + 'static) -> Box<dyn FnMut(E)> {
    Box::new(act)
}
