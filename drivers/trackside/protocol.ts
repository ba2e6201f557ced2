// The link of docs/moving-block.md: one JSON object a line, beside Euroradio.
import type net from 'node:net';
import { z } from 'zod';
import { commandSchema, reportSchema } from '../../src/site';
import { readFrames } from '../frames';
import { decodeLine, LineSplitter } from '../wire/protocol';

export const PROTOCOL = 1;
export const LINK_PORT = 7910;
export const LOOPBACK = '127.0.0.1';

const { literal, number, string, strictObject } = z;
const hello = { type: literal('hello'), protocol: number() };
/** `radio` counts the Euroradio messages and releases that the sender has sent since the hello. */
const beat = { time: number(), radio: z.int().nonnegative() };

export const fromLab = z.discriminatedUnion('type', [
  strictObject({ ...hello, clock: z.enum(['lock-step', 'real-time']) }),
  strictObject({ type: literal('cycle'), ...beat }),
  strictObject({ type: literal('command'), command: commandSchema }),
]);

export const fromTrackside = z.discriminatedUnion('type', [
  strictObject(hello),
  strictObject({ type: literal('done'), ...beat }),
  strictObject({ type: literal('report'), report: reportSchema }),
  strictObject({ type: literal('error'), message: string() }),
]);

export type FromLab = z.output<typeof fromLab>;
export type FromTrackside = z.output<typeof fromTrackside>;

export function write(socket: net.Socket, message: FromLab | FromTrackside): void {
  if (socket.writable) socket.write(`${JSON.stringify(message)}\n`);
}

export function readLines<Message>(
  socket: net.Socket,
  schema: z.ZodType<Message>,
  take: (message: Message) => void,
  options: { answerMs: number; fail: (cause: string) => void },
): void {
  readFrames(socket, new LineSplitter(), (line) => take(decodeLine(line, schema)), options);
}
