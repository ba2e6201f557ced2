import { describe, expect, test } from 'vitest';
import { decodeTelegram, EncodeError, encodeTelegram, fromHex, packets, raw, toHex, type TrackPacketOf } from '.';
import { failure, listed, success } from './testing/results';
import { HEADER, sendPacket } from './testing/samples';

const revocation = packets.temporarySpeedRestrictionRevocation({ id: 10 });
const rawRevocation = (L_PACKET: number, NID_PACKET = 66) =>
  raw.fields([
    ['NID_PACKET', 8, NID_PACKET],
    ['Q_DIR', 2, 1],
    ['L_PACKET', 13, L_PACKET],
    ['NID_TSR', 8, 10],
  ]);

test('every section of packet 27 survives, with 0, 1 and 2 categories, and L_PACKET counts its bits', () => {
  const category = { Q_DIFF: 1, NC_DIFF: 2, V_DIFF: 30 } as const;
  const sections = [0, 1, 2, 2, 1, 0].map((count, index) => ({
    D_STATIC: index * 100,
    V_STATIC: 20 + index,
    Q_FRONT: 0,
    categories: Array.from({ length: count }, () => category),
  }));
  const profile: TrackPacketOf<27> = { NID_PACKET: 27, Q_DIR: 1, Q_SCALE: 1, sections };
  const { value, fields } = success(decodeTelegram(sendPacket(profile)));
  expect(value.packets).toEqual([profile]);
  expect(fields).toContainEqual(['L_PACKET', 25 + 5 + 6 * 28 + 6 * 13]);
});

test('two packets 65 and a packet 72 keep their order, their text and their own fields', () => {
  const sent = [
    packets.temporarySpeedRestriction({ id: 1, from: 10, length: 20, speed: 30 }),
    packets.temporarySpeedRestriction({ id: 2, from: 40, length: 50, speed: 60 }),
    packets.plainText({ text: 'Gleis 3 "Süd"\0' }),
  ];
  const { value, ownFields, packetFields } = success(decodeTelegram(sendPacket(...sent)));
  expect(value).toEqual({ ...HEADER, packets: sent });
  expect(ownFields).toEqual(Object.entries(HEADER));
  expect(packetFields).toHaveLength(3);
  expect(listed(packetFields[1]!)).toBe(
    'NID_PACKET=65 Q_DIR=1 L_PACKET=71 Q_SCALE=1 NID_TSR=2 D_TSR=40 L_TSR=50 Q_FRONT=0 V_TSR=12',
  );
});

test('a header that contradicts itself is sent unrepaired', () => {
  const header = { ...HEADER, N_PIG: 2, N_TOTAL: 0, M_DUP: 3 };
  expect(success(decodeTelegram(encodeTelegram(header))).value).toEqual({ ...header, packets: [] });
});

test('raw bits go out as they are, alone or among packets', () => {
  expect(encodeTelegram(raw.bits('A5C', 10))).toEqual({ bytes: fromHex('A5FF'), bits: 10 });
  expect(
    toHex(
      encodeTelegram(
        raw.fields([
          ['A', 4, -2],
          ['B', 36, 0x123456789n],
        ]),
      ).bytes,
    ),
  ).toBe('E123456789');
  expect(sendPacket(revocation, rawRevocation(31), revocation)).toEqual(sendPacket(revocation, revocation, revocation));
  expect(() => raw.bits('A5C', 13)).toThrow('13 bits was asked for, and 12 were given');
  expect(() => sendPacket(raw.fields([['Q_DIR', 2, 4]]))).toThrow('Q_DIR = 4 does not fit in 2 bits');
});

describe('encoding refuses', () => {
  test.each([256, -1, 1.5, NaN, 2 ** 32 + 1, '1', null])(
    'the value %s, naming variable, value and width',
    (NID_TSR) => {
      const send = () => sendPacket({ ...revocation, NID_TSR: NID_TSR as number });
      expect(send).toThrow(EncodeError);
      expect(send).toThrow(expect.objectContaining({ variable: 'NID_TSR', value: NID_TSR, bits: 8 }));
    },
  );

  test('more than a balise holds, and leaves nothing behind for the next telegram', () => {
    const before = sendPacket(revocation);
    expect(sendPacket(raw.bits('F'.repeat(193))).bits).toBe(830);
    expect(() => sendPacket(raw.bits('F'.repeat(600)))).toThrow('2458 bits, and a balise holds 830');
    expect(sendPacket(revocation)).toEqual(before);
  });
});

describe('decoding tells its causes apart', () => {
  test.each([
    [rawRevocation(30), 'length', 'packet 66: L_PACKET is 30, which ends before NID_TSR does'],
    [rawRevocation(32), 'length', 'packet 66: L_PACKET is 32, but the content takes 31 bits'],
    [rawRevocation(0), 'length', 'packet 66: L_PACKET is 0, less than the header'],
    [rawRevocation(900), 'length', 'packet 66: L_PACKET is 900, but only 39 bits are there'],
    [rawRevocation(31, 99), 'unknown-packet', 'system version 2.1 has no packet 99'],
  ])('%#', (packet, cause, message) => {
    const result = decodeTelegram(sendPacket(packet));
    expect(failure(result)).toMatchObject({ cause, message });
    expect(result.fields).toContainEqual(['NID_BG', 7]);
  });

  test('a telegram without packet 255', () => {
    const { bytes, bits } = sendPacket(revocation);
    expect(failure(decodeTelegram({ bytes, bits: bits - 1 }))).toEqual({
      cause: 'truncated',
      message: 'the data end before packet 255 does',
      bit: 81,
    });
  });
});

describe('other system versions', () => {
  const withVersion = (M_VERSION: number) =>
    encodeTelegram({ ...HEADER, M_VERSION, packets: [rawRevocation(31, 99), revocation] });

  test.each([
    [34, '2.1', '2.1'],
    [36, '3.0', '2.3'],
    [18, '2.1', '1.1'],
  ] as const)('under M_VERSION %d a reader of %s passes over an unknown packet', (code, highest, version) => {
    expect(decodeTelegram(withVersion(code), highest)).toMatchObject({
      ok: true,
      version,
      value: { packets: [revocation] },
    });
  });

  test.each([
    [32, 'unknown-packet'],
    [33, 'unknown-packet'],
    [48, 'unknown-version'],
    [8, 'unknown-version'],
  ])('under M_VERSION %d a reader of 2.1 reports %s', (code, cause) => {
    expect(failure(decodeTelegram(withVersion(code), '2.1')).cause).toBe(cause);
  });
});

test.each(['0a1B', ' 0A 1b\r', '0x0A1B', '0x0a 0x1b'])('hex may be written as %j', (hex) => {
  expect([...fromHex(hex)]).toEqual([0x0a, 0x1b]);
});

test('hex with a stray character is refused', () => {
  expect(() => fromHex('0A1G')).toThrow('"G" after 3 digits is not a hex digit');
});
