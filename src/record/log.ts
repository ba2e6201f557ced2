import type { DmiDisplay, DmiInput } from '../language/dmi';
import type { AdaptorPort, PrimitiveFromUnit, PrimitiveToUnit, StmSignal } from '../language/signals';
import type { SystemVersion } from '../language/states';
import type { ObservedInterface, UnitInterface } from './bench';
import type { RailwayEvent } from './railway';

export type LabModule = 'LSC' | 'TMS' | 'SSS' | 'TIS' | 'CMS' | 'TDS' | 'BTS' | 'LMS' | 'RMS' | 'SMS' | 'DIS' | 'JRS';

/** Input and output are the unit's, as in Subset-076. */
export type Direction = 'I' | 'O';

/** One connection to a unit in real time, whose far end cannot be asked whether it is there. */
export interface UnwatchedLink {
  interfaces: readonly UnitInterface[];
  /** Present if the lab notices by itself when it falls silent: after how many ms. */
  quietMs?: number;
  /** That does not hold for the safe connections on it. */
  quietCalls?: boolean;
}

export type LogEvent =
  /** A test message of Subset-094 8.3.2, whole. Juridical records are those on the port JRI. */
  | { kind: 'adaptor'; io: Direction; port: AdaptorPort; hex: string }
  /** The user bits of one telegram, left-aligned, and where its balise lies. */
  | { kind: 'telegram'; hex: string; balise: number }
  | {
      kind: 'radio';
      io: Direction;
      primitive: PrimitiveToUnit | PrimitiveFromUnit;
      peer: number;
      hex?: string;
      version: SystemVersion;
    }
  /** A loop's signal begins, with these user bits, or ends. */
  | { kind: 'loop'; on: boolean; hex: string; spreadingCode: number; extent: readonly [number, number] }
  /** An event on the connection between an STM and a function of the unit. */
  | ({ kind: 'stm'; io: Direction; hex?: string } & Omit<StmSignal, 'port' | 'bytes'>)
  /** A frame between a kernel and its odometer: its message, or why it has none. */
  | { kind: 'fffis'; io: Direction; hex?: string; damage?: string }
  | { kind: 'driver'; input: DmiInput }
  | { kind: 'display'; changes: Partial<DmiDisplay> }
  /** An operator's answer to whether an expectation was met between two lab times. Null is "cannot tell". */
  | {
      kind: 'observation';
      expectation: number;
      window: readonly [number, number];
      seen: boolean | null;
      operator: string;
    }
  /** Every second, and at each start and stop. km/h (negative towards lower locations), m/s2 and bar. */
  | { kind: 'motion'; speed: number; acceleration: number; pipePressure: number }
  /** Every second: what the odometer was told, in metres, and the interfaces whose links are up. */
  | { kind: 'odometry'; distance: number }
  /** With `since`, at the end of a run: of any other interface, nothing was heard after that time. */
  | { kind: 'alive'; interfaces: readonly ObservedInterface[]; since?: number }
  | ({ kind: 'unwatched' } & UnwatchedLink)
  | { kind: 'power'; on: boolean }
  | { kind: 'stimulus'; stimulus: number; edge: 'begun' | 'applied' }
  | { kind: 'railway'; event: RailwayEvent }
  | { kind: 'status'; text: string }
  /**
   * The run cannot go on. `error`: the lab, a link or the sequence is at fault. `blocked`: an input could not be applied
   * because of what the unit did. `aborted`: the test's own code ended early.
   */
  | { kind: 'halt'; cause: 'error' | 'blocked' | 'aborted'; reason: string; step?: number };

/** One line of the LER (Subset-094 6.4.13): lab time in ms, and the true location of the front end (cab A) in metres. */
export type LogEntry = { time: number; location: number; module: LabModule } & LogEvent;
