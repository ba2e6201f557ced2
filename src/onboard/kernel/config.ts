export const ALL_OPTIONS = { euroloop: true, radioInfill: true, stms: [9] as readonly number[] };

/** What is fixed when a unit is installed in an engine. Metres. */
export interface OnboardConfig {
  /** NID_ENGINE. */
  engineId: number;
  /** From the front end of cab A back to the balise antenna. */
  antennaOffset: number;
  /** The over- and under-reading amounts are each `fixed + proportional * s`, s metres after the reference group. */
  odometerAccuracy: { fixed: number; proportional: number };
  /** The options, and the STMs that are installed, by NID_STM. */
  fitted?: typeof ALL_OPTIONS;
  /** The name of one of FAULTS. */
  fault?: string;
}
