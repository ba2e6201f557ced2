import type { Context } from '../context';
import type { Tis } from '../tis/tis';
import { SPECIAL_BRAKES, type TrainParameters } from '../train-parameters';
import { CYCLE_S } from '../units';

const GRAVITY = 9.81;

/** The main pipe, in bar: brakes released, and full service brake. An emergency brake empties it. */
const RUNNING_PRESSURE = 5;
const FULL_SERVICE_PRESSURE = 3.5;

/** A share from 0 to 1, one cycle on. */
function ramp(share: number, rising: boolean, riseTime: number, fallTime: number): number {
  const next = rising ? share + CYCLE_S / riseTime : share - CYCLE_S / fallTime;
  return next > 1 - 1e-9 ? 1 : next < 1e-9 ? 0 : next;
}

/** Traction and brakes: what the unit's commands and the gradient leave the driver (Subset-094 6.4.8.1.4). */
export class Drivetrain {
  private service = 0;
  private emergency = 0;
  private traction = 1;

  constructor(
    private readonly lab: Context,
    private readonly tis: Tis,
  ) {}

  get pipePressure(): number {
    const drop = Math.max(this.service * (RUNNING_PRESSURE - FULL_SERVICE_PRESSURE), this.emergency * RUNNING_PRESSURE);
    return RUNNING_PRESSURE - drop;
  }

  get braked(): boolean {
    return this.service > 0 || this.emergency > 0;
  }

  cycle(): void {
    const { train } = this.lab.settings;
    const { serviceBrake, emergencyBrake, tractionCutOff } = this.tis.commands;
    this.service = ramp(this.service, serviceBrake, train.serviceBuildUp, train.brakeRelease);
    this.emergency = ramp(this.emergency, emergencyBrake, train.emergencyBuildUp, train.brakeRelease);
    this.traction = ramp(this.traction, !tractionCutOff, 0, train.tractionCutOffTime);
  }

  /** The highest acceleration, in m/s2, that the train can have along its way. Below zero, it slows whatever the driver does. */
  limit(location: number, way: number, hauled: boolean): number {
    const { train, holdProfile } = this.lab.settings;
    if (holdProfile) return train.acceleration;
    const slope =
      (-way * GRAVITY * this.gradientAt(location - train.length / 2)) / 1000 / (1 + train.rotatingMass / 100);
    if (this.braked) return slope - this.braking(train, location);
    return slope + train.acceleration * (hauled ? 1 : this.traction * this.tis.commands.powerAt(location, train));
  }

  /** What the unit does to keep the train from moving, if anything. */
  restraint(location: number): string | undefined {
    const { commands } = this.tis;
    if (this.lab.settings.holdProfile) return undefined;
    if (commands.emergencyBrake) return 'commands the emergency brake';
    if (commands.serviceBrake) return 'commands the service brake';
    if (commands.tractionCutOff) return 'cuts the traction off';
    return commands.powerAt(location, this.lab.settings.train) === 0 ? 'has switched the power supply off' : undefined;
  }

  private braking(train: TrainParameters, location: number): number {
    let service = train.serviceDeceleration;
    let emergency = train.emergencyDeceleration;
    for (const brake of SPECIAL_BRAKES) {
      const share = this.tis.inputs[brake] ? (train.specialBrakes[brake] ?? 0) : 0;
      if (brake !== 'magneticShoeBrake' && !this.tis.commands.inhibits(brake, 'service', location)) service += share;
      if (!this.tis.commands.inhibits(brake, 'emergency', location)) emergency += share;
    }
    return Math.max(service * this.service, emergency * this.emergency);
  }

  private gradientAt(location: number): number {
    return this.lab.settings.gradients.findLast(({ from }) => from <= location)?.gradient ?? 0;
  }
}
