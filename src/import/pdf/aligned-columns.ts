import { least } from '../geometry';
import { overlap, type Span } from '../tables/row';
import { piecesOf, type Line } from './lines';
import type { Word } from './page';

/** Text that overlaps from line to line. */
interface Stack extends Span {
  words: Word[];
}

export function union(a: Span, b: Span): Span {
  return { left: Math.min(a.left, b.left), right: Math.max(a.right, b.right) };
}

/** The words under each of the headers that lie at `spans`. */
export function wordsByColumn(lines: Line[], spans: Span[]): Word[][] {
  const stacks = stacksOf(lines);
  const columns = spans.map((): Word[] => []);
  for (const stack of stacks) {
    const above = spans.filter((span) => overlap(span, stack) > 0);
    const candidates = above.length > 0 ? above : neighbours(stack, spans, stacks);
    for (const word of stack.words) {
      const span = least(candidates, (one) => -overlap(one, above.length > 1 ? word : stack));
      if (span) columns[spans.indexOf(span)]?.push(word);
    }
  }
  return columns;
}

function stacksOf(lines: Line[]): Stack[] {
  const stacks: Stack[] = [];
  for (const piece of lines.flatMap(piecesOf).sort((a, b) => a.left - b.left)) {
    const stack = stacks.at(-1);
    if (stack && piece.left < stack.right) Object.assign(stack, union(stack, piece)).words.push(...piece.words);
    else stacks.push({ left: piece.left, right: piece.right, words: [...piece.words] });
  }
  return stacks;
}

/** Short texts at the edge of a wide column miss its centred header. They go to a neighbour that has nothing under it. */
function neighbours(stack: Stack, spans: Span[], stacks: Stack[]): Span[] {
  const left = spans.findLast((span) => span.right <= stack.left);
  const right = spans.find((span) => span.left >= stack.right);
  const both = [left, right].filter((span) => span !== undefined);
  const free = both.filter((span) => stacks.every((other) => overlap(other, span) <= 0));
  return free.length > 0 ? free : both;
}
