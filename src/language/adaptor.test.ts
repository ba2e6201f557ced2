import { expect, test } from 'vitest';
import {
  decodeSerialFrame,
  decodeTestMessage,
  encodeSerialFrame,
  encodeTestMessage,
  fromHex,
  TEST_MESSAGES,
  toHex,
  unwrapJru,
  variablesOf,
  wrapJru,
  type TestMessage,
} from '.';
import { failure, success } from './testing/results';

const SIM_1 = '01 00 70 00 00 00 1B';
const FRAME = '02 30 31 30 30 37 30 30 30 30 30 30 30 31 42 37 35 03';

// The first is the example of Subset-094 8.3.4.2.4. The others are worked out from 8.3.2.
test.each<[TestMessage, string]>([
  [{ NID_TEST_MESSAGE: 1, T_TEST: 1, M_STARTTEST: 2 }, SIM_1],
  [{ NID_TEST_MESSAGE: 21, P_BRAKEPRESSURE: 50 }, '15 004 CBF'],
  [{ NID_TEST_MESSAGE: 22, M_SERVICEBRAKE_CM: 2, M_EMERGENCYBRAKE_CM: 1 }, '16 003 9'],
  [{ NID_TEST_MESSAGE: 50, M_VOLTAGE: 0, D_TEST_TO_START: -2 }, '32 007 0 FFFFFFFE'],
  [{ NID_TEST_MESSAGE: 50, M_VOLTAGE: 0, D_TEST_TO_START: -(2 ** 31) }, '32 007 0 80000000'],
  [
    {
      NID_TEST_MESSAGE: 60,
      T_TEST: 2 ** 32 - 1,
      Q_TEST_DIST: 1,
      D_TEST: 4,
      Q_TEST_VEL: 1,
      V_TEST: 4,
      Q_TEST_ACC: 2,
      A_TEST: 0x123,
    },
    '3C 00F FFFFFFFF 40000001 1 0001 2 123',
  ],
])('message $0.NID_TEST_MESSAGE has the expected bytes', (message, hex) => {
  expect(encodeTestMessage(message)).toEqual(fromHex(hex));
  const { value, fields } = success(decodeTestMessage(fromHex(hex)));
  expect(value).toEqual(message);
  expect(Object.fromEntries(fields)).toEqual({ ...message, L_TEST_MESSAGE: fromHex(hex).length });
});

test('there are 27 messages, whose variables add up to the widths of 8.3.2, and one for the integrity monitor', () => {
  const widths = Object.values(TEST_MESSAGES).map(
    ({ title, layout }) => `${title}:${variablesOf(layout).reduce((sum, { bits }) => sum + bits, -20)}`,
  );
  // Train data count each list once, and both brake models.
  expect(widths.join(' ')).toBe(
    'SIM-1:34 SIM-2:34 SIM-3:34 SIM-4:40 SIM-5:34 TIU-1-I-1:16 TIU-1-O-1:2 TIU-1-I-2:12 TIU-2-I-1:10 TIU-2-I-2:6 ' +
      'TIU-2-O-1:4 TIU-2-O-2:7 TIU-2-O-3:67 TIU-3-I-1:3 TIU-3-I-2:240 TIU-3-I-3:12 TIU-4-O-1:8 TIU-4-O-2:67 ' +
      'TIU-5-O-1:46 TIU-5-O-2:70 TIU-5-O-3:42 ODO-1:100 CMD-1:2 TDA-1:3 TDA-2:240 TDA-3:12 JRI-1:0 TIU-1-I-TIM:35',
  );
});

test('the juridical message of JRI-1 starts at bit 20, and ones follow it', () => {
  expect(toHex(wrapJru(fromHex('123456')))).toBe('5A006123456F');
  expect(unwrapJru(fromHex('5A006123456F'))).toEqual(fromHex('123456'));
  expect(unwrapJru(fromHex('5A007123456F'))).toBeUndefined();
  expect(unwrapJru(fromHex(SIM_1))).toBeUndefined();
});

test.each([
  ['01 00 80 00 00 00 1B FF', 'length'],
  ['01 00 70 00 00 00', 'length'],
  ['06 00 3F', 'unknown-message'],
])('%s is refused', (hex, cause) => {
  expect(failure(decodeTestMessage(fromHex(hex))).cause).toBe(cause);
});

test('the serial frame is that of 8.3.4.3.4', () => {
  expect(encodeSerialFrame(fromHex(SIM_1))).toEqual(fromHex(FRAME));
  expect(decodeSerialFrame(fromHex(FRAME))).toEqual({ ok: true, value: fromHex(SIM_1) });
});

test.each([
  [FRAME.replace('37 35', '37 36'), 'the checksum is 76, and should be 75'],
  [FRAME.replace('42', '47'), 'byte 14 of the frame is no hex digit'],
  [FRAME.slice(3), 'the frame does not begin with STX'],
  [FRAME.slice(0, -3), 'the frame does not end with ETX'],
  ['02 30 30 03', '2 hex digits are not a message and its checksum'],
])('a damaged frame is refused: %#', (hex, message) => {
  expect(failure(decodeSerialFrame(fromHex(hex)))).toMatchObject({ cause: 'framing', message });
});
