import type { LogEntry, UnitInterface } from '../../record';

export type UnwatchedLine = LogEntry & { kind: 'unwatched' };

/** The interface on which an entry came from the unit, if it did. */
function sourceOf(entry: LogEntry): UnitInterface | undefined {
  if (entry.kind === 'display') return 'DMI';
  if (!('io' in entry) || entry.io !== 'O') return undefined;
  return entry.kind === 'adaptor' ? entry.port : ({ radio: 'RTM', stm: 'STM', fffis: 'FFFIS' } as const)[entry.kind];
}

/** The connections that cannot be asked whether they are alive, and when each was last heard, up to the log's very end. */
export class UnwatchedLines {
  private readonly lines = new Map<UnitInterface, UnwatchedLine>();
  private readonly ports = new Map<UnitInterface, number>();
  private readonly peers = new Map<number, number>();

  get any(): boolean {
    return this.lines.size > 0;
  }

  add(entry: LogEntry): void {
    if (entry.kind === 'unwatched') for (const port of entry.interfaces) this.lines.set(port, entry);
    const port = this.any && sourceOf(entry);
    if (!port) return;
    this.ports.set(port, entry.time);
    if (entry.kind === 'radio') this.peers.set(entry.peer, entry.time);
  }

  carrierOf(port: UnitInterface): UnwatchedLine | undefined {
    return this.lines.get(port);
  }

  /** -Infinity if never. */
  lastOn({ interfaces }: UnwatchedLine): number {
    return Math.max(...interfaces.map((port) => this.ports.get(port) ?? -Infinity));
  }

  /** When the unit last sent anything to a peer by radio. -Infinity if never. */
  lastTo(peer: number): number {
    return this.peers.get(peer) ?? -Infinity;
  }
}
