//! Texts put together from the pieces of every notation, in any order.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use ratiolab::unstable::formats::language::{
    Written, apply_change, parse, parse_number, print, tokens,
};
use ratiolab::unstable::report::typeset;

const PIECES: &str = r#"max min Max. s.t. st subject~to where with and for all variables are integer free real
    non-negative x x y x1 x2 x1 x2 xj x_{1} x_{ij} q. j i Z "a~b" 0 1 2 0,1 4. 1/2 ½ + + - - * / <= <= >= >= = = < ≤ ∈ in ± %
    ( ) [ ] { } , , , ; : . ... ^ & $ \\ \frac \text{ \max_{ \underset \le \in \{ \} \begin{array} \mathbb{Z} \lambda
    \left _ (1) (i) (2,4,5) {0,1} ∞ → ¶ ¶ ¶ ¶ goal solve title end #"#;

fn text() -> impl Strategy<Value = String> {
    let piece = (select(PIECES.split_whitespace().collect::<Vec<_>>()), select(vec![" ", " ", ""]));
    (select(vec!["", "max x1 + x2 + y\n"]), vec(piece, 0..9)).prop_map(|(start, pieces)| {
        let rest: String = pieces.into_iter().flat_map(|(piece, gap)| [piece, gap]).collect();
        format!("{start}{}", rest.replace('~', " ").replace('¶', "\n"))
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 5_000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    /// Only a space leads to the lexer's short cut for plain tokens.
    #[test]
    fn a_space_parts_tokens_as_a_tab_does(words in vec("[xe15.+/<-]{1,4}", 0..8)) {
        let read = |gap: &str| -> Vec<_> {
            tokens(&words.join(gap)).map(|t| (t.kind, t.text.to_owned(), t.offset, t.place, t.end)).collect()
        };
        prop_assert_eq!(read(" "), read("\t"));
    }

    /// The printer has a short cut for numbers of few digits.
    #[test]
    fn a_decimal_is_printed_as_rust_prints_it(decimal in "-?[0-9]{1,7}(\\.[0-9]{1,6})?") {
        let value = decimal.parse::<f64>().unwrap() + 0.0;
        let printed = print(&parse(&format!("max f: x\nmax g: {decimal}")).model);
        prop_assert!(printed.contains(&format!(" g: {value}\n")), "{printed}");
    }

    #[test]
    fn nothing_panics_and_what_is_read_survives_printing(text in text()) {
        let _ = parse_number(&text);
        let reading = parse(&text);
        for remedy in reading.diagnostics.iter().filter_map(|found| found.remedy.as_ref()) {
            prop_assert_ne!(&apply_change(&text, &remedy.change), &text);
        }
        if reading.is_whole() {
            let printed = print(&reading.model);
            let again = parse(&printed);
            prop_assert!(again.is_whole(), "{printed}");
            prop_assert_eq!(print(&again.model), printed);
        }
    }
}

const DECLARATIONS: &str = "set s = a, b\nset t = 1..2\nparam p = 2 from 0 to 4\nparam c[s] = 1, [2, 3]\nvar x[s]\nmax f: x[a] + y\n";

const FORMULA_PIECES: &str = r#"set~u~= param~q~= param~q[s]~= param~q[i~in~t]~= param~q~in~s~= data~s¶| var~z[ var~z max goal goal~f
    integer s.t. sum( sum(x[i]~for~i~in~s) for~i~in~s for~i~in~t for if and or not in from to weight x[i] x[a] x[b] c[i] c[a] x[ x c p p y y s t i a "a"
    0 1 2 1..2 .. p..2 2,5 [1,2] tri( + + - * / ^ ± % <= <= >= = != < ( ) [ ] { } , , ; : . | | |~a~| ¶ ¶ ¶| # r: leader~f~controls owns"#;

proptest! {
    #![proptest_config(ProptestConfig { cases: 1_500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn formulas_never_panic_and_survive_every_edit(
        pieces in vec((select(FORMULA_PIECES.split_whitespace().collect::<Vec<_>>()), select(vec![" ", " ", " ", ""])), 0..7),
        ending in select(vec!["", "", " <= p", " >= 1 for i in s", " y <= 2"]),
    ) {
        let rest: String = pieces.into_iter().flat_map(|(piece, gap)| [piece, gap]).collect();
        let text = format!("{DECLARATIONS}{}{ending}", rest.replace('~', " ").replace('¶', "\n"));
        let written = Written::read(&text);
        for statement in &written.source.statements {
            typeset(statement);
        }
        written.completions(&rest);
        let _ = (written.remove_member("s", "b"), written.remove_statement(6));
        if written.reading.is_whole() && !written.model().check().iter().any(|said| said.is_error()) {
            let reprinted = written.with_model(written.model().clone());
            prop_assert!(reprinted.is_ok(), "{text}\n{:?}", reprinted.err());
            let renamed = written.rename_member("s", "b", "New York");
            let count = renamed.map(|renamed| renamed.model().variables.len());
            prop_assert_eq!(count, Ok(written.model().variables.len()), "{}", text);
        }
    }
}
