import type { CaseBinding } from '../binding';
import type { Output } from '../meaning';
import { PlannedStep } from '../plan';
import { planExpectation } from '../steps/expectation';
import { withRunMode, type Conditions } from './conditions';
import type { Course } from './course';

const LINKING_PACKET = 5;

/** Judges the end conditions, once every window of the steps has closed. */
export function planEnd(course: Course, start: Conditions, end: Conditions, binding: CaseBinding): PlannedStep {
  const { testCase, mode } = course;
  const step = new PlannedStep(undefined, 'End conditions', testCase.place);
  step.act('lab', 'settle');

  const printed = end.modes && withRunMode(end.modes, testCase, mode, step);
  const modes = binding.endModes?.filter((each) => printed?.includes(each) ?? true) ?? printed;
  if (modes?.length === 0) step.defect('the binding ends the case in a mode that its end conditions do not allow.');
  const outputs: Output[] = [
    ...((modes ?? end.levels) ? [{ observable: { kind: 'state', levels: end.levels, modes } } as const] : []),
    ...(end.session === undefined ? [] : [{ observable: { kind: 'session' }, negated: !end.session } as const]),
    ...end.outputs,
  ];
  for (const output of outputs) planExpectation(step, { ...output, holds: 'at-end' }, { within: 0 });
  if (outputs.length === 0 && end.open.length === 0)
    step.remark('not-applicable', 'The case states no end condition that can be seen.');

  // Stored linking shows on no interface. That there is none follows only from none having been sent.
  const noLinking =
    start.linking?.stored !== true && !binding.start?.linking?.length && !course.packetsSent.has(LINKING_PACKET);
  if (end.linking && !end.linking.stored && noLinking)
    step.remark('comment', 'No linking is stored, since none was sent.');
  else if (end.linking) step.open('whether linking is stored at the end shows on no interface.');
  if (end.open.length > 0) step.open(`the end condition ${end.open.join(', ')} is not understood.`);
  if (course.outputs === 0) step.remark('not-judged', 'No step expects an output in this level and mode.');
  return step;
}
