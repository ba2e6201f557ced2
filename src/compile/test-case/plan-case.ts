import type { TestCase } from '../../import/sequence';
import type { Level, Mode } from '../../language';
import type { Binding, CaseBinding } from '../binding';
import type { CompileContext } from '../context';
import { PlannedStep, type PlannedTest } from '../plan';
import type { Calls } from '../steps/calls';
import { blocksOf, planColumns } from '../steps/columns';
import { clauseTag } from '../steps/tags';
import type { Wording } from '../steps/wording';
import { readConditions } from './conditions';
import { Course } from './course';
import { planEnd } from './end';
import { planStart } from './start';
import { planStep, type CaseStep } from './step';

type CaseContext = CompileContext & { wording: Wording; calls: Calls };

/** One test for each level and mode that a test case lists. */
export function planCase(testCase: TestCase, context: CaseContext): PlannedTest[] {
  const { feature, number, title, combinations } = testCase;
  const clauses = testCase.requirements.flatMap((text) => clauseTag(text) ?? []);
  const files = { binding: context.bindings.get(feature)?.file, dictionary: context.dictionaryFiles };
  if (testCase.withdrawn) {
    const skip = 'The case is withdrawn: its document says "Intentionally deleted".';
    return [
      {
        title: `${feature} case ${number}`,
        tags: [`@${feature}`],
        facts: { feature, 'test case': number },
        skip,
        steps: [],
      },
    ];
  }
  return combinations.map(({ level, mode }) => ({
    title: `${feature} case ${number}, ${level} ${mode}: ${title.replace(/\s+/g, ' ')}`,
    tags: [...new Set([`@${feature}`, `@${level}`, `@${mode}`, ...clauses])],
    facts: { feature, 'test case': number, level, mode, ...files },
    ...planRun(testCase, level, mode, context),
  }));
}

function planRun(
  testCase: TestCase,
  level: Level,
  mode: Mode,
  { bench, wording, calls, bindings }: CaseContext,
): Pick<PlannedTest, 'steps' | 'skip'> {
  const course = new Course(testCase, level, mode, bench);
  const bound = bindings.get(testCase.feature);
  let binding: CaseBinding;
  try {
    binding = bindingOf(course, bound?.binding);
  } catch (error) {
    const step = new PlannedStep(undefined, 'The binding', { file: bound?.file ?? '', at: `case ${testCase.number}` });
    step.defect(error instanceof Error ? error.message : String(error));
    return { steps: [step] };
  }
  const context = { course, wording, calls, bindingOf: (called: TestCase) => calledBinding(called, course, bindings) };
  const steps = testCase.steps.map((step) => planStep(step, binding.steps?.[step.number] ?? {}, context));
  planAllColumns(steps.filter(({ applies }) => applies));

  const conditions = readConditions(testCase.start, course, wording);
  const start = binding.skip === undefined ? planStart(course, conditions, binding) : { skip: binding.skip };
  const planned = steps.map((step) => step.planned);
  if ('skip' in start) return { skip: start.skip, steps: planned };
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

/** The locations and the matches that a binding names are those of its own run, so a called case cannot use them. */
function calledBinding(called: TestCase, course: Course, bindings: CompileContext['bindings']): CaseBinding {
  const own = new Course(called, course.level, course.mode, course.bench);
  const bound = bindings.get(called.feature)?.binding.cases[called.number]?.({ ...own, group: course.group }) ?? {};
  const placed =
    own.referred.size > 0 ||
    /"(at|until|between)":/.test(
      JSON.stringify(bound.steps ?? {}, (_, value: unknown) => (typeof value === 'bigint' ? 0 : value)),
    );
  return placed ? { symbols: bound.symbols } : bound;
}

function planAllColumns(steps: CaseStep[]): void {
  const blocks = blocksOf(steps, ({ isInput }) => isInput);
  const sources = blocks.map((block) => block.map(({ source }) => source));
  for (const [index, block] of blocks.entries()) {
    for (const { planned, source } of block) planColumns(planned, source, sources[index] ?? [], sources[index + 1]);
  }
}
