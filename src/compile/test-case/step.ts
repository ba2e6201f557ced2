import type { SourceStep, TestCase } from '../../import/sequence';
import type { CaseBinding, StepBinding } from '../binding';
import type { CommentMeaning, Meaning } from '../meaning';
import { Defect, PlannedStep } from '../plan';
import { planExpectation } from '../steps/expectation';
import type { Calls } from '../steps/calls';
import { unmetCondition, type Wording } from '../steps/wording';
import { matchName, type Course } from './course';
import { planInput } from './inputs';
import { planOutputs } from './outputs';

/** A sentence being planned, with all that bears on it. */
export interface Row {
  step: PlannedStep;
  source: Pick<SourceStep, 'number' | 'tables'>;
  meaning: Meaning;
  comment: CommentMeaning;
  binding: StepBinding;
  course: Course;
  /** The variable that keeps its match, if a later step refers to it. */
  name?: string;
}

export interface CaseStep {
  source: SourceStep;
  planned: PlannedStep;
  applies: boolean;
  isInput: boolean;
}

export interface StepContext {
  course: Course;
  wording: Wording;
  calls: Calls;
  /** What the binding of a called case says of it, in this run. */
  bindingOf(called: TestCase): CaseBinding;
}

export function planStep(source: SourceStep, binding: StepBinding, context: StepContext): CaseStep {
  const { course, wording } = context;
  const step = new PlannedStep(source.number, source.text, source.place);
  const read = wording.step(source, false);
  const result = { source, planned: step, applies: true, isInput: (read.meaning?.io ?? source.io) !== 'O' };
  const unmet = unmetCondition(read.comment, [course]);
  if (unmet) {
    step.remark('not-applicable', unmet);
    return { ...result, applies: false };
  }
  const name = course.referred.has(source.number) ? matchName(source.number) : undefined;
  step.guard(() => planSource(step, source, binding, context, name));
  return result;
}

function planSource(
  step: PlannedStep,
  source: SourceStep,
  binding: StepBinding,
  context: StepContext,
  name?: string,
): void {
  const { course, wording, calls } = context;
  const { meaning, comment, told, open } = wording.step(source, false);
  if (told) step.remark('comment', told);
  step.unknownComment(comment.open, binding.covers, 'binding');
  if (binding.notJudged) step.notJudged(binding.notJudged);

  if (binding.means) return planMeans(step, source, binding.means, course, wording, name);
  if (open !== undefined) return step.unknownSentence(source.text, open, source.io !== 'O');
  if (meaning.io !== 'use') return planRow({ step, source, meaning, comment, binding, course, name });
  calls.expand(step, meaning, 'binding', (called) => {
    const bound = context.bindingOf(called);
    for (const [symbol, value] of Object.entries(bound.symbols ?? {})) course.symbols.set(symbol, value);
    for (const inner of called.steps) {
      const unmet = unmetCondition(wording.step(inner, false).comment, [course]);
      step.remark('comment', `Of the called case: ${inner.text}${unmet ? `: ${unmet}` : ''}`);
      if (!unmet) planSource(step, inner, bound.steps?.[inner.number] ?? {}, context);
    }
    return [];
  });
}

/** The sentences that a binding puts in a step's place. The last one's match is the step's. */
function planMeans(
  step: PlannedStep,
  source: SourceStep,
  means: NonNullable<StepBinding['means']>,
  course: Course,
  wording: Wording,
  name?: string,
): void {
  for (const [index, each] of means.entries()) {
    const { text, ...binding } = typeof each === 'string' ? { text: each } : each;
    const read = wording.sentence(text);
    if ('open' in read) throw new Defect(`the binding's sentence "${text}" is not understood: ${read.open}`);
    const own = { number: source.number, tables: means.length === 1 ? source.tables : [] };
    step.remark('comment', `By the binding: ${text}`);
    planRow({
      step,
      source: own,
      meaning: read.meaning,
      comment: { open: [] },
      binding,
      course,
      name: index === means.length - 1 ? name : undefined,
    });
  }
}

function planRow(row: Row): void {
  const { step, meaning, binding } = row;
  for (const button of binding.pressFirst ?? []) step.act('driver', 'select', button);
  if (meaning.io === 'use') throw new Defect('a sentence of the binding calls a test case. Write its steps out.');
  if (meaning.io === 'I') for (const input of [meaning.input, ...(meaning.followedBy ?? [])]) planInput(row, input);
  if (meaning.outputs) planOutputs(row, meaning.outputs);
  else if (binding.expect) throw new Defect('the binding has "expect" for a step that expects nothing. Use "checks".');
  if (meaning.unobservable) step.notJudged(`this lab cannot observe ${meaning.unobservable}.`);
  for (const { observable, negated, holds, ...window } of binding.checks ?? [])
    planExpectation(step, { observable, negated, holds }, window);
}
