import { LEVEL_ANNOUNCEMENT_SYMBOLS, MODE_SYMBOLS, type DmiSymbol, type Level } from '../../language';
import { INTEGRITY_RULES } from '../integrity/rules';
import { ODOMETRY_RULES } from '../odometry/rules';
import type { Origin, Reference } from '../position/location';
import type { Position } from '../position/position';
import { SUPERVISION_RULES } from '../supervision/rules';
import { ACCEPTANCE_BY_LEVEL } from '../tables/acceptance-by-level';
import { ACCEPTANCE_BY_MODE } from '../tables/acceptance-by-mode';
import { DELETION } from '../tables/deletion';
import { ACTIVE_FUNCTIONS } from '../tables/functions';
import { TRANSITIONS } from '../tables/transitions';
import type { InformationKind } from './information';
import { DEFAULT_VALUES, type NationalValues } from './national-values';
import { OPTION_RULES } from './option-rules';

/** A.3.1, in seconds. */
const FIXED_VALUES = {
  connectionAttempts: 3,
  messageRepetitions: 3,
  repetitionWait: 15,
  maRequestCycle: 60,
  modeAcknowledgementTime: 5,
  levelAcknowledgementTime: 5,
  sessionKeptFor: 300,
  reconnectionDelay: 60,
  connectionStatusTime: 45,
  registrationTime: 40,
};

const TABLES = {
  /** A.3.2. */
  defaultValues: DEFAULT_VALUES,
  /** 4.5.2. */
  activeFunctions: ACTIVE_FUNCTIONS,
  /** 4.6.2. */
  transitions: TRANSITIONS,
  /** 4.8.3. */
  acceptanceByLevel: ACCEPTANCE_BY_LEVEL,
  /** 4.8.4. */
  acceptanceByMode: ACCEPTANCE_BY_MODE,
  /** 4.10. */
  deletion: DELETION,
  modeSymbols: MODE_SYMBOLS,
  announcementSymbols: LEVEL_ANNOUNCEMENT_SYMBOLS as Partial<Record<Level, DmiSymbol>>,
};

const DECISIONS = {
  /** 3.6.1.4: a group marked as unlinked is never the LRBG. */
  mayBeLrbg: (linked: boolean): boolean => linked,
  /** 3.6.4.2, 3.6.4.7.1: the group that a confidence interval refers to. */
  intervalReference: (lrbg: Reference | undefined, unlinked: Reference | undefined): Reference | undefined =>
    unlinked ?? lrbg,
  /** 3.6.4.2.2: the odometer's reading from which the interval grows. */
  intervalStart: (reference: Reference): number => reference.reading,
  /** 3.6.2, 3.6.4.3: distances count from the group that the information refers to, wherever the train is by now. */
  originOf: (_kind: InformationKind, reference: Origin, _position: Position): Origin => reference,
  /** 3.4.4.2.3: by Q_LINKREACTION. */
  linkingReactions: ['trip', 'service brake', 'none'] as readonly NationalValues['M_NVCONTACT'][],
  /** 3.16.2.4.7: the message counters of a group's telegrams agree. 255 fits all, and 254 none. */
  countersFit: (counters: readonly number[]): boolean =>
    !counters.includes(254) && new Set(counters.filter((counter) => counter !== 255)).size <= 1,
  /** 3.16.3.1.1 a, Subset-037: the connection stays. */
  dropsWrongMac: true,
  /** 3.16.3.3.3, allowing for wrap-around (3.16.3.2.3). */
  isInSequence: (stamp: number, last: number): boolean => ((stamp - last) | 0) > 0,
  /** 3.16.3.4.1: the seconds that may pass with no message. */
  contactTime: (national: NationalValues): number => national.T_NVCONTACT,
  /** 3.18.2.5: national values stay in force at a group of this country. */
  holdsIn: (countries: readonly number[], country: number): boolean => countries.includes(country),
  /** 4.11: M_COLDMOVEMENT confirms the data that were stored at power-off. */
  confirmsStoredData: (coldMovement: number): boolean => coldMovement === 2,
  /** 5.8.4.1 a, b: seconds and metres. */
  overrideLimits: (national: NationalValues): { time: number; distance: number } => ({
    time: national.T_NVOVTRP,
    distance: national.D_NVOVTRP,
  }),
  /** 5.10.4.4. */
  needsAcknowledgement: (from: Level, to: Level): boolean => from === 'LNTC' || to === 'LNTC' || to === 'L0',
  /** The seconds from an event until its record leaves the unit. Subset-027 allows less than 5. */
  recordDelay: (_message: number): number => 0,
};

const KERNEL_RULES = {
  ...FIXED_VALUES,
  ...TABLES,
  ...DECISIONS,
  ...INTEGRITY_RULES,
  ...ODOMETRY_RULES,
  ...OPTION_RULES,
};

/** The fixed values, tables and small rules that the on-board's logic reads. A fault replaces some of them. */
export type Rules = Readonly<typeof KERNEL_RULES & typeof SUPERVISION_RULES>;

export const STANDARD_RULES: Rules = { ...KERNEL_RULES, ...SUPERVISION_RULES };
