import { CALCULATED, NATIONAL } from '../authority/movement-authority';
import { calculatedReleaseSpeed, KMH, releaseStart, type ReleaseStart } from '../braking';
import type { BrakeModel, TargetTimes } from '../braking';
import type { Kernel } from '../kernel/kernel';
import type { NationalValues } from '../kernel/national-values';
import type { Location } from '../position/location';
import type { Mrsp } from '../profiles/mrsp';
import type { Supervised } from './targets';

/** A supervised release speed, in m/s, and where its monitoring starts. */
export interface Release {
  readonly speed: number;
  readonly start: ReleaseStart;
  readonly svl: Location;
}

/** 3.13.9.4.3 a and c, in km/h. */
export const givenReleaseSpeed = (code: number, national: NationalValues): number =>
  code === NATIONAL ? national.V_NVREL : 5 * code;

/** d_tripEOA (3.13.9.4.8.2). An interval wider than foreseen counts in whole metres, so that it seldom changes. */
export function tripLocation(eoa: Location, { position, level, config }: Kernel): number {
  const { lrbg, orientation } = position;
  const accuracy = lrbg?.accuracy ?? position.nationalAccuracy;
  const foreseen = lrbg ? 2 * accuracy + 10 + 0.1 * Math.abs(eoa.at - lrbg.place * orientation) : 0;
  return eoa.at + (level === 'L1' ? config.antennaOffset : 0) + Math.max(foreseen, Math.ceil(2 * position.doubt(eoa)));
}

interface Inputs {
  code: number;
  targets: readonly Supervised[];
  mrsp: Mrsp;
  model: BrakeModel;
  times: TargetTimes;
  trip: number;
}

/** 3.13.9.4. */
export function releaseOf(kernel: Kernel, { code, targets, mrsp, model, times, trip }: Inputs): Release {
  const eoa = targets.find(({ kind }) => kind === 'EOA')!;
  const svl = targets.find(({ kind }) => kind === 'SvL')!;
  const isBetween = ({ kind, target }: Supervised): boolean =>
    kind === 'MRSP' && target.location > trip && target.location <= svl.target.location;
  const guarded = [svl, ...(code === CALCULATED ? targets.filter(isBetween) : [])].map(({ target }) => target);
  const startFor = (speed: number): ReleaseStart => releaseStart(speed, eoa.target, guarded, model, times);

  const given =
    code === CALCULATED
      ? Math.floor(calculatedReleaseSpeed(guarded, trip, model, times) / KMH + 1e-6)
      : kernel.rules.givenReleaseSpeed(code, kernel.national);
  // 3.13.9.4.9
  const presumed = startFor(given * KMH);
  const speed = Math.min(given, mrsp.lowestBetween(Math.min(presumed.estimated, presumed.max), trip)) * KMH;
  return { speed, start: startFor(speed), svl: svl.location };
}
