import type { Standing } from '../../src/campaign';
import type { StepResult, StepVerdict } from '../../src/evaluate';
import type { Span, Tone } from '../document/blocks';
import { stepLabel } from '../step-text';

/** The last two are of a requirement that is declared not testable here, wholly or in part. */
export type Result = Standing | StepVerdict | 'not-testable' | 'partly-tested';

export const TONE_OF: Record<Result, Tone> = {
  passed: 'good',
  reviewed: 'review',
  failed: 'bad',
  inconclusive: 'doubt',
  error: 'doubt',
  'not-run': 'doubt',
  'not-judged': 'doubt',
  'partly-tested': 'doubt',
  'not-testable': 'quiet',
  'not-applicable': 'quiet',
  skipped: 'quiet',
};

export function wordFor(result: Result): string {
  return result === 'not-testable' ? 'not testable here' : result.replace('-', ' ');
}

export const badge = (result: Result): Span => ({ text: wordFor(result), tone: TONE_OF[result], style: 'bold' });
export const small = (text: string | undefined | false): Span | undefined =>
  text ? { text, style: 'small' } : undefined;
export const code = (text: string | undefined): Span | undefined => (text ? { text, style: 'code' } : undefined);
export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
export const minuteOf = (time: string): string => time.slice(0, 16).replace('T', ' ');

export function tallyText(counts: Partial<Record<Result, number>>): string {
  return (Object.keys(TONE_OF) as Result[])
    .flatMap((result) => (counts[result] ? `${counts[result]} ${wordFor(result)}` : []))
    .join(', ');
}

export function countOf(results: Iterable<Result>): Partial<Record<Result, number>> {
  const counts: Partial<Record<Result, number>> = {};
  for (const result of results) counts[result] = (counts[result] ?? 0) + 1;
  return counts;
}

/** Such as "s0, 1–4, 7". */
export function stepRanges(steps: readonly Pick<StepResult, 'id' | 'number'>[]): string {
  const follows = (index: number): boolean => {
    const [one, next] = [steps[index - 1], steps[index]];
    if (!one || !next) return false;
    return one.number === undefined
      ? next.number === undefined && next.id === one.id + 1
      : next.number === one.number + 1;
  };
  return steps
    .map((step, index) =>
      follows(index) ? (follows(index + 1) ? '' : `–${stepLabel(step)}`) : `${index > 0 ? ', ' : ''}${stepLabel(step)}`,
    )
    .join('');
}

/** The first few of a list. */
export function some(items: readonly string[], most = 6): string {
  return items.length > most ? `${items.slice(0, most).join(', ')} and ${items.length - most} more` : items.join(', ');
}

export const byNumbers = new Intl.Collator('en', { numeric: true }).compare;
