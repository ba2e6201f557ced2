// What a speed or a timer that a step names is worth at that point of the sequence.
import { variable } from '../../language';
import { Code } from '../code/literal';
import type { Input } from '../meaning';
import type { PlannedStep } from '../plan';
import type { Journey } from './journey';
import type { PlacedRow } from './route';

/** SRS A.3.1 and A.3.2, in km/h and seconds. */
// prettier-ignore
const DEFAULTS: Record<string, number> = {
  zero: 0, V_NVSHUNT: 30, V_NVSTFF: 40, V_NVONSIGHT: 30, V_NVLIMSUPERV: 100, V_NVUNFIT: 100, V_NVREL: 40,
  V_NVALLOWOVTRP: 0, V_NVSUPOVTRP: 30, T_ACK: 5, T_CYCRQSTD: 60, T_NVOVTRP: 60,
};

/** These run from the message that gives them. Every other timer is started by the input before its step. */
const FROM_RECEPTION = /^T_(SECTIONTIMER|EMA|LSSMA)\b/;
/** A cycle's phase is not specified, so its output may come at any time while it runs. */
const CYCLIC = /^T_CYC/;
/** The seconds by which the unit's timer may run out before the lab's: the age of a time stamp, and one cycle. */
const EARLY = 2;

/** The scenario's value, else that of the last table, else the default. Undefined if the table has several, or none. */
function inForce(name: string, { scenario, trackside, version }: Journey): number | undefined {
  const special = variable(name, version)?.special ?? {};
  const sent = trackside.sent.get(name)?.values.filter((value) => !(value in special));
  const [value, other] = new Set(sent);
  const tabled = value === undefined || other !== undefined ? undefined : name.startsWith('V_') ? value * 5 : value;
  return scenario.symbols?.[name] ?? (sent ? tabled : DEFAULTS[name]);
}

export function ceilingOf(name: string, journey: Journey): number | Code | undefined {
  if (name === 'V_MAXTRAIN')
    return (journey.entered.get(name) as number | undefined) ?? new Code('train.data.maxSpeed');
  const [bound, , code] = journey.trackside.symbols.get(name)?.[0] ?? [];
  return inForce(name, journey) ?? (bound?.startsWith('V_') ? Number(code) * 5 : undefined);
}

export function planTimer(row: PlacedRow, input: Extract<Input, { kind: 'timer' }>, journey: Journey): void {
  const { step, own, comment } = row;
  const timer = input.timer ?? comment.timer;
  const seconds = own.duration ?? input.duration ?? comment.duration ?? (timer ? sumOf(timer, journey) : NaN);
  if (!(seconds >= 0))
    return step.abandon(`nothing says how long ${timer ?? 'the timer'} runs. Give it in a scenario, as "duration".`);

  const start = journey.since(row) ?? startOf(timer, journey);
  const left = start && start !== step && `Math.max(0, ${journey.timeOf(start).text} + ${seconds} - lab.time)`;
  step.act('lab', 'wait', left ? new Code(left) : seconds);
  journey.block.gap += seconds;
  if (!CYCLIC.test(timer ?? '') && seconds > EARLY) journey.block.notBefore = new Code(`lab.time - ${EARLY}`);
}

function sumOf(timer: string, journey: Journey): number {
  const terms = [...timer.matchAll(/([+-]?)(\w+)/g)];
  return terms.reduce((sum, [, sign, name]) => sum + (sign === '-' ? -1 : 1) * (inForce(name!, journey) ?? NaN), 0);
}

function startOf(timer: string | undefined, { trackside, blocks }: Journey): PlannedStep | undefined {
  const name = FROM_RECEPTION.exec(timer ?? '')?.[0];
  if (name) return trackside.sent.get(name)?.step;
  if (timer !== 'T_NVCONTACT') return undefined;
  const rows = blocks.flatMap((block) => block.rows);
  return rows.findLast(({ inputs }) => inputs.some((it) => it.kind === 'radio' && /DATA/.test(it.primitive)))?.step;
}
