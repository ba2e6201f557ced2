// Which starting conditions SRS 3.6.0 allows.
import { LEVELS, type Level, type Mode } from './states';

export interface Combination {
  level: Level;
  mode: Mode;
  /** Linking information is stored. */
  linking: boolean;
  /** A session with an RBC is established. */
  session: boolean;
}

const FITTED: readonly Level[] = ['L1', 'L2', 'L3'];

/** The modes that are not used in every level, each with its levels and the clause that says so. */
const USED_IN: Partial<Record<Mode, [levels: readonly Level[], clause: string]>> = {
  FS: [FITTED, '4.4.9.2'],
  UN: [['L0'], '4.4.10.2'],
  SR: [FITTED, '4.4.11.2'],
  OS: [FITTED, '4.4.12.2'],
  PT: [FITTED, '4.4.14.2'],
  SN: [['LNTC'], '4.4.17.2'],
  RV: [FITTED, '4.4.18.2'],
  LS: [FITTED, '4.4.19.2'],
  AD: [[], '4.3.2'],
  SM: [[], '4.3.2'],
};

const deletedAndRejected = (mode: Mode): string =>
  `SRS 4.10 and 4.8.4: linking is deleted on entering ${mode}, and is not accepted in that mode`;
const undetermined = (mode: Mode): string => `SRS 4.10.1.3 e): what is stored in ${mode} cannot be determined`;
const noRadio = (mode: Mode): string =>
  `SRS 4.5.2 and 4.8.4: no session is kept in ${mode}, and no radio message is used`;

const NO_LINKING: Partial<Record<Mode, (mode: Mode) => string>> = {
  NP: deletedAndRejected,
  PS: deletedAndRejected,
  SH: deletedAndRejected,
  SL: deletedAndRejected,
  TR: deletedAndRejected,
  RV: deletedAndRejected,
  SF: undetermined,
  IS: undetermined,
};

const NO_SESSION: Partial<Record<Mode, (mode: Mode) => string>> = {
  SH: () =>
    'SRS 5.5.3.1.3, 5.6.2.2 and 4.4.8.1.5.1: the session is terminated on entering SH, and none is established in SH',
  PS: () =>
    'SRS 4.4.20.1.5 and 4.4.20.1.12: PS is entered from SH, which ends the session, and none is established in PS',
  NP: noRadio,
  SF: noRadio,
  IS: noRadio,
};

/** Why a unit cannot be in these conditions, with the SRS clause. Undefined if it can. */
export function unreachable({ level, mode, linking, session }: Combination): string | undefined {
  const [levels, clause] = USED_IN[mode] ?? [LEVELS];
  if (levels.length === 0) return `SRS ${clause}: version 3.6.0 has no mode ${mode}`;
  if (!levels.includes(level)) return `SRS ${clause}: ${mode} is used in ${levels.join(', ')} only`;
  return (session ? NO_SESSION[mode]?.(mode) : undefined) ?? (linking ? withoutLinking(level, mode) : undefined);
}

function withoutLinking(level: Level, mode: Mode): string | undefined {
  if (!FITTED.includes(level)) return `SRS 4.8.3: linking is not accepted in ${level}`;
  if (mode === 'PT' && level === 'L1') {
    return 'SRS 4.10 and 4.8.4 [1]: linking is deleted on entering TR, and in level 1 it is accepted in neither TR nor PT';
  }
  return NO_LINKING[mode]?.(mode);
}
