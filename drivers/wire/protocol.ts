// The messages of docs/wire-protocol.md: one JSON object a line. A signal goes as it is, with its bytes in hex.
import { z } from 'zod';
import { fromHex, toHex } from '../../src/language';
import type { Splitter } from '../frames';
import { INTERFACES } from '../interfaces';

export const PROTOCOL = 1;
const LONGEST_LINE = 65_536;
const LINE_FEED = 0x0a;

const { literal, object, string, number } = z;
const interfaces = z.array(z.enum(INTERFACES));
const hex = string().regex(/^([\da-f]{2})*$/i, 'expected pairs of hex digits');
const signal = z.looseObject({
  type: literal('signal'),
  port: z.enum(INTERFACES),
  bytes: hex.transform(fromHex).optional(),
});
const error = object({ type: literal('error'), message: string() });

export const fromLab = z.discriminatedUnion('type', [
  object({ type: literal('hello'), protocol: number(), clock: z.enum(['real-time', 'lock-step']), interfaces }),
  signal,
  object({ type: literal('step'), time: number(), inputs: interfaces }),
  object({ type: literal('ping'), time: number() }),
]);

export const fromUnit = z.discriminatedUnion('type', [
  object({ type: literal('hello'), protocol: number(), simulated: z.boolean().optional(), fault: string().optional() }),
  signal,
  object({ type: literal('done'), time: number(), outputs: interfaces }),
  object({ type: literal('pong') }),
  error,
]);

export type FromLab = z.output<typeof fromLab>;
export type FromUnit = z.output<typeof fromUnit>;

export function encodeLine(
  message: { type: (FromLab | FromUnit)['type']; bytes?: Uint8Array } & Record<string, unknown>,
): string {
  return `${JSON.stringify(message.bytes ? { ...message, bytes: toHex(message.bytes) } : message)}\n`;
}

const utf8 = new TextDecoder('utf-8', { fatal: true });

export function decodeLine<Message>(line: Uint8Array, schema: z.ZodType<Message>): Message {
  const quoted = (): string => JSON.stringify(Buffer.from(line.subarray(0, 120)).toString());
  let value: unknown;
  try {
    value = JSON.parse(utf8.decode(line));
  } catch {
    throw new Error(`a line came that is no JSON in UTF-8: ${quoted()}`);
  }
  const checked = schema.safeParse(value);
  if (checked.success) return checked.data;
  const [{ path, message }] = checked.error.issues as [z.core.$ZodIssue];
  throw new Error(
    `a line came that the wire protocol does not allow (${path.join('.') || 'top level'}: ${message}): ${quoted()}`,
  );
}

/** Lines that end with a line feed. Empty ones are passed over. */
export class LineSplitter implements Splitter {
  private rest: Buffer = Buffer.alloc(0);

  get inFrame(): boolean {
    return this.rest.length > 0;
  }

  *push(chunk: Buffer): Generator<Uint8Array> {
    this.rest = this.inFrame ? Buffer.concat([this.rest, chunk]) : chunk;
    while (this.inFrame) {
      const end = this.rest.indexOf(LINE_FEED);
      if ((end < 0 ? this.rest.length : end) > LONGEST_LINE)
        throw new Error(`a line is longer than ${LONGEST_LINE} bytes`);
      if (end < 0) return;
      const line = this.rest.subarray(0, end);
      this.rest = this.rest.subarray(end + 1);
      if (line.some((byte) => byte > 0x20)) yield line;
    }
  }
}
