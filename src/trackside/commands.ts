// The commands of traffic management and train detection.
import type { Stretch } from '../language/site';
import type { TrafficCommand } from '../language/traffic';
import type { Command, Context } from './context';
import type { Detection } from './detection';
import type { Train } from './train';

export class Commands {
  private unknownAreas = 0;

  constructor(
    private readonly context: Context,
    private readonly detection: Detection,
    private readonly trainOf: (engine: number) => Train | undefined,
  ) {}

  /** A trackside starts with all its track unknown (D4.1 TSTENV-TMS-1). */
  start(): void {
    const { tracks, shuntingAreas } = this.context.network.site;
    this.setUnknown(
      tracks.map(({ id, from, to }) => ({ track: id, from, to })),
      true,
    );
    for (const area of shuntingAreas) if (area.kind === 'permanent') this.activate(area);
  }

  take(command: TrafficCommand): void {
    const refusal = this.perform(command);
    if (refusal) this.context.refuse(command, refusal);
  }

  /** Gives the reason if it refuses. */
  private perform(command: TrafficCommand): string | void {
    const { context } = this;
    const { site, tracks } = context.network;
    switch (command.type) {
      case 'route':
        return this.faultOfRoute(command) ?? void context.routes.set(command.train, command);
      case 'move points':
        return this.movePoints(command);
      case 'set unknown':
        return this.setUnknown([command.stretch], command.sweepable);
      case 'set clear':
        return context.territories.forEach((it) => it.clear([command.stretch], ({ kind }) => kind === 'loose'));
      case 'locate':
        if (!tracks.has(command.front.track)) return `there is no track ${command.front.track}`;
        return void context.locations.set(command.train, command);
      case 'confirm':
        return this.confirm(command);
      case 'radio hole':
        if (!site.radioHoles.some(({ id, kind }) => id === command.id && kind === 'dynamic'))
          return `there is no dynamic radio hole ${command.id}`;
        return void (command.active ? context.activeHoles.add(command.id) : context.activeHoles.delete(command.id));
      case 'shunting area':
        return this.switchShunting(command);
      case 'detection':
        if (!site.detectionSections.some(({ id }) => id === command.id))
          return `there is no detection section ${command.id}`;
        return this.detection.take(command.id, command.occupied);
    }
  }

  private faultOfRoute({ tracks, heading, to, reversingArea }: Command<'route'>): string | undefined {
    const { network } = this.context;
    for (const [index, id] of tracks.entries()) {
      const track = network.tracks.get(id);
      const next = tracks[index + 1];
      if (!track) return `there is no track ${id}`;
      if (next === undefined) {
        if (to < track.from || to > track.to) return `${to} m is not on track ${id}`;
        break;
      }
      const points = network.pointsAtEnd(track, heading === 'up' ? 1 : -1);
      const onward = !points ? [] : points.toe === id ? [points.normal, points.reverse] : [points.toe];
      if (!onward.includes(next)) return `track ${next} does not follow track ${id}`;
    }
    const area = network.site.reversingAreas.find(({ id }) => id === reversingArea);
    const fits = reversingArea === undefined || (area?.heading === heading && tracks.includes(area.track));
    return fits ? undefined : `there is no reversing area ${reversingArea} on that route`;
  }

  private movePoints({ id, position }: Command<'move points'>): string | void {
    const points = this.context.network.site.points.find((it) => it.id === id);
    const territory = points && this.context.territories.find((it) => it.points.has(points));
    if (!territory) return `there are no points ${id}`;
    const lock = territory.points.get(points) !== position && territory.lockOn(points);
    return lock ? `points ${id} are locked by ${lock.id}` : territory.move(points, position);
  }

  private confirm({ train: engine, what }: Command<'confirm'>): string | void {
    const train = this.trainOf(engine);
    if (what === 'integrity lost' && train?.afterLoss === 'asked') train.afterLoss = 'authorised';
    else if (what === 'unknown area' && train?.asked !== undefined) train.admitted.add(train.asked);
    else return `nothing was asked about train ${engine} (${what})`;
  }

  private switchShunting({ id, active }: Command<'shunting area'>): string | void {
    const { context } = this;
    const area = context.network.site.shuntingAreas.find((it) => it.id === id && it.kind === 'temporary');
    if (!area) return `there is no temporary shunting area ${id}`;
    const { track, from, to } = area;
    if (active) {
      const reserved = context.territories
        .map((it) => it.find([area], ({ status }) => status === 'reserved'))
        .find(Boolean);
      return reserved ? `shunting area ${id} lies in the ${reserved.id}` : this.activate(area);
    }
    // Vehicles may have been left in it.
    if (context.territories.some(({ areas }) => areas.has(`shunting area ${id}`)))
      this.setUnknown([{ track, from, to }], true);
    context.remove(`shunting area ${id}`);
  }

  private activate({ id, track, from, to }: Stretch & { id: string }): void {
    this.context.set({ id: `shunting area ${id}`, status: 'unknown', kind: 'fixed', stretches: [{ track, from, to }] });
  }

  private setUnknown(stretches: Stretch[], sweepable: boolean): void {
    this.context.set({
      id: `unknown area ${++this.unknownAreas}`,
      status: 'unknown',
      kind: 'loose',
      sweepable,
      stretches,
    });
  }
}
