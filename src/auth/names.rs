//! Closed vocabularies: enums whose variants have one name in files, flags and reports.

/// Defines such an enum, with `ALL`, `name`, `FromStr`, `Display` and serde's traits.
macro_rules! named_enum {
    ($(#[$doc:meta])* $enum:ident, $what:literal { $($(#[$about:meta])* $variant:ident = $name:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[derive(serde::Serialize, serde::Deserialize)]
        #[non_exhaustive]
        pub enum $enum {
            $($(#[$about])* #[serde(rename = $name)] $variant,)*
        }

        impl $enum {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),*];

            /// The name in files and reports.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }

        impl std::str::FromStr for $enum {
            type Err = String;

            fn from_str(name: &str) -> Result<Self, String> {
                Self::ALL.iter().copied().find(|known| known.name() == name).ok_or_else(|| {
                    let names = [$($name),*];
                    let advice = match $crate::pattern::closest(name, names.into_iter()) {
                        Some(closest) => format!("did you mean `{closest}`?"),
                        None => format!("there are: {}", names.join(", ")),
                    };
                    format!("unknown {} `{name}`; {advice}", $what)
                })
            }
        }

        impl std::fmt::Display for $enum {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }
    };
}

pub(crate) use named_enum;
