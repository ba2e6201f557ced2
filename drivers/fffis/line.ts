// Both ends pass bytes on as they are: finding the frames is the receiver's own job.
import type { FffisSignal } from '../../src/language';
import type { Channel, ChannelContext } from '../channel';
import type { FarContext, FarEnd } from '../far';
import { openLine } from '../serial/line';

interface Settings {
  path: string;
  baudRate: number;
}

export async function open(settings: Settings, context: ChannelContext): Promise<Channel> {
  const line = await openLine(settings, context.fail);
  line.stream.on('data', (bytes: Buffer) => context.receive({ port: 'FFFIS', bytes }));
  return { send: (signal) => void line.stream.write((signal as FffisSignal).bytes), close: () => line.close() };
}

export async function serve(settings: Settings, context: FarContext): Promise<FarEnd> {
  const line = await openLine({ ...settings, path: context.farPath(settings.path) }, context.fail);
  line.stream.on('data', (bytes: Buffer) => context.deliver({ port: 'FFFIS', bytes }));
  return { emit: (signal) => void line.stream.write((signal as FffisSignal).bytes), close: () => line.close() };
}
