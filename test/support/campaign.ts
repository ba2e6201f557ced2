import fs from 'node:fs';
import path from 'node:path';
import { checkout, type Project } from './project';

/** Polish, Greek, Chinese, and all that a page, a spreadsheet or a template might take for its own. */
export const ODD = `=1+1 Zażółć gęślą Ελληνικά <script>alert("x")</script><img src=x> 中 \${a} */ 'q'`;

/** One grey pixel. */
const PNG = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNoAAAAggCBd81ytgAAAABJRU5ErkJggg==';

const START = `await lab.startIn({ level: 'L1', mode: 'FS' });
  await test.step('1. A balise group is passed', async () => {
    lab.remark('test-case', '9000002.1');
    await train.drive({ speed: 40, past: track.baliseGroup({ at: 100, id: 7 }) });
  });
  await test.step('2. Its telegram is recorded', () => {
    lab.remark('test-case', '9000002.1');
    expectLater(jru).toRecord('TELEGRAM FROM BALISE', { NID_BG: 7 });
  });`;

export const labTest = (title: string, body = '', tag = '@3.4.2') =>
  `test(${JSON.stringify(title)}, { tag: '${tag}' }, async ({ lab, track, train, jru, dmi, tiu }) => {\n  ${START}\n  ${body}\n});\n`;

export const specOf = (...tests: string[]) => `import { expectLater, test } from 'playwright-etcs';\n${tests.join('')}`;

export const BY_EYE = `await test.step('3. The symbol is yellow', () => { lab.remark('not-judged', 'The bench sees no colours.'); });`;
export const NO_TRIP = `await test.step('4. The train trips', () => { expectLater(dmi).toShow({ mode: 'TR' }); });`;

/** A run of each kind. */
export const MIXED = specOf(
  labTest('passes'),
  labTest('fails', NO_TRIP, '@3.13.10'),
  labTest('is not judged', BY_EYE, '@4.7.2'),
  labTest('is seen by eye', BY_EYE, '@req:Subset-041/5.2.1.3'),
  labTest(
    'has a defect',
    `await test.step('3. Packet 21', () => { lab.remark('defect', 'Its table lacks packet 21.'); });`,
    '@3.11.12',
  ),
  labTest(
    ODD,
    `for (const [number, mode] of [[3, 'FS'], [4, 'TR'], [5, 'FS']] as const) {
      await test.step(number + '. ' + ${JSON.stringify(ODD)}, async (step) => {
        expectLater(dmi).toShow({ mode });
        await step.attach('note', { body: 'of step ' + number, contentType: 'text/plain' });
        if (number === 3) await test.info().attach('DMI', { body: Buffer.from('${PNG}', 'base64'), contentType: 'image/png' });
      });
    }`,
    '@3.13.10',
  ),
  `test.skip('cold movement in frost', { tag: '@req:Subset-036/6.6', annotation: { type: 'not testable', description: 'It needs a climate chamber.' } }, () => {});\n`,
);

export const sample = (name: string) => ({
  [`sequences/${name}`]: fs.readFileSync(path.join(checkout, 'sequences', name)),
});

/** The files under a folder of a project, from that folder. */
export const filesOf = (project: Project, folder: string) =>
  fs
    .readdirSync(project.path(folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => fs.statSync(project.path(`${folder}/${name}`)).isFile())
    .map((name) => name.replaceAll(path.sep, '/'))
    .sort();
