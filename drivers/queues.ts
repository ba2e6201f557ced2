import type { UnitInterface } from '../src/record';

/** Signals that came on several wires, to be put back into the order in which they were sent. */
export class Queues<Signal extends { port: UnitInterface }> {
  private readonly queues = new Map<UnitInterface, Signal[]>();

  add(signal: Signal): void {
    const queue = this.queues.get(signal.port);
    if (queue) queue.push(signal);
    else this.queues.set(signal.port, [signal]);
  }

  /** The first interface in an order whose signal has not come. */
  missing(order: readonly UnitInterface[]): UnitInterface | undefined {
    const counts = new Map<UnitInterface, number>();
    return order.find((port) => {
      const count = (counts.get(port) ?? 0) + 1;
      counts.set(port, count);
      return count > (this.queues.get(port)?.length ?? 0);
    });
  }

  /** Those that have come. */
  take(order: readonly UnitInterface[]): Signal[] {
    return order.flatMap((port) => this.queues.get(port)?.shift() ?? []);
  }

  /** An interface on which a signal is left. */
  surplus(): UnitInterface | undefined {
    for (const [port, queue] of this.queues) if (queue.length > 0) return port;
    return undefined;
  }
}
