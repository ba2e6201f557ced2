import { encodeSerialFrame, type AdaptorSignal } from '../../src/language';
import type { FarContext, FarEnd } from '../far';
import { portOf } from '../test-messages';
import { openLine } from './line';
import { FrameSplitter } from './splitter';

export async function serve(settings: { path: string; baudRate: number }, context: FarContext): Promise<FarEnd> {
  const line = await openLine({ ...settings, path: context.farPath(settings.path) }, context.fail);
  const fresh = (): FrameSplitter => new FrameSplitter((bytes) => context.note(`passed over ${bytes} bytes of noise`));
  let splitter = fresh();
  line.stream.on('data', (chunk: Buffer) => {
    try {
      for (const bytes of splitter.push(chunk))
        context.deliver({ port: portOf(bytes[0], 'I', context.interfaces), bytes });
    } catch (error) {
      // A line has no connection to drop: the next run starts with the next frame.
      splitter = fresh();
      context.fail(error);
    }
  });
  return {
    emit: (signal) => void line.stream.write(encodeSerialFrame((signal as AdaptorSignal).bytes)),
    close: () => line.close(),
  };
}
