import type { Group, OpenWording, Summary } from './summary';

/** The summary for a terminal, with at most `most` entries in each list. The totals come last, where the eye is. */
export function summaryText(summary: Summary, most: number): string {
  const { documents, sequences, steps } = summary;
  const section = <T>(title: string, entries: T[], lines: (entry: T) => string[]): string[] =>
    entries.length === 0
      ? []
      : [`${title}:`, ...entries.slice(0, most).flatMap(lines).map(indented), ...more(entries.length - most, '  '), ''];
  const wordings = (list: OpenWording['list']): string[] =>
    section(
      `Open wordings, most frequent first. Paste into "${list}" of a step dictionary (*.steps.ts), and fill in "means"`,
      summary.wordings.filter((each) => each.list === list),
      ({ count, examples, entry }) => [`// ${counted(count, 'step')}, such as ${examples[0]}`, entry],
    );
  const total = (groups: Group[]): number => groups.reduce((sum, { count }) => sum + count, 0);
  return [
    ...section('Refused', summary.refusals, (refusal) => [refusal]),
    ...wordings('steps'),
    ...wordings('comments'),
    ...section('Open for other reasons', summary.open, groupLines),
    ...section('Understood, but not judged on this bench', summary.notJudged, groupLines),
    ...section('Defects', summary.defects, groupLines),
    ...section('Warnings', summary.warnings, groupLines),
    `Documents: ${documents.found} found, ${documents.read} read, ${documents.refused} refused.`,
    `Steps: ${steps.understood} understood, ${steps.open} open, ${steps.defect} defective, in ${counted(sequences, 'sequence')}.`,
    `Findings: ${counted(summary.wordings.length, 'open wording')}, ${total(summary.open)} open otherwise, ${total(summary.notJudged)} not judged, ` +
      `${counted(total(summary.defects), 'defect')}, ${counted(total(summary.warnings), 'warning')}.`,
  ].join('\n');
}

function groupLines({ name, count, examples }: Group): string[] {
  return [`${name} (${count})`, ...examples.map((example) => `  ${example}`), ...more(count - examples.length, '  ')];
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
const more = (count: number, indent: string): string[] => (count > 0 ? [`${indent}// and ${count} more (--all)`] : []);

/** A document's text stays on its line, so that it cannot leave a comment or command the terminal. */
const indented = (line: string): string => `  ${line.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ')}`;
