import type { RunResult } from '../../src/evaluate';
import type { RunRecord } from '../../src/record';
import { stepLabel } from '../step-text';
import { box, COLORS, fitted, line, PAGE_HEIGHT, triangle, WIDTH, type Drawing, type Shape } from './drawing';
import { messagesOf, UNIT, type Message } from './messages';

const [LEFT, RIGHT, HEAD, ROW] = [132, WIDTH - 104, 30, 19];
const ROWS = Math.floor((PAGE_HEIGHT - HEAD - 8) / ROW);
const MOST_PAGES = 12;
const SIZE = 9;
/** Those on the train stand to the left of the unit, and those beside the track to its right. */
const ON_THE_TRAIN = ['Driver', 'Recorder', 'Train', 'STM', UNIT];

function row({ entry, party, toUnit, text, steps }: Message, y: number, xOf: (party: string) => number): Shape[] {
  const failed = entry.kind === 'halt' || steps.some(({ verdict }) => verdict === 'failed');
  const color = failed
    ? COLORS.red
    : steps.length > 0 && steps.every(({ verdict }) => verdict === 'passed')
      ? COLORS.green
      : COLORS.ink;
  const [unit, other] = [xOf(UNIT), xOf(party)];
  const margins: Shape[] = [
    {
      kind: 'text',
      at: [44, y + 2],
      text: (entry.time / 1000).toFixed(1),
      anchor: 'end',
      size: SIZE,
      color: COLORS.muted,
    },
    { kind: 'text', at: [92, y + 2], text: entry.location.toFixed(0), anchor: 'end', size: SIZE, color: COLORS.muted },
  ];
  if (steps.length > 0) {
    const label = fitted(`${failed ? 'failed: ' : ''}${steps.map(stepLabel).join(', ')}`, 92, SIZE);
    margins.push({ kind: 'text', at: [WIDTH - 4, y + 2], text: label, anchor: 'end', size: SIZE, color, bold: true });
  }
  if (party === UNIT) {
    const label = fitted(text, 2 * Math.min(unit - LEFT + 30, RIGHT - unit + 30), SIZE);
    const width = 12 + label.length * SIZE * 0.56;
    return [
      ...margins,
      box(unit - width / 2, y - 9, width, 14, '#dfe9f8'),
      { kind: 'text', at: [unit, y + 1], text: label, anchor: 'middle', size: SIZE, color },
    ];
  }
  const [from, to] = toUnit ? [other, unit] : [unit, other];
  const forward = Math.sign(to - from);
  const onLeft = other < unit;
  const label = fitted(text, onLeft ? unit - 104 : WIDTH - 56 - unit, SIZE);
  return [
    ...margins,
    line([from, y + 2], [to - 5 * forward, y + 2], color === COLORS.ink ? COLORS.muted : color),
    triangle([to - 6 * forward, y + 2], 6 * forward, 0, color === COLORS.ink ? COLORS.muted : color),
    {
      kind: 'text',
      at: [unit + (onLeft ? -9 : 9), y - 1],
      text: label,
      anchor: onLeft ? 'end' : undefined,
      size: SIZE,
      color,
    },
  ];
}

function page(messages: Message[], parties: string[], note: string | undefined): Drawing {
  const height = HEAD + ROW * (messages.length + (note ? 1 : 0)) + 8;
  const middle = (LEFT + RIGHT) / 2;
  const own = parties.indexOf(UNIT);
  const xOf = (party: string): number => {
    const away = parties.indexOf(party) - own;
    return middle + (away && ((middle - LEFT) * away) / (away < 0 ? own : parties.length - 1 - own));
  };
  const heading = (x: number, text: string): Shape => ({
    kind: 'text',
    at: [x, 15],
    text,
    anchor: 'end',
    color: COLORS.muted,
  });
  const shapes: Shape[] = [
    box(0, 2, WIDTH, 19, COLORS.band),
    ...[heading(44, 'time, s'), heading(92, 'place, m'), heading(WIDTH - 4, 'steps')],
    ...parties.flatMap((party): Shape[] => [
      line([xOf(party), 21], [xOf(party), height - 4], party === UNIT ? COLORS.ink : COLORS.grid),
      { kind: 'text', at: [xOf(party), 15], text: party, anchor: 'middle', bold: true },
    ]),
    ...messages.flatMap((message, index) => row(message, HEAD + 10 + ROW * index, xOf)),
    ...(note ? [{ kind: 'text', at: [4, height - 10], text: note, color: COLORS.amber } as const] : []),
  ];
  return { title: 'Message sequence', width: WIDTH, height, shapes };
}

/** What passed between the unit and its surroundings after the pre-sequence, a page at a time. */
export function sequenceChart(record: RunRecord, result: RunResult): Drawing[] {
  const all = messagesOf(record, result);
  const shown = all.slice(0, ROWS * MOST_PAGES - 1);
  const present = new Set([UNIT, 'Track', ...shown.map(({ party }) => party)]);
  const parties = [
    ...ON_THE_TRAIN.filter((party) => present.has(party)),
    ...[...present].filter((party) => !ON_THE_TRAIN.includes(party)),
  ];
  const pages = Math.ceil(shown.length / ROWS);
  const note =
    all.length > shown.length ? `${all.length - shown.length} more messages follow; they are in the log.` : undefined;
  return Array.from({ length: pages }, (_, index) =>
    page(shown.slice(index * ROWS, (index + 1) * ROWS), parties, index === pages - 1 ? note : undefined),
  );
}
