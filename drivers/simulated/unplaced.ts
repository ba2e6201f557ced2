import type { LinkSignal } from '../../src/lab/link';
import type { SignalToUnit } from '../../src/language';

/** A real unit is not told where a balise or a loop lies. */
export function unplaced(signal: LinkSignal | SignalToUnit): SignalToUnit {
  if (signal.port === 'BTM') return { port: 'BTM', bytes: signal.bytes, time: signal.time };
  if (signal.port !== 'LTM') return signal;
  const { port, bytes, spreadingCode, time } = signal;
  return { port, bytes, spreadingCode, time };
}
