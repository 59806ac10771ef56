import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { InvalidInput, type Problem } from '../../../server/index.js';
import type { SourceFile } from './document.js';
import { READABLE } from './importable.js';

const MARKS = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

const SAMPLE_BYTES = 1_000_000;
const USUAL_CODE_PAGE = 'windows-1252';

/** Recognises UTF-16 without a byte-order mark: one byte of each Latin letter is zero. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const start = bytes.subarray(0, 400);
  const zerosAt = (parity: number) =>
    start.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (zerosAt(1) > start.length / 4) return 'utf-16le';
  return zerosAt(0) > start.length / 4 ? 'utf-16be' : undefined;
}

function wideEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  return MARKS.find(([mark]) => start.startsWith(mark))?.[1] ?? unmarkedUtf16(bytes);
}

const evidentEncoding = (bytes: Buffer) =>
  wideEncoding(bytes) ?? (isUtf8(bytes) ? 'utf-8' : undefined);

export function decodeUnicode(bytes: Uint8Array): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return iconv.decode(buffer, wideEncoding(buffer) ?? 'utf-8');
}

/** Decodes the start of a file, roughly, which is enough to recognise its format. */
export function decodeStart({ bytes }: SourceFile, length: number): string {
  return decodeUnicode(bytes.subarray(0, 4 * length)).replace(/\r\n?/g, '\n');
}

/** The code page that a page of HTML names in its head. */
function declaredCodePage(bytes: Buffer): string | undefined {
  const head = bytes.toString('latin1', 0, 2000);
  const [, name = ''] = /<meta\s[^<>]*charset=["']?([\w-]+)/i.exec(head) ?? [];
  // Browsers read Latin-1 so, and pages rely on it.
  if (/^(iso-8859-1|us-ascii)$/i.test(name)) return USUAL_CODE_PAGE;
  return !/^utf/i.test(name) && iconv.encodingExists(name) ? name : undefined;
}

/** One bad byte in UTF-8 must not turn every accent into two wrong letters. */
function refuseBrokenUtf8(name: string, bytes: Buffer): void {
  const text = bytes.toString('utf8', 0, SAMPLE_BYTES);
  const broken = text.split('\ufffd');
  const sound = text.match(/[\u00a0-\ufffc]/g)?.length ?? 0;
  if (sound < broken.length) return;
  const [before = ''] = bytes.toString().split('\ufffd', 1);
  throw InvalidInput.at(
    `${name || 'The bundle'}, line ${before.split('\n').length}`,
    'This is UTF-8 but for a damaged character here. Type it again, or name the file’s encoding.',
  );
}

/** A file's text with `\n` for line ends. A code page cannot be told from the bytes, so it warns. */
export function decode({ name, bytes }: SourceFile, codePage?: string) {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const encoding = evidentEncoding(buffer) ?? codePage ?? declaredCodePage(buffer);
  if (!encoding) refuseBrokenUtf8(name, buffer);
  const text = iconv
    .decode(buffer, encoding ?? USUAL_CODE_PAGE)
    .replace(/\r+\n?/g, (ends) => (ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length)));
  if (text.includes('\0')) throw InvalidInput.at(name, `This is not a text file. ${READABLE}`);
  // DOS programs end a file with Ctrl-Z.
  const whole = text.endsWith('\x1a') ? text.slice(0, -1) : text;
  return { text: whole, warnings: encoding ? [] : [codePageWarning(name, text)] };
}

function codePageWarning(path: string, text: string): Problem {
  const first = text.search(/[^ -~\s]/);
  const sample = /[^\n,;\t|]{0,20}[^ -~\s][^\n,;\t|]{0,20}/.exec(
    text.slice(Math.max(0, first - 20), first + 21),
  );
  const example = sample ? `, which gives “${sample[0].trim()}”` : '';
  return {
    path,
    message: `This is not UTF-8, so it was read as ${USUAL_CODE_PAGE}${example}. If that is wrong, save it as UTF-8 or name its encoding.`,
  };
}
