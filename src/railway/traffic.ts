import { checkChoice, demand } from '../lab/checks';
import { vetted } from '../lab/context';
import type { TrafficCommand, TrafficQuestion } from '../language/traffic';
import { commandSchema, type Place, type PointsPosition, type Stretch } from '../site';
import type { Vehicle } from './vehicle';
import { nextCycle, stimulus, type World } from './world';

export interface RouteOptions {
  /** In the order of travel, from the one that the front end is on. That one alone is the default. */
  tracks?: readonly string[];
  /** The chainage at which the route ends. */
  to: number;
  reversingArea?: string;
}

type Addressee = Pick<Vehicle, 'id' | 'heading' | 'track' | 'front'>;

/** Traffic management (D4.1 7.4). Each command returns after the cycle in which the trackside got it. */
export class Traffic {
  /** @internal */
  readonly outbox: TrafficCommand[] = [];

  constructor(private readonly world: World) {}

  setRoute(train: Addressee, { tracks = [train.track], to, reversingArea }: RouteOptions): Promise<void> {
    const { id, heading } = train;
    const command: TrafficCommand = { type: 'route', train: id, heading, tracks: [...tracks], to };
    const description = `Set a route for train ${id} over ${tracks.join(', ')} to ${to} m`;
    return this.give(
      'setRoute',
      description,
      { ...command, ...(reversingArea !== undefined && { reversingArea }) },
      () => {
        const { layout } = this.world;
        tracks.forEach((track, index) =>
          demand(
            index === 0 || layout.after(tracks[index - 1]!, heading).includes(track),
            `track ${track} does not follow track ${tracks[index - 1]}.`,
          ),
        );
        this.checkPlace({ track: tracks.at(-1)!, at: to });
        checkChoice(
          'the reversing area',
          reversingArea,
          layout.site.reversingAreas.map((it) => it.id),
        );
      },
    );
  }

  movePoints(id: string, position: PointsPosition): Promise<void> {
    return this.give('movePoints', `Order points ${id} ${position}`, { type: 'move points', id, position }, () =>
      this.checkId('the points', id, this.world.layout.site.points),
    );
  }

  /** TSTENV-TMS-1. */
  setUnknown({ track, from, to }: Stretch, { sweepable = true } = {}): Promise<void> {
    const description = `Set ${track} unknown from ${from} m to ${to} m, ${sweepable ? '' : 'not '}sweepable`;
    return this.give('setUnknown', description, { type: 'set unknown', stretch: { track, from, to }, sweepable }, () =>
      [from, to].forEach((at) => this.checkPlace({ track, at })),
    );
  }

  setClear({ track, from, to }: Stretch): Promise<void> {
    return this.give(
      'setClear',
      `Set ${track} clear from ${from} m to ${to} m`,
      { type: 'set clear', stretch: { track, from, to } },
      () => [from, to].forEach((at) => this.checkPlace({ track, at })),
    );
  }

  /** TSTENV-TMS-2: tells the trackside where a train is, by default where it truly is. */
  locate(train: Addressee, front: Place = { track: train.track, at: Math.round(train.front) }): Promise<void> {
    const command = { type: 'locate', train: train.id, front, heading: train.heading } as const;
    return this.give('locate', `Locate train ${train.id} on ${front.track} at ${front.at} m`, command, () =>
      this.checkPlace(front),
    );
  }

  /** TSTENV-TMS-3: answers the trackside's question with yes. */
  confirm({ id }: Addressee, what: TrafficQuestion): Promise<void> {
    return this.give(
      'confirm',
      `Confirm the authority of train ${id} (${what})`,
      { type: 'confirm', train: id, what },
      () => {},
    );
  }

  /** TSTENV-TMS-4. The radio truly fails there, or works again. */
  setRadioHole(id: string, active: boolean): Promise<void> {
    return this.give(
      'setRadioHole',
      `${active ? 'Activate' : 'Deactivate'} radio hole ${id}`,
      { type: 'radio hole', id, active },
      () => {
        const { layout, activeHoles } = this.world;
        this.checkId(
          'the dynamic radio hole',
          id,
          layout.site.radioHoles.filter(({ kind }) => kind === 'dynamic'),
        );
        if (active) activeHoles.add(id);
        else activeHoles.delete(id);
      },
    );
  }

  /** TSTENV-TMS-5. */
  setShuntingArea(id: string, active: boolean): Promise<void> {
    const description = `${active ? 'Enable' : 'Disable'} shunting area ${id}`;
    return this.give('setShuntingArea', description, { type: 'shunting area', id, active }, () =>
      this.checkId(
        'the temporary shunting area',
        id,
        this.world.layout.site.shuntingAreas.filter(({ kind }) => kind === 'temporary'),
      ),
    );
  }

  private async give(call: string, description: string, command: TrafficCommand, check: () => void): Promise<void> {
    vetted(this.world, `traffic.${call}`, () => {
      const [issue] = commandSchema.safeParse(command).error?.issues ?? [];
      demand(!issue, `${issue?.path.join('.')}: ${issue?.message}.`);
      check();
    });
    await stimulus(this.world, 'radio', description, () => {
      this.outbox.push(command);
      return nextCycle(this.world);
    });
  }

  private checkPlace(place: Place): void {
    demand(this.world.layout.holds(place), `${place.at} m is not on track ${place.track}.`);
  }

  private checkId(name: string, id: string, items: readonly { id: string }[]): void {
    demand(items.length > 0, `${name} "${id}" is not on the site, which has none.`);
    checkChoice(
      name,
      id,
      items.map((it) => it.id),
    );
  }
}
