import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { RecordError } from './error';

export function sha256(content: Uint8Array | string): string {
  return createHash('sha256').update(content).digest('hex');
}

export function readBytes(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (cause) {
    throw new RecordError(file, cause, 'Check the path and its permissions.');
  }
}

/** UTF-8, or UTF-16 with a byte order mark. */
export function decodeText(bytes: Buffer): string {
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)];
  // A TextDecoder takes ten times as long.
  return encoding ? new TextDecoder(encoding).decode(bytes) : bytes.toString().replace(/^\uFEFF/, '');
}

/** The lines of such a text. One character beyond ASCII would make all of it slow to decode and to parse, and so only its line. */
export function decodeLines(bytes: Buffer): string[] {
  if (bytes[0]! > 0x7f) return decodeText(bytes).split('\n');
  const lines = bytes.toString('latin1').split('\n');
  return lines.map((line) => (/[\x80-\xff]/.test(line) ? Buffer.from(line, 'latin1').toString() : line));
}
