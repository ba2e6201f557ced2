import { describe, expect, test } from 'vitest';
import { buildMessage, buildPacket, packetFromRows, packets, telegramFromRows, type Row } from '.';
import { HEADER } from './testing/samples';

const rows = (text: string): Row[] =>
  text
    .split(' ')
    .map((row) => row.split('='))
    .map(([name, value]) => [name!, value === '?' ? null : Number(value)]);

describe('a value from rows', () => {
  test('takes older names, and a length that is left open', () => {
    const table = rows(
      'NID_PACKET=15 Q_DIR=1 L_PACKET=? Q_SCALE=1 V_LOA=0 T_LOA=1023 N_ITER=0 L_ENDSECTION=400 Q_SECTIONTIMER=0 Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0',
    );
    expect(packetFromRows(table, 'track', '2.1')).toEqual({ ok: true, value: packets.radioAuthority({ length: 400 }) });
  });

  test.each([
    ['NID_PACKET=66 Q_DIR=1 L_PACKET=30 NID_TSR=1', 2, 'L_PACKET is 30, but the content takes 31'],
    ['NID_PACKET=66 Q_DIR=1 L_PACKET=31 NID_LX=1', 3, 'NID_LX stands where NID_TSR belongs'],
    ['NID_PACKET=66 Q_DIR=4 L_PACKET=31 NID_TSR=1', 1, 'Q_DIR = 4 does not fit in 2 bits'],
    ['NID_PACKET=66 Q_DIR=? L_PACKET=31 NID_TSR=1', 1, 'Q_DIR has no value'],
    ['NID_PACKET=66 Q_DIR=1 L_PACKET=31', 3, 'the rows end before NID_TSR'],
    ['NID_PACKET=99 Q_DIR=1', 0, 'system version 2.1 has no packet 99'],
    ['NID_PACKET=255 NID_PACKET=66', 1, 'NID_PACKET stands after the end'],
  ])('is refused, with the row, for %s', (text, row, message) => {
    const header = Object.entries(HEADER);
    expect(telegramFromRows([...header, ...rows(text)])).toEqual({
      ok: false,
      error: { message, row: header.length + row },
    });
  });
});

describe('a value from variables given by name', () => {
  test('takes an array in order, and one code everywhere', () => {
    const given = { N_ITER: 1, D_GRADIENT: [0, 600], G_A: [5, 255], Q_GDIR: 0 };
    expect(buildPacket(21, 'track', '2.1', given)).toEqual(packets.gradient({ gradient: -5, length: 600 }));
  });

  test('asks for the rest, and takes a text whole', () => {
    expect(buildPacket(72, 'track', '1.0', { X_TEXT: 'ab' }, () => 1)).toMatchObject({ Q_TEXTCLASS: 1, X_TEXT: 'ab' });
    expect(buildMessage(8, '2.1', { T_TRAIN: [7, 5] })).toEqual({
      NID_MESSAGE: 8,
      T_TRAIN: 7,
      M_ACK: 0,
      NID_LRBG: 0,
      replyTo: { T_TRAIN: 5 },
      packets: [],
    });
  });

  test('drops nothing that was given', () => {
    expect(() => buildPacket(12, 'track', '2.1', { D_DP: 5 })).toThrow('packet 12 has 0 places for D_DP, and 1 given');
    expect(() => buildPacket(21, 'track', '2.1', { G_A: [1, 2] })).toThrow('1 places for G_A, and 2 given');
    expect(() => buildPacket(66, 'track', '2.1', { NID_TSR: 300 })).toThrow('NID_TSR = 300 does not fit');
    expect(() => buildPacket(66, 'track', '2.1', { L_PACKET: 30 })).toThrow('0 places for L_PACKET');
  });
});
