import type { AdaptorPort, AdaptorSignal } from '../../src/language';
import type { Channel, ChannelContext } from '../channel';
import type { Endpoint } from '../definition';
import { readFrames } from '../frames';
import { connect, disconnect } from '../socket';
import { MessageSplitter } from './splitter';

export async function open(endpoint: Endpoint, context: ChannelContext): Promise<Channel> {
  const port = context.interfaces[0] as AdaptorPort;
  const socket = await connect(endpoint, context);
  const take = (bytes: Uint8Array): void => context.receive({ port, bytes });
  const reader = readFrames(socket, new MessageSplitter(port, 'O'), take, context);
  return {
    send: (signal) => void socket.write((signal as AdaptorSignal).bytes),
    close: () => reader.finish().then(() => disconnect(socket)),
  };
}
