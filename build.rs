//! Builds every file in `patterns/` into the binary, so that adding one takes no code.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, error::Error, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=patterns");
    let folder = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("patterns");
    let entries = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let mut files = entries.collect::<std::io::Result<Vec<PathBuf>>>()?;
    files.retain(|file| file.extension().is_some_and(|extension| extension == "pat"));
    files.sort();

    let mut table = String::from("&[");
    for file in files {
        let name = file.file_stem().unwrap_or_default();
        write!(table, "({name:?}, include_str!({file:?})),")?;
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("builtin.rs"), table + "]")?)
}
