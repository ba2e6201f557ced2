import fs from 'node:fs';
import { expect, test } from 'vitest';
import { describeShared, shared } from '../../test/support/shared';
import {
  isSpare,
  metres,
  spareValues,
  SYSTEM_VERSIONS,
  variable,
  versionCode,
  versionOf,
  widthsOf,
  type SystemVersion,
} from '.';

test.each([
  ['D_LINK', 3, 0, 0.3],
  ['D_LINK', 32767, 2, 327670],
  ['D_LINK', 1, 3, NaN],
  ['D_SR', 32767, 1, Infinity],
  ['D_LEVELTR', 32767, 1, 0],
  ['D_LRBG', 32767, 1, NaN],
  ['D_REF', -5, 2, -50],
  ['D_REF', 65531, 2, -50],
  ['L_TRAININT', 200, 2, 200],
])('%s = %d with Q_SCALE %d is %d m', (name, value, Q_SCALE, expected) => {
  expect(metres(name, value, Q_SCALE)).toBe(expected);
});

test('M_VERSION and system versions', () => {
  expect(SYSTEM_VERSIONS.map(versionCode)).toEqual([16, 17, 32, 33, 34, 35, 48]);
  expect([16, 35, 8, 36].map(versionOf)).toEqual(['1.0', '2.3', undefined, undefined]);
});

test('a variable is found by any of its names, in any medium', () => {
  expect(variable('Q_INTEGRITY', '2.1')).toMatchObject({ name: 'Q_LENGTH', bits: 2 });
  expect(variable('constructor')).toBeUndefined();
  expect([widthsOf('V_TRAIN'), widthsOf('V_LOA'), widthsOf('D_TEST'), widthsOf('V_NONE')]).toEqual([
    [7, 10],
    [7],
    [32],
    [],
  ]);
});

test('spare values depend on the version, and a decimal digit is never A to E', () => {
  const fields = [
    ['M_MAMODE', 2],
    ['NID_RADIO', 0x12afffffffffffffn],
    ['NID_MN', 0x123fff],
  ] as const;
  expect(spareValues(fields, '1.0').map(([name]) => name)).toEqual(['M_MAMODE', 'NID_RADIO']);
  expect(spareValues(fields, '2.0').map(([name]) => name)).toEqual(['NID_RADIO']);
});

describeShared('the list of the variables of SRS chapter 7', () => {
  const holdsIn = (versions: string, version: SystemVersion) =>
    versions.split(',').some((each) => ['all', version, `X=${version[0]}`].includes(each));

  test.each(SYSTEM_VERSIONS)('agrees on widths, scales, special and spare values in version %s', (version) => {
    const lines = fs.readFileSync(shared('facts/language/variables.tsv'), 'utf8').trim().split('\n').slice(1);
    let compared = 0;
    for (const [name = '', versions = '', bits, type, resolution, , , specials = '', spares = ''] of lines.map((line) =>
      line.split('\t'),
    )) {
      const ours = variable(name, version);
      if (!ours || !holdsIn(versions, version)) continue;
      compared += 1;
      expect(ours, name).toMatchObject({ bits: Number(bits), scaled: resolution === 'Q_SCALE' });
      // The list gives M_VERSION as SRS 4.0.0 has it, and 0 of the other two is an ordinary value.
      if (type === 'bcd' || ['M_VERSION', 'M_TRACTION', 'M_LOADINGGAUGE'].includes(name)) continue;
      if (type === 'unsigned') expect(Object.keys(ours.special), name).toEqual(specials.match(/\d+(?==)/g) ?? []);
      const ranges = (spares.match(/[\d.]+/g) ?? []).map((range) => range.split('..').map(Number));
      const probes = [
        0,
        2 ** ours.bits - 1,
        ...[...ranges, ...ours.spare].flat().flatMap((edge) => [edge - 1, edge, edge + 1]),
      ];
      for (const code of probes.filter((each) => each >= 0 && each < 2 ** ours.bits)) {
        const spare = ranges.some((range) => code >= range[0]! && code <= range.at(-1)!);
        expect(isSpare(name, code, version), `${name} = ${code}`).toBe(spare);
      }
    }
    expect(compared).toBeGreaterThan(140);
  });
});
