import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { describeShared, shared } from '../../test/support/shared';
import { decodeStm, encodeStm, fromHex, raw, recordedStmFields, recordedStmPacket, toHex, variablesOf } from '.';
import { listFields } from './listing';
import type { StmPacket } from './stm';
import { STM_PACKETS } from './tables/stm-packets';

const bits = (digits: string): Uint8Array =>
  Uint8Array.from(digits.replaceAll(' ', '').match(/.{1,8}/g)!, (byte) => parseInt(byte.padEnd(8, '0'), 2));
const errorOf = (hex: string): string | false => {
  const decoded = decodeStm(fromHex(hex));
  return !decoded.ok && decoded.error.message;
};

describe('an STM message', () => {
  // The bits are laid out from Subset-058 6.1 and chapter 7.
  it.each<[string, StmPacket[], Uint8Array]>([
    [
      'version 4.0 and state PO',
      [
        { NID_PACKET: 1, N_VERMAJOR: 4, N_VERMINOR: 0 },
        { NID_PACKET: 15, NID_STMSTATE: 1 },
      ],
      fromHex('090A0101282000780644'),
    ],
    [
      'level NTC 9 in SN',
      [{ NID_PACKET: 5, M_LEVEL: 1, NID_NTC: 9, M_MODESTM: 13 }],
      bits('00001001 00000111 00000101 0000000100100 001 00001001 1101'),
    ],
    [
      'a text, whose length counts the bytes of UTF-8',
      [{ NID_PACKET: 23, M_TESTOK: 1, X_TEXT: 'é' }],
      bits('00001001 00001000 00010111 0000000101110 1 00000010 11000011 10101001'),
    ],
    [
      'a negative distance',
      [{ NID_PACKET: 45, D_ESTODO_BG: -2, data: [{ M_DATA: 44 }] }],
      bits(`00001001 00001011 00101101 0000001000101 ${'1'.repeat(31)}0 00000001 00101100`),
    ],
  ])('holds %s', (_, packets, bytes) => {
    expect(toHex(encodeStm({ NID_STM: 9, packets }))).toBe(toHex(bytes));
    expect(decodeStm(bytes)).toMatchObject({ value: { NID_STM: 9, packets } });
  });

  it('may have any padding, and packets of 200 and above', () => {
    expect(errorOf('090A0101282000780647')).toBe(false);
    const foreign = raw.fields([
      ['NID_PACKET', 8, 200],
      ['L_PACKET', 13, 24],
      ['DATA', 3, 5],
    ]);
    const decoded = decodeStm(encodeStm({ NID_STM: 9, packets: [foreign, { NID_PACKET: 18 }] }));
    expect(decoded).toMatchObject({ value: { packets: [{ OTHER_DATA: '101' }, { NID_PACKET: 18 }] } });
  });

  it('is refused with its cause', () => {
    expect(errorOf('090B0101282000780644')).toMatch(/L_MESSAGE is 11, but only 10 bytes/);
    expect(errorOf('09050300A8')).toBe('Subset-058 has no packet 3');
    expect(errorOf('0902')).toMatch(/ends before NID_PACKET/);
    const data = Array.from({ length: 229 }, () => ({ M_DATA: 0 }));
    expect(() => encodeStm({ NID_STM: 9, packets: [{ NID_PACKET: 161, T_JD: 0, data }] })).toThrow(/239 bytes/);
  });

  it('is listed by etcs decode', () => {
    expect(listFields('09060E00CB80', 'stm', '2.1', '3.1.0')).toEqual({
      fields: Object.entries({ NID_STM: 9, L_MESSAGE: 6, NID_PACKET: 14, L_PACKET: 25, NID_STMSTATEORDER: 7 }),
    });
  });

  it('has its packets recorded without their header, or from v4.0.0 on with L_PACKET', () => {
    expect(recordedStmPacket({ NID_PACKET: 14, NID_STMSTATEORDER: 7 })).toBe('0111');
    const fields = Object.entries({ NID_PACKET: 14, NID_STMSTATEORDER: 7 });
    expect(recordedStmFields({ NID_STMPACKET: 14, L_STMPACKET: 4, STM_PACKET: '0111000' })).toEqual(fields);
    expect(recordedStmFields({ NID_STMPACKET: 14, STM_PACKET: '00000000110010111' })).toEqual(fields);
    expect(recordedStmFields({ NID_STMPACKET: 14, L_STMPACKET: 3, STM_PACKET: '0111000' })).toBeUndefined();
  });
});

describeShared('the STM packets', () => {
  const text = (): string => fs.readFileSync(shared('specs/subset-058-v3.2.0.txt'), 'utf8');

  it('are those of Subset-058 chapter 7', () => {
    const numbers = [...text().matchAll(/^\s*7\.\d+\.\d+\s+Packet STM-(\d+)(?!\d| deleted)/gm)].map(
      ([, number]) => number,
    );
    expect(new Set(numbers)).toEqual(new Set(Object.keys(STM_PACKETS)));
  });

  it('have the widths of chapter 8', () => {
    const entries = text().matchAll(/^\s*8\.1\.\d+\s+(\w+)\s*$[^]*?^\s*(\d+) bits?\b/gm);
    const stated = new Map([...entries].map(([, name, width]) => [name, Number(width)]));
    const ours = Object.values(STM_PACKETS).flatMap(({ layout }) => variablesOf(layout));
    const compared = ours.filter(({ name }) => stated.has(name));
    expect(new Set(compared.map(({ name }) => name)).size).toBeGreaterThan(100);
    expect(compared.filter(({ name, bits }) => stated.get(name) !== bits)).toEqual([]);
  });
});
