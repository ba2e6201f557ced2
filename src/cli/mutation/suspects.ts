import type { Tried } from '../../../reporters/tried';

/** How many leading numbers two clauses share. The same clause counts for one more. */
function closeness(clause: string, other: string): number {
  const [first, second] = [clause.split('.'), other.split('.')];
  const differs = first.findIndex((part, index) => part !== second[index]);
  return differs >= 0 ? differs : first.length + Number(clause === other);
}

/** The tests that are tagged with a clause or with its section, the likeliest to catch a fault in it first. */
export function suspects<Test extends Pick<Tried, 'clauses'>>(clause: string, tests: readonly Test[]): Test[] {
  return tests
    .map((test) => ({ test, score: Math.max(0, ...test.clauses.map((tagged) => closeness(clause, tagged))) }))
    .filter(({ score }) => score >= 2)
    .sort((a, b) => b.score - a.score)
    .map(({ test }) => test);
}
