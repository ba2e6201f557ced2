import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { FAULTS } from '../drivers/simulated';
import { checkout, Project } from './support/project';
import { describeShared, shared } from './support/shared';

const samples = path.join(checkout, 'sequences');

test('the samples pass with no fault on, and catch every fault', async () => {
  const project = new Project({ 'etcs.bench.ts': 'export default { format: 1, odometryError: 0.01 };' });
  const { stdout, stderr, status } = await project.etcs('mutate', samples, '--json');

  expect(stdout, stderr).not.toBe('');
  const { faults } = JSON.parse(stdout) as { faults: { name: string; caught: boolean }[] };
  expect(faults.filter(({ caught }) => caught).map(({ name }) => name)).toEqual(FAULTS.map(({ name }) => name));
  expect(status).toBe(0);
});

describeShared('the clauses of the samples and the faults', () => {
  test('are in the SRS', () => {
    const srs = [3, 4, 5, 6].map((chapter) =>
      fs.readFileSync(shared(`specs/subset-026-v3.6.0/chapter-${chapter}.txt`), 'utf8'),
    );
    const clauses = new Set(srs.join('\n').match(/(?<=^\s*)[3-6A](\.\d+)+/gm));
    const specs = fs
      .readdirSync(samples, { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.spec.ts'));
    const tags = specs.flatMap(
      (name) => fs.readFileSync(path.join(samples, name), 'utf8').match(/(?<='@)[3-6A][\d.]+(?=')/g) ?? [],
    );
    const cited = [...tags, ...FAULTS.map(({ clause }) => clause).filter((clause) => /^[3-6A][\d.]+$/.test(clause))];

    expect(tags.length).toBeGreaterThan(100);
    expect(cited.filter((clause) => !clauses.has(clause))).toEqual([]);
  });
});
