//! Text as people save it. Scripts and number lists both come in through here.

use std::borrow::Cow;
use std::io::{self, Cursor, Read};

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

#[derive(Debug, thiserror::Error)]
pub enum ReadError {
    #[error("it does not exist")]
    Missing,
    #[error("it is a folder")]
    Folder,
    #[error("it is a CERN ROOT data file, which only shares the extension with Radicand's scripts")]
    CernRoot,
    #[error("it holds binary data, not text")]
    Binary,
    #[error("it is saved as UTF-32")]
    Utf32,
    #[error("{0}")]
    Other(io::Error),
}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::NotFound => Self::Missing,
            io::ErrorKind::IsADirectory => Self::Folder,
            _ => Self::Other(error),
        }
    }
}

impl ReadError {
    pub fn hint(&self) -> &'static str {
        match self {
            Self::Missing | Self::Other(_) => "check the path",
            Self::Folder => "name a file in it",
            Self::CernRoot => "open it with ROOT or uproot",
            Self::Binary => "unpack it, or export it as plain text",
            Self::Utf32 => "save it as UTF-8",
        }
    }
}

const UTF_8_MARK: &[u8] = b"\xef\xbb\xbf";

/// Drops a byte-order mark and converts UTF-16. What comes out is for [`line`].
pub fn open<'a>(mut reader: impl Read + Send + 'a) -> Result<Box<dyn Read + Send + 'a>, ReadError> {
    // A slow pipe must not be kept waiting for more than its first line.
    let mut head = Vec::new();
    while head.len() < 5 && !head.contains(&b'\n') {
        let mut buffer = [0; 512];
        match reader.read(&mut buffer) {
            Ok(0) => break,
            Ok(length) => head.extend(&buffer[..length]),
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error.into()),
        }
    }
    let encoding = match *head {
        [b'r', b'o', b'o', b't', 0, ..] => return Err(ReadError::CernRoot),
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => return Err(ReadError::Utf32),
        [0xff, 0xfe, ..] | [1..=255, 0] | [1..=255, 0, 1..=255, _, ..] => Some(UTF_16LE),
        [0xfe, 0xff, ..] | [0, 1..=255] | [0, 1..=255, _, 1..=255, ..] => Some(UTF_16BE),
        _ if head.contains(&0) => return Err(ReadError::Binary),
        _ => None,
    };
    if head.starts_with(UTF_8_MARK) {
        head.drain(..UTF_8_MARK.len());
    }
    let whole = Cursor::new(head).chain(reader);
    Ok(match encoding {
        Some(_) => Box::new(
            DecodeReaderBytesBuilder::new()
                .encoding(encoding)
                .build(whole),
        ),
        None => Box::new(whole),
    })
}

/// One line: UTF-8 if it is that, and otherwise Windows-1252.
pub fn line(bytes: &[u8]) -> Cow<'_, str> {
    match std::str::from_utf8(bytes) {
        Ok(text) => Cow::Borrowed(text),
        Err(_) => WINDOWS_1252.decode_without_bom_handling(bytes).0,
    }
}

/// All that the reader holds.
pub(crate) fn text(reader: impl Read + Send) -> Result<String, ReadError> {
    let mut bytes = Vec::new();
    open(reader)?.read_to_end(&mut bytes)?;
    Ok(String::from_utf8(bytes).unwrap_or_else(|error| {
        let lines = error
            .as_bytes()
            .split_inclusive(|byte| b"\r\n".contains(byte));
        lines.map(line).collect()
    }))
}
