// The address and control fields of HDLC in balanced mode, modulo 128.
import { join } from './transport';

const SUPERVISORY = { RR: 0x01, RNR: 0x05, REJ: 0x09, SREJ: 0x0d } as const;
const UNNUMBERED = { SABME: 0x6f, UA: 0x63, DISC: 0x43, DM: 0x0f, FRMR: 0x87, UI: 0x03 } as const;
const POLL_FINAL = 0x10;
/** A command carries the address of its receiver, and a response that of its sender. */
const ADDRESS = { caller: 0x03, responder: 0x01 } as const;

export type Side = keyof typeof ADDRESS;

export interface LinkFrame {
  type: 'I' | keyof typeof SUPERVISORY | keyof typeof UNNUMBERED | 'unknown';
  command: boolean;
  /** The P bit of a command, or the F bit of a response. */
  poll: boolean;
  /** N(S) and N(R), in the frames that have them. */
  sent?: number;
  expected?: number;
  data?: Uint8Array;
}

const other = (side: Side): Side => (side === 'caller' ? 'responder' : 'caller');

const nameOf = <Name extends string>(codes: Record<Name, number>, code: number): Name | 'unknown' =>
  (Object.keys(codes) as Name[]).find((name) => codes[name] === code) ?? 'unknown';

export function encodeLinkFrame(from: Side, frame: LinkFrame): Uint8Array {
  const { type, command, poll, sent = 0, expected = 0, data = [] } = frame;
  const address = ADDRESS[command ? other(from) : from];
  const unnumbered = (UNNUMBERED as Record<string, number>)[type];
  if (unnumbered !== undefined) return join([address, unnumbered | (poll ? POLL_FINAL : 0)], data);
  const first = (SUPERVISORY as Record<string, number>)[type] ?? sent << 1;
  return join([address, first, (expected << 1) | Number(poll)], data);
}

/** Undefined for a frame with another station's address, or too short for its type. */
export function decodeLinkFrame(at: Side, content: Uint8Array): LinkFrame | undefined {
  const [address, first = 0, second] = content;
  if (address !== ADDRESS.caller && address !== ADDRESS.responder) return undefined;
  const command = address === ADDRESS[at];
  if ((first & 3) === 3) {
    const type = nameOf(UNNUMBERED, first & ~POLL_FINAL);
    return { type, command, poll: (first & POLL_FINAL) !== 0, data: content.subarray(2) };
  }
  if (second === undefined) return undefined;
  const numbered = { command, poll: (second & 1) === 1, expected: second >> 1, data: content.subarray(3) };
  return first & 1 ? { type: nameOf(SUPERVISORY, first), ...numbered } : { type: 'I', sent: first >> 1, ...numbered };
}

/** The frames that a multi-selective reject asks for: N(R), then single numbers, and spans by their two ends. */
export function rejectedBy({ expected = 0, data = new Uint8Array() }: LinkFrame): number[] {
  const numbers = [expected];
  for (let index = 0; index < data.length; index++) {
    const first = data[index]! >> 1;
    const last = data[index]! & 1 ? (data[++index] ?? first << 1) >> 1 : first;
    for (let step = 0; step <= ((last - first) & 127); step++) numbers.push((first + step) & 127);
  }
  return numbers;
}
