import type { Acknowledgement, DmiButton, Level } from '../../language';
import type { Toggle } from '../kernel/kernel';

// M_DRIVERACTIONS of Subset-027 v3.1.0.

export const ACKNOWLEDGEMENT_ACTIONS: Partial<Record<Acknowledgement, number>> = {
  OS: 0,
  SH: 1,
  TR: 2,
  SR: 3,
  UN: 4,
  RV: 5,
  L0: 6,
  L1: 7,
  L2: 8,
  L3: 9,
  LNTC: 10,
  LS: 13,
  brake: 16,
  'plain text': 23,
  'fixed text': 24,
  SN: 28,
};

export const BUTTON_ACTIONS: Partial<Record<DmiButton, number>> = {
  Shunting: 11,
  'Non-Leading': 12,
  EOA: 14,
  'Maintain Shunting': 15,
  'Exit Shunting': 17,
  Start: 19,
  'Train data': 20,
  'Track ahead free': 22,
  'Train integrity': 26,
};

export const TOGGLE_ACTIONS: Record<Toggle, { show: number; hide: number }> = {
  'Speed information': { show: 27, hide: 25 },
  'Geographical position': { show: 30, hide: 33 },
  'Tunnel stopping area': { show: 39, hide: 40 },
};

export const LEVEL_ACTIONS: Record<Level, number> = { L0: 34, L1: 35, L2: 36, L3: 37, LNTC: 38 };

export const OTHER_ACTIONS = { isolation: 18, trainDataValidation: 21, language: 29 };
