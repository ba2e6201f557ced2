// What the codes of juridical messages 11 and 20 stand for (Subset-027 4.2.4.11, 4.2.4.20).
import type { Monitoring, SupervisionStatus } from '../dmi';
import type { RecorderVersion } from '../states';

const always = {
  'acknowledge OS': 0,
  'acknowledge SH': 1,
  'acknowledge TR': 2,
  'acknowledge SR': 3,
  'acknowledge UN': 4,
  'acknowledge RV': 5,
  'acknowledge L0': 6,
  'acknowledge LNTC': 10,
  'select Shunting': 11,
  'select Non-Leading': 12,
  'acknowledge LS': 13,
  'select Override': 14,
  'select Maintain Shunting': 15,
  'acknowledge brake': 16,
  'select Exit Shunting': 17,
  'select Isolation': 18,
  'select Start': 19,
  'request train data entry': 20,
  'validate train data': 21,
  'confirm track ahead free': 22,
  'acknowledge plain text': 23,
  'acknowledge fixed text': 24,
  'hide supervision limits': 25,
  'confirm train integrity': 26,
  'show supervision limits': 27,
  'acknowledge SN': 28,
  'select language': 29,
  'show geographical position': 30,
  'select L0': 34,
  'select L1': 35,
  'select L2': 36,
  'select LNTC': 38,
  'show tunnel stopping area': 39,
  'hide tunnel stopping area': 40,
  'scroll up': 41,
  'scroll down': 42,
} as const;

const baseline3 = { 'acknowledge L1': 7, 'acknowledge L2': 8, 'acknowledge L3': 9, 'select L3': 37 } as const;
const after31 = {
  'hide geographical position': 31,
  'select slippery rail': 32,
  'select non-slippery rail': 33,
} as const;

const baseline4 = {
  'acknowledge NL no longer permitted': 7,
  'select SM': 8,
  'exit SM': 9,
  'select ATO on': 43,
  'select ATO stand by': 44,
  'engage ATO': 45,
  'disengage ATO': 46,
  'skip stopping point': 47,
  'revoke skip stopping point': 48,
  'inhibit BTM alarm reaction': 49,
  'revoke BTM alarm reaction inhibition': 50,
  'select FRMCS': 51,
  'select FRMCS and GSM-R': 52,
  'select GSM-R': 53,
  'run with one radio system': 54,
  'do not run with one radio system': 55,
} as const;

/** M_DRIVERACTIONS. That v3.3.0 has codes 31 to 33 as v4.0.0 does is inferred. */
export const DRIVER_ACTIONS = {
  '3.1.0': { ...always, ...baseline3, 'hide geographical position': 33 },
  '3.3.0': { ...always, ...baseline3, ...after31 },
  '4.0.0': { ...always, ...after31, ...baseline4 },
} as const;

export type DriverAction = keyof (typeof always & typeof baseline3 & typeof after31 & typeof baseline4);

export function driverActionCode(action: DriverAction, recorder: RecorderVersion): number | undefined {
  const codes: Partial<Record<DriverAction, number>> = DRIVER_ACTIONS[recorder];
  return codes[action];
}

/** In the order of M_SDMTYPE. Only v3.1.0 has pre-indication monitoring; for v3.3.0 that is inferred. */
export const MONITORING_TYPES: Record<RecorderVersion, readonly (Monitoring | 'PIM')[]> = {
  '3.1.0': ['CSM', 'PIM', 'TSM', 'RSM'],
  '3.3.0': ['CSM', 'TSM', 'RSM'],
  '4.0.0': ['CSM', 'TSM', 'RSM'],
};

/** In the order of M_SDMSUPSTAT. */
export const SUPERVISION_STATUSES: readonly SupervisionStatus[] = [
  'normal',
  'indication',
  'overspeed',
  'warning',
  'intervention',
];
