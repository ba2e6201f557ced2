import { checkChoice, checkNumber } from '../lab/checks';
import { vetted } from '../lab/context';
import { overlap } from '../site';
import type { World } from './world';

/** Trackside train detection (D4.1 TSTENV-TTD-1): the sections that vehicles truly are on, told after a latency. */
export class Detection {
  private latencyMs = 0;
  private readonly stuck = new Map<string, boolean>();
  private readonly occupied = new Set<string>();
  private readonly queue: { due: number; id: string; occupied: boolean }[] = [];

  constructor(private readonly world: World) {}

  /** The seconds that a change takes to reach the trackside. At first 0. */
  setLatency(seconds: number): void {
    vetted(this.world, 'detection.setLatency', () => checkNumber('the latency', seconds, 0));
    this.latencyMs = Math.round(seconds * 1000);
    this.note(`Delay train detection by ${seconds} s`);
  }

  /** Makes a section show one state whatever is on it, or with `working`, the true one again. */
  fail(section: string, state: 'occupied' | 'clear' | 'working'): void {
    vetted(this.world, 'detection.fail', () => {
      checkChoice(
        'the section',
        section ?? null,
        this.world.layout.site.detectionSections.map(({ id }) => id),
      );
      checkChoice('the state', state ?? null, ['occupied', 'clear', 'working']);
    });
    if (state === 'working') this.stuck.delete(section);
    else this.stuck.set(section, state === 'occupied');
    this.note(`Detection section ${section} is ${state === 'working' ? 'working' : `stuck at ${state}`}`);
  }

  /** @internal */
  cycle(): void {
    const { layout, vehicles, clock } = this.world;
    const sections = layout.site.detectionSections;
    if (sections.length === 0) return;
    const bodies = [...vehicles].flatMap((vehicle) => vehicle.stretches());
    for (const { id, stretches } of sections) {
      const occupied = this.stuck.get(id) ?? stretches.some((a) => bodies.some((b) => overlap(a, b)));
      if (occupied === this.occupied.has(id)) continue;
      if (occupied) this.occupied.add(id);
      else this.occupied.delete(id);
      this.queue.push({ due: clock.time + this.latencyMs, id, occupied });
    }
    while (this.queue[0] && this.queue[0].due <= clock.time) {
      const { id, occupied } = this.queue.shift()!;
      this.world.send({ type: 'detection', id, occupied });
    }
  }

  private note(description: string): void {
    this.world.ler.finish(this.world.ler.declare('LSC', 'tiu', description));
  }
}
