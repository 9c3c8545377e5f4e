//! The sentences and notes that say what a constraint is worth.

use crate::assert_contains;
use ratiolab::unstable::explain::explain;
use ratiolab::unstable::formats::language::parse;
use ratiolab::unstable::report::Sensitivity;

fn prices(text: &str) -> Sensitivity {
    let read = parse(text);
    explain(&read.model, &read.diagnostics, None).sensitivity.expect("prices")
}

#[test]
fn a_minimum_is_exceeded_and_a_maximum_has_some_to_spare() {
    // At (3, 1) more need is met by b at 3, and more cap swaps b for a until b is gone.
    let text =
        "min cost: 2 a + 3 b\nneed: a + b >= 4\ncap: a <= 3\ncontract: a >= 1\nshelf: b <= 6";
    let expected = [
        "One more unit of need adds 3 to cost, until need rises to 9.",
        "One more unit of cap takes 1 from cost, until cap rises to 4.",
        "The minimum in contract is exceeded by 2, so a small change to it does nothing.",
        "There is 5 to spare in shelf, so a small change to it does nothing.",
    ];
    assert_eq!(prices(text).sentences(), expected);
}

#[test]
fn each_end_of_a_range_names_its_row() {
    // All three rows bind at (1, 1), so only less wood has a price.
    let degenerate = prices("max gain: a + b\nwood: a <= 1\nglue: b <= 1\nhours: a + b <= 2");
    assert_contains(
        &degenerate.sentences().join(" "),
        "One less takes 1 from gain, until wood falls to 0.",
    );
    // The slope of a/(a + 1) at 1 is 1/4.
    assert_eq!(
        prices("max rate: a/(a + 1)\ncap: a <= 1\nroom: a <= 3").sentences()[0],
        "One more unit of cap adds about 0.25 to rate; the same constraints bind until cap rises to 3."
    );
}

#[test]
fn the_notes_say_what_the_columns_of_a_range_hold() {
    let found = prices("max gain: a\ncap: a <= 1");
    assert_contains(&found.constraint_table().note, "“From” and “To” are the right sides between");
    assert_contains(&found.variable_table().note, "“From” and “To” are the values between");
}
