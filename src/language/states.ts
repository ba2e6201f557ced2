/** The levels, in the order of M_LEVEL (SRS 7.5.1.65). */
export const LEVELS = ['L0', 'LNTC', 'L1', 'L2', 'L3'] as const;
export type Level = (typeof LEVELS)[number];

/** The modes, in the order of M_MODE (SRS 7.5.1.72). AD and SM exist from Baseline 4 on; NP has no code. */
// prettier-ignore
export const MODES = [
  'FS', 'OS', 'SR', 'SH', 'UN', 'SL', 'SB', 'TR', 'PT', 'SF', 'IS', 'NL', 'LS', 'SN', 'RV', 'PS', 'AD', 'SM', 'NP',
] as const;
export type Mode = (typeof MODES)[number];

export const SYSTEM_VERSIONS = ['1.0', '1.1', '2.0', '2.1', '2.2', '2.3', '3.0'] as const;
export type SystemVersion = (typeof SYSTEM_VERSIONS)[number];

/** The edition of Subset-027 that a unit records in. The records themselves do not tell. */
export const RECORDER_VERSIONS = ['3.1.0', '3.3.0', '4.0.0'] as const;
export type RecorderVersion = (typeof RECORDER_VERSIONS)[number];
