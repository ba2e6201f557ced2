// What the samples share: a usual track description, codes of the SRS, and where a safe front end lies.
import { packets, type EtcsOptions, type TrackPacket, type WindowOptions } from 'playwright-etcs';

/** M_MODE and M_LEVEL (SRS 7.5.1.72, 7.5.1.65). */
// prettier-ignore
export const M_MODE = {
  FS: 0, OS: 1, SR: 2, SH: 3, UN: 4, SL: 5, SB: 6, TR: 7, PT: 8, SF: 9, IS: 10, NL: 11, LS: 12, SN: 13, RV: 14, PS: 15,
} as const;
export const M_LEVEL = { L0: 0, LNTC: 1, L1: 2, L2: 3, L3: 4 } as const;

/** For `test.use`, where a sample checks locations to the metre or speeds to the km/h. */
export const EXACT_ODOMETRY = { scenario: { odometryError: 0 } };

/** Where `lab.startIn` leaves the LRBG. */
export const START_LRBG = -100;

/** A level track with one line speed. */
export function line(length: number, speed = 160): TrackPacket[] {
  return [packets.gradient({ length }), packets.speedProfile({ speed, length })];
}

/** An MA for a balise group, with its track description. */
export function authority(length: number): TrackPacket[] {
  return [packets.movementAuthority({ length, releaseSpeed: 40 }), ...line(length)];
}

/** The same from an RBC. */
export function radioAuthority(length: number): TrackPacket[] {
  return [packets.radioAuthority({ length, releaseSpeed: 40 }), ...line(length)];
}

/** It must begin at this location, or in the seconds that a unit has to respond (Subset-041 5.2.1). */
export function at(location: number, speed: number, seconds = 1.5): WindowOptions {
  return { between: [location - 1, location + (speed / 3.6) * seconds] };
}

interface SafeFront {
  /** Where the train's front end is when the max safe front end reaches a location. */
  maxReaches(location: number): number;
  minReaches(location: number): number;
}

/** The confidence interval is Q_LOCACC plus the odometer's error since the antenna passed the group (SRS 3.6.4). */
export function safeFront({ unit }: EtcsOptions['bench'], group: number, accuracy = 12): SafeFront {
  const { fixed, proportional } = unit.odometerAccuracy;
  const constant = accuracy + fixed - proportional * (group + unit.antennaOffset);
  return {
    maxReaches: (location) => (location - constant) / (1 + proportional),
    minReaches: (location) => (location + constant) / (1 - proportional),
  };
}
