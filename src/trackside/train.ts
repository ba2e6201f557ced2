import type { Mode } from '../language';
import type { Site, Stretch } from '../language/site';
import type { Command, Context } from './context';
import type { Sense, Track } from './network';
import { Path } from './path';
import type { Report } from './report';

/** SRS 4.10: the modes in which a train has no authority that it could use again. */
const WITHOUT_AUTHORITY: readonly (Mode | undefined)[] = ['SB', 'SH', 'PT', 'RV'];
const BACKWARDS: readonly (Mode | undefined)[] = ['PT', 'RV'];

/** Where a train is, as far as the trackside knows. `lrbg` is absent while only traffic management has said so. */
export type Position = Omit<Report, 'lrbg'> & Partial<Pick<Report, 'lrbg'>>;

/** One train, and the track status that goes with it. All distances are along its path. */
export class Train {
  path: Path;
  /** The confirmed rear end. Before the first confirmation, the min safe rear end where the train was first seen. */
  rear: number;
  length = 0;
  integrity: Report['integrity'] = 'none';
  heardAt: number;
  mute = false;
  route: Command<'route'> | undefined;
  /** How far the track is reserved for it. */
  end: number | undefined;
  /** The reversing area that is held for it. */
  reversing: Site['reversingAreas'][number] | undefined;
  hadAuthority = false;
  hasRequested = false;
  /** The unknown areas, by id, that traffic management lets it enter, and the one that it was last asked about. */
  readonly admitted = new Set<string>();
  asked: string | undefined;
  afterLoss: 'held' | 'asked' | 'authorised' = 'held';
  private uninformedSince: number | undefined;
  private lastLocation = '';

  constructor(
    private readonly context: Context,
    readonly engine: number,
    public position: Position,
    track: Track,
  ) {
    this.path = new Path(position.sense, [track]);
    this.rear = position.minFront;
    this.heardAt = context.time;
  }

  get confirmed(): boolean {
    return this.integrity === 'device' || this.integrity === 'driver';
  }

  /** What is cut off a train stays on the track. */
  setLength(length: number): void {
    const { minFront, maxFront } = this.position;
    if (length < this.length)
      this.leave(`vehicles left by train ${this.engine} at ${this.context.time} ms`, maxFront - length);
    this.length = length;
    this.rear = Math.min(this.rear, minFront - length);
  }

  follow(report: Report): void {
    const before = this.position;
    this.position = report;
    if (report.mode !== before.mode && WITHOUT_AUTHORITY.includes(report.mode)) {
      this.end = undefined;
      this.hasRequested = false;
    }
    const fromLength = report.minFront - this.length;
    if (BACKWARDS.includes(report.mode)) this.rear = Math.min(report.rear ?? this.rear, fromLength);
    else if (report.rear === undefined) this.rear = this.context.rules.unconfirmedRear(this.rear, fromLength);
    else this.rear = Math.max(this.rear, report.rear);
    this.followIntegrity(report);
    this.extendPath();
    if (before.mode === 'OS' || report.mode === 'OS') this.sweep(before.minFront);
  }

  /** The integrity timer runs only for a train whose monitor has fallen quiet: a driver confirms at a stand alone (6.11). */
  superviseIntegrity(): void {
    const { context, uninformedSince } = this;
    if (uninformedSince === undefined || context.since(uninformedSince) < context.network.site.timers.integrity) return;
    this.integrity = 'lost';
    this.uninformedSince = undefined;
    this.publish();
  }

  /** Takes a route, or says why not. */
  adopt(route: Command<'route'>): string | undefined {
    const { path, position } = this;
    if ((route.heading === 'up' ? 1 : -1) !== path.sense) return `train ${this.engine} faces the other way`;
    const joint = path.tracks.findIndex(({ id }) => id === route.tracks[0]);
    if (joint < 0) return `train ${this.engine} is not on track ${route.tracks[0]}`;
    const tracks = [...path.tracks.slice(0, joint), ...route.tracks.map((id) => this.context.network.tracks.get(id)!)];
    const next = new Path(path.sense, tracks);
    const held = Math.max(this.end ?? -Infinity, position.front);
    if (route.to * path.sense < held || path.stretches(this.rear, held).some(({ track }) => !next.has(track)))
      return `the route leaves out track that train ${this.engine} is on or has an authority for`;
    this.path = next;
    this.route = route;
    return undefined;
  }

  publish(): void {
    const { context, engine: train, path, position, rear, reversing } = this;
    const { maxFront } = position;
    const end = Math.max(this.end ?? maxFront, maxFront);
    const reserve = (id: string, stretches: Stretch[]): void =>
      context.set({ id: `${id} of train ${train}`, status: 'reserved', kind: 'train', train, stretches });
    const status = this.confirmed && !this.mute ? 'occupied' : 'unknown';
    context.set({
      id: `train ${train}`,
      status,
      kind: 'train',
      train,
      stretches: path.stretches(rear, this.mute ? end : maxFront),
    });
    reserve('authority', path.stretches(maxFront, end));
    reserve('reversing area', reversing ? this.reversingTrack(reversing) : []);
    const location = { rear: path.chainage(rear), front: path.chainage(maxFront) };
    if (this.length === 0 || this.lastLocation === `${location.rear} ${location.front}`) return;
    this.lastLocation = `${location.rear} ${location.front}`;
    context.emit({ type: 'location', train, ...location });
  }

  /** From where the rear end would be after reversing all the way, to the end of the area. */
  reversingTrack(area: Site['reversingAreas'][number]): Stretch[] {
    const { end } = this.path.spanOf(area);
    const doubt = this.position.maxFront - this.position.minFront;
    // In whole hundreds, so that it does not change with every report.
    return this.path.stretches(end - area.distance - this.length - 100 * Math.ceil(doubt / 100), end);
  }

  /** The train is no longer supervised. Wherever it may have got to stays unknown. */
  abandon(): void {
    if (this.reversing)
      this.rear = Math.min(
        this.rear,
        ...this.path.areas(this.reversingTrack(this.reversing)).map(({ start }) => start),
      );
    this.leave(
      `train ${this.engine} as last known at ${this.context.time} ms`,
      Math.max(this.end ?? -Infinity, this.position.maxFront),
    );
    this.vanish();
  }

  vanish(): void {
    const { context, engine } = this;
    for (const id of ['', 'authority of ', 'reversing area of ']) context.remove(`${id}train ${engine}`);
    context.routes.delete(engine);
    context.locations.delete(engine);
  }

  /** Follows the points as they lie, where no route has said which way the train runs. */
  extendPath(): void {
    const { sense } = this.path;
    for (
      let next;
      this.path.spanOf(this.path.tracks.at(-1)!).end < this.position.maxFront && (next = this.beyond(sense));
    )
      this.path = new Path(sense, [...this.path.tracks, next]);
    for (let next; this.path.spanOf(this.path.tracks[0]!).start > this.rear && (next = this.beyond(-sense as Sense));)
      this.path = new Path(sense, [next, ...this.path.tracks]);
  }

  private beyond(sense: Sense): Track | undefined {
    const { network, territories } = this.context;
    const track = this.path.tracks.at(sense === this.path.sense ? -1 : 0)!;
    const points = network.pointsAtEnd(track, sense);
    const position = points && territories.map((it) => it.points.get(points)).find(Boolean);
    return position && network.tracks.get(points.toe === track.id ? points[position] : points.toe);
  }

  private followIntegrity({ integrity }: Report): void {
    if (integrity === 'none') {
      if (this.integrity === 'device') this.uninformedSince ??= this.context.time;
      return;
    }
    this.uninformedSince = undefined;
    this.integrity = integrity;
    if (integrity !== 'lost') this.afterLoss = 'held';
  }

  /** D4.1 6.13: the min safe front end clears what it has passed, and a rest that is too short to hide a vehicle. */
  private sweep(from: number): void {
    const { territories, network } = this.context;
    const { minFront } = this.position;
    const sweepable = territories.flatMap(({ areas }) => [...areas.values()].filter((area) => area.sweepable));
    const spans = this.path.areas(sweepable.flatMap(({ stretches }) => stretches));
    const reach = minFront + network.site.options.minimumUnknown;
    // Areas that adjoin are one.
    let end = minFront;
    for (const span of spans) if (span.end > end && span.start <= (end > minFront ? end : reach)) end = span.end;
    const swept = this.path.stretches(from, end <= reach ? end : minFront);
    for (const territory of territories) territory.clear(swept, (area) => area.sweepable === true);
  }

  private leave(id: string, end: number): void {
    this.context.set({
      id,
      status: 'unknown',
      kind: 'loose',
      sweepable: true,
      stretches: this.path.stretches(this.rear, end),
    });
  }
}
