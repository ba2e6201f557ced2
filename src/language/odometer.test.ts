import { expect, test } from 'vitest';
import { decodeFffis, encodeFffis, type FffisPacket } from '.';

/** Each packet with its variables as [bits, value], in the order and with the widths of 3.3 and 3.4. */
// prettier-ignore
const PACKETS: [FffisPacket, [number, number][]][] = [
  [{ M_PACKETUSER: 1, T_ODO_CYC: 65535, A_MAX: 20, A_DMAX: 30 }, [[8, 1], [16, 65535], [8, 20], [8, 30]]],
  [
    { M_PACKETUSER: 2, T_TRAIN: 2 ** 32 - 1, NID_LPB: 77, Q_REFERENCE: 1, SPARE: 0, linked: [] },
    [[8, 2], [8, 10], [32, 2 ** 32 - 1], [24, 77], [1, 1], [1, 0]],
  ],
  [
    {
      M_PACKETUSER: 2, T_TRAIN: 9, NID_LPB: 77, Q_REFERENCE: 0, SPARE: 0,
      linked: [{ NID_C: 352, NID_BG: 5, D_BALISE: 32767, Q_DACC: 3 }, { NID_C: 1, NID_BG: 6, D_BALISE: 1, Q_DACC: 15 }],
    },
    [[8, 2], [8, 20], [32, 9], [24, 77], [1, 0], [1, 0], [10, 352], [14, 5], [15, 32767], [4, 3], [10, 1], [14, 6], [15, 1], [4, 15]],
  ],
  [{ M_PACKETUSER: 3, groups: [{ NID_C: 352, NID_BG: 5 }, { NID_C: 2, NID_BG: 6 }] }, [[8, 3], [8, 8], [10, 352], [14, 5], [10, 2], [14, 6]]],
  [{ M_PACKETUSER: 4, M_FORCE: 5 }, [[8, 4], [4, 5]]],
  [
    { M_PACKETUSER: 5, NID_C: 352, NID_BG: 5, Q_SCALE: 1, Q_GRDMTD: 1, G_A: 12, changes: [{ D_GRADIENT: 500, G_A: 127 }] },
    [[8, 5], [8, 9], [10, 352], [14, 5], [2, 1], [1, 1], [7, 12], [15, 500], [7, 127]],
  ],
  [
    { M_PACKETUSER: 6, D_TRAIN: 134_217_727, NID_C: 3, NID_BG: 4, DL_DOUBTOVER: 5, DL_DOUBTUNDER: 6 },
    [[8, 6], [27, 134_217_727], [10, 3], [14, 4], [16, 5], [16, 6], [1, 0]],
  ],
  [
    {
      M_PACKETUSER: 0x81, Q_CONTROL: 73, D_TRAIN: 123_456_789, V_TRAIN: 127, A_TRAIN: 1424, NID_C: 352, NID_BG: 9,
      DL_DOUBTOVER: 21, DL_DOUBTUNDER: 22, V_DOUBTPOS: 2, V_DOUBTNEG: 3, Q_DIRECTION: 2,
    },
    [[8, 0x81], [9, 73], [27, 123_456_789], [10, 127], [11, 1424], [10, 352], [14, 9], [16, 21], [16, 22], [8, 2], [8, 3], [2, 2]],
  ],
  [
    { M_PACKETUSER: 0x82, Q_CMD_OK: 1, M_ODOACC: 70_000, M_VACC_D0: 40, M_VACC_D1: 20, NID_LPB: 8, Q_CONTROL: 3 },
    [[8, 0x82], [1, 1], [24, 70_000], [10, 40], [10, 20], [24, 8], [9, 3], [1, 0]],
  ],
  [{ M_PACKETUSER: 0x83, T_TRAIN: 360_012, Q_CMD_OK: 1 }, [[8, 0x83], [32, 360_012], [1, 1], [1, 0]]],
];

function bytesOf(fields: [number, number][]) {
  const digits = [[32, 4242], ...fields].map(([bits, value]) => value!.toString(2).padStart(bits!, '0')).join('');
  return Uint8Array.from(digits.match(/.{1,8}/g)!, (byte) => parseInt(byte.padEnd(8, '0'), 2));
}

test('the expected bits have the totals that the specification prints', () => {
  const total = (number: number) =>
    PACKETS.find(([packet]) => packet.M_PACKETUSER === number)![1].reduce((sum, [bits]) => sum + bits, 0);
  expect([1, 4, 0x81, 0x82, 0x83].map(total)).toEqual([40, 12, 139, 87, 42]);
});

test.for(PACKETS)(
  'packet %# is coded as its table says, and is refused if it is cut or extended',
  ([packet, fields]) => {
    const bytes = bytesOf(fields);
    expect(encodeFffis({ T_PRODUCED: 4242, packet })).toEqual(bytes);
    expect(decodeFffis(bytes)).toMatchObject({ ok: true, value: { T_PRODUCED: 4242, packet } });
    for (let length = 0; length < bytes.length; length++) expect(decodeFffis(bytes.subarray(0, length)).ok).toBe(false);
    expect(decodeFffis(Uint8Array.of(...bytes, 0)).ok).toBe(false);
  },
);

test('a list that L_PACKET cannot count is refused', () => {
  const groups = Array.from({ length: 85 }, () => ({ NID_C: 1, NID_BG: 1 }));
  expect(() => encodeFffis({ T_PRODUCED: 0, packet: { M_PACKETUSER: 3, groups } })).toThrow(/L_PACKET = 257/);
});
