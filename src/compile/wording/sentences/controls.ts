import {
  DMI_MENUS,
  DMI_WINDOWS,
  type Acknowledgement,
  type DmiButton,
  type DmiEntries,
  type DmiWindow,
} from '../../../language';
import { either, type Parser } from '../parsing/parser';
import { phrase, table } from '../parsing/phrase';
import { among, name } from '../parsing/terms';
import { levels, modes } from '../states';

const themselves = <T extends string>(list: readonly T[]): [string, T][] => list.map((one) => [one, one]);

const SHARED_ALIASES = {
  'Adhesion factor': 'Adhesion',
  'GSM-R network ID': 'Radio network ID',
  'SR data': 'SR speed/distance',
  'SR speed and distance': 'SR speed/distance',
  'Train data entry': 'Train data',
  'Flexible train data': 'Train data',
  'Fixed train data': 'Train data',
  'ETCS level': 'Level',
  'ERTMS/ETCS level': 'Level',
} as const;

/** Null stands for a window or a button of the DMI specification that the DMI interface of this lab lacks. */
// prettier-ignore
const LACKING = [
  'Volume', 'Brightness', 'NTC data', 'Radio network type', 'Mission with one radio system', 'BMM reaction inhibition',
  'Revoke BMM reaction inhibition', 'Initiate SM', 'Continue in SM', 'Exit SM', 'Supervised Manoeuvre', 'ATO',
  'ATO selector', 'ATO engage', 'ATO disengage', 'Skip stopping point', 'Scroll up', 'Scroll down',
].map((title) => [title, null] as const);

const anyWindow = among<DmiWindow | null>([...themselves(DMI_WINDOWS), ...Object.entries(SHARED_ALIASES), ...LACKING]);

export const windowName = name('window', anyWindow);

const anyButton = among<DmiButton | null>([
  ...themselves<DmiButton>([...Object.values(DMI_MENUS).flat(), 'Close']),
  ...Object.entries(SHARED_ALIASES),
  ...Object.entries<DmiButton>({
    'Override EOA': 'EOA',
    SH: 'Shunting',
    NL: 'Non-Leading',
    'Change of level': 'Level',
  }),
  ...LACKING,
]);

const MENU_TAG = String.raw`[\[ main \]]`;

export const buttonName = phrase`${name(
  'button',
  phrase`${anyButton} ${MENU_TAG}`((one) => one),
)} ${MENU_TAG}`((one) => one);

// prettier-ignore
const ENTRY_WINDOWS: (keyof DmiEntries)[] = [
  'Driver ID', 'Level', 'Train running number', 'Train data', 'RBC data', 'Radio network ID', 'SR speed/distance',
  'Adhesion', 'Language', 'Set VBC', 'Remove VBC',
];

/** Data that the driver enters, as the window that takes them. */
export const entryName = name(
  'item of driver data',
  among<keyof DmiEntries | null>([
    ...themselves(ENTRY_WINDOWS),
    ...Object.entries(SHARED_ALIASES),
    ['Maximum speed', 'Train data'],
    ['Maximum train speed', 'Train data'],
    ...LACKING,
  ]),
);

export const acknowledgementName: Parser<Acknowledgement[]> = name(
  'acknowledgement',
  either<Acknowledgement[]>(
    modes,
    phrase`${levels} [announcement|transition]`((list) => list),
    table<Acknowledgement[]>({
      'level (announcement|transition)': ['L0', 'LNTC', 'L1', 'L2', 'L3'],
      '[service|emergency|service brake or emergency] brake [intervention|command|release]': ['brake'],
      'plain text [message]': ['plain text'],
      'fixed text [message]': ['fixed text'],
      'text message': ['plain text', 'fixed text'],
      'system status message | NL no longer permitted': ['system status'],
    }),
  ),
);
