import type { BenchLink } from '../../../drivers/link';
import { MEASURES, timingOf, type Measure } from '../../../drivers/link/timing';
import { routesOf, type LinkSettings } from '../../../drivers/settings';
import type { BenchFacts, CalibrationCheck, LogEntry, Timing } from '../../record';
import { brakeDelay, deskDelays, MAGNETIC_SHOE_BRAKE_STATUS, recordsOf, type Recorded } from './observations';
import { SPEED, type Marks } from './procedure';

const TELEGRAM_FROM_BALISE = 6;
/** Metres in a unit of D_LRBG, by Q_SCALE. */
const SCALES = [0.1, 1, 10];
/** Subset-041 5.3.1.2, below 30 km/h. */
const SPEED_TOLERANCE = 2;
const VIRTUAL = 'in lock-step no real time is kept';

/** What one run of the procedure has left. */
export interface Trial {
  bench: BenchFacts;
  settings: LinkSettings;
  link: BenchLink;
  log: readonly LogEntry[];
  marks: Marks;
  /** Why it did not get to its end. */
  halt: string | undefined;
}

type Outcome = Omit<CalibrationCheck, 'name' | 'clause'>;

const unmeasured = (reason: string): Outcome => ({ result: 'not-measured', reason });
const outcomeOf = (fault: string | undefined | false): Outcome =>
  fault ? { result: 'failed', reason: fault } : { result: 'passed' };
const judged = (timing: Timing): Outcome => ({ result: timing.worst <= timing.limit ? 'passed' : 'failed', timing });

function measured(
  name: string,
  clause: string,
  unit: Timing['unit'],
  samples: number[] | string,
  limit: number,
): CalibrationCheck {
  if (typeof samples === 'string') return { name, clause, ...unmeasured(samples) };
  if (samples.length === 0) return { name, clause, ...unmeasured('the procedure did not get that far') };
  if (!samples.every(Number.isFinite)) return { name, clause, ...outcomeOf('the answer that is measured never came') };
  return { name, clause, ...judged(timingOf(name, unit, samples, limit)) };
}

export function checksOf(trial: Trial): CalibrationCheck[] {
  const records = recordsOf(trial.log, trial.bench.unit.recorderVersion);
  return [
    { name: 'The procedure runs to its end', clause: '7.1.1.2', ...outcomeOf(trial.halt) },
    ...linkChecks(trial),
    ...adaptorChecks(trial, records),
    ...unitChecks(trial, records),
    ...labChecks(trial),
  ];
}

function* linkChecks({ settings, link, log, halt }: Trial): Generator<CalibrationCheck> {
  const heard = new Set<string>(
    log.flatMap((entry) => (entry.kind === 'adaptor' && entry.io === 'O' ? entry.port : [])),
  );
  for (const { name, interfaces } of routesOf(settings)) {
    const mute = interfaces.find((each) => ['SIM', 'TIU-2', 'JRI'].includes(each) && !heard.has(each));
    const fault = link.channels.failures.get(name) ?? (!halt && mute && `nothing came on ${mute}`);
    const outcome = halt && !fault ? unmeasured('the procedure did not get to its end') : outcomeOf(fault);
    yield { name: `Connection of ${name.replace(/\((\S+) .*\)$/, '($1)')}`, clause: '8.1.1.13', ...outcome };
    const trips = link.roundTrips(name);
    // A telegram must be there before it is due.
    const limit = interfaces.includes('BTM') ? settings.leadMs : settings.limits.tiuInputMs;
    if (trips) yield measured(`Round trip of ${interfaces.join(', ')}`, '8.1.1.13', 'ms', trips, limit);
  }
}

/**
 * The lab cannot see inside the adaptor, so each figure is an upper bound: the quickest loop through that link and the
 * unit, less the time that the unit is stated to take.
 */
function* adaptorChecks({ settings, log, marks }: Trial, records: Recorded[]): Generator<CalibrationCheck> {
  const { limits, interfaces } = settings;
  const delays = deskDelays(log, records, marks.deskOpenings);
  const bound = (loop: (each: (typeof delays)[number]) => number, needsRecords = true): number[] | string => {
    if (settings.clock === 'lock-step') return VIRTUAL;
    if (needsRecords && !interfaces.JRI) return 'the bench has no JRI';
    return delays.map((each) => Math.max(0, loop(each) - limits.unitMs));
  };
  const desk = bound(({ display, cabRecord }) => Math.min(display, cabRecord), false);
  // Both records come the same way, so their distance is that of the two inputs.
  const brake = bound(({ display, cabRecord, brakeRecord }) => Math.min(display, cabRecord) + brakeRecord - cabRecord);
  const record = bound(({ cabRecord, brakeRecord }) => Math.min(cabRecord, brakeRecord));
  const recordsBrake =
    delays.length === 0 || records.some(({ variables }) => variables.NID_MESSAGE === MAGNETIC_SHOE_BRAKE_STATUS);
  yield measured('Delay of an input on TIU-1', '6.3.3.3', 'ms', desk, limits.tiuInputMs);
  const noBrake = 'the unit records no magnetic shoe brake';
  yield measured('Delay of an input on TIU-2', '6.3.3.3', 'ms', recordsBrake ? brake : noBrake, limits.tiuInputMs);
  yield measured('Delay of a juridical record', '6.3.3.7', 'ms', record, limits.recordMs);
  const braking = marks.tripped === undefined ? [] : [brakeDelay(log, marks.tripped)];
  yield measured('From a balise to the emergency brake command', '6.3.3.2', 'ms', braking, limits.tiuOutputMs);
}

/** What the unit has made of the odometry, by its own records, against the truth (Subset-041 5.3.1). */
function* unitChecks({ bench, settings, marks }: Trial, records: Recorded[]): Generator<CalibrationCheck> {
  const { reference, stood } = marks;
  const names = [
    'The unit has the stated NID_ENGINE',
    'Speed as the unit records it',
    'Error of the position that the unit records',
  ] as const;
  const clauses = ['8.1.1.13', '6.3.3.9', '6.3.3.9'] as const;
  const check = (index: 0 | 1 | 2, outcome: Outcome): CalibrationCheck => ({
    name: names[index],
    clause: clauses[index],
    ...outcome,
  });
  if (!settings.interfaces.JRI || !reference || stood === undefined) {
    const why = settings.interfaces.JRI ? 'the procedure did not get that far' : 'the bench has no JRI';
    for (const index of [0, 1, 2] as const) yield check(index, unmeasured(why));
    return;
  }
  const last = records.at(-1)?.variables.NID_ENGINE;
  yield check(0, outcomeOf(last !== bench.unit.engineId && `it records ${last ?? 'nothing that can be read'}`));

  const speed = records.findLast(({ variables }) => variables.NID_MESSAGE === TELEGRAM_FROM_BALISE)?.variables.V_TRAIN;
  const close = speed !== undefined && Math.abs(speed - SPEED) <= SPEED_TOLERANCE;
  yield check(1, outcomeOf(!close && `at ${SPEED} km/h it records ${speed ?? 'no telegram'}`));

  const standing = records.findLast(({ time, variables }) => time > stood && variables.NID_LRBG === reference.lrbg);
  if (!standing) {
    yield check(2, outcomeOf('at a stand, no record gave a position from the group that was passed'));
    return;
  }
  const { D_LRBG = NaN, Q_SCALE, Q_SCALE_LRBG } = standing.variables;
  const run = standing.location - reference.at;
  const error = Math.abs(D_LRBG * (SCALES[Q_SCALE ?? Q_SCALE_LRBG ?? -1] ?? NaN) - run);
  yield measured(names[2], clauses[2], 'm', [error], Math.round(50 + run / 2) / 10);
}

function* labChecks({ link, settings }: Trial): Generator<CalibrationCheck> {
  for (const [what, [name, , clause]] of Object.entries(MEASURES)) {
    const timing = link.timing.of(what as Measure);
    yield {
      name,
      clause,
      ...(timing ? judged(timing) : unmeasured(settings.clock === 'lock-step' ? VIRTUAL : 'none occurred')),
    };
  }
  if (settings.interfaces.ODO?.driver !== 'modbus') return;
  yield {
    name: 'Frequency of the odometry signal',
    clause: '6.4.5.2.3',
    ...unmeasured('it takes a counter at the output'),
  };
}
