import { Curve } from './curve';
import { decelerations } from './decelerations';
import { dvEbi, dvSbi } from './margins';
import type { BrakeModel } from './model';
import { highestSpeed } from './solve';
import { KMH } from './steps';
import { steady } from './target';
import { targetTimes } from './times';

/** The time from a balise to the brake command (Subset-041 5.2.1.1). */
const T_41 = 1;

export interface PermittedDistance {
  distance: number;
  gradient: number;
  brake: 'emergency' | 'service';
}

/** The speed restriction that ensures a permitted braking distance (SRS 3.11.11). */
export function permittedDistanceSpeed(order: PermittedDistance, model: BrakeModel, antennaToFront: number): number {
  const track = { gradients: [], slippery: [], inhibitions: [] };
  const { safe, expected } = decelerations(model, track, order.gradient);
  const ebd = new Curve(safe, order.distance);
  const sbd = new Curve(expected, order.distance);
  const train = { ...model.train, fitted: { ...model.train.fitted, tractionCutOff: false } };
  const { traction, berem, bs1, bs2 } = targetTimes({ ...model, train }).toStop;

  const meetsEbd = (speed: number, delay: number): boolean => {
    const compensated = speed + steady(speed, model).underReading;
    return antennaToFront + compensated * (T_41 + traction + berem) + speed * delay <= ebd.locationAt(compensated);
  };
  const meetsSbd = (speed: number): boolean => antennaToFront + speed * (T_41 + bs1) <= sbd.locationAt(speed);

  const highest = highestSpeed(0, (speed) =>
    order.brake === 'emergency'
      ? meetsEbd(speed + dvEbi(speed), 0)
      : meetsEbd(speed + dvSbi(speed), bs2) && meetsSbd(speed + dvSbi(speed)),
  );
  return Math.floor(highest / KMH / 5) * 5 * KMH;
}
