// What the codes of the SRS variables stand for (SRS 7.5.1; chapter 6 for older versions).
import type { SystemVersion } from '../states';

export type Range = readonly [from: number, to: number];

export interface Meaning {
  /** Codes that are no quantity or identity, with their sense. */
  special?: Readonly<Record<number, string>>;
  /** Codes that must not be used. */
  spare?: readonly Range[];
}

const upFrom = (first: number): Meaning => ({ spare: [[first, Infinity]] });
const all = (names: string, meaning: Meaning): Record<string, Meaning> =>
  Object.fromEntries(names.split(/\s+/).map((name) => [name, meaning]));
const special = (code: number, sense: string, firstSpare?: number): Meaning => ({
  special: { [code]: sense },
  spare: firstSpare ? [[firstSpare, code - 1]] : [],
});

// prettier-ignore
const v21: Record<string, Meaning> = {
  ...all('A_NVMAXREDADH1 A_NVMAXREDADH2 A_NVMAXREDADH3', {
    special: { 61: 'no limit, target information', 62: 'no limit, time to indication', 63: 'no limit' },
  }),
  ...all('D_LRBG L_DOUBTOVER L_DOUBTUNDER D_LOOP L_LOOP', special(32767, 'unknown')),
  ...all('D_NVROLL D_NVSTFF D_REVERSE D_SR L_MAMODE', special(32767, 'infinite')),
  ...all('D_LEVELTR D_VALIDNV', special(32767, 'now')),
  ...all('D_CYCLOC D_TEXTDISPLAY L_TEXTDISPLAY', special(32767, 'none')),
  ...all('T_EMA T_ENDTIMER T_OL T_SECTIONTIMER', special(1023, 'infinite')),
  ...all('T_TEXTDISPLAY T_TIMEOUTRQST', special(1023, 'none')),
  ...all('T_CYCLOC T_NVCONTACT', special(255, 'infinite')),
  ...all('T_CYCRQST T_MAR', special(255, 'none')),
  ...all('NID_LRBG NID_PRVLRBG', special(2 ** 24 - 1, 'unknown')),
  T_TRAIN: special(2 ** 32 - 1, 'unknown'),
  NID_BG: special(16383, 'unknown'),
  NID_RBC: special(16383, 'last known RBC'),
  NID_TSR: special(255, 'not revocable'),
  N_AXLE: special(1023, 'unknown'),
  G_A: special(255, 'end of profile'),
  Q_SSCODE: special(15, 'test code'),
  M_MCOUNT: { special: { 254: 'fits no message', 255: 'fits every telegram' } },
  M_CURRENT: special(1023, 'no restriction', 1001),
  M_POSITION: special(2 ** 24 - 1, 'stop calculating', 10_000_000),

  ...all(`V_AXLELOAD V_DIFF V_EMA V_LX V_MAIN V_MAXTRAIN V_NVALLOWOVTRP V_NVKVINT V_NVLIMSUPERV V_NVONSIGHT V_NVREL
    V_NVSHUNT V_NVSTFF V_NVSUPOVTRP V_NVUNFIT V_REVERSE V_SM V_TRAIN V_TSR`, upFrom(121)),
  ...all('V_RELEASEDP V_RELEASEOL', { special: { 126: 'calculated on board', 127: 'national value' }, spare: [[121, 125]] }),
  V_MAMODE: special(127, 'national value', 121),
  V_STATIC: special(127, 'end of profile', 121),

  ...all('M_AIRTIGHT Q_NVKVINTSET Q_TEXT Q_TEXTCLASS', upFrom(2)),
  ...all(`M_DUP M_LOC M_MAMODE M_NVCONTACT NC_DIFF Q_DIFF Q_DIR Q_DIRLRBG Q_DIRTRAIN Q_DLRBG Q_LINKREACTION
    Q_NETWORKTYPE Q_PLATFORM Q_SCALE Q_STATUS Q_SUITABILITY`, upFrom(3)),
  ...all('M_LEVEL M_LEVELTR M_LOADINGGAUGE', upFrom(5)),
  ...all('M_LEVELTEXTDISPLAY M_VOLTAGE', upFrom(6)),
  ...all('M_TRACKCOND M_TRACKCONDBC NC_CDDIFF NC_CDTRAIN', upFrom(11)),
  NC_TRAIN: upFrom(8),
  M_ERROR: upFrom(9),
  M_NVEBCL: upFrom(10),
  M_AXLELOADCAT: upFrom(13),
  M_PLATFORM: upFrom(14),
  M_NVAVADH: upFrom(21),
  M_AXLELOAD: { special: { 126: 'above 40 t' }, spare: [[81, 125], [127, 127]] },
  M_LINEGAUGE: { spare: [[0, 0], [16, 255]] },
  M_LINEAXLELOADCAT: { spare: [[0, 0], [8192, 65535]] },
  M_MODETEXTDISPLAY: { spare: [[3, 3], [5, 5], [9, 11], [13, 13]] },
  M_VERSION: { spare: [[18, 31]] },
  NID_OPERATIONAL: upFrom(2 ** 32 - 1),
};

// prettier-ignore
const x1: Record<string, Meaning> = {
  ...v21,
  ...all('D_VALIDNV M_LOADINGGAUGE', {}),
  ...all('Q_EMERGENCYSTOP Q_TEXTCONFIRM', upFrom(3)),
  M_ERROR: upFrom(8),
  M_MAMODE: upFrom(2),
  M_MODE: upFrom(15),
  M_MODETEXTDISPLAY: { spare: [[3, 3], [5, 5], [9, 13]] },
  M_POSITION: special(2 ** 20 - 1, 'stop calculating'),
  M_TRACKCOND: upFrom(10),
  NC_DIFF: upFrom(14),
  NC_TRAIN: upFrom(16384),
  NID_OPERATIONAL: special(2 ** 32 - 1, 'unknown'),
};

// prettier-ignore
const v22: Record<string, Meaning> = {
  ...v21,
  ...all('D_LOOP L_LOOP', {}),
  M_ERROR: upFrom(11),
  M_MODE: upFrom(17),
  M_MODETEXTDISPLAY: { spare: [[5, 5], [9, 11], [13, 13]] },
  M_VERSION: { spare: [[18, 31], [36, 47]] },
};

// prettier-ignore
const v23: Record<string, Meaning> = {
  ...v22,
  M_MODE: upFrom(18),
  M_MODETEXTDISPLAY: { spare: [[9, 11], [13, 13]] },
  V_TRAIN: special(127, 'standstill', 121),
};

const v30 = { ...v23, ...all('M_LEVEL M_LEVELTR', upFrom(4)), M_LEVELTEXTDISPLAY: upFrom(5) };

/** By canonical name. A variable that is not here has neither special nor spare values. */
export const MEANINGS: Record<SystemVersion, Readonly<Record<string, Meaning>>> = {
  '1.0': x1,
  '1.1': x1,
  '2.0': v21,
  '2.1': v21,
  '2.2': v22,
  '2.3': v23,
  '3.0': v30,
};

/** Decimal digits of four bits each, where F is no digit and A to E are spare. */
export const DECIMAL_DIGITS: ReadonlySet<string> = new Set(['NID_MN', 'NID_OPERATIONAL', 'NID_RADIO']);
