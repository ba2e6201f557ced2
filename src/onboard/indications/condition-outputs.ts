import type { OnboardFunction } from '../kernel/function';
import type { Kernel, TrainOutputs } from '../kernel/kernel';
import type { ConditionName } from './condition-kinds';
import { Phase, type Condition, type TrackConditions } from './track-conditions';

type Message = Parameters<TrainOutputs['send']>[0];

/** M_TEST_TRACKCOND and M_SPECIALBRAKE_CM (Subset-094 8.3.3). */
const TRAIN_FUNCTIONS: Partial<Record<ConditionName, number>> = { pantograph: 1, mainSwitch: 2, airTightness: 3 };
const SPECIAL_BRAKES: Partial<Record<ConditionName, number>> = {
  regenerative: 1,
  magneticShoe: 2,
  eddyEmergency: 3,
  eddyService: 4,
};
const NOT_RELEVANT = -(2 ** 31);

/** What the train is told of track conditions: commands, and the remaining distances of 5.20. */
export class ConditionOutputs implements OnboardFunction {
  private idle = true;
  /** The odometer's reading when the distances of a condition were last sent. */
  private readonly sentAt = new WeakMap<Condition, number>();

  constructor(
    private readonly kernel: Kernel,
    private readonly conditions: TrackConditions,
  ) {}

  cycle(): void {
    const { position, tiu } = this.kernel;
    const { items } = this.conditions.stored;
    if (items.length === 0 && this.idle) return;
    const active = this.kernel.isActive('trackConditions');
    const current = active ? items.filter(({ phase }) => phase > Phase.ahead && phase < Phase.left) : [];
    this.idle = current.length === 0;

    const inForce = (name: ConditionName): boolean =>
      current.some((one) => one.name === name && one.phase < Phase.after);
    const command = (name: ConditionName): number => (inForce(name) ? 1 : 2);
    tiu.command({
      M_PANTOGRAPH_CM: command('pantograph'),
      M_MAINPOWERSWITCH_CM: command('mainSwitch'),
      M_AIRTIGHTNESS_CM: command('airTightness'),
      M_REGENERATIVEBRAKE_CM: command('regenerative'),
      M_MAGNETICSHOEBRAKE_CM: command('magneticShoe'),
      M_EDDYCURRENTBRAKE_CM: (inForce('eddyService') ? 1 : 0) + (inForce('eddyEmergency') ? 2 : 0) || 6,
    });

    for (const condition of current) {
      if (this.sentAt.get(condition) === position.reading) continue;
      this.sentAt.set(condition, position.reading);
      const message = this.messageOf(condition);
      if (message) tiu.send(message);
    }
  }

  private messageOf({ name, kind, start, end, detail, phase }: Condition): Message | undefined {
    const { position } = this.kernel;
    const centimetres = (metres: number): number => Math.round(metres * 100);
    // Where each vehicle acts by itself, the distance to the start goes on until the rear has passed it.
    const byFront = kind.endsWith === 'min safe front';
    const toStartCounts = byFront || detail ? this.conditions.rear(start) < start.at : phase < Phase.inside;
    const D_TEST_TO_START = toStartCounts ? centimetres(start.at - position.maxFront(start)) : NOT_RELEVANT;
    const D_TEST_TO_END = centimetres(end.at - (byFront ? position.minFront(end) : this.conditions.rear(end)));
    const distances = { D_TEST_TO_START, D_TEST_TO_END };

    const [M_TEST_TRACKCOND, M_SPECIALBRAKE_CM] = [TRAIN_FUNCTIONS[name], SPECIAL_BRAKES[name]];
    if (M_TEST_TRACKCOND) return { NID_TEST_MESSAGE: 41, M_TEST_TRACKCOND, ...distances };
    if (M_SPECIALBRAKE_CM) return { NID_TEST_MESSAGE: 24, M_SPECIALBRAKE_CM, ...distances };
    if (!detail) return undefined;
    if ('M_PLATFORM' in detail) {
      return { NID_TEST_MESSAGE: 51, M_PLATFORM: detail.M_PLATFORM, Q_PLATFORM: detail.Q_PLATFORM, ...distances };
    }
    if (detail.NID_PACKET === 40) return { NID_TEST_MESSAGE: 52, M_CURRENT: detail.M_CURRENT, D_TEST_TO_START };
    const { NID_PACKET, Q_DIR, Q_SCALE, D_TRACTION, ...system } = detail;
    return { NID_TEST_MESSAGE: 50, ...system, D_TEST_TO_START };
  }
}
