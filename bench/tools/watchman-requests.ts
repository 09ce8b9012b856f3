/**
 * Relay asks for `["suffix", ["js", "ts"]]`, which Watchman 4.9, Debian's release, can't parse.
 * Every release takes `["anyof", ["suffix", "js"], ["suffix", "ts"]]`, which means the same.
 * Requests are in BSER, where a container gives its count of items, and only the header has bytes.
 */
import { Transform } from 'node:stream';

const [arrayTag, int8Tag, int32Tag] = [0x00, 0x03, 0x05];
const stringTags = [0x02, 0x0d];

export function spellOutSuffixes(): Transform {
  let waiting: Buffer = Buffer.alloc(0);
  return new Transform({
    transform(chunk: Buffer, _encoding, done) {
      waiting = Buffer.concat([waiting, chunk]);
      for (let request; (request = firstRequest(waiting));) {
        const body = rewrite(request.body);
        const length = Buffer.of(int32Tag, 0, 0, 0, 0);
        length.writeInt32LE(body.length, 1);
        this.push(Buffer.concat([request.head, length, body]));
        waiting = request.rest;
      }
      done();
    },
  });
}

/** Gives nothing until a whole request has come. */
function firstRequest(bytes: Buffer): { head: Buffer; body: Buffer; rest: Buffer } | undefined {
  // Version 2 has four bytes of capabilities after the two that give the version.
  const headSize = bytes[1] === 2 ? 6 : 2;
  if (bytes.length <= headSize) return undefined;
  const width = 2 ** (bytes[headSize]! - int8Tag);
  const from = headSize + 1 + width;
  if (bytes.length < from) return undefined;
  const to = from + bytes.readUIntLE(headSize + 1, Math.min(width, 4));
  if (bytes.length < to) return undefined;
  const head = bytes.subarray(0, headSize);
  return { head, body: bytes.subarray(from, to), rest: bytes.subarray(to) };
}

function rewrite(body: Buffer): Buffer {
  for (const stringTag of stringTags) {
    const term = (size: number, name: string): Buffer =>
      Buffer.of(arrayTag, int8Tag, size, stringTag, int8Tag, name.length, ...Buffer.from(name));
    const opening = Buffer.of(...term(2, 'suffix'), arrayTag, int8Tag);
    const found = body.indexOf(opening);
    if (found < 0) continue;

    let at = found + opening.length;
    const suffixes = body[at++]!;
    const parts = [body.subarray(0, found), term(suffixes + 1, 'anyof')];
    for (let index = 0; index < suffixes; index++) {
      parts.push(term(2, 'suffix'), body.subarray(at, (at += 3 + body[at + 2]!)));
    }
    return Buffer.concat([...parts, rewrite(body.subarray(at))]);
  }
  return body;
}
