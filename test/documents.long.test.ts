import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ANY, documentText, input, output, telegramRows, type CaseText } from './support/document';
import { Project, stepsThat } from './support/project';

const move = input('INT', 'Train is moving (V_TRAIN=40)');
const group = input('BTM', 'One Balise Group message containing packet 255 is received');
const recorded = output('JRU', 'TELEGRAM FROM BALISE (NID_MESSAGE_JRU=6) is recorded');
const good = documentText([{ steps: [move, group, recorded] }]);
const lineOf = (text: string, part: string) => text.slice(0, text.indexOf(part)).split('\n').length;

describe('bad documents', () => {
  test('each gets a message with file, place and cause, and the others still run', async () => {
    const unknown = documentText([{ steps: [move, input('DMI', 'The driver waves'), group, recorded] }]);
    const wide = documentText([
      {
        steps: [move, group, recorded],
        tables: { 'Step 2: Eurobalise Telegram (balise 1/N)': telegramRows([], { NID_BG: 99999 }) },
      },
    ]);
    const project = new Project({
      'in/cut.txt': good.slice(0, good.indexOf('END CONDITIONS')),
      'in/good.txt': good,
      'in/unknown.txt': unknown,
      'in/wide.txt': wide,
    });
    const { runs, status, stderr } = await project.run('in');
    const of = (name: string) => runs.find(({ source }) => source === `in/${name}.txt`);

    expect(of('good')?.verdict).toBe('passed');
    expect(of('cut')?.verdict).toBe('error');
    expect(of('cut')?.reason).toMatch(/in\/cut\.txt, line \d+/);
    expect(of('unknown')?.verdict).toBe('inconclusive');
    expect(of('unknown')?.reason).toMatch(/in\/unknown\.txt, line \d+, step 2: the step is not understood/);
    expect(stepsThat('not-run', of('unknown'))).toEqual([3, 4, 'End conditions']);
    expect(stderr).toContain(`{ wording: "The driver waves", means: '' }`);
    expect(of('wide')?.verdict).toBe('error');
    expect(of('wide')?.reason).toContain(`in/wide.txt, line ${lineOf(wide, '\tNID_BG')}, step 2: NID_BG = 99999`);
    expect(status).toBe(1);

    const checked = await project.etcs('check', 'in', '--json');
    const { documents } = JSON.parse(checked.stdout) as {
      documents: { refused?: string; sequences: { steps: { status: string }[] }[] }[];
    };
    expect(documents.map(({ refused, sequences }) => (refused ? 'refused' : sequences[0]?.steps[1]?.status))).toEqual([
      'refused',
      'understood',
      'open',
      'defect',
    ]);
    expect(checked.status).toBe(1);
  });

  test('a wrong call ends with status 2', async () => {
    const project = new Project({ 'good.txt': good });
    for (const args of [['run', 'missing.txt'], ['run', 'good.txt', '--fault', 'none-such'], ['run'], ['fly']]) {
      expect((await project.etcs(...args)).status).toBe(2);
    }
  });

  test('a bad bench file or binding is refused with its name and the cause', async () => {
    const project = new Project({
      'good.txt': good,
      'etcs.bench.ts': 'export default { format: 1, odometryError: 5 };',
    });
    expect((await project.etcs('run', 'good.txt')).stderr).toContain('etcs.bench.ts, odometryError: give a share');
    project.write({
      'etcs.bench.ts': 'export default { format: 1 };',
      'a.binding.ts': 'export default { format: 2 };',
    });
    expect((await project.etcs('run', 'good.txt')).stderr).toContain(
      'a.binding.ts: this release reads format 1, and the file states 2',
    );
  });
});

describe('what a test case states is judged', () => {
  const tsr = [
    ['NID_PACKET', 8, 65],
    ['V_TSR', 7, ANY],
  ];
  const table = { 'Step 2: Eurobalise Telegram (balise 1/N)': telegramRows(tsr) };
  const cases: [string, CaseText, string, (number | string)[]][] = [
    ['a wrong next mode', { steps: [move, group, { ...recorded, columns: ['L1', 'FS', 'L1', 'SR'] }] }, 'failed', [3]],
    [
      'a wrong previous level',
      { steps: [{ ...move, columns: ['L2', 'FS', 'L2', 'FS'] }, group, recorded] },
      'failed',
      [1],
    ],
    [
      'a wrong end mode',
      { steps: [move, group, recorded], end: [['ERTMS/ETCS Mode', '7', 'TR']] },
      'failed',
      ['End conditions'],
    ],
    [
      'a wrong end state of the TIU',
      { steps: [move, group, recorded], endInterfaces: { TIU: 'Emergency brake commanded' } },
      'failed',
      ['End conditions'],
    ],
    ['a third record of a group of two', { steps: [move, group, recorded, recorded, recorded] }, 'failed', [5]],
    [
      'a NOT step that does not hold',
      { steps: [move, group, { ...recorded, text: `NOT ${recorded.text}` }] },
      'failed',
      [3],
    ],
    [
      'a check in a comment',
      { steps: [move, group, { ...recorded, comment: 'Check that the lamp is lit.' }] },
      'inconclusive',
      [],
    ],
    [
      'an unknown starting condition',
      { steps: [move, group, recorded], start: [['Track conditions', 'STORED', '-']] },
      'inconclusive',
      [],
    ],
    ['no output at all', { steps: [move, group] }, 'inconclusive', []],
    [
      'a choice of packets',
      {
        steps: [move, input('BTM', 'One Balise Group message containing packet 65/66 is received'), recorded],
        tables: table,
      },
      'passed',
      [],
    ],
    [
      'a packet that the table lacks',
      {
        steps: [move, input('BTM', 'One Balise Group message containing packet 65, packet 21 is received'), recorded],
        tables: table,
      },
      'error',
      [],
    ],
  ];

  test('each departure has its verdict and its step', async () => {
    const { runs } = await new Project({
      'cases.txt': documentText(cases.map(([title, own]) => ({ ...own, title }))),
    }).run('cases.txt');
    expect(runs.map((run, index) => [cases[index]?.[0], run.verdict, stepsThat('failed', run)])).toEqual(
      cases.map(([title, , verdict, steps]) => [title, verdict, steps]),
    );
  });
});

describe('a project under playwright', () => {
  test('follows its sources as they are added, edited and deleted', async () => {
    const project = new Project({ 'sequences/a.txt': good }).installed();
    const listed = async () => (await project.playwright('--list')).stdout;
    expect(await listed()).toContain('Total: 1 test in 1 file');
    project.write({ 'sequences/b.txt': good, 'sequences/a.txt': good.replace('L1: FS', 'L1: FS, OS') });
    expect(await listed()).toContain('Total: 3 tests in 2 files');
    fs.rmSync(project.path('sequences/a.txt'));
    expect(await listed()).toContain('Total: 1 test in 1 file');
    expect(fs.readdirSync(project.path('.etcs/generated/sequences'))).toEqual(['b.txt.spec.ts']);
  });

  test('places every test and step at its line of the generated file', async () => {
    const project = new Project({
      'sequences/a.txt': good.replace('L1: FS', 'L1: FS, OS, SR'),
      'places.js': `const print = ({ location }) => console.log('line', location.line);
        module.exports = class {
          onTestBegin = print;
          onStepBegin = (test, result, step) => step.category === 'test.step' && !step.parent && print(step);
        };`,
    }).installed();
    const { stdout, status } = await project.playwright('--reporter=./places.js', '--workers=1');
    const lines = project.read('.etcs/generated/sequences/a.txt.spec.ts').split('\n');
    const expected = lines.flatMap((text, index) => (/^(test| {2}await test\.step)\(/.test(text) ? [index + 1] : []));
    expect(expected.length).toBeGreaterThan(12);
    expect([...stdout.matchAll(/^line (\d+)$/gm)].map(([, line]) => Number(line))).toEqual(expected);
    expect(status).toBe(0);
  });

  test('keeps text as text', async () => {
    const text = 'It\'s `${process.exit(3)}` */ <script>\\ "żółć"';
    const cases = [
      { title: text, steps: [move, group, recorded] },
      { title: 'In a comment', steps: [move, group, { ...recorded, comment: `Check ${text}` }] },
    ];
    const { runs } = await new Project({ "it's.txt": documentText(cases) }).run("it's.txt");
    expect(runs.map((run) => [run.title, run.verdict])).toEqual([
      [`9000009 case 1, L1 FS: ${text}`, 'passed'],
      ['9000009 case 2, L1 FS: In a comment', 'inconclusive'],
    ]);
    expect(runs[1]?.reason).toContain(text.replaceAll('`', "'"));
  });

  test('a step dictionary gives a wording its meaning', async () => {
    const project = new Project({
      'own.txt': documentText([{ steps: [input('INT', 'Off we go'), group, recorded] }]),
      'own.steps.ts': `import { defineSteps } from 'playwright-etcs';
        export default defineSteps({ format: 1, steps: [{ wording: 'Off we go', means: '${move.text}' }] });`,
    });
    expect((await project.run('own.txt')).runs.map(({ verdict }) => verdict)).toEqual(['passed']);
  });
});
