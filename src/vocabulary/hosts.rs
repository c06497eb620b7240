//! Tells host names from the file and class names that look like them.

use super::lexicon::{self, WordClass};
use crate::scan;

/// Whether `name` is a host name under a public or private suffix.
pub(crate) fn is_host(name: &str) -> bool {
    if !scan::is_host_name(name.as_bytes()) {
        return false;
    }
    let lower = name.to_ascii_lowercase();
    let labels: Vec<&str> = lower.split('.').collect();
    let (first, top) = (labels[0], labels[labels.len() - 1]);
    let is_reversed = matches!(first, "com" | "org" | "net" | "java" | "javax" | "io" | "android");
    let is_class = !name.ends_with(top) && name.contains(|c: char| c.is_ascii_lowercase());
    if is_reversed || is_class {
        return false;
    }
    if lexicon::is_private_suffix(top) {
        return true;
    }
    let is_public = psl::domain(lower.as_bytes()).is_some_and(|domain| domain.suffix().is_known());
    // Many suffixes are also extensions or words: `config.py`, `multi-user.target`, `self.id`.
    let is_ambiguous =
        lexicon::is_extension(top) || top == "java" || lexicon::classify(top) != WordClass::Name;
    let is_deep = labels.len() > 2
        && (first == "www" || top.len() == 2 || name.contains(|c: char| c.is_ascii_digit()));
    is_public && (!is_ambiguous || is_deep)
}

#[cfg(test)]
mod tests {
    use super::is_host;

    #[test]
    fn hosts_are_told_from_files_and_classes() {
        for host in
            ["example.com", "mail.example.co.uk", "www.example.pl", "gate.example", "db1.lan"]
        {
            assert!(is_host(host), "{host}");
        }
        for other in [
            "config.py",
            "run.sh",
            "Main.java",
            "com.example.app",
            "multi-user.target",
            "a.txt",
            "co.uk",
        ] {
            assert!(!is_host(other), "{other}");
        }
    }
}
