import type { Input } from '../meaning';
import { planSimpleInput } from '../steps/simple-inputs';
import { planBaliseGroup } from './balise-group';
import { planLoop } from './infill';
import { planRadio } from './radio';
import type { Row } from './step';

export function planInput(row: Row, input: Input): void {
  const { step, binding, comment, course } = row;
  switch (input.kind) {
    case 'balise':
      planBaliseGroup(row, input);
      break;
    case 'radio':
      planRadio(row, input);
      break;
    case 'loop':
      planLoop(row, input);
      break;
    case 'move':
    case 'reach':
    case 'relative-speed':
      planMovement(row, input);
      break;
    case 'standstill':
      course.drive(0);
      step.act('train', 'stop', { at: binding.at === undefined ? undefined : course.goTo(binding.at) });
      break;
    case 'timer':
      planTimer(row, input.duration);
      break;
    default:
      course.letPass();
      planSimpleInput(step, input, { ...comment.entries, ...binding.entries }, course.level);
  }
  course.awaited = undefined;
}

function planMovement(
  { step, binding, comment, course }: Row,
  input: Extract<Input, { kind: 'move' | 'reach' | 'relative-speed' }>,
): void {
  if (input.kind === 'reach' && binding.at === undefined) {
    return step.abandon('a test case does not say where that location is. Give it in a binding, as "at".');
  }
  const speed = input.kind === 'move' ? (input.speed ?? binding.speed) : binding.speed;
  if (input.kind === 'relative-speed' && speed === undefined) {
    return step.abandon('a test case does not say what that speed is. Give it in a binding, as "speed".');
  }
  if (input.kind === 'move' && (input.turn || ((input.reverse ?? comment.reverse) && course.direction > 0)))
    course.turn();
  const drive = course.drive(speed);
  step.act('train', 'drive', {
    ...drive,
    to: binding.at === undefined ? undefined : course.goTo(binding.at),
    orUntilStopped: binding.orUntilStopped,
  });
}

function planTimer({ step, binding, comment, course }: Row, stated: number | undefined): void {
  const seconds = binding.duration ?? stated ?? comment.duration;
  if (seconds === undefined)
    return step.abandon('nothing says how long the timer runs. Give it in a binding, as "duration".');
  course.letPass(seconds);
  step.act('lab', 'wait', seconds);
}
