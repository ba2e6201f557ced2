import type { Mode } from '../../language';

/** Any one of the conditions of 4.6.3 leads to the mode. */
export type Transition = readonly [to: Mode, ...conditions: number[]];

const ISOLATION: Transition = ['IS', 1];
const SLAVE: Transition[] = [ISOLATION, ['NP', 29]];
const MASTER: Transition[] = [...SLAVE, ['SF', 13]];

const TRIP_WITH_MA: Transition = ['TR', 12, 16, 17, 18, 20, 41, 65, 66, 69];
const LEAVING: Transition[] = [
  ['SB', 28],
  ['NL', 46],
  ['UN', 21],
  ['SN', 56],
];

/** 4.6.2: the transitions from each mode, highest priority first. */
// prettier-ignore
export const TRANSITIONS: Partial<Record<Mode, readonly Transition[]>> = {
  NP: [ISOLATION, ['SB', 4]],
  SB: [
    ...MASTER, ['TR', 20], ['SL', 14], ['NL', 46],
    ['SH', 5, 6, 50], ['FS', 10], ['LS', 70], ['SR', 8, 37], ['OS', 15], ['UN', 60], ['SN', 58],
  ],
  PS: [...SLAVE, ['SB', 22], ['SH', 23], ['SL', 14]],
  SH: [...MASTER, ['TR', 49, 52, 65], ['SB', 19, 27, 30], ['PS', 26], ['NL', 46]],
  FS: [...MASTER, TRIP_WITH_MA, ...LEAVING, ['SH', 5, 6, 50, 51], ['LS', 70, 72], ['SR', 37], ['OS', 15, 40], ['RV', 59]],
  LS: [...MASTER, TRIP_WITH_MA, ...LEAVING, ['SH', 5, 6, 50, 51], ['FS', 31, 32], ['SR', 37], ['OS', 15, 73], ['RV', 59]],
  SR: [
    ...MASTER, ['TR', 18, 20, 36, 42, 43, 54, 65], ...LEAVING,
    ['SH', 5, 6, 51], ['FS', 31, 32], ['LS', 72], ['OS', 40],
  ],
  OS: [...MASTER, TRIP_WITH_MA, ...LEAVING, ['SH', 5, 6, 50, 51], ['FS', 31, 32], ['LS', 70, 74], ['SR', 37], ['RV', 59]],
  SL: [...SLAVE, ['SB', 2, 3]],
  NL: [...SLAVE, ['SB', 28, 47]],
  UN: [
    ...MASTER, ['SR', 44, 45], ['TR', 67, 39, 20], ['SB', 28],
    ['SH', 5, 61], ['FS', 25], ['LS', 71], ['OS', 34], ['SN', 56],
  ],
  TR: [...MASTER, ['PT', 7], ['SH', 68], ['UN', 62], ['SN', 63]],
  PT: [...MASTER, ['SB', 28], ['SH', 5, 6, 50], ['FS', 31], ['LS', 70], ['SR', 8, 37], ['OS', 15]],
  SF: SLAVE,
  IS: [],
  SN: [
    ...MASTER, ['SR', 44, 45], ['TR', 67, 39, 38, 35, 20], ['SB', 28],
    ['SH', 5, 61], ['FS', 25], ['LS', 71], ['OS', 34], ['UN', 21],
  ],
  RV: [...MASTER, ['SB', 28]],
};
