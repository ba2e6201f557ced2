import type { StoredReview } from '../src/campaign';
import type { StepResult } from '../src/evaluate';
import type { LogEntry } from '../src/record';

export function stepTitle({ number, title }: Pick<StepResult, 'number' | 'title'>): string {
  return number === undefined ? title : `${number}. ${title}`;
}

/** How a step is referred to. One without a number goes by its id in the record. */
export function stepLabel({ id, number }: Pick<StepResult, 'id' | 'number'>): string {
  return number === undefined ? `s${id}` : String(number);
}

export function reviewText({ decision, reviewer, date, reason }: StoredReview): string {
  const what = decision === 'accepted' ? 'Deviation accepted' : `Settled as ${decision.replace('-', ' ')}`;
  return `${what} by ${reviewer} on ${date.slice(0, 10)}: ${reason}`;
}

export function bytesOf(entry: LogEntry | undefined): string | undefined {
  return entry && 'hex' in entry ? entry.hex : undefined;
}

/** Only these are shown in a page. Any other type, SVG among them, could hold markup. */
export const isPicture = (contentType: string): boolean => /^image\/(png|jpeg)$/.test(contentType);
