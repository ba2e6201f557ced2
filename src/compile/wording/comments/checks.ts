import { isDeepStrictEqual } from 'node:util';
import { SUPERVISION_STATUSES, type Monitoring, type SupervisionStatus } from '../../../language';
import type { Condition, Conditions, DmiPattern, Observable } from '../../../record/expectation';
import type { Meaning } from '../../meaning';
import { readConstraints, type Constraints } from '../constraints';
import { either, listOf, map, maybe, type Parser } from '../parsing/parser';
import { phrase, table, words } from '../parsing/phrase';
import { bracketed, kmh, lexeme, metres, rest, seconds } from '../parsing/terms';
import { keyOf } from '../parsing/text';
import { mode } from '../states';
import { radioMessages } from '../vocabulary';
import { expectedBy, type Addition, type Rule } from './rule';

const assignment = lexeme(
  /[A-Z]+_\w+(?:\[\d+\])? ?(?:<>|[<>]=|[=<>]) ?(?:'[^']*'|"[^"]*"|<[^<>]*>|-?\w+(?: ?\/ ?\d+| [01]+\b)*)/iy,
);

/** `Q_DIR = 2`, `NID_LRBG = 'BGx'`; several are joined by a comma or "and". */
export const assignments: Parser<Constraints> = map(listOf(assignment, words(', [and] | and')), (parts) =>
  readConstraints(parts.join(';')),
);

function statedConditions(observable: Observable): Conditions[] {
  if (observable.kind === 'radio') return [observable.fields ?? {}, ...(observable.packets ?? [])];
  if (observable.kind === 'jru') return [observable.fields ?? {}, observable.carries?.fields ?? {}];
  return observable.kind === 'tiu-message' ? [observable.fields ?? {}] : [];
}

/** What the sentence says already is dropped. What contradicts it, or has no value, cannot be a check. */
function checked(
  step: Meaning | undefined,
  { conditions, placeholders = [], relations = [] }: Partial<Constraints>,
): Addition | undefined {
  const observable = expectedBy(step);
  const stated = observable ? statedConditions(observable) : [];
  const isStated = placeholders.every(({ variable, symbol }) =>
    step?.placeholders.some((own) => own.variable === variable && own.symbol === symbol),
  );
  if (stated.length === 0 || !isStated || relations.length > 0) return undefined;
  const checks: Record<string, Condition> = {};
  for (const [key, condition] of Object.entries(conditions ?? {})) {
    const own = stated.find((list) => key in list)?.[key];
    if (own === undefined && !/^NID_(MESSAGE|PACKET)\b/.test(key)) checks[key] = condition;
    else if (!isDeepStrictEqual(own, condition)) return undefined;
  }
  return Object.keys(checks).length > 0 ? { checks } : {};
}

const status = table(Object.fromEntries(SUPERVISION_STATUSES.map((one): [string, SupervisionStatus] => [one, one])));

const monitoring = table<Monitoring>({
  'CSM | ceiling speed monitoring [section]': 'CSM',
  'TSM | target speed monitoring [section]': 'TSM',
  'RSM | release speed monitoring [section]': 'RSM',
});

const speed = table({ permitted: 'permittedSpeed', target: 'targetSpeed', release: 'releaseSpeed' } as const);

const IS = '[is|of|=|:]';
const STATUS_IS =
  '[status requested : | [the] [supervision] status (is|changes to) | [the] DMI aspect is coherent with]';
const TRANSITION = String.raw`[\( t (0|1|2|3|4|5) in table (7|9|11) \)]`;

const aspect = either<DmiPattern>(
  phrase`[the] ${speed} speed ${IS} ${kmh} [is (displayed|shown)]`((key, value) => ({ [key]: value })),
  phrase`[the] target distance ${IS} ${metres} [is (displayed|shown)]`((targetDistance) => ({ targetDistance })),
  phrase`${STATUS_IS} ["] ${status} status ["] ${TRANSITION}`((one) => ({ status: one })),
  phrase`[in] [a] ${monitoring}`((one) => ({ monitoring: one })),
);

const aspects = map(listOf(aspect, words('[,] [and]')), (list): DmiPattern | undefined => {
  const all = Object.assign({}, ...list) as DmiPattern;
  return Object.keys(all).length === list.length ? all : undefined;
});

const IN_RECORD_20: Record<string, string> = {
  permittedSpeed: 'V_PERM',
  targetSpeed: 'V_TARGET',
  releaseSpeed: 'V_RELEASE',
  targetDistance: 'D_TARGET',
};

/** Only the code of CSM is the same in every edition of Subset-027. */
function asRecorded({ status: shown, monitoring: type, ...values }: DmiPattern): Record<string, Condition> | undefined {
  if (type && type !== 'CSM') return undefined;
  return {
    ...Object.fromEntries(Object.entries(values).map(([key, value]) => [IN_RECORD_20[key] ?? key, value as number])),
    ...(shown && { M_SDMSUPSTAT: SUPERVISION_STATUSES.indexOf(shown as SupervisionStatus) }),
    ...(type && { M_SDMTYPE: 0 }),
  };
}

const supervised =
  (shows: DmiPattern): Rule =>
  (step) => {
    const observable = expectedBy(step);
    if (observable?.kind === 'dmi') return { shows };
    const conditions = observable?.kind === 'jru' && observable.message === 20 ? asRecorded(shows) : undefined;
    return conditions && checked(step, { conditions });
  };

const lasts =
  (kind: 'dmi' | 'tiu'): Rule =>
  (step) =>
    expectedBy(step)?.kind === kind ? { holds: 'throughout' } : undefined;

/** "In 254 seconds no MA request is sent", said of the message that the step forbids. */
const silence =
  (duration: number, text: string): Rule =>
  (step) => {
    const observable = step?.io === 'O' && step.negated ? step.outputs[0]?.observable : undefined;
    const title = /^(.+?) (?:is|has been|was) (?:sent|transmitted)(?: again)?$/i.exec(text)?.[1] ?? '';
    const named = radioMessages.find((one) => keyOf(one.title) === keyOf(title));
    return named && observable?.kind === 'radio' && observable.fields?.NID_MESSAGE === named.number
      ? { duration }
      : undefined;
  };

const CHECK = '[(check|verify) [that|:]]';
const circumstance = either<unknown>(
  phrase`(on entering|in) ${mode}`(() => true),
  words('[at standstill]'),
);

/** What a comment checks on an output. */
export const checkRule: Parser<Rule> = either<Rule>(
  phrase`${CHECK} ${assignments}`(
    (given): Rule =>
      (step) =>
        checked(step, given),
  ),
  phrase`${CHECK} ${aspects}`(supervised),
  phrase`the command (is maintained|stays) ${circumstance}`(() => lasts('tiu')),
  phrase`(it|the (symbol|message|text|reason of the trip)) (stays|remains) (on the display|displayed) ${circumstance}`(
    () => lasts('dmi'),
  ),
  phrase`the command is (revoked|released) ${circumstance}`(
    (): Rule => (step) =>
      step?.io === 'O' && step.negated && step.interface === 'TIU' ? { holds: 'reached' } : undefined,
  ),
  phrase`[for|during] [at least] ${seconds}`(
    (duration): Rule =>
      (step) =>
        step?.io === 'O' && step.negated ? { duration } : undefined,
  ),
  phrase`(in|for|during|within) [more than|at least] ${seconds} ${maybe(bracketed)} [,] no ${rest}`(
    (duration, _remark, text) => silence(duration, text),
  ),
);
