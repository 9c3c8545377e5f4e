//! That tolerances have one place, and that the manual's table agrees with it.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

/// The one place, as a file or as a folder.
const HOME: [&str; 2] = ["src/tolerance.rs", "src/tolerance"];

fn sources(folder: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            files.extend(sources(&path));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files.push(path);
        }
    }
    files
}

fn is_in(file: &Path, places: &[&str]) -> bool {
    places.iter().any(|place| file.starts_with(place))
}

/// Whether the code on this line has a number with a negative exponent, or the machine's epsilon.
fn has_tolerance(line: &str) -> bool {
    let code = line.split("//").next().unwrap_or_default();
    let has_exponent = code
        .as_bytes()
        .windows(4)
        .any(|four| matches!(four, [b'0'..=b'9' | b'_', b'e' | b'E', b'-', b'0'..=b'9']));
    has_exponent || code.contains("f64::EPSILON")
}

#[test]
fn a_tolerance_is_told_from_other_code() {
    for line in ["gap > 1e-7", "x * 2.5E-10 // why", "(1e-7..1e15)", "4.0 * f64::EPSILON"] {
        assert!(has_tolerance(line), "{line}");
    }
    for line in ["size > 1e6", "gap > SAME // not 1e-7", "size-1"] {
        assert!(!has_tolerance(line), "{line}");
    }
}

#[test]
fn no_tolerance_is_written_outside_its_one_place() {
    let mut strays = Vec::new();
    for file in sources(Path::new("src")) {
        if is_in(&file, &HOME) {
            continue;
        }
        for (at, line) in fs::read_to_string(&file).unwrap().lines().enumerate() {
            if has_tolerance(line) {
                strays.push(format!("{}:{}: {}", file.display(), at + 1, line.trim()));
            }
        }
    }
    assert!(strays.is_empty(), "Name these in {}:\n{}", HOME[0], strays.join("\n"));
}

/// Each tolerance that is declared as one plain number.
fn declared() -> HashMap<String, f64> {
    let declaration = |line: &str| {
        let (name, value) = line.strip_prefix("pub const ")?.split_once(": f64 = ")?;
        Some((name.to_owned(), value.strip_suffix(';')?.parse().ok()?))
    };
    let mut values = HashMap::new();
    for file in sources(Path::new("src")).iter().filter(|file| is_in(file, &HOME)) {
        values.extend(fs::read_to_string(file).unwrap().lines().filter_map(declaration));
    }
    values
}

#[test]
fn the_manuals_table_has_the_names_and_values_of_the_code() {
    let page = fs::read_to_string("docs/numerics.md").unwrap();
    let section = page.lines().skip_while(|line| *line != "## Tolerances").skip(1);
    let table = section.take_while(|line| !line.starts_with("## "));
    let rows: Vec<&str> = table.filter(|line| line.starts_with('|')).skip(2).collect();
    assert!(!rows.is_empty(), "the page has no table of tolerances");
    let declared = declared();
    for row in rows {
        let cells: Vec<&str> = row.split('|').map(|cell| cell.trim_matches([' ', '`'])).collect();
        let ["", name, value, _, ""] = cells[..] else { panic!("not three cells: {row}") };
        assert_eq!(declared.get(name), Some(&value.parse().expect(row)), "{row}");
    }
}
