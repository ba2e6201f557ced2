import type { TestCase } from '../../import/sequence';
import type { Level, Mode } from '../../language';
import type { BenchFacts } from '../../record/bench';
import type { Binding, CaseBinding } from '../binding';
import { PlannedStep, type PlannedTest } from '../plan';
import { blocksOf, planColumns } from '../steps/columns';
import type { Wording } from '../steps/wording';
import { readConditions } from './conditions';
import { Course } from './course';
import { planEnd } from './end';
import { planStart } from './start';
import { planStep, type CaseStep } from './step';

export interface CaseContext {
  bench: BenchFacts;
  wording: Wording;
  bound?: { binding: Binding; file: string };
}

/** One test for each level and mode that a test case lists. */
export function planCase(testCase: TestCase, context: CaseContext): PlannedTest[] {
  const { feature, number, title, combinations } = testCase;
  const clauses = testCase.requirements.flatMap((text) => clauseTag(text) ?? []);
  return combinations.map(({ level, mode }) => ({
    title: `${feature} case ${number}, ${level} ${mode}: ${title.replace(/\s+/g, ' ')}`,
    tags: [...new Set([`@${feature}`, `@${level}`, `@${mode}`, ...clauses])],
    facts: { feature, 'test case': number, level, mode },
    ...planRun(testCase, level, mode, context),
  }));
}

/** "Subset-026-3.6.4.2 a)" becomes "@3.6.4.2a". */
function clauseTag(requirement: string): string | undefined {
  const [, clause, item = ''] = /Subset-026-\s*((?:[A-Z]|\d+)(?:\.\d+)+)(?:\s*([a-z])\))?/i.exec(requirement) ?? [];
  return clause && `@${clause}${item}`;
}

function planRun(
  testCase: TestCase,
  level: Level,
  mode: Mode,
  { bench, wording, bound }: CaseContext,
): Pick<PlannedTest, 'steps' | 'skip'> {
  const course = new Course(testCase, level, mode, bench);
  let binding: CaseBinding;
  try {
    binding = bindingOf(course, bound?.binding);
  } catch (error) {
    const step = new PlannedStep(undefined, 'The binding', { file: bound?.file ?? '', at: `case ${testCase.number}` });
    step.defect(error instanceof Error ? error.message : String(error));
    return { steps: [step] };
  }
  const steps = testCase.steps.map((step) => planStep(step, binding.steps?.[step.number] ?? {}, course, wording));
  planAllColumns(steps.filter(({ applies }) => applies));

  const conditions = readConditions(testCase.start, course, wording);
  const start = binding.skip === undefined ? planStart(course, conditions, binding) : { skip: binding.skip };
  const planned = steps.map((step) => step.planned);
  if ('skip' in start) return { skip: start.skip, steps: [] };
  return {
    steps: [...start, ...planned, planEnd(course, conditions, readConditions(testCase.end, course, wording), binding)],
  };
}

function bindingOf(course: Course, binding: Binding | undefined): CaseBinding {
  const bound = binding?.cases[course.testCase.number]?.(course) ?? {};
  const numbers = course.testCase.steps.map(({ number }) => number);
  const missing = [...Object.keys(bound.steps ?? {}).map(Number), ...course.referred].find(
    (number) => !numbers.includes(number),
  );
  if (missing !== undefined)
    throw new Error(`it speaks of step ${missing}, which the case does not have. Is it written for another edition?`);
  course.speed = bound.speed ?? course.speed;
  for (const [symbol, value] of Object.entries(bound.symbols ?? {})) course.symbols.set(symbol, value);
  return bound;
}

function planAllColumns(steps: CaseStep[]): void {
  const blocks = blocksOf(steps, ({ isInput }) => isInput);
  const sources = blocks.map((block) => block.map(({ source }) => source));
  for (const [index, block] of blocks.entries()) {
    for (const { planned, source } of block) planColumns(planned, source, sources[index] ?? [], sources[index + 1]);
  }
}
