import { encodeSerialFrame, type AdaptorSignal } from '../../src/language';
import type { Channel, ChannelContext } from '../channel';
import { readFrames } from '../frames';
import { portOf } from '../test-messages';
import { openLine } from './line';
import { FrameSplitter } from './splitter';

export async function open(settings: { path: string; baudRate: number }, context: ChannelContext): Promise<Channel> {
  const line = await openLine(settings, context.fail);
  const splitter = new FrameSplitter((bytes) =>
    context.note(`${bytes} bytes of noise between frames were passed over`),
  );
  const take = (bytes: Uint8Array): void => context.receive({ port: portOf(bytes[0], 'O', context.interfaces), bytes });
  const reader = readFrames(line.stream, splitter, take, context);
  return {
    send: (signal) => void line.stream.write(encodeSerialFrame((signal as AdaptorSignal).bytes)),
    close: () => reader.finish().then(() => line.close()),
  };
}
