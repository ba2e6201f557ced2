// Text messages, and data for other applications (SRS 7.4.2; 6.5.1.5 for version 1).
import { choice, flag, group, tail, text } from '../codec/layout';
import { ntc, packet, rbc } from './fragments';

const state = { M_MODETEXTDISPLAY: 4, M_LEVELTEXTDISPLAY: ntc };

const display = {
  Q_SCALE: 2,
  Q_TEXTCLASS: 2,
  Q_TEXTDISPLAY: 1,
  start: group({ D_TEXTDISPLAY: 15, ...state }),
  end: group({ L_TEXTDISPLAY: 15, T_TEXTDISPLAY: 10, ...state }),
};

const confirmation = choice(2, { 0: {} }, { Q_CONFTEXTDISPLAY: 1, Q_TEXTREPORT: flag({ NID_TEXTMESSAGE: 8, ...rbc }) });

export const PLAIN_TEXT = packet('Packet for sending plain text messages', {
  ...display,
  Q_TEXTCONFIRM: confirmation,
  X_TEXT: text,
});

export const FIXED_TEXT = packet('Packet for sending fixed text messages', {
  ...display,
  Q_TEXTCONFIRM: confirmation,
  Q_TEXT: 8,
});

export const OUTSIDE_DATA = 'Data used by applications outside the ERTMS/ETCS system';

export const TEXTS_X1 = {
  44: packet(OUTSIDE_DATA, { NID_XUSER: 9, OTHER_DATA: tail('digits') }),
  72: packet(PLAIN_TEXT.title, { ...display, Q_TEXTCONFIRM: 2, X_TEXT: text }),
};

export const TEXTS_FROM_2_0 = {
  44: packet(OUTSIDE_DATA, { NID_XUSER: choice(9, { 102: { NID_NTC: 8 } }), OTHER_DATA: tail('digits') }),
};
