import fs from 'node:fs';
import path from 'node:path';
import { PACKAGE_ROOT } from '../project/defaults';
import { filesUnder, moduleAt } from '../project/files';
import { UsageError } from './usage';

const SHIPPED = path.join(PACKAGE_ROOT, 'sequences');
const SAMPLES = ['first.spec.ts', 'documents/stop-orders.txt', 'documents/stop-orders.binding.ts'];

const CONFIG = `import { defineConfig } from '@playwright/test';
import { etcs } from 'playwright-etcs';

export default defineConfig(etcs());
`;

const BENCH = `import { defineBench } from 'playwright-etcs';

// With nothing more than this, the unit under test is the simulated on-board.
// For your own unit, see node_modules/playwright-etcs/docs/connecting-a-unit.md.
export default defineBench({ format: 1 });
`;

const IGNORED = 'node_modules/\netcs-results/\ntest-results/\nblob-report/\n';

const ADD_TO_CONFIG = `Add the plugin to your Playwright configuration:

  import { withEtcs } from 'playwright-etcs';
  export default withEtcs(defineConfig({ /* your settings */ }));
`;

/** Writes the files of a new project. One that exists is kept, whatever it holds. */
export function init(folder: string, suites?: string[]): void {
  const copied = new Set(suites?.flatMap(filesOfSuite) ?? SAMPLES.map((name) => path.join(SHIPPED, name)));
  const ownConfig = moduleAt(path.join(folder, 'playwright.config'));
  create(ownConfig ?? path.join(folder, 'playwright.config.ts'), CONFIG);
  create(moduleAt(path.join(folder, 'etcs.bench')) ?? path.join(folder, 'etcs.bench.ts'), BENCH);
  create(path.join(folder, '.gitignore'), IGNORED);
  for (const file of copied) create(path.join(folder, path.relative(PACKAGE_ROOT, file)), fs.readFileSync(file));

  if (ownConfig && !fs.readFileSync(ownConfig, 'utf8').includes('playwright-etcs')) console.log(`\n${ADD_TO_CONFIG}`);
  console.log('\nRun "npx playwright test", and then "npx etcs report".');
}

function filesOfSuite(name: string): string[] {
  const folders = fs.readdirSync(SHIPPED, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  // The bindings apply from inside the package.
  const suites = folders.map((entry) => entry.name).filter((each) => each !== 'bindings');
  if (!suites.includes(name))
    throw new UsageError(`--suite: there is no suite "${name}". There are: ${suites.join(', ')}.`);
  return filesUnder([path.join(SHIPPED, name), path.join(SHIPPED, 'support.ts')], /./);
}

function create(file: string, content: string | Uint8Array): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  try {
    fs.writeFileSync(file, content, { flag: 'wx' });
    console.log(`created  ${file}`);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    console.log(`kept     ${file}`);
  }
}
