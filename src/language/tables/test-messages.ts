// The messages between the lab and the test adaptor (Subset-094 8.3.2).
import { id, lengthInBytes, signed, tail, type Definition, type Layout } from '../codec/layout';
import type { AdaptorPort } from '../signals';
import { traction } from './fragments';
import { serviceBrakeInterface, specialBrakes, TRAIN_DATA } from './train-data';

const header = { NID_TEST_MESSAGE: id, L_TEST_MESSAGE: lengthInBytes(12) };

/** `io` is the unit's, as in table 14. */
type TestDefinition<L> = Definition<typeof header & L> & { port: AdaptorPort; io: 'I' | 'O' };

function input<L extends Layout>(port: AdaptorPort, suffix: string, body: L): TestDefinition<L> {
  return { title: `${port}-${suffix}`, port, io: 'I', layout: { ...header, ...body } };
}

function output<L extends Layout>(port: AdaptorPort, suffix: string, body: L): TestDefinition<L> {
  return { ...input(port, suffix, body), io: 'O' };
}

const toStart = { D_TEST_TO_START: signed(32) };
const toStartAndEnd = { ...toStart, D_TEST_TO_END: signed(32) };
const entryType = { M_TRAINDATAENTRYTYPE: 3 };
const configuration = {
  ...specialBrakes,
  Q_SPECADDBRAKEINDADH: 1,
  Q_TRACTIONCUTOFFINTERFACE: 1,
  ...serviceBrakeInterface,
};

export const TEST_MESSAGES = {
  1: input('SIM', '1', { T_TEST: 32, M_STARTTEST: 2 }),
  2: input('SIM', '2', { T_TEST: 32, M_POWERUPEVC: 2 }),
  3: input('SIM', '3', { T_TEST: 32, M_SYSTEMFAILURE: 2 }),
  4: output('SIM', '4', { T_TEST: 32, NID_TEST_MESSAGE_ACK: 8 }),
  5: input('SIM', '5', { T_TEST: 32, M_ISOLATION_CM: 2 }),
  10: input('TIU-1', 'I-1', {
    M_SLEEPING_ST: 2,
    M_PASSIVESHUNTING_ST: 2,
    M_NONLEADING_ST: 2,
    M_CAB_ST: 3,
    M_DIRECTIONCONTROLLER_ST: 3,
    M_TRAININTEGRITY_ST: 2,
    M_TRACTION_ST: 2,
  }),
  11: output('TIU-1', 'O-1', { M_ISOLATION_ST: 2 }),
  12: input('TIU-1', 'I-2', { M_SETSPEED_ST: 2, V_SETSPEED: 10 }),
  20: input('TIU-2', 'I-1', {
    M_REGENERATIVEBRAKE_ST: 2,
    M_EDDYCURRENTBRAKE_ST: 2,
    M_MAGNETICSHOEBRAKE_ST: 2,
    M_ELECTROPNEUMATICBRAKE_ST: 2,
    M_ADDITIONALBRAKE_ST: 2,
  }),
  21: input('TIU-2', 'I-2', { P_BRAKEPRESSURE: 6 }),
  22: output('TIU-2', 'O-1', { M_SERVICEBRAKE_CM: 2, M_EMERGENCYBRAKE_CM: 2 }),
  23: output('TIU-2', 'O-2', { M_REGENERATIVEBRAKE_CM: 2, M_EDDYCURRENTBRAKE_CM: 3, M_MAGNETICSHOEBRAKE_CM: 2 }),
  24: output('TIU-2', 'O-3', { M_SPECIALBRAKE_CM: 3, ...toStartAndEnd }),
  30: input('TIU-3', 'I-1', entryType),
  31: input('TIU-3', 'I-2', TRAIN_DATA),
  32: input('TIU-3', 'I-3', configuration),
  40: output('TIU-4', 'O-1', {
    M_PANTOGRAPH_CM: 2,
    M_AIRTIGHTNESS_CM: 2,
    M_MAINPOWERSWITCH_CM: 2,
    M_TRACTIONCUTOFF_CM: 2,
  }),
  41: output('TIU-4', 'O-2', { M_TEST_TRACKCOND: 3, ...toStartAndEnd }),
  50: output('TIU-5', 'O-1', { ...traction, ...toStart }),
  51: output('TIU-5', 'O-2', { M_PLATFORM: 4, Q_PLATFORM: 2, ...toStartAndEnd }),
  52: output('TIU-5', 'O-3', { M_CURRENT: 10, ...toStart }),
  60: input('ODO', '1', {
    T_TEST: 32,
    Q_TEST_DIST: 2,
    D_TEST: 32,
    Q_TEST_VEL: 2,
    V_TEST: 18,
    Q_TEST_ACC: 2,
    A_TEST: 12,
  }),
  70: input('CMD', '1', { M_COLDMOVEMENT: 2 }),
  80: input('TDA', '1', entryType),
  81: input('TDA', '2', TRAIN_DATA),
  82: input('TDA', '3', configuration),
  90: output('JRI', '1', { JRU_MESSAGE: tail('bytes') }),
  // Not of Subset-094, which has no time stamp for an integrity monitor: see docs/train-integrity.md.
  200: input('TIU-1', 'I-TIM', { Q_INT: 2, T_INT: 32, Q_OVERRIDE: 1 }),
};
