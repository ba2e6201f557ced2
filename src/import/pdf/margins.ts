import { FETCH_AGAIN, refuse } from '../refusal';
import type { Vocabulary } from '../spellings';
import { linesOf, piecesOf, type Line } from './lines';
import type { Page } from './page';

/** The part of a page's height, at the top and at the bottom, in which running heads lie. */
const MARGIN = 0.14;
const PAGE_NUMBER = /\bpage (\d+)(?: ?(?:\/|of) ?(\d+))?/i;

/** Takes the running heads and feet out of the pages, so that a table can run on from one page to the next. */
export function withoutMargins(file: string, pages: Page[], vocabulary: Vocabulary): Page[] {
  const edges = pages.map((page) => {
    const top = linesOf(page.words.filter(({ y }) => y < page.height * MARGIN));
    const bottom = linesOf(page.words.filter(({ y }) => y > page.height * (1 - MARGIN)));
    return { page, fromEdges: [top, bottom.reverse()] };
  });
  const counts = new Map<string, number>();
  for (const { page, fromEdges } of edges) {
    for (const key of new Set(fromEdges.flat().map((line) => keyOf(line, page))))
      counts.set(key, (counts.get(key) ?? 0) + 1);
  }

  return edges.map(({ page, fromEdges }) => {
    const isRunning = (line: Line): boolean => {
      if (PAGE_NUMBER.test(line.text) && !inTable(line, page)) return true;
      if (vocabulary.title(line.text) || piecesOf(line).every(({ text }) => vocabulary.isHeaderText(text)))
        return false;
      // Over a few pages, a row of a table could recur by chance.
      return (counts.get(keyOf(line, page)) ?? 0) > Math.max(pages.length / 2, inTable(line, page) ? 3 : 1);
    };
    const running = fromEdges.flatMap((lines) => {
      const body = lines.findIndex((line) => !isRunning(line));
      return body < 0 ? lines : lines.slice(0, body);
    });
    checkPageCount(file, running, page, pages.length);
    const dropped = new Set(running.flatMap(({ words }) => words));
    return { ...page, words: page.words.filter((word) => !dropped.has(word)) };
  });
}

function keyOf({ text, y }: Line, { number, height }: Page): string {
  const numbered = text.replace(PAGE_NUMBER, '#').replace(new RegExp(`(?<!\\S)${number}(?=$| ?/)`), '#');
  return `${Math.round(Math.min(y, height - y))} ${numbered}`;
}

function inTable({ y }: Line, page: Page): boolean {
  return page.verticals.some(({ from, to }) => from < y && to > y);
}

function checkPageCount(file: string, running: Line[], page: Page, pages: number): void {
  const total = Number(running.map(({ text }) => PAGE_NUMBER.exec(text)?.[2]).find(Boolean));
  if (!(total > pages)) return;
  refuse(
    { file, at: `page ${page.number}` },
    `it says that there are ${total} pages, but there are ${pages}`,
    FETCH_AGAIN,
  );
}
