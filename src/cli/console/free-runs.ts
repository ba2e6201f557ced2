import fs from 'node:fs';
import path from 'node:path';

export const FREE_RUNS = 'Free runs';

/** A free run is a test like any other, so it has the bench, its lock and a record. It judges nothing, and never passes. */
const SPEC = `const { test } = require('playwright-etcs');

const HOURS = 6;

test('Free run, from power off', async ({ lab, rbc }) => {
  rbc.answer(true);
  await lab.wait(HOURS * 3600);
});

for (const [level, mode] of [['L0', 'UN'], ['L1', 'SR'], ['L1', 'FS'], ['L2', 'FS']]) {
  test(\`Free run, from \${level} \${mode}\`, async ({ lab }) => {
    await lab.startIn({ level, mode });
    await lab.wait(HOURS * 3600);
  });
}
`;

/** Gives the spec's path. */
export function writeFreeRuns(out: string): string {
  const file = path.resolve(out, 'free-runs', 'free-runs.spec.cjs');
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, SPEC);
  return fs.realpathSync(file);
}
