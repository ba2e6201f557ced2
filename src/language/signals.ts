import type { DmiDisplay, DmiInput } from './dmi';

/** The interfaces of the test adaptor (Subset-094 table 6). Each carries the test messages of 8.3.2. */
export type AdaptorPort = 'SIM' | 'ODO' | 'CMD' | 'TDA' | 'JRI' | `TIU-${1 | 2 | 3 | 4 | 5}`;

/** The safe service primitives of Subset-037, named as the on-board sees them, like Subset-076 does. */
export type PrimitiveToUnit =
  | 'SA-CONNECT.Confirm'
  | 'SA-DATA.Indication'
  | 'SA-HP-DATA.Indication'
  | 'SA-DISCONNECT.Indication'
  | 'SA-REGISTRATION.Indication';
export type PrimitiveFromUnit =
  'SA-CONNECT.Request' | 'SA-DATA.Request' | 'SA-DISCONNECT.Request' | 'SA-REGISTRATION.Request';

export interface RadioSignal<Primitive> {
  port: 'RTM';
  primitive: Primitive;
  /** The ETCS identity of the trackside (NID_C and NID_RBC), or NID_MN in a registration. */
  peer: number;
  /** The ETCS message, in a data primitive. */
  bytes?: Uint8Array;
}

export interface AdaptorSignal {
  port: AdaptorPort;
  bytes: Uint8Array;
}

/** A shaped telegram, left-aligned, with the lab time (ms, with fractions) at which the antenna is over its balise. */
export interface BaliseSignal {
  port: 'BTM';
  bytes: Uint8Array;
  time: number;
}

/** All that an on-board can be given. */
export type SignalToUnit =
  AdaptorSignal | BaliseSignal | RadioSignal<PrimitiveToUnit> | { port: 'DMI'; input: DmiInput };

/** All that an on-board gives out. The DMI tells only what has changed. */
export type SignalFromUnit =
  AdaptorSignal | RadioSignal<PrimitiveFromUnit> | { port: 'DMI'; changes: Partial<DmiDisplay> };
