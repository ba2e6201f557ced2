// Track-to-train radio messages, up to their packets (SRS 8.7; 6.5.1.6 for version 1).
import { define, group, id, lengthInBytes, signed, type Definition, type Layout } from '../codec/layout';

const stamped = { NID_MESSAGE: id, L_MESSAGE: lengthInBytes(10), T_TRAIN: 32, M_ACK: 1 };
const header = { ...stamped, NID_LRBG: 24 };

function message<L extends Layout>(title: string, body: L): Definition<typeof header & L> {
  return define(title, { ...header, ...body });
}

/** The time stamp of the message that is being answered. */
export const reply = { replyTo: group({ T_TRAIN: 32 }) };
const shifted = { Q_SCALE: 2, D_REF: signed(16, 'as code') };
const stop = { Q_DIR: 2, D_EMERGENCYSTOP: 15 };
const question = { Q_DIR: 2, D_TAFDISPLAY: 15, L_TAFDISPLAY: 15 };

const v21 = {
  2: message('SR Authorisation', { Q_SCALE: 2, D_SR: 15 }),
  3: message('Movement Authority', {}),
  6: message('Recognition of exit from TRIP mode', {}),
  8: message('Acknowledgement of Train Data', reply),
  9: message('Request to Shorten MA', {}),
  15: message('Conditional Emergency Stop', { NID_EM: 4, ...shifted, ...stop }),
  16: message('Unconditional Emergency Stop', { NID_EM: 4 }),
  18: message('Revocation of Emergency Stop', { NID_EM: 4 }),
  24: message('General message', {}),
  27: message('SH Refused', reply),
  28: message('SH Authorised', reply),
  32: message('RBC/RIU System Version', { M_VERSION: 7 }),
  33: message('MA with Shifted Location Reference', shifted),
  34: message('Track Ahead Free Request', { ...shifted, ...question }),
  37: message('Infill MA', {}),
  39: message('Acknowledgement of termination of a communication session', {}),
  40: message('Train Rejected', {}),
  41: message('Train Accepted', {}),
  43: message('SoM position report confirmed by RBC', {}),
  45: message('Assignment of coordinate system', { Q_ORIENTATION: 1 }),
};

// Message 38 of SRS 3.4.0. SRS 3.6.0 drops it, and SRS 4.0.0 gives its number to another.
const v20 = { ...v21, 38: message('Initiation of a communication session', {}) };

const x1 = {
  ...v20,
  15: message(v21[15].title, { NID_EM: 4, Q_SCALE: 2, ...stop }),
  34: message(v21[34].title, { Q_SCALE: 2, ...question }),
};

const v23 = {
  ...v21,
  4: message('SM Authorisation', { ...reply, ...shifted, V_SM: 7 }),
  5: message('SM Refused', reply),
  7: message('Acknowledgement of safe consist length info for SM', reply),
  38: define('Acknowledgement of session establishment', stamped),
};

export const TRACK_MESSAGES = { '1.0': x1, '1.1': x1, '2.0': v20, '2.1': v21, '2.2': v21, '2.3': v23, '3.0': v23 };
