import { decodeJru, fromJruTime, type RecorderVersion } from '../../language';
import { decodeText, RecordError } from '../../record';

/** One juridical message of a recorder file. */
export interface RecorderMessage {
  /** Its place in the file, from 1. */
  number: number;
  bytes: Buffer;
  /** By the recorder's clock, in ms since 1970. A message whose time is unknown has that of the one before it. */
  stamp: number;
}

const SHORTEST = 8;
const REMEDY =
  'Give the messages of Subset-027 one after the other, as bytes or as hex, in the edition that the bench states.';

/** A binary file has bytes that no text has: the header of every message does. */
function unhexed(file: string, content: Buffer): Buffer {
  const text = decodeText(content);
  // eslint-disable-next-line no-control-regex
  if (/[\x00-\x08\x0e-\x1f]/.test(text)) return content;
  const lines = text.split(/\r\n?|\n/).map((line, index) => {
    const digits = line.replace(/#.*|\b0x|[\s,;:-]/gi, '');
    const stray = /[^0-9a-f]/i.exec(digits)?.[0];
    if (stray) throw new RecordError(`${file}:${index + 1}`, `"${stray}" is no hexadecimal digit`, REMEDY);
    return digits;
  });
  const digits = lines.join('');
  if (digits.length % 2) throw new RecordError(file, 'it has an odd number of hexadecimal digits', REMEDY);
  return Buffer.from(digits, 'hex');
}

/** Splits a file that was downloaded from an on-board recording device (Subset-094 6.2.1.2). */
export function recorderMessages(file: string, content: Buffer, version: RecorderVersion): RecorderMessage[] {
  const data = unhexed(file, content);
  const messages: RecorderMessage[] = [];
  for (let at = 0; at < data.length;) {
    const number = messages.length + 1;
    const place = `${file}, message ${number} at byte ${at}`;
    // L_MESSAGE: 11 bits after the 8 of NID_MESSAGE.
    const length = at + 3 <= data.length ? data.readUInt16BE(at + 1) >> 5 : Infinity;
    if (at + length > data.length)
      throw new RecordError(place, 'the file ends inside it', `Download it again. ${REMEDY}`);
    if (length < SHORTEST) throw new RecordError(place, `L_MESSAGE is ${length}`, REMEDY);
    const bytes = data.subarray(at, (at += length));
    const decoded = decodeJru(bytes, version);
    // One that cannot be read stays, so that the evaluation doubts the silence around it.
    const stamp = decoded.ok ? fromJruTime(decoded.value) : undefined;
    messages.push({ number, bytes, stamp: stamp ?? messages.at(-1)?.stamp ?? NaN });
  }
  if (messages.some(({ stamp }) => !Number.isNaN(stamp))) return messages;
  throw new RecordError(file, `it holds no juridical message of Subset-027 v${version} with a known time`, REMEDY);
}
