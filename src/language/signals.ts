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
  /** The ETCS identity of the trackside (NID_C and NID_RBC or NID_RIU), or NID_MN in a registration. */
  peer: number;
  /** In a request for a connection, the ETCS ID type of Subset-037. Absent for an RBC. */
  peerType?: 'RIU';
  /** The ETCS message, in a data primitive. */
  bytes?: Uint8Array;
  /** In a request for a connection: the digits of the number that is called. */
  phone?: string;
  /** In data for the unit: the MAC does not match. */
  wrongMac?: true;
  /** In a disconnection: the network has lost the connection, and the trackside has not released it. */
  lost?: true;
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

/** The antenna comes over a Euroloop, which repeats its shaped telegram from then on; or, without `bytes`, it leaves it. */
export interface LoopSignal {
  port: 'LTM';
  bytes?: Uint8Array;
  /** Q_SSCODE. A receiver hears only the code that it is set to. */
  spreadingCode: number;
  /** The lab time, in ms with fractions. */
  time: number;
}

/** What a signal generator gets: also the loop's lowest and highest location, which a unit is never told. */
export type PlacedLoopSignal = LoopSignal & { extent: readonly [number, number] };

/** The functions of an on-board to which an STM opens a connection each (Subset-035 chapter 5). */
export const STM_FUNCTIONS = ['control', 'dmi', 'tiu', 'biu', 'juridical', 'odometer'] as const;
export type StmFunction = (typeof STM_FUNCTIONS)[number];

/** One event on a connection between an STM and a function, above the safety layers. Only the STM connects. */
export interface StmSignal {
  port: 'STM';
  event: 'connect' | 'data' | 'disconnect';
  /** NID_STM. */
  stm: number;
  function: StmFunction;
  /** With `data`, the message of Subset-058. */
  bytes?: Uint8Array;
  /** With `disconnect`: no new set-up is wanted. */
  final?: true;
}

/** Any run of bytes from the serial line between a kernel and its odometer (Odometer FFFIS). */
export interface FffisSignal {
  port: 'FFFIS';
  bytes: Uint8Array;
}

/** All that an on-board can be given. */
export type SignalToUnit =
  | AdaptorSignal
  | BaliseSignal
  | LoopSignal
  | StmSignal
  | FffisSignal
  | RadioSignal<PrimitiveToUnit>
  | { port: 'DMI'; input: DmiInput };

/** All that an on-board gives out. The DMI tells only what has changed. */
export type SignalFromUnit =
  | AdaptorSignal
  | StmSignal
  | FffisSignal
  | RadioSignal<PrimitiveFromUnit>
  | { port: 'DMI'; changes: Partial<DmiDisplay> };
