import type { DmiDisplay } from '../language/dmi';
import type { SignalFromUnit, SignalToUnit } from '../language/signals';
import type { RecorderVersion, SystemVersion } from '../language/states';

/** An interface of a unit, by the name that its signals and a bench file give it. */
export type UnitInterface = (SignalToUnit | SignalFromUnit)['port'];

/** An interface on which a unit's behaviour can be seen. */
export type ObservedInterface = 'JRU' | 'DMI' | 'TIU' | 'RTM' | 'STM' | 'FFFIS' | 'CMD';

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
  /** Its options, and the STMs that are installed, by NID_STM. */
  fitted?: { euroloop: boolean; radioInfill: boolean; stms: readonly number[] };
}

export type LinkClock = 'real-time' | 'lock-step';

/** How a unit outside the lab's process was reached. Addresses and keys are not recorded. */
export interface LinkFacts {
  clock: LinkClock;
  /** The driver of each interface that the unit is fitted with. */
  drivers: Partial<Record<UnitInterface, string>>;
  /** The test messages, by NID_TEST_MESSAGE, that none of them carries. */
  uncarried: readonly number[];
  /** Absent if the DMI's driver sees all of the display. */
  dmi?: DmiSight;
}

/** For each part of the display that can be seen, which of its values. */
export type DmiSight = Partial<Record<keyof DmiDisplay, 'any' | readonly (string | number)[]>>;

/** One thing that was measured of the lab or a link in real time. */
export interface Timing {
  name: string;
  unit: 'ms' | 'm';
  samples: number;
  p99: number;
  worst: number;
  /** What the worst may be. */
  limit: number;
}

/** The bench as a run record keeps it. */
export interface BenchFacts {
  name: string;
  unit: UnitFacts;
  /** The unit under test is this device, and no on-board. */
  device?: 'odometer' | 'detector';
  observes: readonly ObservedInterface[];
  /** The share by which the SSS overstates distance and speed: 0.01 is 1 % too much. */
  odometryError: number;
  /** The fault that is switched on in the simulated on-board. */
  fault?: string;
  /** Absent for the simulated on-board in the lab's own process. */
  link?: LinkFacts;
}
