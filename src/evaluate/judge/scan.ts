import type { Item, Series } from '../evidence/series';

/** Finds the positions in a series that pass a test, and remembers them, so that a growing log is read only once. */
export class Scan {
  private found: number[] = [];
  private next = 0;
  private key: readonly unknown[] = [];

  /** `inputs` are all that the test depends on. */
  *positions(
    series: Series<Item>,
    [start, end]: readonly [number, number],
    inputs: readonly unknown[],
    test: (position: number) => boolean,
  ): Generator<number> {
    const key = [series.revision, start, ...inputs];
    if (key.some((part, place) => part !== this.key[place])) {
      this.key = key;
      this.found = [];
      this.next = start;
    }
    for (let count = 0; ; count++) {
      for (; count === this.found.length && this.next < end; this.next++)
        if (test(this.next)) this.found.push(this.next);
      const position = this.found[count];
      if (position === undefined || position >= end) return;
      yield position;
    }
  }
}
