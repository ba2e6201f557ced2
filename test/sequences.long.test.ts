// Concrete test sequences, from their text to their verdicts. Each has a twin that must not pass.
import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import type { RunSummary } from '../reporters/verdicts';
import { compileDocument } from '../src/compile';
import { readDocuments } from '../src/import';
import { packets } from '../src/language';
import { SIMULATED_BENCH } from '../src/project/defaults';
import { documentText, input, output } from './support/document';
import { checkout, Project, stepsThat } from './support/project';
import { altered, given, group, message, seen, sequenceText, type SequenceStep } from './support/sequence';

const FS = { state: 'L1 FS' };
const GROUP = 'One Balise Group message is received';
const RECORD = 'TELEGRAM FROM BALISE (NID_MESSAGE_JRU=6) is recorded';
const BRAKE = 'Emergency brake commanded';
const off = (state = 'L1 FS', speed = 25) => given(0, `Train is moving (V_TRAIN=${speed})`, { state });
const tsr = packets.temporarySpeedRestriction;

const stopOrder = group(5, [packets.movementAuthority({ length: 0, speed: 0 })]);
const tripped = [off('L1 FS', 40), given(300, GROUP, { state: 'L1 FS > L1 TR', balises: stopOrder }), seen(300, BRAKE)];

const timed = (seconds: number) => [
  off(),
  given(100, GROUP, { balises: group(5, [packets.movementAuthority({ length: 4000, timer: { timeout: seconds } })]) }),
  given(150, 'The train reaches a location with its estimated front end'),
  given(380, 'A timer expires (T_SECTIONTIMER)', { state: 'L1 FS > L1 TR' }),
  seen(380, 'EMERGENCY BRAKE COMMAND STATE (NID_MESSAGE_JRU=3; M_BRAKE_COMMAND_STATE=1) is recorded'),
];

const shunting = [
  off('L1 SH', 20),
  given(100, GROUP, { balises: group(5) }),
  seen(100, RECORD),
  given(200, 'The train reaches standstill'),
  given(200, 'The train moves backwards (V_TRAIN=15)'),
  given(103, 'One Balise Group message (NID_BG=6) is received', { balises: group(6).toReversed() }),
  seen(103, RECORD),
  given(20, 'The train reaches standstill'),
  seen(20, 'NOT TELEGRAM FROM BALISE (NID_MESSAGE_JRU=6) is recorded'),
];

const overspeed = (limit: string) => [
  given(0, 'The train starts moving', FS),
  given(200, `The train speed increases (V_TRAIN > <V_MAXTRAIN + dv_${limit}(V_MAXTRAIN)>)`),
  seen(200, 'Service brake commanded'),
];

const columns = (first: string, second: string, third: string) => [
  off('L1 SR'),
  given(60, 'The train reaches a location with its estimated front end', { state: 'L1 SR' }),
  given(100, GROUP, { state: first, balises: group(4) }),
  given(200, GROUP, {
    state: second,
    balises: group(5, [
      packets.movementAuthority({ length: 4000 }),
      packets.gradient({ length: 5000 }),
      packets.speedProfile({ speed: 80, length: 5000 }),
    ]),
  }),
  given(300, GROUP, { state: third, balises: group(6) }),
  given(400, GROUP, { balises: group(7) }),
  given(500, GROUP, { balises: group(8) }),
  seen(500, RECORD),
];

const STOP = 'SA-DATA.Indication with Euroradio Message (NID_MESSAGE=16) is received';
const stop = message({ NID_MESSAGE: 16, NID_EM: 2 });
const radio = (rows = stop) => [
  given(0, STOP, { state: 'L2 FS > L2 TR', radio: rows }),
  seen(0, 'The Mode symbol "Trip" is displayed'),
  seen(0, 'SA-DATA.Request with Euroradio Message (NID_MESSAGE=147; NID_EM=2) is transmitted'),
];

const restriction = (at: number) => [
  off(),
  given(100, 'One Balise Group message containing packet 65 is received', {
    balises: group(5, [tsr({ id: 1, from: 500, length: 300, speed: 60 })]),
  }),
  given(at, 'The train reaches a location with its max safe front end'),
  seen(at, 'SPEED AND DISTANCE MONITORING INFORMATION (NID_MESSAGE_JRU=20; V_PERM=60) is recorded'),
];

const calling = (at: number) => [off(), { at, io: '-', text: 'Use_FT9000009.1' } as const];
const roll = (direction: string) => [
  given(0, `The direction controller is set to "${direction}"`, FS),
  given(0, 'Train is moving (V_TRAIN=10)'),
  seen(0, 'The system status message "Runaway movement" is displayed'),
  seen(0, 'The Status symbol "Service Brake or Emergency Brake intervention" is displayed'),
  given(30, 'The train reaches standstill'),
];

type Case = [name: string, steps: SequenceStep[], scenario: string, verdict: string, failed: (number | string)[]];

// prettier-ignore
const CASES: Case[] = [
  ['the train stops where the brakes stop it', [...tripped, given(900, 'The train reaches standstill'), seen(900, 'The Mode symbol "Acknowledge Trip" is displayed')], '', 'passed', []],
  ['a braked train gets to no later group', [...tripped, given(900, GROUP, { balises: group(6) }), seen(900, RECORD)], '', 'inconclusive', []],
  ['a train that holds its profile does', [...tripped, given(900, GROUP, { balises: group(6) }), seen(900, RECORD)], 'lab: { holdProfile: true }', 'passed', []],
  ['a timer runs from its telegram', timed(40), '', 'passed', []],
  ['an output long before the timer is too early', timed(40), 'steps: { 4: { duration: 50 } }', 'failed', [5]],
  ['a reversal by the steps', shunting, '', 'passed', []],
  ['a reversal by a chart', shunting, 'speedProfile: [[0, 0], [40, 20], [160, 20], [203, 0], [180, -15], [50, -15], [18, 0]].map(([distance, speed]) => ({ distance, speed }))', 'passed', []],
  ['a speed above the intervention limit', overspeed('SBI'), 'lab: { train: { maxSpeed: 60 } }', 'passed', []],
  ['a speed above the warning limit alone', overspeed('warning'), 'lab: { train: { maxSpeed: 60 } }', 'failed', [3]],
  ['a speed that the brakes prevent', [off('L1 SR', 70), seen(0, 'The Mode symbol "Staff Responsible" is displayed')], '', 'inconclusive', []],
  ['a speed that they allow', [off('L1 SR', 35), seen(0, 'The Mode symbol "Staff Responsible" is displayed')], '', 'passed', []],
  ['columns on time', columns('L1 SR', 'L1 SR > L1 FS', 'L1 FS'), '', 'passed', []],
  ['columns a block early', columns('L1 SR > L1 FS', 'L1 FS', 'L1 FS'), '', 'passed', []],
  ['columns a block late', columns('L1 SR', 'L1 SR', 'L1 SR > L1 FS'), '', 'passed', []],
  ['columns that never change', columns('L1 SR', 'L1 SR', 'L1 SR'), '', 'failed', [4, 5, 6, 7]],
  ['columns with a mode that is never entered', columns('L1 SR > L1 OS', 'L1 OS > L1 FS', 'L1 FS'), '', 'failed', [3]],
  ['a radio message is stamped', radio(), '', 'passed', []],
  ['a wrong length is sent as printed', radio(altered(stop, 'L_MESSAGE', '11 d')), '', 'failed', [1, 2, 3]],
  ['a stamp as printed is too old', radio(), 'steps: { 1: { stamp: false } }', 'failed', [1, 2, 3]],
  ['an output at a location', restriction(600), '', 'passed', []],
  ['an output long before its location', restriction(750), '', 'failed', [4]],
  ['a move with the controller in neutral', roll('neutral'), '', 'passed', []],
  ['a move with the controller forward', roll('forward'), '', 'failed', [3, 4]],
  ['a call of a case that is at hand', calling(100), '', 'passed', []],
  ['a call of a case that is not', [off(), { at: 100, io: '-', text: 'Use_FT9000008.1' }, seen(100, RECORD)], '', 'inconclusive', []],
  ['an input that is not understood', [off(), given(50, 'The driver waves'), seen(50, `NOT ${BRAKE}`)], '', 'inconclusive', []],
  ['an input that the scenario words', [off(), given(50, 'The driver waves'), seen(50, `NOT ${BRAKE}`)], `steps: { 2: { means: 'The driver presses "Main"' } }`, 'passed', []],
  ['a check in a comment', [off(), seen(0, `NOT ${BRAKE}`, { comment: 'Check that the lamp is lit.' })], '', 'inconclusive', []],
  ['inputs alone', [off(), given(100, GROUP, { balises: group(5) })], '', 'inconclusive', []],
  ['a packet that the table lacks', [off(), given(100, 'One Balise Group message containing packet 21 is received', { balises: group(5) }), seen(100, RECORD)], '', 'error', []],
  ['a later version_SV30', [off(), seen(0, `NOT ${BRAKE}`)], '', 'skipped', []],
];

const scenario = (name: string, rest: string) => `export default { format: 1, sequences: '${name}', ${rest} };`;

describe('test sequences', () => {
  let runs: RunSummary[] = [];
  let project: Project;

  beforeAll(async () => {
    const called = [input('BTM', 'One Balise Group message containing packet 65 is received'), output('JRU', RECORD)];
    project = new Project({
      'in/feature.txt': documentText([
        { steps: called },
        { steps: [{ text: 'Use_FT9000009.1', io: '-', interface: '-' }] },
      ]),
      'in/cut.txt': sequenceText([
        ...tripped,
        given(900, GROUP, { state: 'L1 SR', balises: group(6) }),
        seen(900, RECORD),
      ]),
      'in/cut.scenario.ts': scenario('cut', 'parts: [{ from: 4 }]'),
    });
    for (const [name, steps, own] of CASES) {
      project.write({ [`in/${name}.txt`]: sequenceText(steps) });
      if (own) project.write({ [`in/${name}.scenario.ts`]: scenario(name, own) });
    }
    ({ runs } = await project.run('in', '--workers', '1'));
  }, 600_000);

  test.for(CASES)('%s', ([name, , , verdict, failed]) => {
    const run = runs.find(({ title }) => title === name);
    expect([run?.verdict, stepsThat('failed', run)], run?.reason).toEqual([verdict, failed]);
  });

  test('a sequence for a later version says why it is skipped', () => {
    expect(runs.find(({ verdict }) => verdict === 'skipped')?.reason).toMatch(
      /version 3\.0, and the unit supports 2\.1/,
    );
  });

  test('each part of a sequence is a run of its own', () => {
    const parts = runs.filter(({ source }) => source === 'in/cut.txt');
    expect(parts.map(({ title, verdict }) => [title, verdict])).toEqual([
      ['cut, steps 1 to 3', 'passed'],
      ['cut, steps 4 to 5', 'passed'],
    ]);
  });

  test('a test case that only calls another is judged by its steps', async () => {
    expect(runs.find(({ testCase }) => testCase === 2)?.verdict).toBe('passed');
    const faulty = await project.run('in/feature.txt', '--fault', 'no-balise-record', '--grep', 'case 2');
    expect(faulty.runs.map((run) => stepsThat('failed', run))).toEqual([[1]]);
  });

  test('the generated files are well typed', async () => {
    const compilerOptions = {
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      module: 'node16',
      target: 'es2022',
      types: [],
    };
    project.installed().write({ 'tsconfig.json': JSON.stringify({ compilerOptions, include: ['typed'] }) });
    await project.etcs('run', 'in', '--out', 'typed', '--grep', 'nothing has this title');
    expect(fs.readdirSync(project.path('typed/generated/in')).length).toBeGreaterThan(CASES.length);
    expect(await project.node(require.resolve('typescript/bin/tsc'))).toMatchObject({ stdout: '', status: 0 });
  });
});

test('the sample sequence passes, and fails at its group on a unit that records none', async () => {
  const sample = path.join(checkout, 'sequences/documents/overspeed.txt');
  const project = new Project();
  const [run] = (await project.run(sample)).runs;
  expect([run?.verdict, stepsThat('not-applicable', run)]).toEqual(['passed', [12]]);
  expect(stepsThat('failed', (await project.run(sample, '--fault', 'no-balise-record')).runs[0])).toEqual([17]);
});

// No unit of Baseline 4 is at hand. The simulated one takes telegrams of version 2.2, which have its X (SRS 3.17.3.5).
test('a sequence for a later version, compiled for a bench that has it, runs', async () => {
  const record = 'TELEGRAM FROM BALISE (NID_MESSAGE_JRU=6; NID_BG=5) is recorded';
  const steps = [off(), given(100, GROUP, { balises: group(5, [], {}, '2.2') }), seen(100, record)];
  const project = new Project({ 'own_SV22.txt': sequenceText(steps) });
  const bench = { ...SIMULATED_BENCH, unit: { ...SIMULATED_BENCH.unit, systemVersion: '2.2' as const } };
  for await (const document of readDocuments(project.path('own_SV22.txt'), {}))
    project.write({ 'own.spec.ts': compileDocument(document, { bench, bindings: new Map() }).code });
  expect((await project.run('own.spec.ts')).runs.map(({ verdict }) => verdict)).toEqual(['passed']);
});

describe('scenario files', () => {
  const text = sequenceText([off(), given(50, "The driver's `hat` */ falls"), seen(50, `NOT ${BRAKE}`)]);

  test('etcs new makes one that changes nothing, with a place for each open step, and never overwrites it', async () => {
    const project = new Project({ 'sequences/own.txt': text });
    expect((await project.etcs('new', 'sequences/own.txt')).status).toBe(0);
    const made = project.read('sequences/own.scenario.ts');
    expect((await project.etcs('check', 'sequences')).status).toBe(1);

    const edited = made.replace('2: {}', `2: { means: 'The driver presses "Main"' }`);
    project.write({ 'sequences/own.scenario.ts': edited });
    expect((await project.etcs('check', 'sequences')).status).toBe(0);
    expect((await project.etcs('new', 'sequences/own.txt')).status).toBe(2);
    expect(project.read('sequences/own.scenario.ts')).toBe(edited);
  });

  test.for([
    ['lab: { train: { lenght: 3 } }', /own\.scenario\.ts, lab: train has no "lenght"/],
    ['lab: { gradients: [{ from: 0, gradient: 900 }] }', /gradients\[0\]\.gradient must be a number from -254 to 254/],
    ['steps: { 2: { mean: "x" } }', /own\.scenario\.ts, steps\.2: .*"mean"/],
    ['steps: { 9: {} }', /own\.scenario\.ts: it speaks of step 9, which the sequence does not have/],
  ] as const)('etcs check refuses %s', async ([rest, cause]) => {
    const project = new Project({
      'own.txt': sequenceText([off(), seen(0, `NOT ${BRAKE}`)]),
      'own.scenario.ts': scenario('own', rest),
    });
    const { status, stdout, stderr } = await project.etcs('check', 'own.txt');
    expect(stdout + stderr).toMatch(cause);
    expect(status).toBe(1);
  });
});
