import type { TestMessage } from '../../language';
import type { SpecialBrake, TrainParameters } from '../train-parameters';

/** Where the front end is when a command comes, and which way the active cab faces. */
export interface Standpoint {
  location: number;
  facing: 1 | -1;
}

type Switch =
  | 'regenerativeBrake'
  | 'magneticShoeBrake'
  | 'eddyCurrentService'
  | 'eddyCurrentEmergency'
  | 'pantograph'
  | 'mainSwitch';

/** By M_SPECIALBRAKE_CM (Subset-094 8.3.3.29), and by M_TEST_TRACKCOND (8.3.3.32). */
const BRAKE_AREAS: Record<number, Switch> = {
  1: 'regenerativeBrake',
  2: 'magneticShoeBrake',
  3: 'eddyCurrentEmergency',
  4: 'eddyCurrentService',
};
const POWERLESS_AREAS: Record<number, Switch> = { 1: 'pantograph', 2: 'mainSwitch' };

/** By M_EDDYCURRENTBRAKE_CM (8.3.3.11): what it says of the inhibition for service and for emergency braking. */
const EDDY_CURRENT: Record<number, [service?: boolean, emergency?: boolean]> = {
  1: [true],
  2: [undefined, true],
  3: [true, true],
  4: [false],
  5: [undefined, false],
  6: [false, false],
};

/** D_TEST_TO_START of a condition that has begun. */
const NOT_RELEVANT = -(2 ** 31);
const NO_CURRENT_LIMIT = 1023;

/** Whether the front end is at or beyond the point that a distance, in units of 10 mm, names. */
function beyond({ location, facing }: Standpoint, distance: number): (at: number) => boolean {
  return (at) => distance === NOT_RELEVANT || (at - location) * facing >= distance / 100;
}

/** A value of the line that changes at an announced location. */
class Changing {
  private next: { value: number; begun: (at: number) => boolean } | undefined;
  private value: number | undefined;

  announce(value: number, from: Standpoint, distance: number): void {
    this.value = this.at(from.location);
    this.next = { value, begun: beyond(from, distance) };
  }

  at(location: number): number | undefined {
    return this.next?.begun(location) ? this.next.value : this.value;
  }
}

/** The TIU outputs that bear on the train's motion (Subset-094 6.4.4.1.13). */
export class Commands {
  serviceBrake = false;
  emergencyBrake = false;
  tractionCutOff = false;
  private readonly off: Partial<Record<Switch, boolean>> = {};
  private readonly areas = new Map<Switch, (at: number) => boolean>();
  private readonly voltage = new Changing();
  private readonly current = new Changing();

  /** Of the two-bit commands, 01 applies and 10 releases. "Not available" and "fail state" change nothing. */
  take(message: TestMessage, from: Standpoint): void {
    const state = (code: number, before = false): boolean => code === 1 || (code !== 2 && before);
    const { off } = this;
    switch (message.NID_TEST_MESSAGE) {
      case 22:
        this.serviceBrake = state(message.M_SERVICEBRAKE_CM, this.serviceBrake);
        this.emergencyBrake = state(message.M_EMERGENCYBRAKE_CM, this.emergencyBrake);
        break;
      case 23: {
        const [service, emergency] = EDDY_CURRENT[message.M_EDDYCURRENTBRAKE_CM] ?? [];
        off.eddyCurrentService = service ?? off.eddyCurrentService;
        off.eddyCurrentEmergency = emergency ?? off.eddyCurrentEmergency;
        off.regenerativeBrake = state(message.M_REGENERATIVEBRAKE_CM, off.regenerativeBrake);
        off.magneticShoeBrake = state(message.M_MAGNETICSHOEBRAKE_CM, off.magneticShoeBrake);
        break;
      }
      case 24:
        return this.announce(BRAKE_AREAS[message.M_SPECIALBRAKE_CM], message, from);
      case 40:
        this.tractionCutOff = state(message.M_TRACTIONCUTOFF_CM, this.tractionCutOff);
        off.pantograph = state(message.M_PANTOGRAPH_CM, off.pantograph);
        off.mainSwitch = state(message.M_MAINPOWERSWITCH_CM, off.mainSwitch);
        break;
      case 41:
        return this.announce(POWERLESS_AREAS[message.M_TEST_TRACKCOND], message, from);
      case 50:
        return this.voltage.announce(message.M_VOLTAGE, from, message.D_TEST_TO_START);
      case 52:
        return this.current.announce(message.M_CURRENT, from, message.D_TEST_TO_START);
    }
  }

  inhibits(brake: SpecialBrake, use: 'service' | 'emergency', location: number): boolean {
    if (brake !== 'eddyCurrentBrake') return this.isOff(brake, location);
    return this.isOff(use === 'service' ? 'eddyCurrentService' : 'eddyCurrentEmergency', location);
  }

  /** The share of full power that the train can draw. One with no traction systems needs none from the line. */
  powerAt(location: number, { tractionSystems, maxCurrent }: TrainParameters): number {
    if (tractionSystems.length === 0) return 1;
    if (this.isOff('pantograph', location) || this.isOff('mainSwitch', location)) return 0;
    const voltage = this.voltage.at(location);
    if (voltage !== undefined && !tractionSystems.some(({ M_VOLTAGE }) => M_VOLTAGE === voltage)) return 0;
    const limit = this.current.at(location) ?? NO_CURRENT_LIMIT;
    return limit === NO_CURRENT_LIMIT ? 1 : Math.min(1, (limit * 10) / maxCurrent);
  }

  private isOff(name: Switch, location: number): boolean {
    return !!(this.off[name] || this.areas.get(name)?.(location));
  }

  private announce(
    name: Switch | undefined,
    area: { D_TEST_TO_START: number; D_TEST_TO_END: number },
    from: Standpoint,
  ): void {
    const begun = beyond(from, area.D_TEST_TO_START);
    const ended = beyond(from, area.D_TEST_TO_END);
    if (name) this.areas.set(name, (at) => begun(at) && !ended(at));
  }
}
