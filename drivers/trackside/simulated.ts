import type { TracksideLink } from '../../src/railway';
import { Trackside, type TracksideConfig } from '../../src/trackside';

export { TRACKSIDE_FAULTS, type TracksideConfig } from '../../src/trackside';

/** A link to a new simulated trackside. Throws at once if `config.fault` names no fault. */
export function simulatedTrackside(config: TracksideConfig): TracksideLink {
  let receive: Parameters<TracksideLink['open']>[0] | undefined;
  const trackside = new Trackside(config, (signal) => receive?.(signal));
  return {
    open: (receiver) => void (receive = receiver),
    send: (signal) => trackside.receive(signal),
    advance: (time) => trackside.advance(time),
    close: () => void (receive = undefined),
  };
}
