import { expect, test } from 'vitest';
import type { CheckedStep, Finding } from '../../compile';
import { isClean, Tally } from './summary';
import { summaryText } from './text';

const at = (step: number, kind: Finding['kind'], more: Partial<Finding> = {}): Finding => ({
  kind,
  place: { file: 'a.txt', at: `line ${step}` },
  step,
  cause: 'why',
  ...more,
});
const wording = (step: number, text: string, cause = 'why') =>
  at(step, 'open', { cause, wording: { text, list: 'steps', entry: `<${text}>` } });
const documentWith = (problems: Finding[], ...statuses: CheckedStep['status'][]) => ({
  problems,
  sequences: [
    {
      name: 'a',
      kind: 'test-case' as const,
      steps: statuses.map((status, number) => ({ number, status, text: '', messages: [] })),
    },
  ],
});

function summaryOf(...documents: Parameters<Tally['add']>[0][]) {
  const tally = new Tally(2);
  for (const document of documents) tally.add(document);
  return tally.summary();
}

test('documents and steps add up, and wordings are ranked by the steps that have them', () => {
  const summary = summaryOf(
    documentWith([wording(1, 'Rare', 'in FS'), wording(1, 'Rare', 'in OS'), wording(2, 'Often')], 'open', 'open'),
    { refused: 'b.txt: cut off', sequences: [], problems: [] },
    documentWith([wording(2, 'OFTEN.'), at(3, 'defect', { rule: 'length' })], 'understood', 'open', 'defect'),
  );
  expect(summary).toMatchObject({
    documents: { found: 3, read: 2, refused: 1 },
    steps: { understood: 1, open: 3, defect: 1 },
    wordings: [
      { entry: '<Often>', count: 2 },
      { entry: '<Rare>', count: 1 },
    ],
    defects: [{ name: 'length', count: 1, examples: ['a.txt, line 3, step 3: why'] }],
  });
});

test.each([
  ['warning', true],
  ['open', false],
  ['not-judged', false],
  ['defect', false],
] as const)('a finding of the kind %s beside understood steps: clean is %s', (kind, clean) => {
  expect(isClean(summaryOf(documentWith([at(1, kind)], 'understood')))).toBe(clean);
});

test("the text says how much it leaves out, and keeps a document's text on its line", () => {
  const defects = [1, 2, 3].map((step) => at(step, 'defect', { rule: 'length' }));
  const text = summaryText(summaryOf(documentWith([wording(1, 'A', 'x\n\x1by'), wording(2, 'B'), ...defects])), 1);
  expect(text).toContain('  // 1 step, such as a.txt, line 1, step 1: x y\n  <A>\n  // and 1 more (--all)\n');
  expect(text).toContain('step 2: why\n    // and 1 more (--all)\n');
  expect(text).toContain('2 open wordings, 0 open otherwise, 0 not judged, 3 defects, 0 warnings.');
});
