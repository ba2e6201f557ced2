import { expect, test } from 'vitest';
import { benchSchema } from './bench';

const wire = { driver: 'wire', port: 30_000 };
const least = { SIM: wire, ODO: wire, 'TIU-1': wire, 'TIU-2': wire, 'TIU-4': wire, BTM: wire, DMI: wire };
const unit = {
  name: 'EVC',
  softwareVersion: '4.2',
  systemVersion: '2.0',
  recorderVersion: '3.3.0',
  engineId: 7,
  antennaOffset: 3,
  odometerAccuracy: { fixed: 5, proportional: 0.05 },
};
const bench = (interfaces: object = {}, rest: object = {}, clock = 'real-time') => ({
  format: 1,
  name: 'rack',
  unit,
  link: { clock, interfaces: { ...least, ...interfaces } },
  ...rest,
});

test('the facts of a real unit are its own, and say what its links can show and carry', () => {
  const io = { driver: 'modbus', host: 'io.example' };
  const { bench: facts } = benchSchema.parse(bench({ 'TIU-1': io, 'TIU-2': io, 'TIU-4': io }));
  expect(facts.unit).toEqual({ ...unit, simulated: false, fitted: { euroloop: false, radioInfill: false, stms: [] } });
  expect(facts.observes).toEqual(['DMI', 'TIU']);
  // The notes of Subset-094 table 6, then TIU-3, TIU-5, CMD, TDA and JRI.
  expect(facts.link?.uncarried).toEqual([12, 24, 30, 31, 32, 41, 50, 51, 52, 70, 80, 81, 82, 90, 200]);
  expect(JSON.stringify(facts)).not.toContain('io.example');
});

test.for([
  [bench({}, { unit: { ...unit, engineId: undefined } }), 'unit.engineId: a real unit must state this'],
  [bench({}, { name: undefined }), 'name: the bench of a real unit needs a name'],
  [bench({}, { fault: 'any' }), 'fault: only a simulated unit'],
  [bench({}, { link: undefined, unit: { ...unit, simulated: false } }), 'link: a unit that is not simulated needs one'],
  [
    bench({}, { link: undefined, unit: { systemVersion: '2.0' } }),
    'unit.systemVersion: the simulated on-board has 2.1 only',
  ],
  [bench({}, { observes: ['JRU'] }), 'observes: no link shows the JRU'],
  [
    bench({}, { unit: { ...unit, fitted: { euroloop: true } } }),
    'unit.fitted.euroloop: this needs a transport for LTM',
  ],
  [bench({ ODO: undefined }), 'link.interfaces.ODO: every bench needs a transport'],
  [bench({ ODO: { driver: 'udp' } }), 'link.interfaces.ODO.driver: name one of the drivers tcp, serial'],
  [bench({ ODO: { driver: 'tcp', port: 70_000 } }), 'link.interfaces.ODO.port: Too big'],
  [bench({ DMI: { driver: 'tcp', port: 1 } }), 'link.interfaces.DMI: the tcp driver carries SIM'],
  [bench({ CMD: { driver: 'tcp', port: 1 }, JRI: { driver: 'tcp', port: 1 } }), '127.0.0.1:1 is used by CMD too'],
  [
    bench({ CMD: { driver: 'serial', path: 'COM1' }, JRI: { driver: 'serial', path: 'COM1', baudRate: 9600 } }),
    'give both the same settings',
  ],
  [bench({ CMD: { driver: 'modbus' } }, {}, 'lock-step'), 'the modbus driver needs the clock "real-time"'],
  [bench({ JRU: wire }), 'JRU'],
  [
    bench({}, { link: { ...bench().link, reportsAtStop: ['TIU-5'] } }),
    'link.interfaces.TIU-5: "reportsAtStop" names this interface',
  ],
] as const)('a wrong bench file is refused with its place: %#', ([file, complaint]) => {
  const issues = benchSchema.safeParse(file).error?.issues ?? [];
  expect(issues.map(({ path, message }) => `${path.join('.')}: ${message}`)).toEqual([
    expect.stringContaining(complaint),
  ]);
});
