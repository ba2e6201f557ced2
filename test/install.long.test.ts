// The package as a newcomer gets it: installed by npm into an empty folder outside the checkout.
import { exec } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { beforeAll, describe, expect, test } from 'vitest';
import { programPath } from './support/programs';
import { checkout, Project } from './support/project';
import { shared } from './support/shared';

const { devDependencies } = JSON.parse(fs.readFileSync(path.join(checkout, 'package.json'), 'utf8')) as {
  devDependencies: Record<string, string>;
};
const feature = shared('subset-076/test-cases/Subset-076-5-2-3060400_v320.txt');
// npm tells its scripts of the checkout, which a newcomer's shell knows nothing of.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|INIT_CWD)/.test(name)),
);
const shell = async (command: string, cwd: string) =>
  (await promisify(exec)(command, { cwd, env, maxBuffer: 2 ** 26 })).stdout;

const store = new Project();
const sources = {
  tarball: async () => {
    const [packed] = JSON.parse(
      await shell(`npm pack --json --ignore-scripts --pack-destination "${store.root}"`, checkout),
    ) as { filename: string }[];
    return store.path(packed!.filename);
  },
  git: () => Promise.resolve(`git+${pathToFileURL(checkout).href}`),
};

describe.for([
  ['tarball', 'module'],
  ['git', 'commonjs'],
] as const)('installed from %s into a %s project', ([source, type]) => {
  const project = new Project({ 'package.json': JSON.stringify({ name: 'newcomer', private: true, type }) });
  const run = (command: string) => shell(command, project.root);

  beforeAll(async () => {
    const others = (['@playwright/test', 'typescript', '@types/node'] as const).map(
      (name) => `"${name}@${devDependencies[name]}"`,
    );
    await run(`npm install -D --prefer-offline --no-audit --no-fund "${await sources[source]()}" ${others.join(' ')}`);
    await run('npx etcs init');
  });

  test('the samples pass, and the reports are written', async () => {
    expect(await run('npx playwright test')).toContain('8 passed, 0 failed, 0 inconclusive, 0 error, 0 skipped');
    await run('npx etcs report');
    const written = fs.readdirSync(project.path('etcs-results'), { recursive: true, encoding: 'utf8' });
    expect(written.filter((name) => name.endsWith('.pdf'))).toHaveLength(1);
    expect(written.includes(path.join('reports', 'allure-report', 'index.html'))).toBe(
      programPath('java') !== undefined,
    );
  });

  test('the types ship', async () => {
    const tsc = 'npx tsc --noEmit --strict --skipLibCheck --module node16 --target es2023 --types node';
    expect(
      await run(
        `${tsc} playwright.config.ts etcs.bench.ts sequences/first.spec.ts sequences/documents/stop-orders.binding.ts`,
      ),
    ).toBe('');
    project.write({ 'wrong.ts': `import { packets } from 'playwright-etcs';\npackets.gradient({ lenght: 1 });` });
    await expect(run(`${tsc} wrong.ts`)).rejects.toMatchObject({ stdout: expect.stringContaining('lenght') as string });
  });

  test('the real feature, dropped in, passes with the binding that ships', async ({ skip }) => {
    skip(!fs.existsSync(feature), '../shared is absent');
    project.write({ 'sequences/feature.txt': fs.readFileSync(feature) });
    expect(await run('npx playwright test --grep "3060400.*L[12] FS:"')).toContain(
      '8 passed, 0 failed, 0 inconclusive, 0 error',
    );
  });
});
