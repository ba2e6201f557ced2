import type { Level, Mode } from './states';

/** The id that the DMI specification gives a symbol, such as MO11 or LE03. */
export type DmiSymbol = `${'LE' | 'MO' | 'ST' | 'TC' | 'DR' | 'LX' | 'LS' | 'PL' | 'ATO' | 'SM'}${number}` | 'BTMA';

// prettier-ignore
export const DMI_WINDOWS = [
  'Default', 'Main', 'Override', 'Special', 'Settings', 'Radio data', 'Data view', 'System version',
  'Driver ID', 'Level', 'Train running number', 'Train data', 'Train data validation', 'RBC data',
  'Radio network ID', 'SR speed/distance', 'Adhesion', 'Language', 'Set VBC', 'Remove VBC',
] as const;
export type DmiWindow = (typeof DMI_WINDOWS)[number];

/** The buttons of each menu window. Every window but Default also has Close. */
// prettier-ignore
export const DMI_MENUS = {
  Default: [
    'Main', 'Override', 'Data view', 'Special', 'Settings',
    'Speed information', 'Geographical position', 'Tunnel stopping area', 'Track ahead free',
  ],
  Main: [
    'Start', 'Driver ID', 'Train data', 'Level', 'Train running number',
    'Shunting', 'Exit Shunting', 'Non-Leading', 'Maintain Shunting', 'Radio data',
  ],
  Override: ['EOA'],
  Special: ['Adhesion', 'SR speed/distance', 'Train integrity'],
  Settings: ['Language', 'System version', 'Set VBC', 'Remove VBC'],
  'Radio data': ['Contact last RBC', 'Use short number', 'Enter RBC data', 'Radio network ID'],
} as const;
export type DmiButton = (typeof DMI_MENUS)[keyof typeof DMI_MENUS][number] | 'Close';

/** The buttons of the delay type, which act after being held for 2 s (ERA_ERTMS_015560 5.3.2). */
// prettier-ignore
export const DMI_HELD_BUTTONS: readonly DmiButton[] = [
  'Shunting', 'Exit Shunting', 'Non-Leading', 'Maintain Shunting', 'Train integrity',
];

/** Train data as the driver enters them: metres, km/h, and the codes of SRS chapter 7 for the rest. */
export interface EnteredTrainData {
  length: number;
  maxSpeed: number;
  brakePercentage: number;
  NC_CDTRAIN: number;
  NC_TRAIN: number;
  M_AXLELOADCAT: number;
  M_AIRTIGHT: number;
  M_LOADINGGAUGE: number;
}

/** What the driver types into each entry window. */
export interface DmiEntries {
  'Driver ID': string;
  Level: { level: Level; ntc?: number };
  'Train running number': string;
  'Train data': Partial<EnteredTrainData>;
  'RBC data': { id: number; phone: string };
  'Radio network ID': number;
  'SR speed/distance': { speed: number; distance: number };
  Adhesion: 'slippery' | 'non-slippery';
  Language: string;
  'Set VBC': number;
  'Remove VBC': number;
}

/** One act of the driver. An entry without a value confirms what the window offers. */
export type DmiInput =
  | { action: 'press'; button: DmiButton }
  | { [W in keyof DmiEntries]: { action: 'enter'; window: W; value?: DmiEntries[W] } }[keyof DmiEntries]
  | { action: 'validate' }
  | { action: 'acknowledge' };

/** What the driver is asked to acknowledge: a mode (TR for a trip), a level, or one of the others. */
export type Acknowledgement = Mode | Level | 'brake' | 'plain text' | 'fixed text' | 'system status';

export type Monitoring = 'CSM' | 'TSM' | 'RSM';
export type SupervisionStatus = 'normal' | 'indication' | 'overspeed' | 'warning' | 'intervention';

/** All that the DMI shows, in km/h and metres. Null is what is not shown. A dark DMI has no window. */
export interface DmiDisplay {
  window: DmiWindow | null;
  /** The enabled buttons of that window. */
  buttons: readonly DmiButton[];
  symbols: readonly DmiSymbol[];
  acknowledgement: Acknowledgement | null;
  statusMessages: readonly string[];
  plainTexts: readonly string[];
  /** As Q_TEXT. */
  fixedTexts: readonly number[];
  speed: number | null;
  permittedSpeed: number | null;
  interventionSpeed: number | null;
  targetSpeed: number | null;
  targetDistance: number | null;
  releaseSpeed: number | null;
  lowestSupervisedSpeed: number | null;
  /** Seconds. */
  timeToIndication: number | null;
  monitoring: Monitoring | null;
  status: SupervisionStatus | null;
  /** The planning area: the speeds and gradients (per mille) ahead, nearest first, and the orders. */
  plannedSpeeds: readonly number[];
  plannedGradients: readonly number[];
  plannedOrders: readonly DmiSymbol[];
  geographicalPosition: number | null;
}

export const DARK_DISPLAY: DmiDisplay = {
  window: null,
  buttons: [],
  symbols: [],
  acknowledgement: null,
  statusMessages: [],
  plainTexts: [],
  fixedTexts: [],
  speed: null,
  permittedSpeed: null,
  interventionSpeed: null,
  targetSpeed: null,
  targetDistance: null,
  releaseSpeed: null,
  lowestSupervisedSpeed: null,
  timeToIndication: null,
  monitoring: null,
  status: null,
  plannedSpeeds: [],
  plannedGradients: [],
  plannedOrders: [],
  geographicalPosition: null,
};
