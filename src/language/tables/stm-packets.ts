// The packets of Subset-058 v3.2.0, chapter 7.
import {
  choice,
  flag,
  id,
  lengthInBits,
  list,
  signed,
  tail,
  utf8,
  type Definition,
  type Layout,
} from '../codec/layout';
import type { StmFunction } from '../signals';
import { ntc } from './fragments';
import { NATIONAL_VALUE_SET } from './national-values';

export interface StmDefinition<L = Layout> extends Definition<L> {
  /** Absent where either side sends it. */
  readonly sender?: 'stm' | 'etcs';
  /** Absent where it goes over any connection. */
  readonly function?: StmFunction;
}

const HEADER = { NID_PACKET: id, L_PACKET: lengthInBits(13) };

const packets =
  (sender?: 'stm' | 'etcs', over?: StmFunction) =>
  <L extends Layout>(title: string, body: L): StmDefinition<typeof HEADER & L> => ({
    title,
    sender,
    function: over,
    layout: { ...HEADER, ...body },
  });

const fromStm = packets('stm', 'control');
const toStm = packets('etcs', 'control');

const X_TEXT = utf8('L_TEXT', 8);
const X_CAPTION = utf8('L_CAPTION', 6);
const X_VALUE = utf8('L_VALUE', 5);
const data = list({ M_DATA: 8 }, 'N_LITER', 8);

// prettier-ignore
const CONTROL = {
  2: toStm('ERTMS/ETCS on-board physical addresses and safety levels', {
    N_ADDR_JD: 7, Q_ADDR_JD: 2,
    N_ADDR_DMI_CHANNEL1: 7, Q_ADDR_DMI_CHANNEL1: 2, N_ADDR_DMI_CHANNEL2: 7, Q_ADDR_DMI_CHANNEL2: 2,
    N_ADDR_DMI_CHANNEL3: 7, Q_ADDR_DMI_CHANNEL3: 2, N_ADDR_DMI_CHANNEL4: 7, Q_ADDR_DMI_CHANNEL4: 2,
    N_ADDR_ODO: 7, Q_ADDR_ODO: 2, N_ADDR_TI: 7, Q_ADDR_TI: 2, N_ADDR_BI: 7, Q_ADDR_BI: 2,
  }),
  5: toStm('ETCS status data', { M_LEVEL: ntc, M_MODESTM: 4 }),
  6: fromStm('Override activation', {}),
  7: toStm('Override status', { Q_OVR_STATUS: 1 }),
  13: fromStm('State request from STM', { NID_STMSTATEREQUEST: 4 }),
  14: toStm('State order to STM', { NID_STMSTATEORDER: 4 }),
  16: fromStm('STM max speed', { V_STMMAX: 7 }),
  17: fromStm('STM system speed and distance', { V_STMSYS: 7, D_STMSYS: 15 }),
  18: fromStm('National Trip Procedure', {}),
  20: toStm('Antenna/BTM ID', { Q_CHECKNEEDED: flag({ Q_ANTN_BTM_ACTIVE: flag({ NID_ANTENNA_BTM: 2 }) }) }),
  21: fromStm('Test Procedure Permission Request', { NID_TEST: 8 }),
  22: toStm('Test Procedure Permission', {}),
  23: fromStm('End of Test Procedure', { M_TESTOK: 1, X_TEXT }),
  30: toStm('Driver language transmission', { NID_DRV_LANG: 16 }),
  31: toStm('Active DMI channel', { NID_DMICHANNEL: 3 }),
  45: toStm('ETCS airgap message for STM', { D_ESTODO_BG: signed(32), data }),
  47: toStm('ETCS BTM status message to STM', { Q_BTM_ALARM: flag({ Q_BMM_ANNOUNCED: 1 }) }),
  175: toStm('Train Data', {
    NC_CDTRAIN: 4, NC_TRAIN: 15, L_TRAIN: 12, V_MAXTRAIN: 7, M_LOADINGGAUGE: 8, M_AXLELOADCAT: 7, M_AIRTIGHT: 2,
    M_TRAINTYPE: 8, tractionSystems: list({ M_VOLTAGE: choice(4, { 0: {} }, { NID_CTRACTION: 10 }) }),
  }),
  176: toStm('Train data traction/brake parameters', {
    T_BRAKE_SERVICE: 12, T_BRAKE_EMERGENCY: 12, T_TRACTION_CUT_OFF: 12, M_BRAKE_POSITION: 2, M_BRAKE_PERCENTAGE_STM: 8,
  }),
  177: toStm('Additional Data Values and date/time', {
    NID_ENGINE: 24, M_ADHESION: 1, YEAR: 7, MONTH: 4, DAY: 5, HOUR: 5, MINUTES: 6, SECONDS: 6, TTS: 5,
    NID_OPERATIONAL_STM: 32,
  }),
  178: toStm('National Values', { Q_SCALE: 2, ...NATIONAL_VALUE_SET }),
  179: fromStm('Specific NTC Data Entry request', {
    Q_FOLLOWING: 1, items: list({ NID_DATA: 8, X_CAPTION, X_VALUE, keyboard: list({ X_VALUE }) }),
  }),
  180: toStm('Specific NTC Data values', { items: list({ NID_DATA: 8, X_VALUE }) }),
  181: fromStm('Specific NTC Data Need', { Q_DATAENTRY: 1 }),
  182: toStm('Request for Specific NTC Data View values', {}),
  183: fromStm('Specific NTC Data View values', { Q_FOLLOWING: 1, items: list({ NID_DATA: 8, X_CAPTION, X_VALUE }) }),
  184: toStm('Specific NTC Data Entry flag', { M_DATAENTRYFLAG: 1 }),
};

const toDmi = packets('stm', 'dmi');
const fromDmi = packets('etcs', 'dmi');

// prettier-ignore
const DMI = {
  32: toDmi('Button Request', {
    buttons: list({ NID_BUTTON: 8, NID_BUTPOS: 5, NID_ICON: 8, M_BUT_ATTRIB: 10, X_CAPTION }),
  }),
  34: fromDmi('Button event report', { events: list({ NID_BUTTON: 8, Q_BUTTON: 1, T_BUTTONEVENT: 32 }) }),
  35: toDmi('Indicator request', {
    indicators: list({ NID_INDICATOR: 8, NID_INDPOS: 5, NID_ICON: 8, M_IND_ATTRIB: 10, X_CAPTION }),
  }),
  38: toDmi('Text message', { NID_XMESSAGE: 8, M_XATTRIBUTE: 10, Q_ACK: 1, X_TEXT }),
  39: toDmi('Delete text message', { NID_XMESSAGE: 8 }),
  40: fromDmi('Acknowledgement reply', { NID_XMESSAGE: 8 }),
  43: toDmi('Speed and distance supervision information', {
    Q_SCALE: 2, V_PERMIT: 10, V_TARGET: 7, V_RELEASE: 10, V_INTERV: 10, D_TARGET: 15, M_COLOUR_SP: 3,
    M_COLOUR_PS: 3, Q_DISPLAY_PS: 2, M_COLOUR_TS: 3, Q_DISPLAY_TS: 2, M_COLOUR_RS: 3, Q_DISPLAY_RS: 2,
    M_COLOUR_IS: 3, Q_DISPLAY_IS: 2, Q_DISPLAY_TD: 2,
  }),
  46: toDmi('Sound command', { sounds: list({ NID_SOUND: 8, Q_SOUND: 2, segments: list({ M_FREQ: 8, T_SOUND: 8 }) }) }),
};

// prettier-ignore
const TRAIN = {
  8: packets('etcs', 'odometer')('Odometer multicast', {
    T_ODO: 32, V_MAX: signed(16), V_EST: signed(16), V_MIN: signed(16),
    D_MAX: signed(32), D_EST: signed(32), D_MIN: signed(32), D_RES: 8,
  }),
  9: packets('etcs', 'odometer')('Odometer parameters', { T_ODOCYCLE: 8, T_ODOMAXPROD: 8 }),
  128: packets('stm', 'biu')('Emergency and service brake command', { M_BIEB_CMD: 2, M_BISB_CMD: 2 }),
  129: packets('stm', 'tiu')('Specific brake control command', {
    M_TIRB_CMD: 2, M_TIMSH_CMD: 2, M_TIEDCBEB_CMD: 2, M_TIEDCBSB_CMD: 2,
  }),
  130: packets('stm', 'tiu')('Commands to train interface', {
    M_TIPANTO_CMD: 2, M_TIFLAP_CMD: 2, M_TIMS_CMD: 2, M_TITR_C_CMD: 2,
  }),
  136: packets('etcs', 'biu')('Brake status/availability', { M_BIEB_STATUS: 2, M_BISB_STATUS: 2 }),
  139: packets('etcs', 'tiu')('Train interface inputs status/availability', {
    M_TITR_STATUS: 2, M_TIDIR_STATUS: 3, M_TICAB_STATUS: 2,
  }),
  141: packets('etcs', 'tiu')('Train interface command configuration', {
    M_TIRB_CMD_AVAIL: 1, M_TIMSH_CMD_AVAIL: 1, M_TIEDCBEB_CMD_AVAIL: 1, M_TIEDCBSB_CMD_AVAIL: 1,
    M_TIPANTO_CMD_AVAIL: 1, M_TIFLAP_CMD_AVAIL: 1, M_TIMS_CMD_AVAIL: 1, M_TITR_C_CMD_AVAIL: 1,
  }),
  143: packets('etcs', 'biu')('Brake performance parameters', { T_EB_MAXDELAY: 8, T_SB_MAXDELAY: 8 }),
};

export const STM_PACKETS = {
  1: packets()('STM/ETCS function version number', { N_VERMAJOR: 8, N_VERMINOR: 8 }),
  15: packets('stm')('State report from STM', { NID_STMSTATE: 4 }),
  161: packets('stm', 'juridical')('STM information to JD', { T_JD: 32, data }),
  ...CONTROL,
  ...DMI,
  ...TRAIN,
};

/** Numbers 200 to 255, which a receiver that does not know them passes over (6.1.4.16). */
export const NON_STANDARD_PACKET = packets()('Non standard packet', { OTHER_DATA: tail('digits') });
