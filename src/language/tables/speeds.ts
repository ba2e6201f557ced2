// Track packets that restrict the speed, or bear on braking (SRS 7.4.2; 6.5.1.5 for version 1).
import { choice, flag, list, oneOrMore } from '../codec/layout';
import { packet, resumable } from './fragments';

const staticSpeed = { D_STATIC: 15, V_STATIC: 7, Q_FRONT: 1 };
const axleLoadArea = { D_AXLELOAD: 15, L_AXLELOAD: 15, Q_FRONT: 1 };

export const SPEEDS = {
  21: packet('Gradient Profile', { Q_SCALE: 2, sections: oneOrMore({ D_GRADIENT: 15, Q_GDIR: 1, G_A: 8 }) }),
  65: packet('Temporary Speed Restriction', { Q_SCALE: 2, NID_TSR: 8, D_TSR: 15, L_TSR: 15, Q_FRONT: 1, V_TSR: 7 }),
  66: packet('Temporary Speed Restriction Revocation', { NID_TSR: 8 }),
  71: packet('Adhesion factor', { Q_SCALE: 2, D_ADHESION: 15, L_ADHESION: 15, M_ADHESION: 1 }),
  141: packet('Default Gradient for Temporary Speed Restriction', { Q_GDIR: 1, G_TSR: 8 }),
};

export const SPEEDS_X1 = {
  27: packet('International Static Speed Profile', {
    Q_SCALE: 2,
    sections: oneOrMore({ ...staticSpeed, categories: list({ NC_DIFF: 4, V_DIFF: 7 }) }),
  }),
  51: packet('Axle Load Speed Profile', {
    Q_SCALE: 2,
    Q_TRACKINIT: choice(1, {
      0: { areas: oneOrMore({ ...axleLoadArea, categories: list({ M_AXLELOAD: 7, V_AXLELOAD: 7 }) }) },
    }),
  }),
};

const category = { Q_DIFF: choice(2, { 0: { NC_CDDIFF: 4 }, 1: { NC_DIFF: 4 }, 2: { NC_DIFF: 4 } }), V_DIFF: 7 };

export const SPEEDS_FROM_2_0 = {
  27: packet('International Static Speed Profile', {
    Q_SCALE: 2,
    sections: oneOrMore({ ...staticSpeed, categories: list(category) }),
  }),
  51: packet(
    'Axle Load Speed Profile',
    resumable({ areas: oneOrMore({ ...axleLoadArea, categories: list({ M_AXLELOADCAT: 7, V_AXLELOAD: 7 }) }) }),
  ),
  52: packet(
    'Permitted Braking Distance Information',
    resumable({ areas: oneOrMore({ D_PBD: 15, Q_GDIR: 1, G_PBDSR: 8, Q_PBDSR: 1, D_PBDSR: 15, L_PBDSR: 15 }) }),
  ),
  64: packet('Inhibition of revocable TSRs from balises in L2/3', {}),
  88: packet('Level Crossing information', {
    Q_SCALE: 2,
    NID_LX: 8,
    D_LX: 15,
    L_LX: 15,
    Q_LXSTATUS: flag({ V_LX: 7, Q_STOPLX: flag({ L_STOPLX: 15 }) }),
  }),
};
