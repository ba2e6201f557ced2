import type { UnitLink } from '../../src/lab/link';
import { findFault, Onboard, type OnboardConfig } from '../../src/onboard';
import { unplaced } from './unplaced';

export { FAULTS, type OnboardConfig } from '../../src/onboard';

const INTERFACES: ReturnType<UnitLink['alive']> = ['JRU', 'DMI', 'TIU', 'RTM', 'STM'];

/** A link to a new simulated on-board. Throws at once if `config.fault` names no fault. */
export function simulatedLink(config: OnboardConfig): UnitLink {
  if (config.fault !== undefined) findFault(config.fault);
  let unit: Onboard | undefined;
  return {
    open(receive) {
      unit = new Onboard(config, receive);
    },
    send(signal) {
      unit?.receive(unplaced(signal));
    },
    advance(time) {
      unit?.advance(time);
    },
    alive: () => (unit ? INTERFACES : []),
    close() {
      unit = undefined;
    },
  };
}
