// What the compiler finds in a test sequence, and what it makes of it. test/sequences.long.test.ts runs sequences.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { documentText, type CaseText } from '../../../test/support/document';
import { Project } from '../../../test/support/project';
import { altered, given, group, message, seen, sequenceText, type SequenceStep } from '../../../test/support/sequence';
import { compileDocument, type CompileContext, type ScenarioFile } from '..';
import { readDocuments, type SourceDocument, type TestSequence } from '../../import';
import { packets, type TrackPacket } from '../../language';
import { SIMULATED_BENCH } from '../../project/defaults';
import { featureTags } from '../steps/tags';

const project = new Project();
const BRAKE = 'NOT Emergency brake commanded';
const off = given(0, 'Train is moving (V_TRAIN=30)', { state: 'L2 FS' });
const passing = (balises: SequenceStep['balises'], rest = '', at = 100) =>
  given(at, `One Balise Group message ${rest} is received`, { balises });
const sending = (radio: SequenceStep['radio'], rest = '') =>
  given(100, `SA-DATA.Indication with Euroradio Message ${rest} is received`, { radio });

interface Options extends Partial<CompileContext> {
  name?: string;
  start?: Record<string, string>;
  scenario?: Partial<ScenarioFile>;
  change?: (sequence: TestSequence) => void;
}

async function read(file: string): Promise<SourceDocument> {
  for await (const document of readDocuments(project.path(file), {})) return document;
  throw new Error(`${file} was not read.`);
}

async function compiled(steps: SequenceStep[], options: Options = {}) {
  const { name = 'own', start, scenario, change, ...context } = options;
  project.write({ [`${name}.txt`]: sequenceText([off, ...steps, seen(steps.at(-1)?.at ?? 0, BRAKE)], start) });
  const document = await read(`${name}.txt`);
  expect(document.refused).toBeUndefined();
  change?.(document.sequences[0] as TestSequence);
  const scenarios = scenario && [
    { scenario: { format: 1, sequences: name, ...scenario } as const, file: 'own.scenario.ts' },
  ];
  return compileDocument(document, { bench: SIMULATED_BENCH, bindings: new Map(), scenarios, ...context });
}

const found = async (steps: SequenceStep[], options?: Options) =>
  (await compiled(steps, options)).problems.map(({ step, kind, rule }) => [step, kind, rule].join(' ').trim());

const tsr = (id = 1) => packets.temporarySpeedRestriction({ id, from: 100, length: 100, speed: 40 });
const [first = [], second = []] = group(5, [tsr()]);
const link = (id: number, at: number) => packets.linking({ group: id, at });
const general = (own: TrackPacket[], more = {}) => message({ NID_MESSAGE: 24, packets: own, ...more });

describe('findings', () => {
  // prettier-ignore
  test.for<[string, SequenceStep[], string[]]>([
    ['a choice of packets, one of which is there', [passing([first, second], 'containing packet 65/66')], []],
    ['a packet that the table lacks', [passing([first, second], 'containing packet 65, packet 21')], ['2 defect missing-packet']],
    ['one packet named twice', [passing([first, second], 'containing packet 65, packet 65')], ['2 defect missing-packet']],
    ['a value that the table contradicts', [passing([first, second], 'containing packet 65 (V_TSR>8)')], ['2 defect step-against-table']],
    ['another message than the table has', [sending(general([]), '(NID_MESSAGE=3)')], ['2 defect step-against-table']],
    ['a group without a table', [passing([])], ['2 defect missing-table']],
    ['a message without a table', [sending(undefined)], ['2 defect missing-table']],
    ['header rows that are lost', [passing([first.slice(3), second])], ['2 defect lost-rows']],
    ['a value that is too wide', [passing([altered(first, 'M_DUP', '64 d'), second])], ['2 defect bad-value']],
    ['a placeholder for a value', [passing([altered(first, 'V_TSR', 'FINITE VALUE'), second])], ['2 defect bad-value']],
    ['a symbol for the time stamp', [sending(altered(general([]), 'T_TRAIN', 't_train_0'))], []],
    ['a wrong L_PACKET', [passing([altered(first, 'L_PACKET', '70 d'), second])], ['2 warning invalid-message']],
    ['a wrong L_MESSAGE', [sending(altered(general([]), 'L_MESSAGE', '1023 d'))], ['2 warning invalid-message']],
    ['a wrong Length', [passing([altered(first, 'V_TSR', '8 d', 8), second])], ['2 warning wrong-length', '2 warning invalid-message']],
    ['a spare value', [passing([altered(first, 'Q_SCALE', '3 d'), second])], ['2 warning spare-value']],
    ['two identities in a group', [passing([first, altered(second, 'NID_BG', '6 d')])], ['2 warning group-header']],
    ['a repeated N_PIG', [passing([first, altered(second, 'N_PIG', '0 d')])], ['2 warning group-header']],
    ['linking that fits the track', [passing(group(5, [link(6, 500)])), passing(group(6), '', 610)], []],
    ['linking that does not', [passing(group(5, [link(6, 500)])), passing(group(6), '', 900)], ['3 warning linking-against-track']],
    ['an LRBG that was never passed', [sending(general([], { NID_LRBG: 77 }))], ['2 warning unknown-lrbg']],
    ['a distance that goes back by mistake', [passing(group(5)), given(40, 'The driver presses "Main"')], ['3 warning distance']],
    ['a group behind the train', [passing(group(5)), passing(group(6), '', 40)], ['3 warning distance', '3 open', '3 warning Subset-040 4.1.1.7']],
    ['a lone packet for a telegram', [passing([first.slice(10)])], ['2 defect lost-rows']],
    ['a backward move to a higher distance', [given(50, 'The train reaches standstill'), given(50, 'The train moves backwards'), passing(group(5))], ['3 defect distance']],
    ['another mode than the columns name', [seen(0, 'Any message (NID_MESSAGE_JRU=ALL; M_MODE=3) is recorded')], ['2 warning step-against-columns']],
    ['a TSR that is given and revoked', [passing(group(5, [tsr(4), packets.temporarySpeedRestrictionRevocation({ id: 4 })]))], ['2 warning Subset-040 4.2.4']],
    ['ten TSRs', [sending(general(Array.from({ length: 10 }, (_, id) => tsr(id))))], []],
    ['eleven TSRs', [sending(general(Array.from({ length: 11 }, (_, id) => tsr(id))))], ['2 warning Subset-040 4.3.2.1']],
    ['groups that interleave', [passing(group(5)), passing(group(6), '', 102)], ['3 warning Subset-040 4.1.1.7']],
    ['a timer that nothing gives', [given(0, 'A timer expires (T_SECTIONTIMER)')], ['2 open']],
    ['a speed that nothing gives', [given(50, 'The train speed increases (V_TRAIN > V_STEP)')], ['2 open']],
    ['a symbol that nothing gives', [seen(0, 'Any message (NID_MESSAGE_JRU=ALL; NID_LRBG=<BGa>) is recorded')], ['2 open']],
    ['what no interface shows', [seen(0, 'The local time is displayed')], ['2 not-judged']],
  ])('%s', async ([, steps, expected]) => expect(await found(steps)).toEqual(expected));

  test('balises that are too far apart', async () => {
    const change = ({ steps }: TestSequence) =>
      steps[1]?.tables.forEach((table, at) => (table.distance = 100 + 13 * at));
    expect(await found([passing(group(5))], { change })).toEqual(['2 warning Subset-040 4.1.1.2']);
  });

  test('a chart that contradicts the steps', async () => {
    const speedProfile = [0, 50, 300].map((distance) => ({ distance, speed: distance && 30 }));
    const steps = [given(200, 'The train reaches standstill')];
    expect(await found(steps, { scenario: { speedProfile } })).toEqual(['warning chart-against-steps']);
    const faster = speedProfile.map(({ distance, speed }) => ({ distance, speed: 2 * speed }));
    expect(await found([passing(group(5))], { scenario: { speedProfile } })).toEqual([]);
    expect(await found([passing(group(5))], { scenario: { speedProfile: faster } })).toEqual([
      'warning chart-against-steps',
    ]);
  });

  test('a starting condition that is not brought about, until a scenario covers it', async () => {
    const start = { Antenna: '7 m behind the front end', 'National values': 'Default values' };
    expect((await compiled([], { start })).findings).toEqual([
      expect.stringContaining('"Antenna: 7 m behind the front end"'),
    ]);
    expect(await found([], { start, scenario: { covers: [/^Antenna/] } })).toEqual([]);
  });

  test('a window alone does not stand in for a value that is left open', async () => {
    const steps = [seen(0, 'Any message (NID_MESSAGE_JRU=ALL; NID_LRBG=<BGa>) is recorded')];
    expect(await found(steps, { scenario: { steps: { 2: { expect: { within: 9 } } } } })).toEqual(['2 open']);
    expect(await found(steps, { scenario: { symbols: { BGa: 9 } } })).toEqual([]);
  });

  test('open wording comes with its place and an entry to paste', async () => {
    const [problem] = (await compiled([seen(0, 'The lamp is lit')])).problems;
    expect(problem).toMatchObject({
      kind: 'open',
      step: 2,
      place: { at: expect.stringMatching(/^line \d+$/) as string },
    });
    expect(problem?.wording).toEqual({
      text: 'The lamp is lit',
      list: 'steps',
      entry: `{ wording: "The lamp is lit", means: '' },`,
    });
  });
});

describe('the generated test', () => {
  test('comes of any order of steps, distances and chart points, with finite figures', async () => {
    project.write({
      'pool.txt': sequenceText([
        off,
        passing([first, second], '(NID_BG=<BGa>)'),
        passing([]),
        sending(general([link(6, 500)])),
        ...[
          'The on-board equipment is powered on',
          'The train reaches standstill',
          'The train moves backwards',
          'The train reverses its direction',
          'The train reaches a location with its min safe rear end',
          'The train speed increases (V_TRAIN > V_TSR)',
          'A timer expires (T_ACK)',
          'The driver enters "RBC data"',
          'The driver confirms "Level"',
          'The driver waves',
        ].map((text) => given(0, text)),
        seen(0, 'Emergency brake commanded', { state: 'L2 FS > L2 TR' }),
        seen(0, 'MESSAGE FROM RBC (NID_MESSAGE_JRU=9) is recorded'),
      ]),
    });
    const document = await read('pool.txt');
    const pool = document.sequences[0] as TestSequence;
    const distance = fc.constantFrom(0, 0, 1, 100, 100, 250, 900, -50);
    const steps = fc.array(fc.tuple(fc.constantFrom(...pool.steps), fc.option(distance, { nil: undefined })), {
      maxLength: 12,
    });
    const chart = fc.array(fc.record({ distance, speed: fc.constantFrom(0, 30, -10) }), { maxLength: 6 });
    const compiles = fc.property(steps, chart, fc.nat(12), (picked, speedProfile, cut) => {
      const own = picked.map(([step, at], index) => ({ ...step, number: index + 1, distance: at }));
      const scenario = { format: 1, sequences: 'pool', parts: own[cut] ? [{ from: cut + 1 }] : [] } as const;
      const { code, sequences } = compileDocument(
        { ...document, sequences: [{ ...pool, steps: own, speedProfile }] },
        { bench: SIMULATED_BENCH, bindings: new Map(), scenarios: [{ scenario, file: 'a' }] },
      );
      expect(code).not.toMatch(/NaN|Infinity|undefined/);
      expect(sequences[0]?.steps).toHaveLength(own.length);
    });
    fc.assert(compiles, { seed: 94, numRuns: 500 });
  });

  test('has the printed bits', async () => {
    // 1 0100001 0 001 001 00 11111111 0101100000 00000000000101 1 11111111, by SRS 8.4.2.1.
    const { sequences } = await compiled([passing(group(5))]);
    expect(sequences[0]?.steps[1]?.messages).toEqual(['A1027FAC0002FFC0', 'A1127FAC0002FFC0']);
  });

  test('sends invalid rows unrepaired, and corrected ones with a remark', async () => {
    const steps = [passing([altered(first, 'L_PACKET', '70 d'), second])];
    expect((await compiled(steps)).code).toContain("['L_PACKET', 13, 70]");
    const corrections = { L_PACKET: { value: 71, reason: 'A slip.' } };
    const { code } = await compiled(steps, { scenario: { steps: { 2: { corrections } } } });
    expect(code).toContain('L_PACKET is printed as 70 d, and sent as 71. A slip.');
    expect(code).not.toContain('raw.fields');
  });

  test('lays a group once, whichever of its rows has the tables, and knows it by its symbol', async () => {
    const { code, problems } = await compiled([
      passing([], '(NID_BG=<BGa>)'),
      passing([first, second], 'containing packet 65'),
      passing([first, second]),
      seen(
        100,
        'SA-DATA.Request with Euroradio Message (NID_MESSAGE=136) containing packet 0 (NID_LRBG=<BGa>) is transmitted',
      ),
    ]);
    expect(problems).toEqual([]);
    expect(code.match(/track\.baliseGroup/g)).toHaveLength(1);
    expect(code).toContain(`NID_LRBG: ${352 * 16384 + 5}`);
  });

  test('gives a new session to the RBC that a handover names, and asks when it cannot tell who sends', async () => {
    const named = (NID_RBC: number) => ({
      NID_C: 352,
      NID_RBC,
      NID_RADIO: 0x12ffffffffffffffn,
      Q_SLEEPSESSION: 0,
      Q_DIR: 1,
    });
    const order = general([{ NID_PACKET: 131, Q_SCALE: 1, D_RBCTR: 900, ...named(1616) }]);
    const steps = [sending(order), given(100, 'SA-CONNECT.Confirm is received'), sending(general([]))];
    expect(await found(steps)).toEqual(['4 open']);
    const { code, problems } = await compiled(steps, { scenario: { steps: { 4: { rbc: 2 } } } });
    expect(problems).toEqual([]);
    expect(code.match(/\w*[rR]bc\.(send|conf\w+)/g)).toEqual([
      'rbc.send',
      'secondRbc.configure',
      'secondRbc.confirmConnection',
      'secondRbc.send',
    ]);
  });

  test('is skipped on a unit without its system version, and is checked all the same', async () => {
    const text = { ...packets.plainText({ text: 'Hello' }), NID_PACKET: 73 } as never;
    const steps = [passing(group(5, [text], {}, '3.0'), 'containing packet 72/73'), seen(100, 'The lamp is lit')];
    const skipped = await compiled(steps, { name: 'own_SV30' });
    expect(skipped.code).toContain('test.skip(true, ');
    expect(skipped.sequences[0]?.steps.map(({ status }) => status)).toEqual([
      'understood',
      'understood',
      'open',
      'understood',
    ]);
    const bench = { ...SIMULATED_BENCH, unit: { ...SIMULATED_BENCH.unit, systemVersion: '3.0' as const } };
    expect((await compiled(steps, { name: 'own_SV30', bench })).code).toMatch(
      /M_VERSION: 48[^]*NID_PACKET: 73[^]*X_TEXT: 'Hello'/,
    );
  });

  test('tells the reports its features, clauses, levels and modes, and the test case of each step', async () => {
    const change = ({ steps }: TestSequence) => void (steps[0]!.origin = { feature: 3130237, testCase: 4 });
    const { code } = await compiled([], { change });
    expect(code).toContain("tag: ['@3130237', '@3.13.2', '@L2', '@FS']");
    expect(code).toContain("lab.remark('test-case', '3130237.4')");
    expect([9990400, 3040200, 541].map(featureTags)).toEqual([
      ['@9990400', '@A.3.4'],
      ['@3040200', '@3.4.2'],
      ['@541'],
    ]);
  });

  test('takes a named scenario over a general one, item by item', async () => {
    const scenarios = [
      { file: 'a', scenario: { format: 1, sequences: 'own', lab: { train: { length: 50 } } } },
      { file: 'b', scenario: { format: 1, sequences: /^ow/, lab: { train: { length: 700, maxSpeed: 100 } } } },
      { file: 'c', scenario: { format: 1, sequences: 'other', skip: 'No.' } },
    ] as const;
    const document = await compiled([], { scenarios });
    expect(document.code).toContain('lab.configure({ train: { length: 50, maxSpeed: 100 } })');
    expect(document.scenarios).toEqual(['b', 'a']);
  });
});

describe('test cases', () => {
  const use = (number: number) => ({ text: `Use_FT9000009.${number}`, io: '-', interface: '-' }) as const;

  async function compiledCases(cases: CaseText[]) {
    project.write({ 'cases.txt': documentText(cases) });
    const document = await read('cases.txt');
    return compileDocument(document, { bench: SIMULATED_BENCH, bindings: new Map() });
  }

  test('a withdrawn one is a skipped test, and a call of it is a defect', async () => {
    const { code, problems } = await compiledCases([
      { title: 'Intentionally deleted', steps: [] },
      { steps: [use(1)] },
    ]);
    expect(code).toMatch(/test\('9000009 case 1',[^]*?test\.skip\(true, 'The case is withdrawn/);
    expect(problems).toMatchObject([{ kind: 'defect', rule: 'bad-call', step: 1 }]);
  });

  test('two that call each other are defects', async () => {
    const { problems } = await compiledCases([{ steps: [use(2)] }, { steps: [use(1)] }]);
    expect(problems.map(({ cause }) => cause)).toEqual(
      [2, 1].map((number) => `case ${number} of feature 9000009 calls itself.`),
    );
  });
});
