// The packets of the Odometer FFFIS (97E2675B), 3.3 and 3.4. docs/odometer.md gives the choices made in reading them.
import { define, id, lengthInBytes, toTheEnd } from '../codec/layout';

const header = { M_PACKETUSER: id };
const withLength = { ...header, L_PACKET: lengthInBytes(8) };
const group = { NID_C: 10, NID_BG: 14 };
const interval = { DL_DOUBTOVER: 16, DL_DOUBTUNDER: 16 };

export const KERNEL_PACKETS = {
  0x01: define('STATUS REQUEST AND CONFIGURATION', { ...header, T_ODO_CYC: 16, A_MAX: 8, A_DMAX: 8 }),
  0x02: define('REFERENCE AND CALIBRATION BALISE INFORMATION', {
    ...withLength,
    T_TRAIN: 32,
    NID_LPB: 24,
    Q_REFERENCE: 1,
    SPARE: 1,
    linked: toTheEnd({ ...group, D_BALISE: 15, Q_DACC: 4 }),
  }),
  0x03: define('DISCARD COMMAND', { ...withLength, groups: toTheEnd(group) }),
  0x04: define('FORCES', { ...header, M_FORCE: 4 }),
  0x05: define('GRADIENT PROFILE', {
    ...withLength,
    ...group,
    Q_SCALE: 2,
    Q_GRDMTD: 1,
    G_A: 7,
    changes: toTheEnd({ D_GRADIENT: 15, G_A: 7 }),
  }),
  0x06: define('ODOMETER INITIALIZATION', { ...header, D_TRAIN: 27, ...group, ...interval }),
};

export const ODOMETER_PACKETS = {
  0x81: define('ODOMETER MEASUREMENTS', {
    ...header,
    Q_CONTROL: 9,
    D_TRAIN: 27,
    V_TRAIN: 10,
    A_TRAIN: 11,
    ...group,
    ...interval,
    V_DOUBTPOS: 8,
    V_DOUBTNEG: 8,
    Q_DIRECTION: 2,
  }),
  0x82: define('STATUS REPORT', {
    ...header,
    Q_CMD_OK: 1,
    M_ODOACC: 24,
    M_VACC_D0: 10,
    M_VACC_D1: 10,
    NID_LPB: 24,
    Q_CONTROL: 9,
  }),
  0x83: define('MESSAGE ACKNOWLEDGEMENT', { ...header, T_TRAIN: 32, Q_CMD_OK: 1 }),
};
