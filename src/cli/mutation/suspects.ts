import type { Tried } from '../../../reporters/tried';

interface Fault {
  name: string;
  clause: string;
  description: string;
}

/** What one more shared number of a clause is worth, against the rarity of the shared words. */
const CLAUSE_WEIGHT = 3;

/** How many leading numbers two clauses share. The same clause counts for one more. */
function closeness(clause: string, other: string): number {
  const [first, second] = [clause.split('.'), other.split('.')];
  const differs = first.findIndex((part, index) => part !== second[index]);
  return differs >= 0 ? differs : first.length + Number(clause === other);
}

/** Cut to five letters, which joins most forms of a word. */
const wordsOf = (...texts: string[]): Set<string> =>
  new Set(
    texts
      .join(' ')
      .toLowerCase()
      .match(/\p{L}{3,}/gu)
      ?.map((word) => word.slice(0, 5)),
  );

/** Orders tests for a fault, the likeliest to catch it first: by their tags, and by the rare words that they share with it. */
export function suspectsAmong<Test extends Pick<Tried, 'clauses' | 'run'>>(
  tests: readonly Test[],
): (fault: Fault) => Test[] {
  const words = tests.map(({ run }) => wordsOf(run.source, run.title, ...run.steps.map(({ title }) => title)));
  const rarity = (word: string): number => Math.log(tests.length / words.filter((own) => own.has(word)).length);
  return ({ name, clause, description }) => {
    const sought = [...wordsOf(name, description)].map((word) => ({ word, worth: rarity(word) }));
    const scored = tests.map((test, index) => {
      const near = Math.max(0, ...test.clauses.map((tagged) => closeness(clause, tagged)));
      const shared = sought.reduce((sum, { word, worth }) => sum + (words[index]!.has(word) ? worth : 0), 0);
      return { test, score: CLAUSE_WEIGHT * near + shared };
    });
    return scored.sort((a, b) => b.score - a.score).map(({ test }) => test);
  };
}
