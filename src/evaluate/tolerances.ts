import type { Observable, StimulusKind } from '../record';

/** The kinds of output that have response times of their own. */
export type Reaction =
  'command' | 'display' | 'record' | 'generalMessage' | 'connectionRequest' | 'radioMessage' | 'connection' | 'session';

/** By the kind of stimulus. `general` is for the other kinds, and for a time, a location or a match. */
export type ResponseTimes = Readonly<{ general: number } & Partial<Record<StimulusKind, number>>>;

/** All in ms. docs/verdicts.md gives the source of each default. */
export interface Tolerances {
  readonly response: Readonly<Record<Reaction, ResponseTimes>>;
  /** A juridical record that takes this long to arrive does not count. */
  readonly recordDelay: number;
  /** The longest pause between the juridical records of a unit that is alive. */
  readonly recordGap: number;
  /** The longest pause between the lab's reports of which links are up. */
  readonly aliveGap: number;
}

const power = 15_000;

export const DEFAULT_TOLERANCES: Tolerances = {
  response: {
    // Subset-041 5.2.1.1, .6 and .13
    command: { general: 1000, loop: 4000, radio: 1500, driver: 2000, tiu: 2000, 'train-data': 2000, desk: 3000, power },
    // Subset-041 5.2.1.3, .4, .6, .8, .10 and .11
    display: { general: 1500, loop: 4000, driver: 2000, tiu: 2000, 'train-data': 2000, desk: 3000, power },
    record: { general: 2000, loop: 4500, driver: 2500, tiu: 2500, 'train-data': 2500, desk: 3500, power },
    generalMessage: { general: 5000, power },
    // Subset-041 5.2.1.2 and .7
    connectionRequest: { general: 1500, radio: 1000, driver: 2000, tiu: 2000, desk: 3000, power },
    radioMessage: { general: 3000, power },
    // Subset-037 allows 40 s to set up a safe connection
    connection: { general: 42_000 },
    session: { general: 48_000 },
  },
  recordDelay: 5000,
  recordGap: 6000,
  aliveGap: 2000,
};

const RECORD_REACTIONS: Partial<Record<number | 'any', Reaction>> = {
  any: 'generalMessage',
  1: 'generalMessage',
  5: 'radioMessage',
  10: 'radioMessage',
};

function reactionOf(observable: Observable): Reaction {
  switch (observable.kind) {
    case 'jru':
      return RECORD_REACTIONS[observable.message] ?? 'record';
    case 'radio':
      return observable.primitive === 'SA-CONNECT.Request' ? 'connectionRequest' : 'radioMessage';
    case 'fffis':
    case 'cmd':
    case 'odometry':
      return 'display';
    case 'stm':
      return 'radioMessage';
    case 'tiu':
      return 'command';
    case 'dmi':
    case 'tiu-message':
      return 'display';
    case 'railway':
    case 'invariant':
      return 'radioMessage';
    case 'state':
      return 'record';
    default:
      return observable.kind;
  }
}

/** What `plus: 'response'` stands for. */
export function responseTime(tolerances: Tolerances, observable: Observable, stimulus?: StimulusKind): number {
  const times = tolerances.response[reactionOf(observable)];
  return times[stimulus ?? 'general'] ?? times.general;
}
