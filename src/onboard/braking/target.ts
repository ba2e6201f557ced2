import { Curve } from './curve';
import type { Decelerations } from './decelerations';
import { dvEbi, dvSbi, speedInaccuracy } from './margins';
import type { BrakeModel } from './model';
import { T_DRIVER, T_WARNING, targetTimes, type TargetTimes, type Times } from './times';

/** The speed that limits are asked for, with V_delta0 and the estimated acceleration. */
export interface Motion {
  speed: number;
  underReading: number;
  acceleration: number;
}

/** Where the supervision limits lie for one speed (SRS 3.13.9.3). An EOA has no EBI, so it is at infinity. */
export interface Limits {
  indication: number;
  permitted: number;
  warning: number;
  sbi: number;
  ebi: number;
}

/** The motion that the SRS assumes where a limit must not depend on measurements (3.13.9.3.5.9, 3.13.9.4.6). */
export function steady(speed: number, model: BrakeModel): Motion {
  return { speed, underReading: model.values.compensatesSpeed ? speedInaccuracy(speed) : 0, acceleration: 0 };
}

/** A location to be reached at or below a speed, with its curves (SRS 3.13.8). */
export abstract class Target {
  protected guidance: Curve | undefined;

  protected constructor(
    readonly location: number,
    readonly speed: number,
    readonly curve: Curve,
  ) {}

  abstract limits(motion: Motion, times: TargetTimes): Limits;

  /** The permitted speed to display, with the front end that this target is supervised with. */
  abstract permittedSpeed(front: number, motion: Motion, times: TargetTimes): number;

  abstract interventionSpeed(front: number, motion: Motion, times: TargetTimes): number;

  protected limitsFrom(ebi: number, sbi: number, speed: number, times: Times): Limits {
    const permitted = Math.min(sbi - speed * T_DRIVER, this.guidance?.locationAt(speed) ?? Infinity);
    return { indication: permitted - speed * times.indication, permitted, warning: sbi - speed * T_WARNING, sbi, ebi };
  }

  protected guidedSpeed(speed: number, front: number): number {
    return this.guidance ? Math.min(speed, this.guidance.speedAt(front)) : speed;
  }
}

/** An EOA, supervised from the SBD with the estimated front end. */
export class ServiceTarget extends Target {
  constructor(location: number, decelerations: Decelerations, guided: boolean) {
    super(location, 0, new Curve(decelerations.expected, location));
    if (guided) this.guidance = new Curve(decelerations.normal, location);
  }

  limits({ speed }: Motion, { toStop }: TargetTimes): Limits {
    return this.limitsFrom(Infinity, this.curve.locationAt(speed) - speed * toStop.bs1, speed, toStop);
  }

  permittedSpeed(front: number, { speed }: Motion, { toStop }: TargetTimes): number {
    return this.guidedSpeed(this.curve.speedAt(front + speed * (T_DRIVER + toStop.bs1)), front);
  }

  interventionSpeed(front: number, { speed }: Motion, { toStop }: TargetTimes): number {
    return this.curve.speedAt(front + speed * toStop.bs1);
  }
}

/** What sets an EBD's reference: a speed decrease or LOA (3.13.8.3.1), an SvL or the end of the SR distance. */
export type EmergencyKind = 'speed' | 'SvL' | 'SR';

/** A target supervised from an EBD with the max safe front end. */
export class EmergencyTarget extends Target {
  constructor(kind: EmergencyKind, location: number, speed: number, decelerations: Decelerations, model: BrakeModel) {
    super(location, speed, new Curve(decelerations.safe, location, kind === 'speed' ? speed + dvEbi(speed) : 0, speed));
    if (!model.values.guidance) return;
    const foot = kind === 'SvL' ? location : this.limits(steady(speed, model), targetTimes(model)).permitted;
    this.guidance = new Curve(decelerations.normal, foot, speed);
  }

  limits(motion: Motion, allTimes: TargetTimes): Limits {
    const times = this.timesOf(allTimes);
    const { speed, distance } = buildUp(motion, times, this.speed);
    const ebi = this.curve.locationAt(speed) - distance;
    return this.limitsFrom(ebi, ebi - motion.speed * times.bs2, motion.speed, times);
  }

  permittedSpeed(front: number, motion: Motion, times: TargetTimes): number {
    return Math.max(this.guidedSpeed(this.speedAhead(front, motion, times, T_DRIVER), front), this.speed);
  }

  interventionSpeed(front: number, motion: Motion, times: TargetTimes): number {
    return Math.max(this.speedAhead(front, motion, times, 0), this.speed + dvSbi(this.speed));
  }

  timesOf(times: TargetTimes): Times {
    return this.speed === 0 ? times.toStop : times.toSlow;
  }

  /** SRS 3.13.9.3.3.8 and 3.13.9.3.5.7. */
  private speedAhead(front: number, motion: Motion, allTimes: TargetTimes, reaction: number): number {
    const times = this.timesOf(allTimes);
    const { speed, distance } = buildUp(motion, times, 0);
    return this.curve.speedAt(front + motion.speed * (reaction + times.bs2) + distance) - (speed - motion.speed);
  }
}

/** V_bec and D_bec: the speed reached and the distance run until the emergency brake acts (SRS 3.13.9.3.2.10). */
function buildUp(motion: Motion, { traction, berem }: Times, least: number): { speed: number; distance: number } {
  const acceleration = Math.max(0, motion.acceleration);
  const underTraction = acceleration * traction;
  const afterTraction = Math.min(acceleration, 0.4) * berem;
  const initial = motion.speed + motion.underReading;
  const atCutOff = Math.max(initial + underTraction, least);
  return {
    speed: atCutOff + afterTraction,
    distance: Math.max(initial + underTraction / 2, least) * traction + (atCutOff + afterTraction / 2) * berem,
  };
}
