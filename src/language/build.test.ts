import { describe, expect, test } from 'vitest';
import { buildMessage, buildPacket, packets } from '.';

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
