import { DEVICE_FAULTS, deviceFault } from '../../src/devices/faults';
import type { UnitLink } from '../../src/lab/link';
import { FAULTS as ONBOARD_FAULTS, findFault, Onboard, type OnboardConfig } from '../../src/onboard';
import { unplaced } from './unplaced';

export type { OnboardConfig } from '../../src/onboard';

/** Those of the simulated on-board, odometer and cold movement detector. */
export const FAULTS = [...ONBOARD_FAULTS, ...DEVICE_FAULTS];

/** The fault of a device is nothing to the on-board. */
export const onboardFault = (fault: string | undefined): string | undefined => (deviceFault(fault) ? undefined : fault);

const INTERFACES: ReturnType<UnitLink['alive']> = ['JRU', 'DMI', 'TIU', 'RTM', 'STM'];

/** A link to a new simulated on-board. Throws at once if `config.fault` names no fault. */
export function simulatedLink(config: OnboardConfig): UnitLink {
  const fault = onboardFault(config.fault);
  if (fault !== undefined) findFault(fault);
  let unit: Onboard | undefined;
  return {
    open(receive) {
      unit = new Onboard({ ...config, fault }, receive);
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
