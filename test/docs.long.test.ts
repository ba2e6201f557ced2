import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { checkout, Project } from './support/project';

const under = (folder: string, ending: string) =>
  fs.readdirSync(path.join(checkout, folder)).flatMap((name) => (name.endsWith(ending) ? `${folder}/${name}` : []));
const read = (name: string) => fs.readFileSync(path.join(checkout, name), 'utf8');
const pages = ['README.md', ...under('docs', '.md')];

/** An example that imports nothing is the body of a test. */
const asModule = (code: string) =>
  /^import /m.test(code)
    ? code
    : `import { expect, expectLater, packets, raw, test } from 'playwright-etcs';
      test('example', async ({ lab, track, train, driver, rbc, secondRbc, tiu, jru, dmi, euroloop, riu, stm, integrity, odometer, detector }) => {{\n${code}}});`;

test("the docs' examples compile", async () => {
  const examples = pages.flatMap((page) => {
    const text = read(page);
    const lineOf = (index: number) => text.slice(0, index).split('\n').length;
    return [...text.matchAll(/^```ts\n(.*?)^```$/gms)].map(
      (found) => [`${page}.${lineOf(found.index)}.ts`, asModule(found[1]!)] as const,
    );
  });
  const files = {
    ...Object.fromEntries(examples),
    ...Object.fromEntries(under('docs/examples', '.ts').map((name) => [name, read(name)])),
  };
  const project = new Project(files).installed();
  const options = '--noEmit --strict --skipLibCheck --module node16 --target es2023 --types node --typeRoots'.split(
    ' ',
  );
  const tsc = await project.node(
    require.resolve('typescript/bin/tsc'),
    ...options,
    path.join(checkout, 'node_modules/@types'),
    ...Object.keys(files),
  );
  expect(examples.length).toBeGreaterThan(20);
  expect(tsc).toMatchObject({ stdout: '', status: 0 });
});

test('every link leads to a file, and to a heading in it', () => {
  const anchorsOf = (page: string) =>
    [...read(page).matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
      title!
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)/g)].flatMap(([link, file, anchor]) => {
      const target = file ? path.posix.join(path.posix.dirname(page), file) : page;
      return fs.existsSync(path.join(checkout, target)) && (!anchor || anchorsOf(target).includes(anchor))
        ? []
        : `${page}: ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});

test('the command line page names every command', async () => {
  const { stdout } = await new Project().etcs('--help');
  const commands = stdout.slice(stdout.indexOf('Commands:')).match(/(?<=^ {2})[a-z]+/gm) ?? [];
  expect(commands.length).toBeGreaterThan(15);
  expect(
    commands.filter((name) => name !== 'help' && !new RegExp(`\`${name}[ \`]`).test(read('docs/command-line.md'))),
  ).toEqual([]);
});
