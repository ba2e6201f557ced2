import { decodeTestMessage, encodeTestMessage } from '../../language';
import type { Fault } from './fault';

const RELEASE = 2;

export const INTERFACE_FAULTS: Fault[] = [
  {
    name: 'no-emergency-brake',
    clause: '4.4.13.1.2',
    description: 'The emergency brake command does not reach the train interface, though it is recorded and shown.',
    output: (signal) => {
      const decoded = signal.port === 'TIU-2' ? decodeTestMessage(signal.bytes) : undefined;
      if (!decoded?.ok || decoded.value.NID_TEST_MESSAGE !== 22) return signal;
      return { port: 'TIU-2', bytes: encodeTestMessage({ ...decoded.value, M_EMERGENCYBRAKE_CM: RELEASE }) };
    },
  },
  {
    name: 'accepts-wrong-mac',
    clause: '3.16.3.1.1',
    description: 'A radio message whose MAC does not match is used like any other.',
    rules: () => ({ dropsWrongMac: false }),
  },
  {
    name: 'no-trip-symbol',
    clause: '4.4.2.1',
    description: 'The Trip symbol is not shown, and its bit is missing from JRU message 21.',
    rules: ({ modeSymbols }) => ({ modeSymbols: { ...modeSymbols, TR: undefined } }),
  },
  {
    name: 'no-level-announcement',
    clause: '5.10.1.3',
    description: 'An announced transition to level 2 is not shown to the driver.',
    rules: ({ announcementSymbols }) => ({ announcementSymbols: { ...announcementSymbols, L2: undefined } }),
  },
  {
    name: 'no-balise-record',
    clause: '3.20.1.2',
    description: 'JRU message 6, TELEGRAM FROM BALISE, is not written.',
    record: (body) => (body.NID_MESSAGE === 6 ? undefined : body),
  },
  {
    name: 'late-brake-record',
    clause: '3.20.1.2',
    description: 'JRU message 3, EMERGENCY BRAKE COMMAND STATE, leaves the unit 12 s after its event.',
    rules: () => ({ recordDelay: (message) => (message === 3 ? 12 : 0) }),
  },
  {
    name: 'wrong-driver-action',
    clause: '3.20.1.2',
    description: 'The selection of Override is recorded as that of Start.',
    record: (body) =>
      body.NID_MESSAGE === 11 && body.M_DRIVERACTIONS === 14 ? { ...body, M_DRIVERACTIONS: 19 } : body,
  },
];
