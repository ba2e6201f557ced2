// Track packets that say how far and in which mode a train may go (SRS 7.4.2; 6.5.1.5 for version 1).
import { flag, group, list, oneOrMore } from '../codec/layout';
import { baliseGroup, packet } from './fragments';

const sectionTimer = flag({ T_SECTIONTIMER: 10, D_SECTIONTIMERSTOPLOC: 15 });

const authority = {
  V_EMA: 7,
  T_EMA: 10,
  sections: list({ L_SECTION: 15, Q_SECTIONTIMER: sectionTimer }),
  L_ENDSECTION: 15,
  Q_SECTIONTIMER: sectionTimer,
  Q_ENDTIMER: flag({ T_ENDTIMER: 10, D_ENDTIMERSTARTLOC: 15 }),
  Q_DANGERPOINT: flag({ D_DP: 15, V_RELEASEDP: 7 }),
  Q_OVERLAP: flag({ D_STARTOL: 15, T_OL: 10, D_OL: 15, V_RELEASEOL: 7 }),
};

const modeArea = { D_MAMODE: 15, M_MAMODE: 2, V_MAMODE: 7, L_MAMODE: 15, L_ACKMAMODE: 15 };

export const AUTHORITY = {
  12: packet('Level 1 Movement Authority', { Q_SCALE: 2, V_MAIN: 7, ...authority }),
  15: packet('Level 2/3 Movement Authority', { Q_SCALE: 2, ...authority }),
  16: packet('Repositioning Information', { Q_SCALE: 2, L_SECTION: 15 }),
  49: packet('List of balises for SH Area', { groups: list(baliseGroup) }),
  57: packet('Movement Authority Request Parameters', { T_MAR: 8, T_TIMEOUTRQST: 10, T_CYCRQST: 8 }),
  63: packet('List of Balises in SR Authority', { groups: list(baliseGroup) }),
  90: packet('Track Ahead Free up to level 2/3 transition location', baliseGroup),
  132: packet('Danger for Shunting information', { Q_ASPECT: 1 }),
  137: packet('Stop if in Staff Responsible', { Q_SRSTOP: 1 }),
  138: packet('Reversing area information', { Q_SCALE: 2, D_STARTREVERSE: 15, L_REVERSEAREA: 15 }),
  139: packet('Reversing supervision information', { Q_SCALE: 2, D_REVERSE: 15, V_REVERSE: 7 }),
};

export const AUTHORITY_X1 = {
  80: packet('Mode profile', { Q_SCALE: 2, areas: oneOrMore(modeArea) }),
};

export const AUTHORITY_FROM_1_1 = {
  135: packet('Stop Shunting on desk opening', {}),
};

export const AUTHORITY_FROM_2_0 = {
  13: packet('Staff Responsible distance Information from loop', {
    Q_SCALE: 2,
    mainSignal: group(baliseGroup),
    references: oneOrMore({ ...baliseGroup, D_SR: 15 }),
  }),
  80: packet('Mode profile', { Q_SCALE: 2, areas: oneOrMore({ ...modeArea, Q_MAMODE: 1 }) }),
  180: packet('LSSMA display toggle order', { Q_LSSMA: flag({ T_LSSMA: 8 }) }),
  181: packet('Generic LS function marker', {}),
};
