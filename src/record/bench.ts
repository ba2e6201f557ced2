import type { RecorderVersion, SystemVersion } from '../language/states';

/** An interface on which a unit's behaviour can be seen. */
export type ObservedInterface = 'JRU' | 'DMI' | 'TIU' | 'RTM';

/** What the supplier states of the unit under test. */
export interface UnitFacts {
  name: string;
  softwareVersion: string;
  simulated: boolean;
  /** The highest system version that it speaks. */
  systemVersion: SystemVersion;
  recorderVersion: RecorderVersion;
  /** NID_ENGINE. */
  engineId: number;
  /** Metres from the front end (cab A) back to the balise antenna. */
  antennaOffset: number;
  /** The over-reading amount, and the under-reading amount, after s metres: fixed + proportional * s (SRS 3.6.4.1). */
  odometerAccuracy: { fixed: number; proportional: number };
}

/** The bench as a run record keeps it. */
export interface BenchFacts {
  name: string;
  unit: UnitFacts;
  observes: readonly ObservedInterface[];
  /** The share by which the SSS overstates distance and speed: 0.01 is 1 % too much. */
  odometryError: number;
  /** The fault that is switched on in the simulated on-board. */
  fault?: string;
}
