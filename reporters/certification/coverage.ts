import type { Standing } from '../../src/campaign';
import type { Digest, Portion } from './digest';
import { byNumbers, type Result } from './wording';

/** A test case or a requirement, with the runs that bear on it, those that did worst first. */
export interface Covered {
  name: string;
  result: Result;
  runs: { digest: Digest; portion: Portion }[];
}

export const WORST_FIRST: readonly Standing[] = [
  'failed',
  'error',
  'inconclusive',
  'not-run',
  'reviewed',
  'passed',
  'skipped',
];

function resultOf(runs: Covered['runs']): Result {
  const worst = runs[0]!.portion.standing;
  if (!runs.some(({ digest }) => digest.run.identity.notTestable)) return worst;
  return worst === 'skipped' ? 'not-testable' : worst === 'passed' || worst === 'reviewed' ? 'partly-tested' : worst;
}

export function coverageOf(digests: readonly Digest[], of: 'cases' | 'requirements'): Covered[] {
  const covered = new Map<string, Covered['runs']>();
  for (const digest of digests) {
    for (const [name, portion] of digest[of]) {
      if (!covered.has(name)) covered.set(name, []);
      covered.get(name)?.push({ digest, portion });
    }
  }
  const rank = ({ portion }: Covered['runs'][number]): number => WORST_FIRST.indexOf(portion.standing);
  return [...covered]
    .map(([name, runs]) => ({ name, runs: runs.sort((a, b) => rank(a) - rank(b)), result: resultOf(runs) }))
    .sort((a, b) => byNumbers(a.name, b.name));
}
