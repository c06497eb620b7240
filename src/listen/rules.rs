//! [`ListenRules`] are all that a reload replaces. They are checked whole before any is used.

use anyhow::Context;

use super::config::Filter;
use super::mapping::MappingRule;
use super::secrets::SecretRules;
use super::{Config, Message, Unmapped};
use crate::auth;
use crate::pattern::{Labels, Matcher, PatternSet};

pub(crate) struct ListenRules {
    pub(super) secrets: SecretRules,
    filter: Filter,
    pub(super) patterns: Option<Matcher>,
    pub(super) auth: auth::Rules,
    pub(super) mappings: Vec<MappingRule>,
    pub(super) unmapped: Unmapped,
    pub(super) finding_code: Option<u32>,
}

impl ListenRules {
    pub fn new(
        config: &Config,
        patterns: Option<PatternSet>,
        auth: auth::Rules,
        labels: &Labels,
    ) -> anyhow::Result<Self> {
        let none = PatternSet::default();
        let known = patterns.as_ref().unwrap_or(&none);
        let mappings = config.rules.iter().zip(1..).map(|(rule, number)| {
            MappingRule::new(rule, known, labels)
                .with_context(|| format!("[[listen.rule]] {number}"))
        });
        Ok(Self {
            mappings: mappings.collect::<anyhow::Result<_>>()?,
            secrets: SecretRules::new(&config.secrets),
            filter: config.filter.clone(),
            patterns: patterns.map(Matcher::new),
            auth,
            unmapped: config.unmapped,
            finding_code: config.finding_code.map(Into::into),
        })
    }

    pub(super) fn filters_out(&self, message: &Message) -> bool {
        let Filter { empty, programs } = &self.filter;
        *empty && message.payload.trim_ascii().is_empty()
            || programs.iter().any(|program| program.as_bytes() == message.envelope.program)
    }
}
