import type { Acknowledgement, DmiButton, DmiDisplay, DmiSymbol, Level, Mode } from '../../language';
import type { Location, Reference } from '../position/location';
import type { Position } from '../position/position';
import type { ModeFunction } from '../tables/functions';
import type { Brakes } from './brakes';
import type { OnboardConfig } from './config';
import type { Situation } from './function';
import type { AdaptorBody, AdaptorMessage, JruBody } from './language';
import type { NationalValues } from './national-values';
import type { Rules } from './rules';
import type { StatusText } from './status-texts';

/** Train Data (3.18.3), as coded in TDA-2. A new object at each change. */
export type TrainData = AdaptorBody<81>;

/** The train interface's inputs (Subset-034). */
export interface TrainInputs {
  readonly cab: 'A' | 'B' | undefined;
  readonly controller: 'neutral' | 'forward' | 'backward';
  readonly sleeping: boolean;
  readonly passiveShunting: boolean;
  readonly nonLeading: boolean;
  readonly traction: boolean;
  readonly integrity: 'confirmed' | 'lost' | undefined;
  /** Which special brakes are active. A new object at each change. */
  readonly specialBrakes: Readonly<
    Record<'regenerative' | 'eddyCurrent' | 'magneticShoe' | 'ep' | 'additional', boolean>
  >;
  /** Bar. */
  readonly brakePressure: number | undefined;
  /** As coded in TDA-3. A new object at each change. */
  readonly configuration: AdaptorBody<82>;
}

/** The train interface's outputs, other than brakes and traction. */
export interface TrainOutputs {
  /** Changes some of the variables of TIU-2-O-2 and TIU-4-O-1, which are sent when they have changed. */
  command(change: Partial<AdaptorBody<23> & Omit<AdaptorBody<40>, 'M_TRACTIONCUTOFF_CM'>>): void;
  /** Sends an output that comes with distances. */
  send(message: AdaptorMessage<24 | 41 | 50 | 51 | 52>): void;
}

/** A request for an acknowledgement. Requests wait their turn. */
export interface Request {
  readonly what: Acknowledgement;
  /** Shown while it is this request's turn. */
  readonly symbol?: DmiSymbol;
  /** Called when the driver acknowledges. The driver's action is recorded already. */
  acknowledged(): void;
}

export type Toggle = Extract<DmiButton, 'Speed information' | 'Geographical position' | 'Tunnel stopping area'>;
type Value = Exclude<
  keyof DmiDisplay,
  'window' | 'buttons' | 'symbols' | 'acknowledgement' | 'statusMessages' | 'speed'
>;

/** What functions show. Setting what is shown already costs next to nothing. JRU 21 and 23 follow by themselves. */
export interface Display {
  symbol(symbol: DmiSymbol, shown: boolean): void;
  status(text: StatusText, shown: boolean): void;
  /** Arrays are compared by their elements. */
  set<Key extends Value>(key: Key, value: DmiDisplay[Key]): void;
  /** Asking again for a request that waits already does nothing. */
  ask(request: Request): void;
  withdraw(request: Request): void;
  /** Enables one of the buttons by which the driver shows or hides something. */
  offer(toggle: Toggle, enabled: boolean): void;
  /** Whether the driver has chosen to see it. Functions may reset it. */
  readonly toggled: Record<Toggle, boolean>;
  sound(sound: 'info' | 'overspeed' | 'warning'): void;
}

/** Answers to an RBC. The header and the position report are added; `stamp` is the T_TRAIN of what is answered. */
export type Answer =
  | { NID_MESSAGE: 137 | 138; stamp: number }
  | { NID_MESSAGE: 147; NID_EM: number; Q_EMERGENCYSTOP: number }
  | { NID_MESSAGE: 158; NID_TEXTMESSAGE: number };

/** An STM max speed or system speed (3.11.2.2 g, h), in km/h. */
export interface StmSpeed {
  readonly start: Location;
  readonly end: Location;
  readonly speed: number;
}

/** The conditions of 4.6.3 that lead to Trip and are found by a function. */
export type TripCondition = 12 | 16 | 17 | 18 | 20 | 36 | 41 | 42 | 43 | 49 | 52 | 54 | 65 | 66 | 67 | 69;

/** The state that all functions share, and what they can ask for. */
export interface Kernel {
  readonly config: OnboardConfig;
  readonly rules: Rules;
  /** Lab time, in ms. */
  readonly time: number;
  readonly mode: Mode;
  readonly level: Level;
  /** NID_NTC, in level NTC. */
  readonly ntc: number | undefined;
  /** X of the operated system version (3.17.2). */
  readonly majorVersion: 1 | 2;
  readonly position: Position;
  /** A new object at each change. */
  readonly national: NationalValues;
  /** Undefined unless valid. */
  readonly trainData: TrainData | undefined;
  /** Metres; 0 with no train data. */
  readonly trainLength: number;
  readonly inputs: TrainInputs;
  /** The driver has selected slippery rail. */
  readonly slipperyByDriver: boolean;
  readonly overrideActive: boolean;
  /** The speed (km/h) and the end of the distance that apply in SR (4.4.11). A new object at each change. */
  readonly staffResponsible: { readonly speed: number; readonly end: Location | undefined };
  /** A new array at each change. */
  readonly stmSpeeds?: readonly StmSpeed[];

  readonly brakes: Brakes;
  readonly dmi: Display;
  readonly tiu: TrainOutputs;

  /** 4.5.2, for the current mode. */
  isActive(name: ModeFunction): boolean;
  /** Fulfils a condition of 4.6.3. If the table then leads to Trip, the text is shown as its reason. */
  trip(condition: TripCondition, reason: StatusText): void;
  /** Tells every function, the caller too, to delete what lies beyond (A.3.4). An MA request follows where due. */
  deleteBeyond(at: number, situation: Situation): void;
  /** A balise group among those last passed, by NID_C and NID_BG as in NID_LRBG. */
  passedGroup(id: number): Reference | undefined;
  /** Sent at the end of the cycle, if there is a session with that RBC. */
  answer(rbc: number, answer: Answer): void;
  /** Writes a juridical record; the header is added. */
  record(body: JruBody): void;
  /** Says in JRU message 255 that the unit was given something that it does not implement. */
  unsupported(what: string): void;
}
