import { packets, unreachable } from '../../language';
import type { StartOptions } from '../../presequence';
import type { CaseBinding } from '../binding';
import { PlannedStep } from '../plan';
import { planExpectation } from '../steps/expectation';
import { withRunMode, type Conditions } from './conditions';
import { COUNTRY, type Course } from './course';

/** The RBC's routine answers, by what they send. */
const ROUTINE_ANSWERS = new Map<number | string, string>([
  ['SA-REGISTRATION.Indication', 'registration'],
  ['SA-CONNECT.Confirm', 'connection'],
  [32, 'sessionStart'],
  [41, 'startOfMission'],
  [8, 'trainData'],
  [39, 'sessionEnd'],
]);

/** The default ceiling speeds of SRS A.3.2, and the national values that raise them. */
const CEILINGS = { SH: [30, 'V_NVSHUNT'], SR: [40, 'V_NVSTFF'], UN: [100, 'V_NVUNFIT'] } as const;
const SPEED_MARGIN = 20;
/** Authority beyond the last input, so that no braking curve reaches into the test. */
const RUN_OUT = 10_000;

/** The steps that bring the unit to the starting conditions, or the SRS clause by which there are none. */
export function planStart(
  course: Course,
  conditions: Conditions,
  binding: CaseBinding,
): PlannedStep[] | { skip: string } {
  const { level, mode, testCase } = course;
  const step = new PlannedStep(undefined, 'Starting conditions', testCase.place);
  const options = { level, mode, ...derivedOptions(course, conditions), ...binding.start };
  const session = options.session;
  const skip = unreachable({ level, mode, linking: (options.linking?.length ?? 0) > 0, session: session ?? false });
  if (skip) return { skip };

  // A tripped train moves only if it is dragged against its brakes.
  if (mode === 'TR' && course.topSpeed > 0) step.do('lab', 'configure', { holdProfile: true });
  step.act('lab', 'startIn', options);
  const silenced = [...course.scripted].flatMap((sent) => ROUTINE_ANSWERS.get(sent) ?? []);
  if (course.peer === 'riu') step.do('riu', 'answer', true);
  for (const peer of silenced.length > 0 ? new Set(['rbc', course.peer] as const) : [])
    step.do(peer, 'answer', Object.fromEntries(silenced.map((answer) => [answer, false])));
  for (const text of binding.corrections ?? []) step.remark('correction', text);
  if (conditions.modes && !withRunMode(conditions.modes, testCase, mode, step).includes(mode))
    step.defect(`the case cannot start in ${mode}.`);
  if (conditions.levels?.includes(level) === false)
    step.defect(`the case applies to ${level}, which its starting conditions do not allow.`);

  const open = [
    ...conditions.open,
    ...(conditions.linking?.open && !(binding.start && 'linking' in binding.start)
      ? [`"${conditions.linking.open}"`]
      : []),
  ];
  if (open.length > 0)
    step.open(`the starting condition ${open.join(', ')} is not understood, so it was not brought about.`);
  return [step, ...judgeStart(course, conditions, session), ...showSpeedInformation(course)];
}

function derivedOptions(course: Course, conditions: Conditions): Partial<StartOptions> {
  const speed = Math.ceil((course.topSpeed + SPEED_MARGIN) / 5) * 5;
  const connected = conditions.outputs.some(({ observable, negated }) => observable.kind === 'connection' && !negated);
  const laid = [...course.groups].filter(
    ([name, group]) => group.linked && (conditions.linking?.groups?.includes(name) ?? true),
  );
  const far = course.distance > RUN_OUT / 2 || speed > 160;
  return {
    session: conditions.session ?? (connected || undefined),
    linking: conditions.linking?.stored
      ? linkingOf(
          laid.map(([, { id, at = 0 }]) => ({ id, at })),
          course,
        )
      : undefined,
    nationalValues: nationalValues(course, speed),
    authority: far ? { length: Math.ceil(course.distance) + RUN_OUT, speed: Math.max(speed, 160) } : undefined,
    modeSpeed: speed > 60 ? speed : undefined,
  };
}

/** Linking that must be stored, in a case that passes no linked group, announces one beyond its end. */
function linkingOf(groups: { id: number; at: number }[], course: Course): { id: number; at: number }[] {
  return groups.length > 0 ? groups : [{ id: course.group('beyond').id, at: Math.ceil(course.distance) + RUN_OUT / 4 }];
}

/** National values that allow the case's movement in its mode, where the defaults do not. */
function nationalValues({ mode, topSpeed }: Course, speed: number): StartOptions['nationalValues'] {
  const defaults = packets.nationalValues({ countries: [COUNTRY] });
  if (mode === 'PT' && topSpeed > 0) return { ...defaults, D_NVPOTRP: RUN_OUT };
  const [ceiling, variable] = CEILINGS[mode as keyof typeof CEILINGS] ?? [Infinity];
  return variable && topSpeed >= ceiling ? { ...defaults, [variable]: speed / 5 } : undefined;
}

/** The pre-sequence judges level and mode itself. */
function judgeStart({ testCase }: Course, { outputs }: Conditions, session: boolean | undefined): PlannedStep[] {
  const step = new PlannedStep(undefined, 'Starting conditions on the interfaces', testCase.place);
  const radio = session === undefined ? [] : [{ observable: { kind: 'session' } as const, negated: !session }];
  const held = outputs.filter(({ observable }) => session !== false || observable.kind !== 'connection');
  for (const output of [...radio, ...held]) planExpectation(step, { ...output, holds: 'at-end' }, { within: 0 });
  return step.statements.length > 0 ? [step] : [];
}

/** In these modes the DMI shows speed and distance monitoring only on request (SRS 4.7.2). */
function showSpeedInformation({ mode, readsSpeedInformation, testCase }: Course): PlannedStep[] {
  if (!readsSpeedInformation || !['OS', 'SR', 'SH'].includes(mode)) return [];
  const step = new PlannedStep(
    undefined,
    'The driver asks for the speed and distance monitoring information',
    testCase.place,
  );
  step.act('driver', 'select', 'Speed information');
  return [step];
}
