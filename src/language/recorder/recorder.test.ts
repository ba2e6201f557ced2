import { expect, test } from 'vitest';
import {
  DRIVER_ACTIONS,
  driverActionCode,
  fromJruTime,
  RECORDED_SYMBOLS,
  RECORDER_VERSIONS,
  statusMessageBit,
  statusMessagesIn,
  symbolBit,
  symbolsIn,
  symbolStatus,
  systemStatus,
  toJruTime,
  widthsOf,
} from '..';

test.each([
  ['LE01', 1, 1],
  ['LE05', 5, undefined],
  ['LE15', 15, undefined],
  ['MO01', 16, 16],
  ['MO22', 37, 37],
  ['MO23', undefined, 14],
  ['ST01', 38, 38],
  ['TC37', 80, 80],
  ['DR05', 85, 85],
  ['LX01', 86, 86],
  ['LS01', 87, 87],
  ['BTMA', undefined, 88],
  ['ATO20', undefined, 108],
  ['SM02', undefined, 110],
  ['PL01', undefined, undefined],
] as const)('symbol %s has bit %s in v3.1.0, and %s in v4.0.0', (symbol, before, after) => {
  expect([symbolBit(symbol, '3.1.0'), symbolBit(symbol, '4.0.0')]).toEqual([before, after]);
});

test('bit 1 of a symbol status is the least significant, and the tables fill the variable', () => {
  expect(symbolStatus(['LE01', 'LS01', 'PL01'], '3.1.0')).toBe(2n ** 86n + 1n);
  expect(symbolsIn(2n ** 86n + 1n, '3.1.0')).toEqual(['LE01', 'LS01']);
  expect(widthsOf('DMI_SYMB_STATUS')).toEqual([RECORDED_SYMBOLS['3.1.0'].length, RECORDED_SYMBOLS['4.0.0'].length]);
});

test('system status messages have their bits, with either dash', () => {
  expect(systemStatus(['Balise read error', 'Unauthorized passing of EOA / LOA'], '3.1.0')).toBe(2 ** 11 + 1);
  expect(statusMessageBit('Route unsuitable – traction system', '3.1.0')).toBe(22);
  expect(statusMessageBit('PT distance exceeded', '3.1.0')).toBeUndefined();
  expect(statusMessagesIn(2 ** 30 + 2 ** 24, '4.0.0')).toEqual([
    'PT distance exceeded',
    'Safe consist length no longer available',
  ]);
});

test('driver actions change their codes between editions, and no two share one', () => {
  expect(RECORDER_VERSIONS.map((recorder) => driverActionCode('hide geographical position', recorder))).toEqual([
    33, 31, 31,
  ]);
  expect(driverActionCode('acknowledge L1', '4.0.0')).toBeUndefined();
  expect(RECORDER_VERSIONS.map((recorder) => new Set(Object.values(DRIVER_ACTIONS[recorder])).size)).toEqual([
    41, 43, 55,
  ]);
});

test('a time stamp counts in 50 ms, and an unknown or impossible one has no time', () => {
  const stamp = { YEAR: 24, MONTH: 2, DAY: 29, HOUR: 12, MINUTES: 30, SECONDS: 45, TTS: 10 };
  expect(toJruTime(Date.parse('2024-02-29T12:30:45.549Z'))).toEqual(stamp);
  expect(fromJruTime(stamp)).toBe(Date.parse('2024-02-29T12:30:45.500Z'));
  for (const change of [
    { YEAR: 127 },
    { YEAR: 23 },
    { MONTH: 15 },
    { DAY: 0 },
    { HOUR: 31 },
    { SECONDS: 63 },
    { TTS: 31 },
  ]) {
    expect(fromJruTime({ ...stamp, ...change })).toBeUndefined();
  }
});
