// Train-to-track radio messages, up to their packets (SRS 8.6; 6.5.1.6 for version 1).
import { define, id, lengthInBytes, type Definition, type Layout } from '../codec/layout';
import { reply } from './track-messages';

const header = { NID_MESSAGE: id, L_MESSAGE: lengthInBytes(10), T_TRAIN: 32, NID_ENGINE: 24 };

function message<L extends Layout>(title: string, body: L): Definition<typeof header & L> {
  return define(title, { ...header, ...body });
}

const x1 = {
  129: message('Validated Train Data', {}),
  130: message('Request for Shunting', {}),
  132: message('MA Request', { Q_TRACKDEL: 1 }),
  136: message('Train Position Report', {}),
  137: message('Request to Shorten MA is granted', reply),
  138: message('Request to Shorten MA is rejected', reply),
  146: message('Acknowledgement', reply),
  147: message('Acknowledgement of Emergency Stop', { NID_EM: 4, Q_EMERGENCYSTOP: 2 }),
  149: message('Track Ahead Free Granted', {}),
  150: message('End of Mission', {}),
  153: message('Radio infill request', { NID_C: 10, NID_BG: 14, Q_INFILL: 1 }),
  154: message('No compatible version supported', {}),
  155: message('Initiation of a communication session', {}),
  156: message('Termination of a communication session', {}),
  157: message('SoM Position Report', { Q_STATUS: 2 }),
  159: message('Session established', {}),
};

const v20 = {
  ...x1,
  132: message(x1[132].title, { Q_MARQSTREASON: 5 }),
  158: message('Text Message Acknowledged by Driver', { NID_TEXTMESSAGE: 8 }),
};

const v22 = { ...v20, 157: message(x1[157].title, { Q_STATUSLRBG: 2 }) };

const v23 = {
  ...v22,
  131: message('Request for Supervised Manoeuvre', {}),
  133: message('Safe consist length information for SM', {}),
  150: message(x1[150].title, { Q_DESK: 1 }),
};

export const TRAIN_MESSAGES = { '1.0': x1, '1.1': x1, '2.0': v20, '2.1': v20, '2.2': v22, '2.3': v23, '3.0': v23 };
