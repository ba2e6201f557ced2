import { ALL_STMS, type StmFunction } from '../../language';
import type { LogEntry } from '../../record';
import type { Output } from './recorder';
import { SeriesMap, Series, type Point, type Sample } from './series';

/** What the unit has sent to the STMs, and when their connections were open. */
export class StmHistory {
  /** All that came from the unit. */
  readonly heard = new Series<Output>();
  /** By event. */
  readonly outputs = new SeriesMap<string, Output>();
  private readonly connections = new SeriesMap<string, Sample<boolean>>();

  add(entry: LogEntry & { kind: 'stm' }, index: number): void {
    const item = { time: entry.time, index, slack: 0 };
    if (entry.event !== 'data') {
      this.connections.of(`${entry.stm} ${entry.function}`).add({ ...item, value: entry.event === 'connect' });
    }
    if (entry.io === 'I') return;
    this.heard.add({ ...item, entry });
    this.outputs.of(entry.event).add({ ...item, entry });
  }

  /** A time within a span at which the unit had no connection over which to send, if there is one. */
  closedAt(stm: number, over: StmFunction, from: Point, to: Point): number | undefined {
    // A multicast needs no connection of its own.
    const changes = this.connections.of(`${stm} ${over === 'odometer' ? 'control' : over}`);
    const first = changes.countUpTo({ time: from.time });
    if (!changes.items[first - 1]?.value) return from.time;
    return changes.items.slice(first, changes.countBefore({ time: to.time })).find(({ value }) => !value)?.time;
  }
}

export const isAddressedTo = (entry: LogEntry & { kind: 'stm' }, stm: number): boolean =>
  entry.stm === stm || entry.stm === ALL_STMS;
