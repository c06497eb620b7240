//! The [`Converter`] takes each frame through the stages: read, screen, match, detect, map.

use std::borrow::Cow;

use super::batch::Frame;
use super::mapping::Mapper;
use super::message::decode;
use super::secrets::Screened;
use super::{Counts, ListenRules, Message, Unmapped};
use crate::auth;
use crate::calendar::Calendar;
use crate::detect::{Finding, LiveDetector};
use crate::header::Line;
use crate::input::clean_line;
use crate::pattern::{Match, Matcher, Searcher};

/// "Information", for [`Unmapped::Default`].
const DEFAULT_CODE: u32 = 1102;

/// The codes below 1000 are the event system's own.
const DROP_CODE: u32 = 999;

/// A message, and what the rules made of it.
pub(crate) struct SyslogEvent<'a> {
    pub message: &'a Message<'a>,
    pub is_truncated: bool,
    /// Whether there were patterns to match.
    pub was_searched: bool,
    pub found: Option<Match<'a>>,
    pub auth: Option<&'a auth::Event<'a>>,
    pub code: Option<u32>,
}

/// Where the results go.
pub(crate) trait Sink {
    fn publish(&mut self, event: &SyslogEvent);

    /// The notice that stands for a dropped message.
    fn report_drop(&mut self, event: &SyslogEvent);

    fn report_finding(&mut self, finding: &Finding, code: Option<u32>);

    /// A message that no pattern matched.
    fn learn(&mut self, record: &[u8]);
}

/// What depends on earlier messages, and stays when the rules change.
pub(crate) struct ConverterState {
    pub calendar: Calendar,
    pub detector: Option<LiveDetector>,
    pub counts: Counts,
}

impl ConverterState {
    fn detect(&mut self, auth: &auth::Event, number: u64, code: Option<u32>, sink: &mut impl Sink) {
        let Some(detector) = &mut self.detector else { return };
        for finding in detector.observe(auth, number) {
            self.counts.findings += 1;
            sink.report_finding(&finding, code);
        }
    }
}

pub(crate) struct Converter<'r> {
    rules: &'r ListenRules,
    searcher: Option<Searcher<'r>>,
    parser: auth::Parser<'r>,
    mapper: Mapper<'r>,
}

impl<'r> Converter<'r> {
    pub fn new(rules: &'r ListenRules) -> Self {
        Self {
            rules,
            searcher: rules.patterns.as_ref().map(Matcher::searcher),
            parser: rules.auth.parser(),
            mapper: Mapper::new(&rules.mappings),
        }
    }

    /// Converts `frame`. Findings list it as evidence by `number`.
    pub fn convert(
        &mut self,
        frame: Frame,
        number: u64,
        stream: &mut ConverterState,
        sink: &mut impl Sink,
    ) {
        stream.counts.received += 1;
        stream.counts.truncated += u64::from(frame.is_truncated);
        let (text, redacted, mut spare) = (decode(frame.bytes), &mut Vec::new(), Vec::new());
        let mut message = Message::read(&text, frame.received, &mut stream.calendar, &mut spare);
        if self.rules.filters_out(&message) {
            return stream.counts.filtered += 1;
        }
        let screened = self.rules.secrets.screen(&text, &message, &mut self.parser);
        let is_dropped = matches!(screened, Screened::Dropped(_));
        if let Screened::Redacted(text) | Screened::Dropped(text) = screened {
            *redacted = text;
            message = Message::read(redacted, frame.received, &mut stream.calendar, &mut spare);
        }
        if is_dropped {
            return self.withhold(&message, number, stream, sink);
        }
        self.interpret(&message, frame.is_truncated, number, stream, sink);
    }

    /// Shows `message` to the detector alone, so that a user name cannot hide an attempt.
    #[cold]
    fn withhold(
        &mut self,
        message: &Message,
        number: u64,
        stream: &mut ConverterState,
        sink: &mut impl Sink,
    ) {
        stream.counts.filtered += 1;
        let line = clean_line(message.line);
        if let Ok(auth) = self.parser.parse_line(&Line::new(line.as_bytes()), message.date) {
            stream.detect(&auth, number, self.rules.finding_code, sink);
        }
    }

    fn interpret(
        &mut self,
        message: &Message,
        is_truncated: bool,
        number: u64,
        stream: &mut ConverterState,
        sink: &mut impl Sink,
    ) {
        let mut cleaned = None;
        let line = (message.plain_line())
            .unwrap_or_else(|| Line::new(cleaned.insert(clean_line(message.line)).as_bytes()));
        let was_searched = self.searcher.is_some();
        let found = self.searcher.as_mut().and_then(|searcher| searcher.find_line(&line));
        if found.is_none() && !line.message().is_empty() {
            sink.learn(&with_further_lines(line.text, message.payload));
        }
        let auth = self.parser.parse_line(&line, message.date).ok();
        let event = SyslogEvent {
            message,
            is_truncated,
            was_searched,
            found,
            auth: auth.as_ref(),
            code: None,
        };
        let code = self.mapper.code(&event, &line);
        dispatch(SyslogEvent { code, ..event }, self.rules.unmapped, &mut stream.counts, sink);
        if let Some(auth) = &auth {
            stream.detect(auth, number, self.rules.finding_code, sink);
        }
    }
}

/// `first_line`, and the lines of `payload` after its first, cleaned.
fn with_further_lines<'a>(first_line: &'a [u8], payload: &[u8]) -> Cow<'a, [u8]> {
    let mut record = Cow::Borrowed(first_line);
    for line in payload.trim_ascii_end().split(|&byte| byte == b'\n').skip(1) {
        record.to_mut().push(b'\n');
        record.to_mut().extend_from_slice(clean_line(line).as_bytes());
    }
    record
}

fn dispatch(event: SyslogEvent, unmapped: Unmapped, counts: &mut Counts, sink: &mut impl Sink) {
    match (event.code, unmapped) {
        (Some(_), _) | (None, Unmapped::Omit) => {
            counts.published += 1;
            sink.publish(&event);
        }
        (None, Unmapped::Default) => {
            counts.published += 1;
            sink.publish(&SyslogEvent { code: Some(DEFAULT_CODE), ..event });
        }
        (None, Unmapped::Drop) => counts.unmapped += 1,
        (None, Unmapped::DropEvent) => {
            counts.unmapped += 1;
            let code = Some(DROP_CODE);
            sink.report_drop(&SyslogEvent {
                code,
                was_searched: false,
                found: None,
                auth: None,
                ..event
            });
        }
    }
}
