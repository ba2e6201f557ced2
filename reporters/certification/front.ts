import { STANDINGS } from '../../src/campaign';
import { facts, text, type Block, type Cell } from '../document/blocks';
import { noticesOf } from './notices';
import type { Subject } from './subject';
import { counted, countOf, tallyText, TONE_OF, wordFor } from './wording';

export function titleOf({ campaign }: Subject): string {
  return `Test report: ETCS ${[...campaign.units.keys()].sort().join(' and ') || 'on-board'} equipment`;
}

export const stated = (value: string | undefined): Cell => value || { text: 'not stated', tone: 'doubt' };

const party = (who: { name?: string; address?: string } = {}): Cell =>
  stated([who.name, who.address].filter(Boolean).join(', '));

export function identityOf({ particulars, evidence, date }: Subject): string {
  const number = particulars.reportNumber ? `Test report ${particulars.reportNumber}` : 'Test report with no number';
  return `${number} · issued ${date.toISOString().slice(0, 10)} · evidence ${evidence.slice(0, 16)}`;
}

function outcome({ digests, campaign }: Subject): Cell {
  const counts = countOf(digests.map(({ standing }) => standing));
  const { passed = 0, reviewed = 0, failed = 0, skipped = 0 } = counts;
  const applicable = digests.length - skipped;
  const of = `of the ${counted(applicable, 'run')} that ${applicable === 1 ? 'applies' : 'apply'}`;
  if (failed > 0) return { text: `The item failed ${failed} ${of}.`, tone: 'bad', style: 'bold' };
  if (applicable === 0)
    return { text: 'No run applies to the item, so nothing is shown.', tone: 'doubt', style: 'bold' };
  if (passed + reviewed < applicable)
    return {
      text: `Nothing is shown by ${applicable - passed - reviewed} ${of}. No run failed.`,
      tone: 'doubt',
      style: 'bold',
    };
  if (campaign.damage.length > 0)
    return { text: 'Part of the evidence is damaged, so the results may be incomplete.', tone: 'bad', style: 'bold' };
  if (reviewed > 0)
    return { text: `The item passed ${passed} ${of}; the rest were settled by review.`, tone: 'review', style: 'bold' };
  return { text: `The item passed ${passed} ${of}.`, tone: 'good', style: 'bold' };
}

/** The first page: what was tested, how it went, and what limits the worth of that. */
export function* front(subject: Subject): Generator<Block> {
  const { particulars, campaign, digests, cases, requirements, date } = subject;
  const { replaces, item } = particulars;
  const days = digests.flatMap(({ attempts }) => attempts.map(({ started }) => started.slice(0, 10))).sort();
  const counts = countOf(digests.map(({ standing }) => standing));
  yield { kind: 'heading', level: 1, text: titleOf(subject) };
  yield text(outcome(subject));
  yield {
    kind: 'tiles',
    tiles: STANDINGS.map((standing) => ({
      value: String(counts[standing] ?? 0),
      label: wordFor(standing),
      tone: counts[standing] ? TONE_OF[standing] : 'quiet',
    })),
  };
  yield* noticesOf(subject);
  yield facts({
    'Report number': stated(particulars.reportNumber),
    'Amended report': replaces && `It replaces report ${replaces.reportNumber}. ${replaces.reason}`,
    'Item tested': stated(
      [campaign.unit, item?.serialNumber && `serial number ${item.serialNumber}`].filter(Boolean).join(', '),
    ),
    Customer: party(particulars.customer),
    Laboratory: party(particulars.laboratory),
    'Place of testing': stated(particulars.place),
    'Dates (UTC)': `received ${item?.received ?? '(not stated)'}; tested ${[...new Set([days[0] ?? '(never)', days.at(-1)])].filter(Boolean).join(' to ')}; issued ${date.toISOString().slice(0, 10)}`,
    'Test cases': tallyText(countOf(cases.map(({ result }) => result))),
    Requirements: tallyText(countOf(requirements.map(({ result }) => result))),
  });
  yield text(
    'The results apply only to the item tested, as it was configured. This is a test report. It is neither a certificate nor a declaration of conformity.',
  );
}
