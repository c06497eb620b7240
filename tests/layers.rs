//! The source keeps the shape that `docs/architecture.md` describes.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use regex::Regex;

/// Each file under `src/<folder>` that is no test, with its text.
fn sources(folder: &str) -> Vec<(PathBuf, String)> {
    let mut pending = vec![Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(folder)];
    let mut files = Vec::new();
    while let Some(path) = pending.pop() {
        if path.file_stem().is_some_and(|name| name == "tests" || name == "testing") {
            continue;
        }
        match fs::read_dir(&path) {
            Ok(entries) => pending.extend(entries.map(|entry| entry.unwrap().path())),
            Err(_) => files.push((path.clone(), fs::read_to_string(path).unwrap())),
        }
    }
    assert!(files.len() > 5);
    files
}

#[test]
fn no_two_types_have_one_name() {
    // Rust code reads these with their module: `input::Error`, `analyze::Args`.
    let qualified = ["Args", "Config", "Error", "Format", "Options"];
    let definition =
        Regex::new(r"(?m)^(?:pub(?:\([^)]*\))? )?(?:struct|enum|type|trait) (\w+)").unwrap();
    let mut homes: BTreeMap<String, Vec<PathBuf>> = BTreeMap::new();
    for (path, text) in sources("") {
        definition
            .captures_iter(&text)
            .for_each(|found| homes.entry(found[1].to_owned()).or_default().push(path.clone()));
    }
    homes.retain(|name, homes| homes.len() > 1 && !qualified.contains(&name.as_str()));
    assert!(homes.is_empty(), "{homes:#?}");
}

#[test]
fn the_modules_of_mine_import_in_one_direction() {
    let import = Regex::new(r"use (crate::mine|super)::(\w+|\{)").unwrap();
    let mut imports: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    for (path, text) in sources("mine") {
        let name =
            path.to_str().unwrap().rsplit("src/mine/").next().unwrap().trim_end_matches(".rs");
        let module = name.trim_end_matches("/mod");
        let parent =
            module.rsplit_once('/').map_or(String::new(), |(parent, _)| format!("{parent}/"));
        let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
        let own = imports.entry(module.to_owned()).or_default();
        for found in import.captures_iter(code) {
            assert!(
                found[2].starts_with(char::is_lowercase),
                "{name} imports from its parent: {}",
                &found[0]
            );
            own.insert(format!(
                "{}{}",
                if &found[1] == "super" { parent.as_str() } else { "" },
                &found[2]
            ));
        }
        imports
            .entry(parent.trim_end_matches('/').to_owned())
            .or_default()
            .insert(module.to_owned());
    }
    while let Some(leaf) =
        imports.iter().find(|(_, needs)| needs.iter().all(|it| !imports.contains_key(it)))
    {
        let leaf = leaf.0.clone();
        imports.remove(&leaf);
    }
    assert!(imports.is_empty(), "{imports:#?}");
}
