import type { Place } from '../../import/sequence';
import type { Scenario, TrainParameters } from '../../lab';
import { unreachable, type Level } from '../../language';
import type { StartOptions } from '../../presequence';
import { Defect, PlannedStep } from '../plan';
import { entriesOf } from './entries';
import type { Journey } from './journey';
import { packetsOf, readPrinted, valueOf } from './printed';
import type { PlacedRow } from './route';
import { has } from './rows';
import { mergedLab } from './scenarios';
import type { StartConditions } from './start-conditions';

/** The seconds in which what a pre-sequence has caused dies down. */
const PAUSE = 5;

/** Whether a test begins by switching the unit on, or with a unit that has only just been (Subset-094 6.1.2.5). */
export function beginsCold(rows: PlacedRow[]): boolean {
  const [input] = rows.flatMap(({ inputs }) => inputs);
  const opensDesk = input?.kind === 'tiu' && !!input.change.cab && input.change.cab !== 'none';
  return (input?.kind === 'power' && input.on) || (opensDesk && rows[0]?.source.before.modes[0] === 'SB');
}

/** Sets the lab up, and brings the unit to where the first step finds it. `start` is absent for a cold beginning. */
export function planStart(
  journey: Journey,
  conditions: StartConditions,
  start: Partial<StartOptions> | undefined,
  place: Place,
): PlannedStep[] {
  const { rows, scenario, version, bench } = journey;
  const step = new PlannedStep(undefined, 'Starting conditions', place);
  const { directionController, ...lab } = mergedLab(derivedLab(journey, step), conditions.lab, scenario.lab);
  if (Object.keys(lab).length > 0) step.do('lab', 'configure', lab);
  if (version !== bench.unit.systemVersion && rows.some((row) => has(row, 'radio')))
    for (const rbc of ['rbc', 'secondRbc'] as const) step.do(rbc, 'configure', { version });
  const open = conditions.open.filter((row) => !scenario.covers?.some((pattern) => row.search(pattern) >= 0));
  if (open.length > 0)
    step.open(
      `the starting condition "${open.join('", "')}" was not brought about. Do so in a scenario, and cover it there.`,
    );
  if (!rows.some(({ outputs, own }) => outputs.length > 0 || own.checks)) step.notJudged('no step expects an output.');

  if (start) step.guard(() => planPresequence(step, start));
  else planCold(step, conditions.level, rows);
  // A pre-sequence sets the controller as it needs.
  if (directionController) step.do('lab', 'configure', { directionController });
  // A step with no stimulus has no verdict.
  if (!step.statements.some((it) => it.startsWith('await '))) step.act('lab', 'wait', 0);
  return [step];
}

function planPresequence(step: PlannedStep, { level, mode, ...rest }: Partial<StartOptions>): void {
  if (!level || !mode || mode === 'NP')
    return step.abandon('the first step does not say which level and mode it begins in. Give "start" in a scenario.');
  const why = unreachable({ level, mode, linking: !!rest.linking?.length, session: rest.session ?? false });
  if (why) throw new Defect(`it cannot begin in ${level} ${mode}: ${why}`);
  step.act('lab', 'startIn', { level, mode, ...rest });
  step.do('rbc', 'answer', false);
}

/** A level survives the power being off, as one to be revalidated (SRS 4.10.1.3). */
function planCold(step: PlannedStep, level: Level | undefined, rows: PlacedRow[]): void {
  if (level) {
    step.act('lab', 'powerOn');
    step.act('tiu', 'set', { cab: 'A' });
    step.act('driver', 'enter', 'Driver ID', '1');
    step.act('driver', 'enter', 'Level', { level });
    step.act('tiu', 'set', { cab: 'none' });
    step.act('lab', 'powerOff');
    step.act('lab', 'wait', PAUSE);
  }
  if (rows.flatMap(({ inputs }) => inputs)[0]?.kind === 'power') return;
  step.act('lab', 'powerOn');
  step.act('lab', 'wait', 3 * PAUSE);
}

/** What the steps themselves say of the train and how it is driven. */
function derivedLab(journey: Journey, step: PlannedStep): Scenario {
  const { rows, scenario } = journey;
  const entered = rows.map((row) => entriesOf(row)['Train data']).find(Boolean);
  const train = { ...reportedTrain(journey), ...entered };
  const steers = rows.some(({ inputs }) => inputs.some((it) => it.kind === 'tiu' && it.change.direction));
  // Such a comment states where the train has which speed, which no train that obeys the brakes can promise.
  const prescribed = rows.find(({ comment }) => comment.ramp ?? comment.brakingFrom !== undefined);
  if (prescribed && scenario.lab?.holdProfile === undefined)
    step.remark(
      'comment',
      `Step ${prescribed.step.number} prescribes the motion, so the train holds its profile whatever is commanded.`,
    );
  return {
    ...(Object.keys(train).length > 0 && { train }),
    ...(steers && { directionController: 'manual' }),
    ...(prescribed && { holdProfile: true }),
  };
}

/** The train of the first packet 11 that the sequence expects. */
function reportedTrain({ rows, version }: Journey): Partial<TrainParameters> {
  const row = rows.find(({ source }) => source.tables.some((it) => it.rows.some(({ name }) => name === 'L_TRAIN')));
  try {
    const [packet = []] = row ? packetsOf(readPrinted(row, row.source.tables[0]!, version), 11) : [];
    const [length, speed] = [valueOf(packet, 'L_TRAIN'), valueOf(packet, 'V_MAXTRAIN')];
    return length && speed && speed <= 120 ? { length, maxSpeed: speed * 5 } : {};
  } catch (error) {
    // Its own step reports a table that cannot be read.
    if (error instanceof Defect) return {};
    throw error;
  }
}
