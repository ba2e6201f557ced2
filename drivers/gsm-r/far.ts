import type { PrimitiveFromUnit, RadioSignal } from '../../src/language';
import { messageOf } from '../errors';
import type { FarContext, FarEnd } from '../far';
import { listen } from '../listener';
import type { Settings, TerminalPlace } from './settings';
import { UnitRadio } from './unit-radio';

interface Cable {
  write(this: void, data: Uint8Array | string): void;
  close(): Promise<void>;
}

async function openCable(place: TerminalPlace, context: FarContext, take: (chunk: Buffer) => void): Promise<Cable> {
  if (!('path' in place)) return listen(place, (socket) => socket.on('data', take));
  const { openLine } = await import('../serial/line.js');
  const line = await openLine({ ...place, path: context.farPath(place.path) }, context.fail);
  line.stream.on('data', take);
  return { write: (data) => void line.stream.write(data), close: () => line.close() };
}

export async function serve(settings: Settings, context: FarContext): Promise<FarEnd> {
  /** It starts with the unit's first request in a run, when the lab's terminals are there. */
  let radio: UnitRadio | undefined;
  const cables: Cable[] = [];
  const reset = (): void => {
    radio?.stop();
    radio = undefined;
  };
  const close = async (): Promise<void> => {
    reset();
    await Promise.all(cables.map((cable) => cable.close()));
  };
  for (const [index, place] of settings.terminals.entries()) {
    try {
      cables.push(await openCable(place, context, (chunk) => radio?.modems[index]?.push(chunk)));
    } catch (error) {
      await close();
      throw new Error(`terminal ${index + 1}: ${messageOf(error)}`, { cause: error });
    }
  }
  return {
    emit(signal) {
      radio ??= new UnitRadio(
        settings,
        context,
        cables.map(({ write }) => write),
      );
      radio.emit(signal as RadioSignal<PrimitiveFromUnit>);
    },
    reset,
    close,
  };
}
