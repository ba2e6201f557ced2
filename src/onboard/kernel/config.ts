/** What is fixed when a unit is installed in an engine. Metres. */
export interface OnboardConfig {
  /** NID_ENGINE. */
  engineId: number;
  /** From the front end of cab A back to the balise antenna. */
  antennaOffset: number;
  /** The over- and under-reading amounts are each `fixed + proportional * s`, s metres after the reference group. */
  odometerAccuracy: { fixed: number; proportional: number };
  /** The options, and the STMs that are installed, by NID_STM. The default is Euroloop, radio infill and STM 9. */
  fitted?: { euroloop: boolean; radioInfill: boolean; stms: readonly number[] };
  /** The name of one of FAULTS. */
  fault?: string;
}
