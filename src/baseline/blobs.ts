import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { memoize } from '../compiler/memoize';
import { statsOf } from '../compiler/memory/disk';
import type { TextFile } from '../compiler/text-file';
import { askGit, runGit, type GitResult } from './git';

// Files as git stores them.

/** The text of a file as the compiler reads it: by its byte order mark, and without it. */
export function decode(bytes: Buffer): string {
  const isBigEndian = bytes[0] === 0xfe && bytes[1] === 0xff;
  const isLittleEndian = bytes[0] === 0xff && bytes[1] === 0xfe;
  if (!isBigEndian && !isLittleEndian) return bytes.toString().replace(/^\ufeff/, '');
  const units = Buffer.from(bytes.subarray(2, bytes.length & ~1));
  return (isBigEndian ? units.swap16() : units).toString('utf16le');
}

/** Whether a file on the disk starts with a byte order mark of UTF-16. */
export function startsAsUtf16(file: string): boolean {
  if (!statsOf(file)?.isFile()) return false;
  const mark = Buffer.alloc(2);
  const descriptor = fs.openSync(file, 'r');
  try {
    fs.readSync(descriptor, mark);
  } finally {
    fs.closeSync(descriptor);
  }
  return ['fffe', 'feff'].includes(mark.toString('hex'));
}

/** Reads blobs in one call. Those that a partial clone lacks are left out. */
export function readBlobs(
  root: string,
  commit: string,
  ids: readonly string[],
): Map<string, string> {
  const read = (wanted: readonly string[]): GitResult =>
    runGit(root, ['cat-file', '--batch'], { input: `${wanted.join('\n')}\n` });
  let result = read(ids);
  // An older git stops at the first blob that it may not fetch.
  if (result.status !== 0) {
    const objects = askGit(root, 'rev-list', '--objects', '--no-walk', '--missing=print', commit);
    const missing = new Set(objects?.match(/(?<=^\?)\w+/gm));
    result = read(ids.filter((id) => !missing.has(id)));
  }
  const { output } = result;
  const texts = new Map<string, string>();
  for (let start = 0, end; (end = output.indexOf('\n', start)) >= 0;) {
    const [id = '', kind, size] = output.toString('latin1', start, end).split(' ');
    start = end + 1;
    if (kind !== 'blob') continue;
    texts.set(id, decode(output.subarray(start, start + Number(size))));
    start += Number(size) + 1;
  }
  return texts;
}

const hashesOf = memoize<TextFile, Map<string, boolean>>(() => new Map());

/** Whether a file's text is that of a blob, as it is or as git and editors convert it. */
export function isSameAsBlob(file: TextFile, id: string): boolean {
  const matches = (text: string): boolean => {
    const hash = createHash(id.length > 40 ? 'sha256' : 'sha1');
    return (
      hash
        .update(`blob ${String(Buffer.byteLength(text))}\0`)
        .update(text)
        .digest('hex') === id
    );
  };
  const known = hashesOf(file);
  const { text } = file;
  const isSame =
    known.get(id) ??
    (matches(text) || matches(text.replaceAll('\r\n', '\n')) || matches(`\ufeff${text}`));
  known.set(id, isSame);
  return isSame;
}
