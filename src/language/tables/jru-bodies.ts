// What follows the header of each juridical message (Subset-027 4.2.4). Their titles are in jru-titles.ts.
import { choice, flag, group, list, signed, tail, text, wide } from '../codec/layout';
import { rbc, riu, traction } from './fragments';
import { serviceBrakeInterface, specialBrakes, TRAIN_DATA, TRAIN_DATA_3_1, TRAIN_DATA_4_0 } from './train-data';

const message = tail('radio');
const rbcContact = { ...rbc, NID_RADIO: wide(64) };
const monitoring = { M_SDMTYPE: 2, M_SDMSUPSTAT: 3, V_PERM: 10, V_SBI: 10, V_TARGET: 10, D_TARGET: 15, V_RELEASE: 10 };

const stmEvents = {
  // Subset-027 gives the width of M_DISCREASON by reference only.
  0: { M_DISCSENDER: 1, M_DISCTYPE: 1, M_DISCREASON: 8 },
  1: { STM_SYSTEM_STATUS_MESSAGE: 4 },
  2: { NID_STMPACKET: 8, L_STMPACKET: 13, STM_PACKET: tail('digits') },
};

const v31 = {
  1: {},
  2: TRAIN_DATA_3_1,
  3: { M_BRAKE_COMMAND_STATE: 1 },
  4: { M_BRAKE_COMMAND_STATE: 1 },
  5: { ...riu, message },
  6: { telegram: tail('telegram') },
  7: { message: tail('loop') },
  8: { ...riu, message },
  9: { ...rbc, message },
  10: { ...rbc, message },
  11: { M_DRIVERACTIONS: 8 },
  12: { NID_C: 10, NID_ERRORBG: 14, M_ERROR: 8 },
  13: { ...rbc, M_ERROR: 8 },
  14: { NID_STMX: 8, NID_STMEVENT: choice(2, stmEvents) },
  15: { M_COLD_MVT: 2 },
  16: { Q_TEXT: 8 },
  17: { Q_TEXT: 8 },
  18: { X_TEXT: text },
  19: { X_TEXT: text },
  20: monitoring,
  21: { DMI_SYMB_STATUS: wide(87) },
  22: { DMI_SOUND_STATUS: 3 },
  23: { SYSTEM_STATUS_MESSAGE: 23 },
  24: { M_ADHESION: 1, NID_MN: 24, Q_RBCENTRY: choice(2, { 2: rbcContact }), NID_OPERATIONAL: 32 },
  25: { D_SR: 17, V_SR: 10 },
  26: { NID_NTC: 8 },
  27: {},
  28: { NID_VBCMK: 6, NID_C: 10, T_VBC: 8 },
  29: { NID_C: 10, NID_VBCMK: 6 },
  30: { M_SLEEPING: 1 },
  31: { M_PASSIVE_SHUNTING: 1 },
  32: { M_NON_LEADING: 1 },
  33: { M_RB_STATUS: 1 },
  34: { M_MSB_STATUS: 1 },
  35: { M_ECB_STATUS: 1 },
  36: { M_EP_STATUS: 1 },
  37: { M_AB_STATUS: 1 },
  38: { M_CAB_A_STATUS: 1, Q_CAB_B: flag({ M_CAB_B_STATUS: 1 }) },
  39: { M_DIRECTION_CONTROLLER: 2 },
  40: { M_TRACTION_STATUS: 1 },
  41: { M_TRAIN_DATA_ENTRY: 2 },
  42: { NID_NTC: 8, M_NATIONAL_SYSTEM_ISOLATION: 1 },
  43: { M_TCO_COMMAND_STATE: 1 },
  44: { V_LSSMA: 10 },
  255: { PROPRIETARY_DATA: tail('bytes') },
};

const frontToEnd = { D_MINSFE_TO_END: signed(16) };
const rearToEnd = { D_MINSRE_TO_END: 15 };

const trackCondition = {
  M_TRACKCOND_TI: choice(4, {
    0: frontToEnd,
    1: frontToEnd,
    2: rearToEnd,
    3: rearToEnd,
    4: rearToEnd,
    5: rearToEnd,
    6: rearToEnd,
    7: traction,
    8: { M_CURRENT: 10 },
    9: { ...frontToEnd, M_PLATFORM: 4, Q_PLATFORM: 2 },
  }),
  D_MAXSFE_TO_START: signed(16),
};

/** Inferred from v3.1.0, v4.0.0 and the train data of Subset-094. The text of v3.3.0 was not available. */
const v33 = {
  ...v31,
  2: TRAIN_DATA,
  20: { ...monitoring, M_TTI: 4 },
  24: { Q_RBCENTRY: choice(2, { 2: rbcContact }) },
  45: { ahead: group({ Q_SCALE: 2, conditions: list(trackCondition, 'N_TRACKCOND_TI') }) },
  46: { V_SETSPEED: 10 },
  47: { ...serviceBrakeInterface, ...specialBrakes, Q_SPECADDBRAKEINDADH: 1, Q_TRACTIONCUTOFFINTERFACE: 1 },
  48: { NID_MN: 24 },
  49: { NID_OPERATIONAL: 32 },
};

const v40 = {
  ...v33,
  2: TRAIN_DATA_4_0,
  14: { NID_STMX: 8, NID_STMEVENT: choice(2, { ...stmEvents, 2: { NID_STMPACKET: 8, STM_PACKET: tail('digits') } }) },
  21: { DMI_SYMB_STATUS: wide(110) },
  23: { SYSTEM_STATUS_MESSAGE: 31 },
  24: { Q_RBCENTRY: choice(2, { 2: rbc, 3: rbcContact }) },
  50: { M_TRAIN_INTEGRITY_INFO: 2 },
  51: { M_REMOTE_SHUNTING_STATE: 1 },
  52: { M_ERROR: 8 },
  53: { V_TARGETADVICESPEED: 10 },
  54: {
    Q_OVCONSISTLENGTH: flag({
      L_CONSISTFRONTCABANOM: 12,
      L_CONSISTFRONTCABAMIN: 12,
      L_CONSISTFRONTCABAMAX: 12,
      L_CONSISTREARCABANOM: 12,
      L_CONSISTREARCABAMIN: 12,
      L_CONSISTREARCABAMAX: 12,
    }),
  },
};

export const JRU_BODIES = { '3.1.0': v31, '3.3.0': v33, '4.0.0': v40 };
