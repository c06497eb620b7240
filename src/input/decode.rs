//! Raw bytes become a stream of UTF-8 lines that end in LF.
//!
//! Each step looks at the head of the [`Decoded`] and wraps it in a decoder only if
//! it needs one. Bytes that are invalid in a UTF-8 file pass through, to be mended
//! line by line.

use std::fs;
use std::io::{self, BufReader, Cursor, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

use super::sniff::{self, Compression, Refusal};
use super::transcode::{Invalid, Transcoded};
use super::{Error, clean};

/// How much of a stream is judged.
const HEAD_BYTES: usize = 16 << 10;
pub(super) const READ_BYTES: usize = 64 << 10;

/// Rotation sometimes compresses a file twice. An archive that holds itself must end, too.
const MAX_COMPRESSION_LAYERS: usize = 3;

pub(super) type Decoded = Box<dyn Read + Send>;

pub(super) struct Text {
    pub stream: Decoded,
    /// No decoder was needed.
    is_verbatim: bool,
}

pub(super) fn file(
    raw: impl Read + Send + 'static,
    encoding: Option<&'static Encoding>,
    invalid: Invalid,
) -> Result<Text, Refusal> {
    decode(Box::new(raw), encoding, invalid, |_| false)
}

/// Like [`file()`], but judges by what has come once a whole line is there.
pub(super) fn pipe(
    raw: impl Read + Send + 'static,
    encoding: Option<&'static Encoding>,
    invalid: Invalid,
) -> Result<Text, Refusal> {
    decode(Box::new(raw), encoding, invalid, |head| {
        // A final CR may be half of a CRLF.
        let has_lone_cr = head.windows(2).any(|w| w[0] == b'\r' && w[1] > b'\r');
        // A CR in front is that of a progress bar.
        head.contains(&b'\n') || has_lone_cr && head[0] != b'\r'
    })
}

/// Whether the raw bytes are the text, so that any range of them can be read alone.
pub(super) fn is_verbatim(
    raw: impl Read + Send + 'static,
    encoding: Option<&'static Encoding>,
) -> bool {
    let peeked = Peeked::new(Box::new(raw), |_| false);
    sniff::compression(&peeked.head).is_none()
        && file(peeked.into_stream(), encoding, Invalid::default())
            .is_ok_and(|text| text.is_verbatim)
}

fn decode(
    raw: Decoded,
    encoding: Option<&'static Encoding>,
    invalid: Invalid,
    is_enough: fn(&[u8]) -> bool,
) -> Result<Text, Refusal> {
    let (mut peeked, is_compressed) = unpack(raw, is_enough);
    let mut is_verbatim = !is_compressed;
    if let Some(kind) = sniff::archive(&peeked.head) {
        return Err(Refusal::Archive { kind, is_compressed });
    }
    if let Some(binary) = sniff::known_binary(&peeked.head) {
        return Err(binary);
    }
    peeked.skip_leading_nuls(is_enough);

    let encoding = match Encoding::for_bom(&peeked.head) {
        Some(_) => sniff::utf16(&peeked.head),
        None => encoding.or_else(|| sniff::utf16(&peeked.head)),
    };
    if let Some(encoding) = encoding {
        let is_wide = [UTF_16LE, UTF_16BE].contains(&encoding);
        if !is_wide && let Some(binary) = sniff::other_binary(&peeked.head) {
            return Err(binary);
        }
        let transcoded = Transcoded::new(peeked.into_stream(), encoding, invalid);
        peeked = Peeked::new(Box::new(transcoded), is_enough);
        is_verbatim = false;
    }
    if let Some(binary) = sniff::other_binary(&peeked.head) {
        return Err(binary);
    }

    let has_cr_line_ends = sniff::has_cr_line_ends(&peeked.head);
    let mut stream = peeked.into_stream();
    if has_cr_line_ends {
        let after_cr = false;
        stream = Box::new(CrToLf { stream, after_cr });
        is_verbatim = false;
    }
    Ok(Text { stream, is_verbatim })
}

/// The bytes inside any compression, whether or not they are text.
pub(super) fn decompressed(raw: Decoded) -> Decoded {
    unpack(raw, |_| false).0.into_stream()
}

/// Takes off the layers of compression, and says whether there were any.
fn unpack(raw: Decoded, is_enough: fn(&[u8]) -> bool) -> (Peeked, bool) {
    let (mut peeked, mut layers) = (Peeked::new(raw, is_enough), 0);
    while let Some(compression) =
        sniff::compression(&peeked.head).filter(|_| layers < MAX_COMPRESSION_LAYERS)
    {
        peeked = Peeked::new(decompress(compression, peeked.into_stream()), is_enough);
        layers += 1;
    }
    (peeked, layers > 0)
}

pub(super) fn decompress(compression: Compression, raw: Decoded) -> Decoded {
    let raw = BufReader::with_capacity(READ_BYTES, raw);
    let (format, stream): (_, Decoded) = match compression {
        Compression::Gzip => ("gzip", Box::new(flate2::bufread::MultiGzDecoder::new(raw))),
        Compression::Deflate => ("zip", Box::new(flate2::bufread::DeflateDecoder::new(raw))),
        Compression::Bzip2 => ("bzip2", Box::new(bzip2::bufread::MultiBzDecoder::new(raw))),
        Compression::Xz => ("xz", Box::new(liblzma::bufread::XzDecoder::new_multi_decoder(raw))),
        Compression::Zstd => match zstd::Decoder::with_buffer(raw) {
            Ok(decoder) => ("zstd", Box::new(decoder)),
            Err(error) => ("zstd", Box::new(Failed(Some(error)))),
        },
    };
    Box::new(Decompressor { format, stream })
}

/// A decompressor whose errors say what they mean for the user.
struct Decompressor {
    format: &'static str,
    stream: Decoded,
}

impl Read for Decompressor {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let format = self.format;
        self.stream.read(buffer).map_err(|error| {
            io::Error::other(match error.kind() {
                io::ErrorKind::UnexpectedEof => format!("the {format} archive is truncated"),
                _ => format!("the {format} archive is damaged ({error})"),
            })
        })
    }
}

/// A stream whose first bytes have been read, but not lost.
struct Peeked {
    head: Vec<u8>,
    rest: Decoded,
}

impl Peeked {
    fn new(rest: Decoded, is_enough: fn(&[u8]) -> bool) -> Peeked {
        let head = Vec::new();
        let mut peeked = Peeked { head, rest };
        peeked.fill(is_enough);
        peeked
    }

    fn fill(&mut self, is_enough: fn(&[u8]) -> bool) {
        let mut len = self.head.len();
        self.head.resize(HEAD_BYTES, 0);
        while len < HEAD_BYTES && !is_enough(&self.head[..len]) {
            match self.rest.read(&mut self.head[len..]) {
                Ok(read @ 1..) => len += read,
                // The end is replayed after the head, as a terminal gives it only once.
                end => {
                    self.rest = Box::new(Failed(end.err()));
                    break;
                }
            }
        }
        self.head.truncate(len);
    }

    /// Looks past the hole that `copytruncate` leaves; in pairs, for the sake of UTF-16.
    fn skip_leading_nuls(&mut self, is_enough: fn(&[u8]) -> bool) {
        while self.head.starts_with(&[0, 0]) {
            let nuls = self.head.iter().take_while(|&&byte| byte == 0).count();
            self.head.drain(..nuls & !1);
            self.fill(is_enough);
        }
    }

    fn into_stream(self) -> Decoded {
        Box::new(Cursor::new(self.head).chain(self.rest))
    }
}

/// A stream that has ended, perhaps with an error that is yet to be reported.
struct Failed(Option<io::Error>);

impl Read for Failed {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        self.0.take().map_or(Ok(0), Err)
    }
}

/// Turns CR and CRLF into LF.
struct CrToLf {
    stream: Decoded,
    after_cr: bool,
}

impl Read for CrToLf {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let read = self.stream.read(buffer)?;
            let mut kept = 0;
            for index in 0..read {
                let byte = buffer[index];
                if !(self.after_cr && byte == b'\n') {
                    buffer[kept] = if byte == b'\r' { b'\n' } else { byte };
                    kept += 1;
                }
                self.after_cr = byte == b'\r';
            }
            if kept > 0 || read == 0 {
                return Ok(kept);
            }
        }
    }
}

/// Reads a pattern or configuration file, however an editor saved it.
pub(crate) fn read_text(path: &Path) -> Result<String, Error> {
    let name = path.display().to_string();
    let bytes = fs::read(path).map_err(|cause| Error::io(&name, cause))?;
    if sniff::compression(&bytes).is_some() {
        return Err(Error::binary(&name, "a compressed file; unpack it first"));
    }
    let text = decode_text(&bytes);
    // Only a NUL proves it: a pattern mined from a noisy log may hold any other byte.
    let head = &text.as_bytes()[..text.len().min(HEAD_BYTES)];
    if head.contains(&0) && sniff::other_binary(head).is_some() {
        return Err(Error::binary(&name, "a binary file, not text"));
    }
    Ok(text)
}

/// UTF-8, UTF-16 or Windows-1252 as text with LF line ends, cleaned as a log is.
pub(crate) fn decode_text(bytes: &[u8]) -> String {
    let text = match sniff::utf16(&bytes[..bytes.len().min(HEAD_BYTES)]) {
        Some(encoding) => encoding.decode_without_bom_handling(bytes).0,
        None => clean::to_utf8(bytes),
    };
    let text = clean::clean_text(&text.replace("\r\n", "\n").replace('\r', "\n"));
    text.trim_start_matches('\u{feff}').to_owned()
}
