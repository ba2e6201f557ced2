import type { TestCase } from '../../import/sequence';
import { Defect, type PlannedStep } from '../plan';

/** The test cases that a `Use_FT` can call. */
export class Calls {
  private readonly active: TestCase[] = [];

  constructor(private readonly casesOf: (feature: number) => readonly TestCase[]) {}

  /** Plans the called case in the calling step's place. If it is not at hand, the run ends at that step. */
  expand<T>(
    step: PlannedStep,
    { feature, testCase }: { feature: number; testCase: number },
    file: 'binding' | 'scenario',
    plan: (called: TestCase) => T[],
  ): T[] {
    const name = `case ${testCase} of feature ${feature}`;
    const found = this.casesOf(feature).filter(({ number }) => number === testCase);
    const [called] = found;
    if (!called || found.some((other) => contentOf(other) !== contentOf(called))) {
      const why = called
        ? `which differs between ${[...new Set(found.map(({ place }) => place.file))].join(' and ')}. Keep one edition`
        : 'which is not at hand. Add its document';
      step.abandon(`it calls ${name}, ${why}, or say in a ${file} what it means.`);
      return [];
    }
    if (called.withdrawn) throw new Defect(`it calls ${name}, which is withdrawn.`, undefined, 'bad-call');
    if (this.active.includes(called)) throw new Defect(`${name} calls itself.`, undefined, 'bad-call');
    this.active.push(called);
    try {
      return plan(called);
    } finally {
      this.active.pop();
    }
  }
}

/** Two forms of one edition differ in their spacing at most. */
function contentOf({ steps }: TestCase): string {
  const texts = steps.map(({ text, comment, tables }) => [
    text,
    comment,
    tables.map(({ rows }) => rows.map(({ name, value }) => name + value)),
  ]);
  return texts.flat(3).join('|').replace(/\s/g, '');
}
