import { fffisTitle, jruTitle, stmDefinition, TEST_MESSAGES } from '../../language';
import type { Condition, Conditions, Content, DmiPattern, Expectation, Holds, Observable } from '../../record';
import { partsOf } from '../match/display';
import { isEvent } from '../match/sharing';
import { describeCheck } from '../odometry/limits';
import { railwaySentence } from '../railway/text';
import type { Check } from '../result';
import { rounded } from './units';

export function holdsOf({ holds, negated }: Expectation): Holds {
  return holds ?? (negated ? 'throughout' : 'reached');
}

/** `emergencyBrake` as "emergency brake". */
export function words(name: string): string {
  return name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
}

function describeRange(min: number | undefined, max: number | undefined): string {
  const [low, high] = [min, max].map((limit) => (limit === undefined ? undefined : rounded(limit, 2)));
  if (low === undefined) return high === undefined ? 'any' : `<= ${high}`;
  return high === undefined ? `>= ${low}` : `${low} to ${high}`;
}

function describeWanted(condition: Condition): string {
  const nested = (part: Condition): string =>
    typeof part === 'object' && ('oneOf' in part || 'allOf' in part)
      ? `(${describeWanted(part)})`
      : describeWanted(part);
  if (typeof condition !== 'object')
    return /^\w+$/.test(String(condition)) || typeof condition === 'number'
      ? String(condition)
      : JSON.stringify(condition);
  if ('oneOf' in condition) return condition.oneOf.map(nested).join(' or ');
  if ('allOf' in condition) return condition.allOf.map(nested).join(' and ') || 'any';
  if ('not' in condition) return `not ${nested(condition.not)}`;
  if ('bit' in condition) return `bit ${condition.bit} = ${condition.is}`;
  if ('mask' in condition) return `bits ${condition.mask}`;
  if ('relation' in condition)
    return `${condition.relation} ${condition.to === 'before' ? 'its value before' : 'that of an earlier match'}`;
  return describeRange(condition.min, condition.max);
}

export function describeCondition(name: string, condition: Condition): string {
  return `${name}${typeof condition === 'object' ? ' ' : '='}${describeWanted(condition)}`;
}

function describeConditions(conditions: Conditions = {}): string[] {
  return Object.entries(conditions).map(([name, condition]) => describeCondition(name, condition));
}

function describeContent({ fields, packets = [] }: Content = {}): string[] {
  return [...describeConditions(fields), ...packets.map((packet) => `{${describeConditions(packet).join(', ')}}`)];
}

function describePattern(pattern: DmiPattern): string {
  return partsOf(pattern)
    .map(([part, condition]) => `${words(part)} ${describeWanted(condition)}`)
    .join(', ');
}

export function testMessageTitle(message: number): string {
  return (TEST_MESSAGES as Record<number, { title: string }>)[message]?.title ?? `test message ${message}`;
}

const detailed = (head: string, details: string[]): string =>
  details.length ? `${head} (${details.join(', ')})` : head;

/** Who, the verb, and what. */
function sentenceOf(observable: Observable): [subject: string, verb: string, object: string] {
  const peer = 'peer' in observable && observable.peer !== undefined ? ` ${observable.peer}` : '';
  switch (observable.kind) {
    case 'jru': {
      const { message, fields, carries } = observable;
      const title = message === 'any' ? 'any message' : (jruTitle(message) ?? `message ${message}`);
      return ['JRU', 'record', detailed(title, [...describeConditions(fields), ...describeContent(carries)])];
    }
    case 'radio':
      return ['unit', 'send', detailed(`${observable.primitive}${peer && ` to${peer}`}`, describeContent(observable))];
    case 'stm': {
      const { stm, function: over, packet } = observable;
      if (!packet) return [`${over} function`, 'disconnect', `STM ${stm}`];
      const title = stmDefinition(Number(packet.NID_PACKET))?.title ?? 'a packet';
      return [`STM ${stm}`, 'receive', detailed(title, describeConditions(packet))];
    }
    case 'fffis':
      return ['unit', 'send', detailed(fffisTitle(observable.packet), describeConditions(observable.fields))];
    case 'cmd':
      return ['detector', 'send', detailed('CMD-1', describeConditions(observable.fields))];
    case 'odometry':
      return ['odometer', 'keep', describeCheck(observable)];
    case 'tiu-message':
      return ['TIU', 'send', detailed(testMessageTitle(observable.message), describeConditions(observable.fields))];
    case 'dmi':
      return ['DMI', 'show', describePattern(observable.shows)];
    case 'tiu':
      return ['TIU', 'command', words(observable.command)];
    case 'railway':
    case 'invariant':
      return railwaySentence(observable);
    case 'state':
      return [
        'unit',
        'operate',
        `in ${[observable.levels, observable.modes].flatMap((it) => it?.join('/') ?? []).join(' ')}`,
      ];
    default:
      return ['unit', 'hold', `a ${observable.kind}${peer && ` with${peer}`}`];
  }
}

const WHEN: Partial<Record<Holds, string>> = {
  sometime: ' at some time',
  throughout: ' throughout',
  'at-start': ' at the start',
  'at-end': ' at the end',
};

/** One short line, without the window. */
export function describeExpectation(expectation: Pick<Expectation, 'observable' | 'negated' | 'holds'>): string {
  const { observable, negated } = expectation;
  const holds = isEvent(observable) ? undefined : expectation.holds;
  const [subject, verb, object] = sentenceOf(observable);
  const changes = holds === 'begins' || (negated && holds === 'reached');
  const does = negated ? `does not ${verb}` : `${verb}s`;
  return `${subject} ${changes ? `${negated ? 'ceases' : 'begins'} to ${verb}` : does} ${object}${(holds && WHEN[holds]) ?? ''}`;
}

/** What was expected, where, and what was seen, on two lines. */
export function describeFailure({ expected, observed }: Check): string {
  return `Expected: ${expected}\nObserved: ${observed ?? 'nothing'}`;
}
