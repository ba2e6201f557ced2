import type { Acknowledgement, DmiButton, DmiEntries } from '../language/dmi';
import type { PrimitiveToUnit } from '../language/signals';
import type { Level, Mode } from '../language/states';
import type { Conditions, Content, DmiPattern, Holds, Observable } from '../record/expectation';

/** A value that a sentence names without giving it, such as `<BGa>` or `<V1>`. `packet` indexes the sentence's packets. */
export interface Placeholder {
  variable: string;
  symbol: string;
  packet?: number;
}

/**
 * A variable compared with another, as in `V_STATIC[0]≠V_STATIC[1]`, or with a symbol, which keeps its angle brackets.
 * No condition holds it: whoever plans the step must.
 */
export interface Relation {
  left: string;
  relation: '<' | '>' | '<=' | '>=' | '=' | '<>';
  right: string;
  packet?: number;
}

export interface TiuChange {
  cab?: 'A' | 'B' | 'none';
  direction?: 'forward' | 'backward' | 'neutral';
  sleeping?: boolean;
  passiveShunting?: boolean;
  nonLeading?: boolean;
  trainIntegrity?: boolean;
  eddyCurrentBrake?: boolean;
  magneticShoeBrake?: boolean;
  regenerativeBrake?: boolean;
}

export type Input =
  | ({ kind: 'balise' | 'loop' } & Content)
  | ({ kind: 'radio'; primitive: PrimitiveToUnit } & Content)
  /** In km/h. `turn` is a change of direction, whichever it was. */
  | { kind: 'move'; speed?: number; reverse?: boolean; turn?: boolean }
  | { kind: 'standstill' }
  /** `point` is such as "max safe front end". Which location is meant stands in the comment or the distance. */
  | { kind: 'reach'; point: string }
  /**
   * `limit` is "permitted", "MRSP", "warning", "SBI", "EBI", a name such as V_NVONSIGHT, or "zero".
   * `margin` adds that limit's distance from a ceiling speed (dV_sbi, SRS 3.13.9.2), and `offset` adds km/h.
   */
  | {
      kind: 'relative-speed';
      relation: '<' | '>' | '<<' | '>>' | '=' | '<=' | '>=';
      limit: string;
      margin?: 'warning' | 'SBI' | 'EBI';
      offset?: number;
    }
  /** `timer` is a name, or a sum such as "T_SECTIONTIMER-T_TIMEOUTRQST". */
  | { kind: 'timer'; timer?: string; duration?: number }
  | { kind: 'power'; on: boolean }
  | { kind: 'system-failure' | 'isolate' }
  | { kind: 'tiu'; change: TiuChange }
  | { kind: 'press'; button: DmiButton }
  /** With `change`, the value must differ from the one that the window offers. */
  | { kind: 'enter' | 'confirm'; window: keyof DmiEntries; levels?: Level[]; change?: boolean }
  | { kind: 'validate' }
  | { kind: 'acknowledge'; what: Acknowledgement[] }
  /** Understood, but this lab has no module that could apply it. */
  | { kind: 'unavailable'; interface: string; needs: string };

export interface Output {
  observable: Observable;
  negated?: boolean;
  holds?: Holds;
}

/** What a step's sentence asks for. Sentences joined by "and" give several outputs. */
export type Meaning = { interface: string; placeholders: Placeholder[]; relations?: Relation[] } & (
  | ({ io: 'I'; input: Input; /** Further inputs, applied in turn. */ followedBy?: Input[] } & Partial<Reactions>)
  | ({ io: 'O'; negated: boolean } & Reactions)
  | { io: 'use'; feature: number; testCase: number; title?: string }
);

/** What a step expects. An input has these too where its description goes on to the reactions. */
export interface Reactions {
  outputs: Output[];
  /** What this lab has no way to see. The step then never passes, whatever becomes of its other outputs. */
  unobservable?: string;
  /** The sentence names a display but no value: what is to be checked stands in the comment, if anywhere. */
  checkInComment?: boolean;
}

/** What a comment adds to its step. One that only explains adds nothing. */
export interface CommentMeaning {
  /** The step applies only in these levels and modes. */
  only?: { levels?: Level[]; modes?: Mode[] };
  optional?: boolean;
  /** Seconds: how long a timer runs, or how long something must not happen. */
  duration?: number;
  /** The timer that a sentence leaves unnamed, written as in a timer input. */
  timer?: string;
  /** Simple checks on the step's own record or message, such as "Check that Q_INTEGRITY=0". */
  checks?: Conditions;
  /** What the DMI must show besides, such as "Permitted speed 40 km/h, Normal status". */
  shows?: DmiPattern;
  /** When the step's state must hold, such as `throughout` for "The command is maintained". */
  holds?: Holds;
  /** Values for the input's telegram or message, such as "Q_LINK = '1'". A table, where there is one, rules. */
  values?: Conditions;
  placeholders?: Placeholder[];
  /** What the driver enters. The RBC's `id` is as printed, which may be NID_RBC alone; `country` is NID_C. */
  entries?: Partial<Omit<DmiEntries, 'RBC data'>> & { 'RBC data'?: { id?: number; country?: number; phone?: string } };
  /** The front end is between these locations, in metres, when the step's point is reached. */
  range?: { from: number; to: number };
  /** The speed, in km/h, that the train has at a location, after a steady change from the step's own. */
  ramp?: { speed: number; at: number };
  /** Where the train begins to brake for the step's standstill. */
  brakingFrom?: number;
  reverse?: boolean;
  /** The step speaks of the balise group of the step before. */
  sameGroup?: boolean;
  /** A connection is to be confirmed only if it was asked of the RBC that the driver entered. */
  enteredRbc?: boolean;
  /** The sentences that are part of the test and were not understood. Unless covered, the step is not judged. */
  open: string[];
}
