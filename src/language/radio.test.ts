import { expect, test } from 'vitest';
import {
  contentsFault,
  decodeRadio,
  encodeRadio,
  fromHex,
  levelVariables,
  metres,
  packets,
  raw,
  toHex,
  type TrainPacketOf,
} from '.';
import { failure, success } from './testing/results';

const header = { T_TRAIN: 1, M_ACK: 0, NID_LRBG: 2 };
// 155, 10 bytes, T_TRAIN 1, NID_ENGINE 2, and six bits of padding.
const INITIATION = '9B028000000040000080';

test('the padding of message 155 is not packet 0', () => {
  const message = { NID_MESSAGE: 155, T_TRAIN: 1, NID_ENGINE: 2 } as const;
  expect(toHex(encodeRadio(message, '2.1'))).toBe(INITIATION);
  expect(success(decodeRadio(fromHex(INITIATION), '2.1')).value).toEqual({ ...message, packets: [] });
});

test.each([
  [0, 1500],
  [1, 150],
  [2, 15],
])('a position report with Q_SCALE %d and D_LRBG %d reads as 150 m', (Q_SCALE, D_LRBG) => {
  // prettier-ignore
  const report: TrainPacketOf<0> = {
    NID_PACKET: 0, Q_SCALE, NID_LRBG: 1, D_LRBG, Q_DIRLRBG: 1, Q_DLRBG: 1, L_DOUBTOVER: 0, L_DOUBTUNDER: 0,
    Q_LENGTH: 0, V_TRAIN: 0, Q_DIRTRAIN: 1, M_MODE: 0, ...levelVariables('M_LEVEL', 'L2'),
  };
  const bytes = encodeRadio({ NID_MESSAGE: 136, T_TRAIN: 1, NID_ENGINE: 2, packets: [report] }, '2.1');
  const read = success(decodeRadio(bytes, '2.1')).value.packets[0] as TrainPacketOf<0>;
  expect(metres('D_LRBG', read.D_LRBG, read.Q_SCALE)).toBe(150);
});

test('D_REF has a sign in the value, and is a bare code among the fields', () => {
  const message = { NID_MESSAGE: 33, ...header, Q_SCALE: 1, D_REF: -100 } as const;
  const { value, fields } = success(decodeRadio(encodeRadio(message, '2.1'), '2.1'));
  expect(value).toMatchObject(message);
  expect(fields).toContainEqual(['D_REF', 65436]);
  expect(() => encodeRadio({ ...message, D_REF: 32768 }, '2.1')).toThrow('from -32768 to 32767');
});

test.each([
  [`${INITIATION}00`, 'length', 'L_MESSAGE is 10, but 11 bytes are there'],
  [INITIATION.slice(0, -2), 'length', 'L_MESSAGE is 10, but only 9 bytes are there'],
  ['9B0240000000400000', 'length', 'L_MESSAGE is 9, which ends before NID_ENGINE does'],
  [`63${INITIATION.slice(2)}`, 'unknown-message', 'system version 2.1 has no message 99'],
  ['', 'truncated', 'the data end before NID_MESSAGE does'],
])('%s is refused', (hex, cause, message) => {
  expect(failure(decodeRadio(fromHex(hex), '2.1'))).toMatchObject({ cause, message });
});

test('an unknown packet is passed over only on request', () => {
  const known = packets.temporarySpeedRestrictionRevocation({ id: 1 });
  const bytes = encodeRadio(
    { NID_MESSAGE: 24, ...header, packets: [{ NID_PACKET: 245, Q_DIR: 1, Q_NETWORKTYPE: 0 }, known] },
    '2.3',
  );
  expect(failure(decodeRadio(bytes, '2.1')).cause).toBe('unknown-packet');
  expect(success(decodeRadio(bytes, '2.1', { skipUnknown: true })).value.packets).toEqual([known]);
});

test('a message longer than L_MESSAGE can say is refused', () => {
  const filler = raw.bits(new Uint8Array(1014));
  expect(() => encodeRadio({ NID_MESSAGE: 24, ...header, packets: [filler] }, '2.1')).toThrow(
    'L_MESSAGE = 1024 does not fit in 10 bits',
  );
});

test.each([
  [3, [15, 21, 27], undefined],
  [3, [21, 15], 'message 3 needs packet 15 in place 1'],
  [3, [15, 12], 'packet 12 is not an optional packet of message 3'],
  [129, [1], 'message 129 needs packet 11 in place 2'],
  [41, [65], 'packet 65 is not an optional packet of message 41'],
])('the contents of message %d with packets %j', (NID_MESSAGE, numbers, fault) => {
  expect(contentsFault({ NID_MESSAGE, packets: numbers.map((NID_PACKET) => ({ NID_PACKET })) }, '2.1')).toBe(fault);
});
