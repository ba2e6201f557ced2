import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { asZip } from '../bench/documents/writers';
import { documentText, input, output } from './support/document';
import { checkout, Project } from './support/project';
import { describeShared, shared } from './support/shared';

const move = input('INT', 'Train is moving (V_TRAIN=40)');
const group = input('BTM', 'One Balise Group message containing packet 255 is received');
const recorded = output('JRU', 'TELEGRAM FROM BALISE (NID_MESSAGE_JRU=6) is recorded');
const opening = (text: string, feature?: number) =>
  documentText([{ steps: [input('INT', text), group, recorded] }], feature);
const good = opening(move.text);
const unknown = opening('Off we go');

interface Checked {
  documents: { source: string; refused?: string; sequences: { steps: { status: string }[] }[] }[];
  effort: { read: number; compiled: number };
}

async function check(project: Project, ...args: string[]) {
  const { stdout, stderr, status } = await project.etcs('check', 'sequences', '--json', ...args);
  if (!stdout) throw new Error(stderr);
  const { documents, effort } = JSON.parse(stdout) as Checked;
  const firstSteps = documents.map(({ refused, sequences }) => refused ?? sequences[0]?.steps[0]?.status);
  return { documents, effort: [effort.read, effort.compiled], firstSteps, stderr, status };
}

const cacheFiles = (project: Project) =>
  fs.readdirSync(project.path('.etcs/cache')).map((name) => project.path(`.etcs/cache/${name}`));

const dictionary = (imports: string, wording: string) =>
  `${imports}\nexport default { format: 1, steps: [{ wording: ${wording}, means: '${move.text}' }] };`;

describe('etcs check', () => {
  test('ranks the open wordings, and its entries close them once they are filled in', async () => {
    const project = new Project({
      'sequences/a.txt': opening('Say "go" */ now'),
      'sequences/b.zip': asZip({ 'b.txt': unknown, 'c.txt': opening('OFF WE GO.'), 'cut.txt': good.slice(0, 900) }),
    });
    const { stdout, status } = await project.etcs('check', 'sequences');
    expect(stdout).toContain('Documents: 4 found, 3 read, 1 refused.\nSteps: 6 understood, 3 open, 0 defective');
    expect(status).toBe(1);
    const entries = /fill in "means":\n([^]*?)\n\n/.exec(stdout)?.[1] ?? '';
    expect(entries).toMatch(
      /^ {2}\/\/ 2 steps, such as sequences\/b.zip\/b.txt, line \d+.*\n.*Off we go.*\n {2}\/\/ 1 step/,
    );

    const filled = entries.replaceAll("means: ''", `means: '${move.text}'`);
    project.write({ 'sequences/own.steps.ts': `export default { format: 1, steps: [\n${filled}\n] };` });
    expect((await project.etcs('check', 'sequences')).stdout).toContain('Steps: 9 understood, 0 open');
  });

  test('takes a scenario file alone, and warns of one that applies to nothing', async () => {
    const scenario = 'sequences/a.scenario.ts';
    const project = new Project({
      [scenario]: "export default { format: 1, sequences: 'none' };",
      'sequences/a.txt': good,
    });
    expect(await project.etcs('check', scenario)).toMatchObject({ status: 0, stdout: 'Scenario files: 1 valid.\n' });
    expect((await project.etcs('check', 'sequences')).stdout).toContain(`${scenario}: it applies to none`);
    project.write({ [scenario]: 'export default { format: 1 };' });
    expect((await project.etcs('check', scenario)).status).toBe(1);
  });
});

describe('the cache', () => {
  test('serves an unchanged corpus, also in another folder, and redoes only what has changed', async () => {
    const project = new Project({
      'sequences/a.txt': good,
      'sequences/z.zip': asZip({ 'b.txt': good, 'c.txt': good }),
    });
    const first = await check(project);
    expect(first).toMatchObject({ effort: [3, 3], status: 0 });

    const moved = new Project();
    fs.cpSync(project.root, moved.root, { recursive: true });
    expect(await check(moved)).toEqual({ ...first, effort: [0, 0] });

    moved.write({ 'sequences/z.zip': asZip({ 'b.txt': good, 'c.txt': unknown }) });
    expect(await check(moved)).toMatchObject({ effort: [1, 1], firstSteps: ['understood', 'understood', 'open'] });
    expect((await check(moved, '--no-cache')).effort).toEqual([3, 3]);
  });

  test('follows an edit that keeps the size and the date', async () => {
    const project = new Project({ 'sequences/a.txt': good });
    const backdate = () => fs.utimesSync(project.path('sequences/a.txt'), 1000, 1000);
    backdate();
    await check(project);
    project.write({ 'sequences/a.txt': good.replace('is moving', 'is waving') });
    backdate();
    expect((await check(project)).firstSteps).toEqual(['open']);
  });

  test('follows a dictionary, what that imports, a binding and the bench, without reading again', async () => {
    const project = new Project({ 'sequences/a.txt': unknown });
    const after = (files: Record<string, string>) => (project.write(files), check(project));
    const redone = (status: string) => ({ effort: [0, 1], firstSteps: [status] });
    await check(project);
    expect(
      await after({
        'sequences/own.steps.ts': dictionary("import { words } from '../words';", 'words'),
        'words.ts': "export const words = 'Off we go';",
      }),
    ).toMatchObject(redone('understood'));
    expect((await check(project)).effort).toEqual([0, 0]);
    expect(await after({ 'words.ts': "export const words = 'Other';" })).toMatchObject(redone('open'));
    const binding = `export default { format: 1, feature: 9000009, cases: { 1: () => ({ steps: { 1: { means: ['${move.text}'] } } }) } };`;
    expect(await after({ 'sequences/a.binding.ts': binding })).toMatchObject(redone('understood'));
    const bench = 'export default { format: 1, unit: { antennaOffset: 9 } };';
    expect(await after({ 'etcs.bench.ts': bench })).toMatchObject(redone('understood'));
  });

  test('keeps no result of a dictionary that reads a file', async () => {
    const project = new Project({
      'sequences/a.txt': unknown,
      'sequences/own.steps.ts': dictionary("import fs from 'node:fs';", "fs.readFileSync('words', 'utf8')"),
      words: 'Off we go',
    });
    expect((await check(project)).firstSteps).toEqual(['understood']);
    project.write({ words: 'Other' });
    expect((await check(project)).firstSteps).toEqual(['open']);
  });

  test("follows the tool's own code", async () => {
    const tool = new Project({ 'package.json': fs.readFileSync(path.join(checkout, 'package.json')) });
    fs.cpSync(path.join(checkout, 'dist'), tool.path('dist'), { recursive: true });
    fs.symlinkSync(path.join(checkout, 'node_modules'), tool.path('node_modules'), 'junction');
    const project = new Project({ 'sequences/a.txt': good });
    project.etcs = (...args) => project.node(tool.path('dist/src/cli/main.js'), ...args);
    await check(project);
    expect((await check(project)).effort).toEqual([0, 0]);
    fs.appendFileSync(tool.path('dist/src/import/text.js'), '// changed\n');
    expect((await check(project)).effort).toEqual([1, 1]);
  });

  test('may be damaged, written by several runs at once, or impossible to write', async () => {
    const project = new Project({ 'sequences/a.txt': good, 'sequences/b.txt': unknown });
    const right = { firstSteps: ['understood', 'open'] };
    expect(await Promise.all([check(project), check(project), check(project)])).toMatchObject([right, right, right]);
    for (const file of cacheFiles(project)) fs.truncateSync(file, fs.statSync(file).size >> 1);
    expect(await check(project)).toMatchObject({ ...right, effort: [2, 2] });
    fs.rmSync(project.path('.etcs'), { recursive: true });
    project.write({ '.etcs': 'a file' });
    expect(await check(project)).toMatchObject({ ...right, stderr: expect.stringContaining('not kept') as string });
  });
});

describe('threads', () => {
  const crashing = (body: string) => ({
    'sequences/a.txt': good,
    'sequences/b.txt': opening(move.text, 9000008),
    'sequences/c.zip': asZip({ 'cut.txt': good.slice(0, 900), 'd.txt': unknown, 'e.txt': good }),
    'sequences/b.binding.ts': `export default { format: 1, feature: 9000008, cases: { 1: () => { ${body} } } };`,
  });
  const withOneCrash = (cause: string) => [
    'understood',
    expect.stringMatching(`^sequences/b.txt: compiling it broke off .*${cause}`) as string,
    expect.stringContaining('sequences/c.zip/cut.txt') as string,
    'open',
    'understood',
  ];

  test('give what one thread gives, and an error refuses its own document only', async () => {
    const project = new Project(crashing("return { skip: { get text() { throw new TypeError('oops'); } } };"));
    const alone = await check(project, '--no-cache', '--workers', '1');
    expect(alone.firstSteps).toEqual(withOneCrash('oops'));
    expect(await check(project, '--workers', '3')).toEqual(alone);
    expect(await check(project)).toEqual({ ...alone, effort: [0, 1] });
  });

  test('go on when one of them dies', async () => {
    const { firstSteps } = await check(new Project(crashing('process.exit(7);')), '--workers', '2');
    expect(firstSteps).toEqual(withOneCrash('status 7'));
  });
});

describe('generating tests', () => {
  const readersLoaded = async (project: Project) => {
    project.write({ 'spy.cjs': "process.on('exit', () => console.log(Object.keys(require.cache).join('\\n')));" });
    const { stdout, status } = await project.node(
      '-r',
      './spy.cjs',
      path.join(checkout, 'dist/src/cli/main.js'),
      'compile',
    );
    expect(status).toBe(0);
    return /import[\\/](forms|pdf|tables)|yauzl/.test(stdout);
  };

  test('loads a reader only for a document that is new', async () => {
    const project = new Project();
    expect(await readersLoaded(project)).toBe(false);
    project.write({ 'sequences/a.zip': asZip({ 'a.txt': good }) });
    expect(await readersLoaded(project)).toBe(true);
    const code = project.read('.etcs/generated/sequences/a.zip/a.txt.spec.ts');
    fs.rmSync(project.path('.etcs/generated'), { recursive: true });
    expect(await readersLoaded(project)).toBe(false);
    expect(project.read('.etcs/generated/sequences/a.zip/a.txt.spec.ts')).toBe(code);
  });

  test('gives a file each to two documents of one name', async () => {
    const zip = asZip({ 'a.txt': good, 'q.txt': unknown }).toString('latin1').replaceAll('q.txt', 'a.txt');
    const project = new Project({ 'sequences/a.zip': Buffer.from(zip, 'latin1') });
    await project.etcs('compile');
    expect(fs.readdirSync(project.path('.etcs/generated/sequences/a.zip'))).toHaveLength(2);
  });
});

describe('reading options', () => {
  const foreign = good.replace('\tDescription of Events', '\tEreignis').replace('SEQUENCE OF TEST', 'Ablauf');

  test('come from the project file and the command line together, and the cache follows them', async () => {
    const project = new Project({
      'sequences/a.txt': foreign,
      'etcs.config.ts': "export default { format: 1, reading: { captions: { steps: ['Ablauf'] } } };",
    });
    expect((await check(project, '--header', 'description=Ereignis')).firstSteps).toEqual(['understood']);
    expect((await check(project)).firstSteps[0]).toContain('reading.headers');
  });

  test('are checked', async () => {
    const project = new Project({ 'sequences/a.txt': good });
    for (const [flag, value, message] of [
      ['--header', 'coment=Notiz', '--header: there is no header "coment". There are: step,'],
      ['--caption', 'steps', 'not of the form NAME=TEXT'],
      ['--workers', '0', '--workers'],
    ] as const) {
      const stderr = expect.stringContaining(message) as string;
      expect(await project.etcs('check', 'sequences', flag, value)).toMatchObject({ status: 2, stderr });
    }
    project.write({ 'etcs.config.ts': 'export default { format: 1, reading: { password: 471108 } };' });
    expect((await project.etcs('check', 'sequences')).stderr).toBe(
      'etcs.config.ts, reading.password: give the password as a string.\n',
    );
  });
});

describeShared('a locked database', () => {
  test('opens with its password alone, which is neither shown nor stored', async () => {
    const password = 'open-sesame';
    const bytes = fs.readFileSync(shared('subset-076/stand-ins/Subset-076-6-3_5040300_91_v360_SV21.mdb'));
    // Jet 4 keeps the password at this offset, under a mask that is applied by exclusive or.
    Buffer.from(password, 'utf16le').forEach((byte, index) => (bytes[0x42 + index]! ^= byte));
    const project = new Project({ 'sequences/a.mdb': bytes });

    const opened = await check(project, '--password', password);
    expect(opened.documents[0]?.sequences).toHaveLength(1);
    const traces = [JSON.stringify(opened), ...cacheFiles(project).map((file) => fs.readFileSync(file, 'latin1'))];
    expect(traces.filter((text) => text.includes(password))).toEqual([]);

    expect((await check(project)).firstSteps[0]).toContain('locked with a password');
    vi.stubEnv('ETCS_PASSWORD', password);
    const fromVariable = check(project);
    vi.unstubAllEnvs();
    expect((await fromVariable).documents).toEqual(opened.documents);
    project.write({ 'etcs.config.ts': `export default { format: 1, reading: { password: '${password}' } };` });
    expect((await check(project)).documents).toEqual(opened.documents);
    const wrong = await check(project, '--password', 'open-barley');
    expect(wrong.firstSteps[0]).toContain('the password is wrong');
    expect(JSON.stringify(wrong)).not.toMatch(/sesame|barley/);
  });
});
