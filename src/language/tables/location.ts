// Track packets about balises and the train's position (SRS 7.4.2; 6.5.1.5 for version 1).
import { choice, define, id, list, oneOrMore } from '../codec/layout';
import { baliseGroup, packet } from './fragments';

const link = { D_LINK: 15, ...baliseGroup, Q_LINKORIENTATION: 1, Q_LINKREACTION: 2, Q_LOCACC: 6 };
const kilometrePost = { ...baliseGroup, D_POSOFF: 15, Q_MPOSITION: 1 };
const cover = { NID_VBCMK: 6, NID_C: 10 };

export const LOCATION = {
  5: packet('Linking', { Q_SCALE: 2, links: oneOrMore(link) }),
  58: packet('Position Report Parameters', {
    Q_SCALE: 2,
    T_CYCLOC: 8,
    D_CYCLOC: 15,
    M_LOC: 3,
    locations: list({ D_LOC: 15, Q_LGTLOC: 1 }),
  }),
  134: packet('EOLM Packet', { Q_SCALE: 2, NID_LOOP: 14, D_LOOP: 15, L_LOOP: 15, Q_LOOPDIR: 1, Q_SSCODE: 4 }),
  136: packet('Infill location reference', baliseGroup),
  254: packet('Default balise, loop or RIU information', {}),
};

export const LOCATION_X1 = {
  79: packet('Geographical Position Information', {
    Q_SCALE: 2,
    references: oneOrMore({ ...kilometrePost, M_POSITION: 20 }),
  }),
};

export const LOCATION_FROM_1_1 = {
  6: packet('Virtual Balise Cover order', {
    Q_VBCO: choice(1, { 0: cover, 1: { ...cover, T_VBC: 8 } }),
  }),
  145: packet('Inhibition of balise group message consistency reaction', {}),
};

export const LOCATION_1_1 = {
  200: packet('Virtual Balise Cover marker', { NID_VBCMK: 6 }),
};

export const LOCATION_FROM_2_0 = {
  0: define('Virtual Balise Cover marker', { NID_PACKET: id, NID_VBCMK: 6 }),
  79: packet('Geographical Position Information', {
    Q_SCALE: 2,
    references: oneOrMore({ ...kilometrePost, M_POSITION: 24 }),
  }),
};
