import type { Input } from '../agenda';
import { checkOptionalNumber } from '../checks';
import type { Context } from '../context';
import type { Tms } from '../tms/tms';
import { checkTrigger, type Trigger } from '../trigger';
import type { SafeApplication } from './application';

/** Without `distance` and `duration`, the unit can call again at once. With both, calls fail until both are over. */
export interface LossOptions extends Trigger {
  /** Calls fail until the train is this many metres from where the connection was lost. */
  distance?: number;
  /** Calls fail for this many seconds. */
  duration?: number;
}

export function checkLoss(options: LossOptions): void {
  checkTrigger(options, ['distance', 'duration']);
  checkOptionalNumber('distance', options.distance, 0);
  checkOptionalNumber('duration', options.duration, 0);
}

/** A connection loss of the RCS (Subset-094 6.4.14.1.6). */
export function lossInput(
  { clock }: Context,
  tms: Tms,
  application: SafeApplication,
  name: string,
  options: LossOptions,
): Input {
  const { distance = 0, duration = 0 } = options;
  const extent = [distance && `${distance} m`, duration && `${duration} s`].filter(Boolean).join(' and ');
  return {
    module: 'RMS',
    kind: 'radio',
    description: `Lose the connection to ${name}${extent && ` for ${extent}`}`,
    trigger: options,
    receptions: application.receptions,
    lacks: () => (application.connection === 'up' ? undefined : `the unit has no safe connection to ${name}`),
    apply() {
      const { location } = tms;
      const end = clock.time + duration * 1000;
      application.cut();
      application.outage = () => clock.time < end || Math.abs(tms.location - location) < distance;
    },
  };
}
