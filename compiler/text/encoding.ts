import { isUtf8 } from 'node:buffer';
import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { fail } from '../diagnostics/catalogue.js';
import type { SourceText } from '../diagnostics/diagnostic.js';

export interface TextFormat {
  readonly encoding: 'utf8' | 'utf16le' | 'utf16be' | 'latin1';
  readonly bom: boolean;
}

/** `text` has no byte-order mark, and keeps its line ends. */
export interface DecodedText extends TextFormat {
  readonly text: string;
}

function utf16Encoding(bytes: Buffer): 'utf16le' | 'utf16be' | undefined {
  if (bytes.length < 2 || bytes.length % 2) return undefined;
  const [first, second] = bytes;
  // Without a mark, the zero half of an opening ASCII character gives the order away.
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf16be';
  return undefined;
}

/** Never loses a byte: what is not Unicode is read as Latin-1, which `encodeText` gives back. */
export function decodeText(bytes: Buffer): DecodedText {
  const encoding = utf16Encoding(bytes) ?? (isUtf8(bytes) ? 'utf8' : 'latin1');
  const text =
    encoding === 'utf16be'
      ? Buffer.from(bytes).swap16().toString('utf16le')
      : bytes.toString(encoding);
  const mark = encoding === 'latin1' ? '\xEF\xBB\xBF' : '\uFEFF';
  const bom = text.startsWith(mark);
  return { text: bom ? text.slice(mark.length) : text, encoding, bom };
}

/** Throws a RangeError for a character that the encoding can't hold, rather than garble it. */
export function encodeText(text: string, { encoding, bom }: TextFormat): Buffer {
  if (encoding === 'latin1') {
    const wide = /[\u0100-\u{10FFFF}]/u.exec(text);
    if (wide) throw new RangeError(`"${wide[0]}" can't be written to a Latin-1 file.`);
    return Buffer.from((bom ? '\xEF\xBB\xBF' : '') + text, 'latin1');
  }
  const marked = (bom ? '\uFEFF' : '') + text;
  return encoding === 'utf16be'
    ? Buffer.from(marked, 'utf16le').swap16()
    : Buffer.from(marked, encoding);
}

const causes: Readonly<Record<string, string>> = {
  ENOENT: 'it does not exist',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of its path is not a folder',
  EEXIST: 'a file stands where a folder is needed',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'its name is too long',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
};

/** Why a file operation failed, in words that follow a colon. */
export function fileErrorCause(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return causes[code] ?? message;
}

/** Most files fit here, which spares each a `stat` and a buffer of its own. */
const scratch = Buffer.allocUnsafeSlow(64 * 1024);

/** Throws a DiagnosticError if the file can't be read, or is larger than `maxBytes`. */
export function readText(path: string, maxBytes = Infinity): DecodedText {
  let descriptor: number | undefined;
  let size: number;
  try {
    descriptor = openSync(path, 'r');
    size = readSync(descriptor, scratch, 0, scratch.length, 0);
    const isWhole = size < scratch.length;
    if (!isWhole) size = fstatSync(descriptor).size;
    if (size <= maxBytes) {
      return decodeText(isWhole ? scratch.subarray(0, size) : readFileSync(descriptor));
    }
  } catch (error) {
    fail('unreadable-file', path, fileErrorCause(error));
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  fail('file-too-large', path, size, maxBytes);
}

/** What Windows-1252 has at 0x80 to 0x9F. Some releases of Node decode it as Latin-1. */
const windowsCharacters = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';

/** A character of several bytes in UTF-8, as Latin-1 shows it. */
const multiByte = /[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3}/g;

/** Reads the bytes of a Latin-1 text as UTF-8 where they form that, and else as Windows-1252. */
function recode(text: string): string {
  return text.replace(new RegExp(`${multiByte.source}|[\\x80-\\x9F]`, 'g'), (bytes) =>
    bytes.length > 1
      ? Buffer.from(bytes, 'latin1').toString()
      : windowsCharacters[bytes.charCodeAt(0) - 0x80]!,
  );
}

/**
 * For a schema or a source that is only compiled. One stray byte in a comment, which other tools
 * pass over, neither stops it nor garbles its strings.
 */
export function readCode(path: string, maxBytes: number): SourceText {
  const { text, encoding } = readText(path, maxBytes);
  return { path, text: encoding === 'latin1' ? recode(text) : text };
}

/**
 * For data that is never written back, where the characters matter more than the bytes. What is not
 * Unicode is read as Windows-1252, and a mix of the two is refused rather than guessed at.
 */
export function readData(path: string): SourceText {
  const { text, encoding, bom } = readText(path);
  if (encoding !== 'latin1') return { path, text };
  const masked = text.replace(multiByte, (bytes) => ' '.repeat(bytes.length));
  if (bom || masked !== text) {
    const line = text.slice(0, masked.search(/[\x80-\xFF]/)).split(/\r\n?|\n/).length;
    const cause = `it is UTF-8 but for a byte on line ${line}. Save it again as UTF-8`;
    fail('unreadable-file', path, cause);
  }
  return { path, text: recode(text) };
}
