import type { DmiSymbol } from '../../language';
import { SPECIAL_BRAKES } from '../braking';

/** How one kind of track condition is handled. This unit acts on each by itself, so its symbols are the grey ones. */
export interface ConditionKind {
  /** Shown from point C, from the start, and after the end (5.18). */
  readonly symbols?: { readonly announced?: DmiSymbol; readonly inside: DmiSymbol; readonly after?: DmiSymbol };
  /** The planning area's symbols for the start and the end. */
  readonly orders?: readonly [DmiSymbol, DmiSymbol?];
  /** The end of the train that ends it, if not the min safe rear end (3.12.1.2.1). */
  readonly endsWith?: 'min safe front' | 'estimated front';
  /** It is for the driver alone, and is kept in fewer modes (4.5.2). */
  readonly driving?: true;
  /** The special brakes that it takes away (3.13.5.1). */
  readonly inhibits?: { readonly emergency: number; readonly service: number };
}

const { regenerative, eddyCurrent, magneticShoe } = SPECIAL_BRAKES;
const NO_REGENERATION = { emergency: regenerative, service: regenerative };

const KINDS = {
  nonStopping: { orders: ['PL09'], driving: true },
  tunnelStopping: { endsWith: 'estimated front', driving: true },
  horn: {
    symbols: { announced: 'TC35', inside: 'TC35' },
    orders: ['PL24'],
    endsWith: 'estimated front',
    driving: true,
  },
  pantograph: {
    symbols: { announced: 'TC02', inside: 'TC01', after: 'TC04' },
    orders: ['PL01', 'PL03'],
    endsWith: 'min safe front',
    inhibits: NO_REGENERATION,
  },
  radioHole: { symbols: { inside: 'TC12' }, orders: ['PL10'] },
  airTightness: { symbols: { announced: 'TC19', inside: 'TC19', after: 'TC20' }, orders: ['PL17', 'PL18'] },
  regenerative: { symbols: { announced: 'TC17', inside: 'TC17' }, orders: ['PL15'], inhibits: NO_REGENERATION },
  eddyService: {
    symbols: { announced: 'TC15', inside: 'TC15' },
    orders: ['PL13'],
    inhibits: { emergency: 0, service: eddyCurrent },
  },
  magneticShoe: {
    symbols: { announced: 'TC13', inside: 'TC13' },
    orders: ['PL11'],
    inhibits: { emergency: magneticShoe, service: magneticShoe },
  },
  mainSwitch: {
    symbols: { announced: 'TC06', inside: 'TC06', after: 'TC08' },
    orders: ['PL05', 'PL07'],
    endsWith: 'min safe front',
    inhibits: NO_REGENERATION,
  },
  eddyEmergency: {
    symbols: { announced: 'TC15', inside: 'TC15' },
    orders: ['PL13'],
    inhibits: { emergency: eddyCurrent, service: 0 },
  },
  traction: {},
  current: {},
  platform: { endsWith: 'min safe front' },
} as const satisfies Record<string, ConditionKind>;

export type ConditionName = keyof typeof KINDS;
export const CONDITION_KINDS: Readonly<Record<ConditionName, ConditionKind>> = KINDS;

/** By M_TRACKCOND. */
export const PACKET_68_KINDS = (Object.keys(KINDS) as ConditionName[]).slice(0, 11);

/** A change of traction system has symbols for each M_VOLTAGE. */
export function tractionKind(voltage: number): ConditionKind {
  const symbol = `TC${23 + 2 * voltage}` as const;
  return { symbols: { announced: symbol, inside: symbol, after: symbol }, orders: [`PL${25 + 2 * voltage}`] };
}
