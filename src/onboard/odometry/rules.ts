const COUNTER_RANGE = 2 ** 27;

/** The rules of a kernel with an odometer unit, and of stored data after a cold movement. */
export const ODOMETRY_RULES = {
  /** Odometer FFFIS 3.5.5: the cm from one reading of the counter to the next. */
  counterStep: (before: number, now: number): number => (now - before + COUNTER_RANGE) % COUNTER_RANGE,
  /** The ms for which the last measurement may serve (Subset-041 5.3.1.3). */
  odometerSilence: 1000,
  /** Odometer FFFIS 1.4.2. */
  usesOdometerInterval: true,
  /** 4.11.1.3: the detector confirms only what was valid when the power went off. */
  mayRevalidate: (wasValid: boolean): boolean => wasValid,
};
