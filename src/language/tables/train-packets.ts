// Train-to-track packets (SRS 7.4.3; 6.5.1.5 for version 1).
import {
  choice,
  define,
  flag,
  id,
  lengthInBits,
  list,
  oneOrMore,
  tail,
  wide,
  type Definition,
  type Layout,
} from '../codec/layout';
import { ntc, traction } from './fragments';
import { OUTSIDE_DATA } from './texts';

const header = { NID_PACKET: id, L_PACKET: lengthInBits(13) };

function packet<L extends Layout>(title: string, body: L): Definition<typeof header & L> {
  return define(title, { ...header, ...body });
}

const oneGroup = { Q_SCALE: 2, NID_LRBG: 24 };
const twoGroups = { ...oneGroup, NID_PRVLRBG: 24 };
const position = { D_LRBG: 15, Q_DIRLRBG: 2, Q_DLRBG: 2, L_DOUBTOVER: 15, L_DOUBTUNDER: 15 };
const integrity = choice(2, { 1: { L_TRAININT: 15 }, 2: { L_TRAININT: 15 } });
const report = { ...position, Q_LENGTH: integrity, V_TRAIN: 7, Q_DIRTRAIN: 2, M_MODE: 4, M_LEVEL: ntc };
const report22 = { ...position, Q_INTEGRITY: integrity, V_TRAIN: 7, Q_DIRTRAIN: 2, M_MODE: 5, M_LEVEL: ntc };

const categories = { NC_CDTRAIN: 4, NC_TRAIN: 15 };
const vehicle = {
  V_MAXTRAIN: 7,
  M_LOADINGGAUGE: 8,
  M_AXLELOADCAT: 7,
  M_AIRTIGHT: 2,
  N_AXLE: 10,
  tractionSystems: list(traction),
};
const nationalSystems = list({ NID_NTC: 8 });

const always = {
  0: packet('Position Report', { ...oneGroup, ...report }),
  1: packet('Position Report based on two balise groups', { ...twoGroups, ...report }),
  4: packet('Error reporting', { M_ERROR: 8 }),
  9: packet('Level 2/3 transition information', { NID_LTRBG: 24 }),
  44: packet(OUTSIDE_DATA, { NID_XUSER: 9, OTHER_DATA: tail('digits') }),
};

const phones = packet('Onboard telephone numbers', { numbers: list({ NID_RADIO: wide(64) }) });

const x1 = {
  ...always,
  3: phones,
  11: packet('Validated train data', {
    NID_OPERATIONAL: 32,
    NC_TRAIN: 15,
    L_TRAIN: 12,
    V_MAXTRAIN: 7,
    M_LOADINGGAUGE: 8,
    M_AXLELOAD: 7,
    M_AIRTIGHT: 2,
    tractionSystems: list({ M_TRACTION: 8 }),
    nationalSystems,
  }),
};

const from20 = {
  ...always,
  5: packet('Train running number', { NID_OPERATIONAL: 32 }),
  11: packet('Validated train data', { ...categories, L_TRAIN: 12, ...vehicle, nationalSystems }),
};

const v21 = {
  ...from20,
  2: packet('Onboard supported system versions', { versions: oneOrMore({ M_VERSION: 7 }) }),
};

const v22 = {
  ...v21,
  0: packet(always[0].title, { ...oneGroup, ...report22 }),
  1: packet(always[1].title, { ...twoGroups, ...report22 }),
};

const v23 = {
  ...v22,
  10: packet('Safe consist length information for Supervised Manoeuvre', {
    Q_SAFECONSISTLENGTH: flag({
      L_CONSISTFRONTENGINENOM: 12,
      L_CONSISTFRONTENGINEMIN: 12,
      L_CONSISTFRONTENGINEMAX: 12,
      L_CONSISTREARENGINENOM: 12,
      L_CONSISTREARENGINEMIN: 12,
      L_CONSISTREARENGINEMAX: 12,
    }),
  }),
  12: packet('Default train data for Supervised Manoeuvre', { ...categories, ...vehicle }),
};

export const TRAIN_PACKETS = {
  '1.0': x1,
  '1.1': x1,
  '2.0': { ...from20, 3: phones },
  '2.1': v21,
  '2.2': v22,
  '2.3': v23,
  '3.0': v23,
};
