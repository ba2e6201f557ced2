import { expect, test } from 'vitest';
import type { TestMessageOf } from '../../src/language';
import { frequencyOf, phaseOf, PulseCounter } from './odometry';
import { modbusSchema, pinClash, pinsOf } from './settings';
import { levelsOf, messagesOf, type Variables } from './signals';

const ALL = ['SIM', 'ODO', 'TIU-1', 'TIU-2', 'TIU-4', 'CMD'] as const;
const settings = (given = {}) => modbusSchema.parse({ driver: 'modbus', ...given });
const { inputs, outputs } = pinsOf(settings(), ALL);

/** The logical values on a signal's wires, MSB first. */
function wires(name: string, message: Variables) {
  const pins = inputs.filter((pin) => pin.name === name);
  return [...levelsOf(pins, message).values()].map(Number).join('');
}

// Subset-094 tables 7, 9, 11, 12 and 13, against the codes of 8.3.3.
test.for([
  ['start', 1, 'M_STARTTEST', { 1: '0', 2: '1' }],
  ['power', 2, 'M_POWERUPEVC', { 1: '0', 2: '1' }],
  ['systemFailure', 3, 'M_SYSTEMFAILURE', { 1: '0', 2: '1' }],
  ['isolate', 5, 'M_ISOLATION_CM', { 1: '0', 2: '1' }],
  ['sleeping', 10, 'M_SLEEPING_ST', { 1: '0', 2: '1' }],
  ['cabA', 10, 'M_CAB_ST', { 1: '1', 2: '0', 3: '1', 4: '0' }],
  ['cabB', 10, 'M_CAB_ST', { 1: '1', 2: '1', 3: '0', 4: '0' }],
  ['trainIntegrity', 10, 'M_TRAININTEGRITY_ST', { 1: '1', 2: '0' }],
  ['directionController', 10, 'M_DIRECTIONCONTROLLER_ST', { 1: '00', 2: '01', 3: '10', 0: '11' }],
  ['magneticShoeBrake', 20, 'M_MAGNETICSHOEBRAKE_ST', { 1: '0', 2: '1', 0: '1' }],
  ['brakePressure', 21, 'P_BRAKEPRESSURE', { 1: '000001', 50: '110010' }],
  ['coldMovement', 70, 'M_COLDMOVEMENT', { 0: '00', 1: '01', 2: '10', 3: '11' }],
  ['backward', 60, 'Q_TEST_VEL', { 1: '0', 2: '1' }],
] as const)('the wires of %s', ([name, NID_TEST_MESSAGE, variable, expected]) => {
  for (const [code, levels] of Object.entries(expected)) {
    expect(wires(name, { NID_TEST_MESSAGE, [variable]: Number(code) })).toBe(levels);
  }
});

test('an output that is low is commanded', () => {
  const low = ['emergencyBrake', 'eddyCurrentEmergencyInhibition', 'pantograph'];
  const addresses = outputs.filter(({ name }) => low.includes(name)).map(({ address }) => address);
  expect(messagesOf(outputs, (address) => !addresses.includes(address))).toEqual([
    { NID_TEST_MESSAGE: 11, M_ISOLATION_ST: 2 },
    { NID_TEST_MESSAGE: 22, M_SERVICEBRAKE_CM: 2, M_EMERGENCYBRAKE_CM: 1 },
    { NID_TEST_MESSAGE: 23, M_REGENERATIVEBRAKE_CM: 2, M_MAGNETICSHOEBRAKE_CM: 2, M_EDDYCURRENTBRAKE_CM: 2 },
    { NID_TEST_MESSAGE: 40, M_PANTOGRAPH_CM: 1, M_AIRTIGHTNESS_CM: 2, M_MAINPOWERSWITCH_CM: 2, M_TRACTIONCUTOFF_CM: 2 },
  ]);
});

test('a pin map moves a signal, and two on one wire are refused', () => {
  const moved = pinsOf(settings({ pins: { power: 100 } }), ALL).inputs;
  expect([...levelsOf(moved, { NID_TEST_MESSAGE: 2, M_POWERUPEVC: 1 })]).toEqual([[100, false]]);
  expect(pinClash(settings(), ALL)).toBeUndefined();
  expect(pinClash(settings({ pins: { power: 0 } }), ALL)).toBe('the pins start and power both have address 0');
});

const moving = (V_TEST: number, Q_TEST_VEL = 1) =>
  ({ V_TEST, Q_TEST_VEL, Q_TEST_ACC: 2, A_TEST: 0 }) as TestMessageOf<60>;

test('100 m/s in steps of 1 cm is 10 kHz (8.2.2.1.6), and no more is allowed', () => {
  const { odometry } = settings({ odometry: { metresPerPulse: 0.01, hertzPerCount: 0.1 } });
  expect(frequencyOf(moving(100_000), odometry)).toEqual([1, 100_000 - 65_536]);
  expect(() => frequencyOf(moving(101_000), odometry)).toThrow('364 km/h needs 10100 Hz');
  expect([phaseOf(moving(1)), phaseOf(moving(1, 2))]).toEqual([90, 270]);
});

test('the far side counts pulses both ways', () => {
  const counter = new PulseCounter(settings({ odometry: { metresPerPulse: 0.01, hertzPerCount: 1 } }).odometry);
  counter.set(0, 1000, false);
  counter.set(1000, 500, true);
  expect(counter.at(4000)).toMatchObject({ Q_TEST_DIST: 2, D_TEST: 500, Q_TEST_VEL: 2, V_TEST: 5000 });
});
