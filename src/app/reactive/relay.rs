//! Keeps an effect, or a part of the view, from missing a change.
//!
//! Leptos asks an effect's memos in turn whether they have changed. If asking one works out another
//! that the effect reads too, the effect is not told, and that memo then says that it is up to
//! date (reactive_graph 0.2). A memo in the effect's place is told. So each effect depends on one
//! memo alone, its relay, and all that it reads is subscribed to by the relay.

use leptos::prelude::*;
use leptos::reactive::graph::{Observer, Subscriber, ToAnySubscriber, WithObserver};
use std::cell::Cell;

thread_local! {
    /// The innermost running memo or relay, by its address.
    static MEMO: Cell<Option<usize>> = const { Cell::new(None) };
}

fn reader() -> Option<usize> {
    Observer::get().map(|subscriber| subscriber.0)
}

/// For the body of a memo, which needs no relay.
pub fn without<T>(read: &dyn Fn() -> T) -> T {
    let outer = MEMO.replace(reader());
    let value = read();
    MEMO.set(outer);
    value
}

/// Reads through a relay if the reader is an effect.
pub fn through<T>(read: &dyn Fn() -> T) -> T {
    let mut value = None;
    run(&mut || value = Some(read()));
    value.expect("`run` calls its closure")
}

/// As [`through`], with no value.
pub fn run(act: &mut dyn FnMut()) {
    if reader().is_none() || reader() == MEMO.get() {
        return act();
    }
    let relay = ArcMemo::new_with_compare(|_| (), |_, _| true);
    relay.get();
    let subscriber = relay.to_any_subscriber();
    let outer = MEMO.replace(Some(subscriber.0));
    subscriber.with_observer(act);
    MEMO.set(outer);
    // The relay lasts until the effect runs again, or ends.
    on_cleanup(move || relay.clear_sources(&subscriber));
}
