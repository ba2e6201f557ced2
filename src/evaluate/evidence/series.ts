/** A point in lab time. With an index it is that entry of the log, and parts the entries of one millisecond. */
export interface Point {
  readonly time: number;
  readonly index?: number;
}

/** Something that the log tells, with the index of its entry. Its true time is less than `slack` ms away. */
export interface Item {
  readonly time: number;
  readonly index: number;
  readonly slack: number;
}

/** A state, from this item until the next. */
export interface Sample<T> extends Item {
  readonly value: T;
}

export function isBefore(item: Item, point: Point): boolean {
  if (point.index !== undefined && item.index >= 0 && item.index < point.index && item.time <= point.time) return true;
  return item.slack ? item.time + item.slack <= point.time : item.time < point.time;
}

function isUpTo(item: Item, point: Point): boolean {
  if (point.index !== undefined) return isBefore(item, point);
  return item.slack ? item.time - item.slack < point.time : item.time <= point.time;
}

/** The first position in a range for which a test, true up to some position, is false. */
export function partition(start: number, end: number, test: (position: number) => boolean): number {
  while (start < end) {
    const middle = (start + end) >>> 1;
    if (test(middle)) start = middle + 1;
    else end = middle;
  }
  return start;
}

/** Items in the order of their time. */
export class Series<T extends Item> {
  readonly items: T[] = [];
  /** Rises whenever a position comes to mean another item. */
  revision = 0;

  add(item: T): void {
    let position = this.items.length;
    for (let last = this.items.at(-1); last; last = this.items[--position - 1]) {
      if (last.time < item.time || (last.time === item.time && last.index <= item.index)) break;
    }
    if (position === this.items.length) return void this.items.push(item);
    this.items.splice(position, 0, item);
    this.revision++;
  }

  clear(): void {
    this.items.length = 0;
    this.revision++;
  }

  countBefore(point: Point): number {
    return partition(0, this.items.length, (position) => isBefore(this.items[position]!, point));
  }

  countUpTo(point: Point): number {
    return partition(0, this.items.length, (position) => isUpTo(this.items[position]!, point));
  }

  between(from: Point, to: Point): T[] {
    return this.items.slice(this.countBefore(from), this.countUpTo(to));
  }
}

/** A series for each key, made on first use. */
export class SeriesMap<K, T extends Item> {
  private readonly series = new Map<K, Series<T>>();

  of(key: K): Series<T> {
    let series = this.series.get(key);
    if (!series) this.series.set(key, (series = new Series()));
    return series;
  }
}
