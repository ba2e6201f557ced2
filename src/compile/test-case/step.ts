import type { SourceStep } from '../../import/sequence';
import type { StepBinding } from '../binding';
import type { CommentMeaning, Meaning } from '../meaning';
import { Defect, PlannedStep } from '../plan';
import { planExpectation } from '../steps/expectation';
import type { Wording } from '../steps/wording';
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

export function planStep(source: SourceStep, binding: StepBinding, course: Course, wording: Wording): CaseStep {
  const step = new PlannedStep(source.number, source.text, source.place);
  const read = wording.sentence(source.text, source);
  const meaning = 'meaning' in read ? read.meaning : undefined;
  const told = [('note' in read && read.note) || '', source.comment].filter(Boolean).join('\n');
  const comment = wording.comment(told, meaning);
  const result = { source, planned: step, applies: true, isInput: (meaning?.io ?? source.io) !== 'O' };

  const { levels, modes } = comment.only ?? {};
  if (levels?.includes(course.level) === false || modes?.includes(course.mode) === false) {
    step.remark('not-applicable', `Only in ${[...(levels ?? []), ...(modes ?? [])].join(', ')}.`);
    return { ...result, applies: false };
  }

  if (told) step.remark('comment', told);
  step.unknownComment(comment.open, binding.covers, 'binding');
  if (binding.notJudged) step.open(binding.notJudged);

  const name = course.referred.has(source.number) ? matchName(source.number) : undefined;
  step.guard(() => {
    if (binding.means) planMeans(step, source, binding.means, course, wording, name);
    else if (meaning) planRow({ step, source, meaning, comment, binding, course, name });
    else if ('open' in read) step.unknownSentence(source.text, read.open, result.isInput);
  });
  return result;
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
  if (meaning.io === 'use') {
    return step.abandon(
      `it calls case ${meaning.testCase} of feature ${meaning.feature}, which is not at hand. Say in a binding what it means.`,
    );
  }
  if (meaning.io === 'I') for (const input of [meaning.input, ...(meaning.followedBy ?? [])]) planInput(row, input);
  if (meaning.outputs) planOutputs(row, meaning.outputs);
  else if (binding.expect) throw new Defect('the binding has "expect" for a step that expects nothing. Use "checks".');
  if (meaning.unobservable) step.notJudged(`this lab cannot observe ${meaning.unobservable}.`);
  for (const { observable, negated, holds, ...window } of binding.checks ?? [])
    planExpectation(step, { observable, negated, holds }, window);
}
