import type { Location } from '../position/location';

export interface Span {
  readonly start: Location;
  readonly end: Location;
}

/** Stretches of track with data on each. `items` is a new array after each change. */
export class Profile<Item extends Span> {
  constructor(public items: readonly Item[] = []) {}

  add(...items: Item[]): void {
    this.items = [...this.items, ...items];
  }

  /** Deletes all that lies at or beyond a location. An item that reaches over it ends there. */
  cut(from: Location): void {
    const { at } = from;
    this.items = this.items
      .filter(({ start }) => start.at < at)
      .map((item) => (item.end.at > at ? { ...item, end: from } : item));
  }

  /** 3.7.3.1. */
  replace({ from, items }: Update<Item>): void {
    this.cut(from);
    this.add(...items);
  }

  remove(unwanted: (item: Item) => boolean): void {
    if (this.items.some(unwanted)) this.items = this.items.filter((item) => !unwanted(item));
  }

  readonly clear = (): void => this.remove(() => true);

  /** Whether the items, taken in order, leave no gap between two locations. */
  covers(from: number, to: number): boolean {
    let reached = from;
    for (const { start, end } of this.items) {
      if (start.at <= reached + ROUNDING) reached = Math.max(reached, end.at);
    }
    return reached >= to - ROUNDING;
  }
}

/** Sums of distances in tenths of a metre are not exact. */
export const ROUNDING = 1e-6;

/** New information, and the location from which it replaces what is stored. */
export interface Update<Item> {
  from: Location;
  items: Item[];
}
