import type { SignalFromTrackside, TrafficCommand } from '../language/traffic';
import type { Network } from './network';
import type { Rules } from './rules';
import type { StatusArea, Territory } from './territory';

export type Command<Type> = Extract<TrafficCommand, { type: Type }>;

/** What the RBCs of one trackside have in common: the data, the link to traffic management, and each other's track. */
export class Context {
  /** In ms. */
  time = 0;
  readonly territories: Territory[] = [];
  /** By train. */
  readonly routes = new Map<number, Command<'route'>>();
  readonly locations = new Map<number, Command<'locate'>>();
  readonly activeHoles = new Set<string>();

  constructor(
    readonly network: Network,
    readonly rules: Rules,
    readonly emit: (signal: SignalFromTrackside) => void,
  ) {}

  /** The seconds since a time in ms. */
  since(time: number): number {
    return (this.time - time) / 1000;
  }

  /** Each RBC takes its own part. So the accepting RBC reserves what it has offered to the one that hands over. */
  set(area: StatusArea): void {
    for (const territory of this.territories) territory.set(area);
  }

  remove(id: string): void {
    for (const territory of this.territories) territory.remove(id);
  }

  refuse({ type }: TrafficCommand, reason: string): void {
    this.emit({ type: 'refusal', command: type, reason });
  }
}
