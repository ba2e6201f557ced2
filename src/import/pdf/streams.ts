import zlib from 'node:zlib';
import { checkSize, LIMITS } from '../limits';
import { FETCH_AGAIN, refuse } from '../refusal';

const KEYWORD = 'stream';
const LONGEST_DICTIONARY = 400;

/** pdf.js inflates a stream with no limit, and shows what it can of a damaged one. Images are not looked at. */
export function checkStreams(file: string, bytes: Buffer): void {
  if (bytes.includes('/Encrypt')) return;
  let total = 0;
  for (let at = bytes.indexOf(KEYWORD); at >= 0; at = bytes.indexOf(KEYWORD, at + 1)) {
    const before = bytes.toString('latin1', Math.max(at - LONGEST_DICTIONARY, 0), at);
    const dictionary = before.slice(before.lastIndexOf(' obj') + 1);
    const deflated = />>\s*$/.test(dictionary) && /\/Filter\s*\[?\s*\/Fl/.test(dictionary);
    if (!deflated || /\/Subtype\s*\/Image/.test(dictionary)) continue;
    const size = inflatedSize(
      file,
      bytes,
      at + KEYWORD.length + (bytes.toString('latin1', at, at + 8) === 'stream\r\n' ? 2 : 1),
    );
    checkSize(file, 'what one of its parts expands to', size, LIMITS.pdfStreamBytes);
    checkSize(file, 'what it expands to', (total += size), LIMITS.pdfExpandedBytes);
  }
}

function inflatedSize(file: string, bytes: Buffer, start: number): number {
  if (/^\s*endstream/.test(bytes.toString('latin1', start, start + 12))) return 0;
  try {
    return zlib.inflateSync(bytes.subarray(start), { maxOutputLength: LIMITS.pdfStreamBytes }).length;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') return Infinity;
    refuse({ file, at: `byte ${start}` }, 'a compressed part of this PDF is damaged', FETCH_AGAIN);
  }
}
