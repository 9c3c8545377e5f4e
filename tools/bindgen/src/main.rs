//! The `wasm-bindgen` command, as far as trunk uses it. The official one takes much longer to build,
//! for its test runner's web server and client. This one also skips a module that has not changed.

use anyhow::{Context, Result, bail};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;
use std::{env, fs};
use wasm_bindgen_cli_support::Bindgen;

const VERSION: &str = env!("CARGO_PKG_VERSION");

fn main() -> Result<()> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    if arguments == ["--version"] {
        println!("wasm-bindgen {VERSION}");
        return Ok(());
    }
    let mut job = Job::read(arguments)?;
    let record = job.output(".fingerprint");
    let input =
        fs::read(&job.input).with_context(|| format!("cannot read {}", job.input.display()))?;
    if fs::read_to_string(&record).is_ok_and(|recorded| recorded == job.fingerprint(&input)) {
        return Ok(());
    }
    job.bindgen.generate(&job.folder)?;
    Ok(fs::write(record, job.fingerprint(&input))?)
}

struct Job {
    arguments: Vec<String>,
    bindgen: Bindgen,
    input: PathBuf,
    folder: PathBuf,
    name: String,
}

impl Job {
    fn read(arguments: Vec<String>) -> Result<Self> {
        let mut bindgen = Bindgen::new();
        // The official command's defaults, where they differ from the library's.
        bindgen.typescript(true).omit_default_module_path(false);
        let (mut input, mut folder, mut name) = (None, None, None);
        for argument in &arguments {
            match argument.split_once('=').unwrap_or((argument, "")) {
                ("--target", "no-modules") => _ = bindgen.no_modules(true)?,
                ("--target", "web") => _ = bindgen.web(true)?,
                ("--no-typescript", "") => _ = bindgen.typescript(false),
                ("--no-demangle", "") => _ = bindgen.demangle(false),
                ("--keep-debug", "") => _ = bindgen.keep_debug(true),
                ("--out-dir", value) => folder = Some(PathBuf::from(value)),
                ("--out-name", value) => name = Some(value.to_string()),
                _ if !argument.starts_with('-') => input = Some(PathBuf::from(argument)),
                _ => bail!("{argument} is not supported; add it to tools/bindgen"),
            }
        }
        let (Some(input), Some(folder), Some(name)) = (input, folder, name) else {
            bail!("usage: wasm-bindgen --target=no-modules --out-dir=FOLDER --out-name=NAME FILE");
        };
        bindgen.input_path(&input).out_name(&name);
        Ok(Self { arguments, bindgen, input, folder, name })
    }

    fn output(&self, ending: &str) -> PathBuf {
        self.folder.join(format!("{}{ending}", self.name))
    }

    /// Covers the outputs too, so that one that was removed or overwritten is made again.
    fn fingerprint(&self, input: &[u8]) -> String {
        let outputs = [".js", "_bg.wasm"].map(|ending| fs::read(self.output(ending)).ok());
        let mut hasher = DefaultHasher::new();
        (VERSION, &self.arguments, input, outputs).hash(&mut hasher);
        hasher.finish().to_string()
    }
}
