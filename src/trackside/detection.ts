import type { Context } from './context';

/** Trackside train detection. It shows what no train reports, once the two have disagreed for the latency timer. */
export class Detection {
  private readonly occupied = new Set<string>();
  /** Since when each section's status has differed from what its detection calls for. */
  private readonly since = new Map<string, { occupied: boolean; time: number }>();
  private readonly unknown = new Set<string>();

  constructor(private readonly context: Context) {}

  take(id: string, occupied: boolean): void {
    if (occupied) this.occupied.add(id);
    else this.occupied.delete(id);
  }

  cycle(): void {
    const { context } = this;
    const { detectionSections, timers } = context.network.site;
    for (const { id, stretches } of detectionSections) {
      const area = `detection section ${id}`;
      const occupied = this.occupied.has(id);
      const hasTrain = (): boolean =>
        context.territories.some((it) =>
          it.find(stretches, ({ kind, status }) => kind === 'train' && status !== 'reserved'),
        );
      if (occupied ? hasTrain() : !this.unknown.has(id)) {
        this.since.delete(id);
        continue;
      }
      if (this.since.get(id)?.occupied !== occupied) this.since.set(id, { occupied, time: context.time });
      if (context.since(this.since.get(id)!.time) < timers.detectionLatency!) continue;
      if (occupied) this.unknown.add(id);
      else this.unknown.delete(id);
      context.set({
        id: area,
        status: 'unknown',
        kind: 'loose',
        sweepable: true,
        stretches: occupied ? stretches : [],
      });
    }
  }
}
