import path from 'node:path';
import type { Channel, ChannelContext } from '../channel';
import { open as openWire } from '../wire/channel';
import { Recording } from './recording';
import type { Settings } from './settings';

/** The generator's controller speaks the wire protocol. Files alone would not do: they reach no unit. */
export async function open({ waveforms, ...endpoint }: Settings, context: ChannelContext): Promise<Channel> {
  const recording =
    waveforms &&
    (await Recording.open({ ...waveforms, folder: path.resolve(context.folder, waveforms.folder) }, context));
  const wire = await openWire(endpoint, context);
  return {
    ...wire,
    send(signal) {
      wire.send(signal);
      if (signal.port === 'BTM' || signal.port === 'LTM') recording?.add(signal);
    },
    close: async () => void (await Promise.all([wire.close(), recording?.finish()])),
  };
}
