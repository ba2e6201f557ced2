import { expect, onTestFinished, vi } from 'vitest';
import type { z } from 'zod';
import { freePorts } from '../../../bench/ports';
import { BENCH } from '../../../src/lab/testing/bench';
import { toHex, type PrimitiveFromUnit, type PrimitiveToUnit, type RadioSignal } from '../../../src/language';
import type { ChannelContext } from '../../channel';
import { messageOf } from '../../errors';
import type { FarContext } from '../../far';
import { open } from '../channel';
import { serve } from '../far';
import { settings } from '../settings';

export type Given = Partial<z.input<typeof settings>>;
type More = Partial<RadioSignal<never>>;

/** A signal in short, such as "DATA.Request 5768683 9B". */
const brief = ({ port: _, primitive, peer, bytes, ...flags }: RadioSignal<string>) =>
  [primitive.slice(3), peer, bytes && toHex(bytes), ...Object.entries(flags).map((flag) => flag.join('='))]
    .filter(Boolean)
    .join(' ');

/** What has come out at one end. `next` waits for exactly these, and takes them. */
function outlet() {
  const events: string[] = [];
  const next = async (...expected: unknown[]) => {
    await vi.waitFor(() => expect(events).toEqual(expected), { timeout: 15_000, interval: 5 });
    events.length = 0;
  };
  return { events, next };
}

/** Both ends of the driver, with two terminals on TCP. */
export async function radio(
  switching: 'packet' | 'circuit',
  given: { lab?: Given; unit?: Given; answerMs?: number } = {},
) {
  const [first = 0, second = 0, port = 0] = await freePorts(3);
  const terminals = [{ port: first }, { port: second }];
  const common = { driver: 'gsm-r', terminals, ...(switching === 'packet' && { packet: { port } }) };
  const [lab, unit] = [outlet(), outlet()];
  const notes: string[] = [];
  const far = await serve(settings.parse({ ...common, ...given.unit }), {
    bench: BENCH,
    deliver: (signal) => void unit.events.push(brief(signal as RadioSignal<string>)),
    note: (text) => void notes.push(text),
  } as FarContext);
  onTestFinished(() => far.close());
  const channel = await open(settings.parse({ ...common, ...given.lab }), {
    answerMs: given.answerMs ?? 15_000,
    receive: (signal) => void lab.events.push(brief(signal as RadioSignal<string>)),
    fail: (cause) => void lab.events.push(`failure: ${messageOf(cause)}`),
    note: (text) => void notes.push(text),
  } as ChannelContext);
  let closing: Promise<void> | undefined;
  const close = () => (closing ??= Promise.resolve(channel.close()));
  onTestFinished(close);
  // The far end's servers accept in a later turn.
  await new Promise((resolve) => setTimeout(resolve, 20));

  const fromUnit = (primitive: PrimitiveFromUnit, peer: number, more: More = {}) =>
    far.emit({ port: 'RTM', ...more, primitive, peer });
  const fromLab = (primitive: PrimitiveToUnit, peer: number, more: More = {}) =>
    channel.send({ port: 'RTM', ...more, primitive, peer });
  const request = async (peer: number, more: More = {}) => {
    fromUnit('SA-CONNECT.Request', peer, more);
    await lab.next(expect.stringMatching(`^CONNECT.Request ${peer}`));
  };
  const connect = async (peer: number) => {
    await request(peer);
    fromLab('SA-CONNECT.Confirm', peer);
    await unit.next(`CONNECT.Confirm ${peer}`);
  };
  return { lab, unit, notes, far, channel, close, port, terminals, fromUnit, fromLab, request, connect };
}
