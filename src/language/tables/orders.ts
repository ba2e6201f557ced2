// Orders about levels, versions and radio sessions (SRS 7.4.2; 6.5.2.3 for versions 2.2 and 2.3).
import { choice, group, oneOrMore, wide } from '../codec/layout';
import { ntc, packet, rbc, riu } from './fragments';

const phone = { NID_RADIO: wide(64) };
const network = { NID_MN: 24 };

export const ORDERS = {
  41: packet('Level Transition Order', {
    Q_SCALE: 2,
    D_LEVELTR: 15,
    levels: oneOrMore({ M_LEVELTR: ntc, L_ACKLEVELTR: 15 }),
  }),
  42: packet('Session Management', { Q_RBC: 1, ...rbc, ...phone, Q_SLEEPSESSION: 1 }),
  45: packet('Radio Network registration', network),
  46: packet('Conditional Level Transition Order', { levels: oneOrMore({ M_LEVELTR: ntc }) }),
  131: packet('RBC transition order', { Q_SCALE: 2, D_RBCTR: 15, ...rbc, ...phone, Q_SLEEPSESSION: 1 }),
  133: packet('Radio infill area information', {
    Q_SCALE: 2,
    Q_RIU: 1,
    ...riu,
    ...phone,
    D_INFILL: 15,
    mainSignal: group({ NID_C: 10, NID_BG: 14 }),
  }),
  140: packet('Train running number from RBC', { NID_OPERATIONAL: 32 }),
};

export const ORDERS_FROM_1_1 = {
  2: packet('System Version order', { M_VERSION: 7 }),
};

export const ORDERS_FROM_2_0 = {
  143: packet('Session Management with neighbouring Radio Infill Unit', { Q_RIU: 1, ...riu, ...phone }),
};

export const ORDERS_FROM_2_3 = {
  31: packet('RBC transition order for RBC interfaced to FRMCS only', {
    Q_SCALE: 2,
    D_RBCTR: 15,
    ...rbc,
    Q_SLEEPSESSION: 1,
  }),
  32: packet('Session Management for RBC interfaced to FRMCS only', { Q_RBC: 1, ...rbc, Q_SLEEPSESSION: 1 }),
};

export const ORDERS_2_3 = {
  245: packet('Radio Network type', { Q_NETWORKTYPE: 2 }),
};

export const ORDERS_3_0 = {
  45: packet('Radio Network transition order', { Q_NETWORKTYPE: choice(2, { 1: network, 2: network }) }),
};
