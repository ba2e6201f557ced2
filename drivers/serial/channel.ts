import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { encodeSerialFrame, type AdaptorSignal } from '../../src/language';
import type { Channel, ChannelContext } from '../channel';
import { readFrames } from '../frames';
import { portOf } from '../test-messages';
import { openLine } from './line';
import { FrameSplitter } from './splitter';

const PAUSE_MS = 400;
const MOST_PAUSES = 5;

export async function open(settings: { path: string; baudRate: number }, context: ChannelContext): Promise<Channel> {
  const line = await openLine(settings, context.fail);
  const splitter = new FrameSplitter((bytes) =>
    context.note(`${bytes} bytes of noise between frames were passed over`),
  );
  const take = (bytes: Uint8Array): void => context.receive({ port: portOf(bytes[0], 'O', context.interfaces), bytes });
  let damaged = false;
  const fail = (cause: string): void => {
    damaged = true;
    context.fail(cause);
  };
  const reader = readFrames(line.stream, splitter, take, { answerMs: context.answerMs, fail });
  return {
    send: (signal) => void line.stream.write(encodeSerialFrame((signal as AdaptorSignal).bytes)),
    async close() {
      await reader.finish();
      if (damaged) await quiet(line.stream);
      await line.close();
    },
  };
}

/** After a fault nothing awaits the unit's last answers. A line has no connection to drop, so they would reach the next run. */
async function quiet(stream: Readable): Promise<void> {
  let heard = true;
  stream.on('data', () => (heard = true));
  for (let pauses = 0; heard && pauses < MOST_PAUSES; pauses++) {
    heard = false;
    await sleep(PAUSE_MS);
  }
}
