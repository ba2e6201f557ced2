import type { Input } from '../meaning';
import { planSimpleInput, type SimpleInput } from '../steps/simple-inputs';
import { Balises } from './balises';
import { planColumns } from './columns';
import { planEntry } from './entries';
import type { Block, Journey } from './journey';
import { planLoop } from './loops';
import { Motion } from './motion';
import { Outputs } from './outputs';
import { Radio } from './radio';
import type { PlacedRow } from './route';
import { planTimer } from './values-in-force';

/** The seconds that a unit has to start (docs/verdicts.md). */
const START_UP = 15;
/** The seconds for which a radio input waits for the output that it answers. That output has failed by then. */
const ANSWER_TIME = 4;
/** The driver acknowledges well within the 5 s of T_ACK (SRS A.3.1). */
const ACKNOWLEDGE_BY = 3.5;

/** Plans the rows of one test in turn. Nothing that is generated waits for an expectation. */
export class StepPlanner {
  private readonly motion: Motion;
  private readonly radio: Radio;
  private readonly balises: Balises;
  private readonly outputs: Outputs;

  /** `connected` says whether a pre-sequence leaves a session with the first RBC. */
  constructor(
    private readonly journey: Journey,
    connected: boolean,
  ) {
    this.motion = new Motion(journey);
    this.radio = new Radio(journey, connected);
    this.balises = new Balises(journey, this.motion, this.radio);
    this.outputs = new Outputs(journey);
  }

  plan(): void {
    for (const row of this.journey.rows) row.step.guard(() => this.planRow(row));
    planColumns(this.journey);
  }

  private planRow(row: PlacedRow): void {
    const { journey, motion } = this;
    const last: Block | undefined = journey.blocks.at(-1);
    const applies = row.inputs.length > 0 && !this.balises.continues(row);
    // An output that is printed further on than its input is looked for on the way there.
    if (!last || applies || row.at !== last.rows[0]!.at)
      journey.blocks.push({ rows: [], gap: 0, rest: 0, eventTime: 0 });
    journey.block.rows.push(row);

    if (row.inputs.length === 0 && journey.block !== last) motion.arrive(row);
    for (const [index, input] of row.inputs.entries())
      this.planInput(row, input, applies && index === 0 ? last : undefined);
    this.outputs.plan(row);
    motion.noteOutputs(row);
    const releases = ({ observable, negated }: PlacedRow['outputs'][number]): boolean =>
      observable.kind === 'radio' && observable.primitive === 'SA-DISCONNECT.Request' && !negated;
    if (row.outputs.some(releases)) this.radio.noteRelease();
  }

  /** `last` is the block that the input ends. */
  private planInput(row: PlacedRow, input: Input, last: Block | undefined): void {
    const { journey, motion } = this;
    const { step } = row;
    const travels = motion.isShortOf(row);
    const answers = input.kind === 'radio' && !travels ? last?.awaited : undefined;
    const rest = last ? restAfter(last, input, answers !== undefined, motion.moving) : 0;
    const passes =
      input.kind === 'timer' || (motion.moving && (travels || input.kind === 'balise' || input.kind === 'reach'));
    const wait = (passes ? 0 : rest) + delayOf(row, input);
    if (wait > 0) step.act('lab', 'wait', wait);
    journey.block.gap += wait;

    switch (input.kind) {
      case 'move':
      case 'relative-speed':
      case 'reach':
      case 'standstill':
        return motion.plan(row, input);
      case 'balise':
        return this.balises.plan(row, input);
      case 'timer':
        // While the train runs, time says when a timer expires, and its distance is only nominal.
        if (!motion.moving) motion.arrive(row);
        return planTimer(row, input, journey);
    }
    motion.arrive(row);
    switch (input.kind) {
      case 'loop':
        return planLoop(row, input, journey);
      case 'radio':
        return this.radio.plan(
          row,
          input,
          { on: answers && { ...answers, within: ANSWER_TIME, required: false } },
          motion.way,
        );
      case 'enter':
      case 'confirm':
        return planEntry(row, input, journey, this.radio);
      default:
        return planSimpleInput(step, input as SimpleInput, undefined);
    }
  }
}

function restAfter({ rows, rest, eventTime }: Block, next: Input, answers: boolean, moving: boolean): number {
  const started = !answers && rows[0]?.inputs.some((it) => it.kind === 'power' && it.on);
  // A running train must not lose ground in a radio dialogue.
  const wait = Math.max(rest, started ? START_UP : 0, answers && moving ? 0 : eventTime);
  return next.kind === 'acknowledge' ? Math.min(wait, Math.max(rest, ACKNOWLEDGE_BY)) : wait;
}

/** The seconds by which the scenario, or else the DMI event, puts an input off. */
function delayOf({ own, source, step, inputs }: PlacedRow, input: Input): number {
  if (input.kind === 'timer' || input !== inputs[0]) return 0;
  const delay = source.dmiEvent?.delay ?? 0;
  if (delay > 0 && own.duration === undefined)
    step.warn(
      'delay',
      `its DMI event has a delay of ${delay}, which is taken as seconds. A scenario's "duration" replaces it.`,
    );
  return own.duration ?? delay;
}
