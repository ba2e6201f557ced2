import type { AdaptorPort, AdaptorSignal } from '../../src/language';
import type { Endpoint } from '../definition';
import type { FarContext, FarEnd } from '../far';
import { readFrames } from '../frames';
import { listen } from '../listener';
import { MessageSplitter } from './splitter';

export async function serve(endpoint: Endpoint, context: FarContext): Promise<FarEnd> {
  const port = context.interfaces[0] as AdaptorPort;
  const listener = await listen(endpoint, (socket) => {
    readFrames(socket, new MessageSplitter(port, 'I'), (bytes) => context.deliver({ port, bytes }), context);
  });
  return {
    emit: (signal) => listener.write((signal as AdaptorSignal).bytes),
    close: () => listener.close(),
  };
}
