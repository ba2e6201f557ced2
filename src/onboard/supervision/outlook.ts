import { endsOf, type Ends } from '../authority/ends';
import { areaAhead } from '../authority/mode-profile';
import { isConvertible, KMH, ServiceFeedback, steady, usesFeedback } from '../braking';
import type { BrakeModel, BrakingTrack, Motion, Stretch, TargetTimes } from '../braking';
import type { Kernel } from '../kernel/kernel';
import { Mrsp } from '../profiles/mrsp';
import type { Span } from '../profiles/profile';
import { restrictions } from '../profiles/restrictions';
import { brakingTrain } from './braking-train';
import { brakingValues } from './braking-values';
import { derived } from './derived';
import { releaseOf, tripLocation, type Release } from './release-speed';
import type { Stores } from './stores';
import { distanceTarget, endTargets, speedTargets, type Braking, type Supervised } from './targets';

/** All that monitoring compares the train with. Each part is worked out again only when its data change. */
export class Outlook {
  readonly feedback = new ServiceFeedback();
  model: BrakeModel | undefined;
  mrsp = new Mrsp([]);
  ends: Ends = {};
  /** Undefined in the modes that supervise no targets. */
  braking: Braking | undefined;
  times: TargetTimes | undefined;
  /** A new array at each change. */
  targets: readonly Supervised[] = [];
  release: Release | undefined;

  /** Brings every part up to date, each after those that it is built on. */
  readonly update: () => void;

  constructor(
    private readonly kernel: Kernel,
    private readonly stores: Stores,
  ) {
    const { position, rules } = kernel;
    const { authority, modeProfile, reversing, track, temporary, signalling, crossings, suitability, conditions } =
      stores;

    const model = derived(
      () => [kernel.trainData, kernel.national, kernel.inputs.configuration, kernel.inputs.specialBrakes],
      () => this.buildModel(),
    );
    // prettier-ignore
    const mrsp = derived(
      () => [
        this.model, position.revision, kernel.mode, kernel.national, kernel.overrideActive, kernel.staffResponsible,
        track.ssp.items, track.axleLoad.items, track.brakingDistances.items, temporary.stored.items,
        signalling.stored.items, crossings.restricting, modeProfile.areas, reversing.speed, kernel.stmSpeeds,
      ],
      () => new Mrsp(restrictions(kernel, stores, this.model)),
    );
    const stops = (): Parameters<typeof endsOf>[1] => [
      areaAhead(modeProfile.areas, kernel),
      crossings.next,
      suitability.next,
    ];
    const ends = derived(
      () => [
        authority.current,
        kernel.mode,
        position.revision,
        areaAhead(modeProfile.areas, kernel),
        crossings.next,
        suitability.next,
      ],
      () => (authority.current && kernel.isActive('authority') ? endsOf(authority.current, stops()) : {}),
    );
    // prettier-ignore
    const braking = derived(
      () => [
        this.model, position.revision, kernel.mode, kernel.slipperyByDriver,
        track.gradients.items, track.slippery.items, temporary.defaultGradient, conditions.stored.items,
      ],
      () => this.buildBraking(),
    );
    const times = derived(
      () => [this.model, this.feedback.share],
      () => this.model && rules.targetTimes(this.model, usesFeedback(this.model) ? this.feedback.shorten : undefined),
    );
    const targets = derived(
      () => [this.braking, this.mrsp, this.ends],
      () => (this.targets = this.buildTargets()),
    );
    const release = derived(
      () => [this.targets, this.times, this.ends.stop && tripLocation(this.ends.stop.eoa, kernel)],
      () => this.buildRelease(),
    );

    this.update = () => {
      this.model = model();
      this.mrsp = mrsp();
      this.ends = ends();
      this.braking = braking();
      this.times = times();
      targets();
      this.dropPassedTargets();
      this.release = release();
    };
  }

  /** The estimated speed, to a tenth of a km/h, with the greatest under-reading that Subset-041 allows. */
  motion(model: BrakeModel): Motion {
    const { underReading } = steady(this.speed, model);
    return { speed: this.speed, underReading, acceleration: this.kernel.position.acceleration };
  }

  get speed(): number {
    return (Math.round(this.kernel.position.speed * 10) / 10) * KMH;
  }

  private buildModel(): BrakeModel | undefined {
    const { kernel } = this;
    if (!kernel.trainData) return undefined;
    const train = brakingTrain(kernel.trainData, kernel.inputs);
    const { brakes, position, length, maxSpeed } = train;
    if ('percentage' in brakes) {
      if (!isConvertible(brakes.percentage, position, length, maxSpeed)) {
        kernel.unsupported('a brake percentage outside the limits of the conversion model (3.13.3.2)');
      }
    } else if (brakes.models.some(({ emergency, service }) => emergency.length === 0 || service.length === 0)) {
      kernel.unsupported('a braking model without a deceleration (3.13.2.2.3.1)');
      return undefined;
    }
    return kernel.rules.brakeModel(train, brakingValues(kernel.national));
  }

  private buildBraking(): Braking | undefined {
    const { kernel, model } = this;
    const { track, temporary, conditions } = this.stores;
    if (!model || !(kernel.isActive('authority') || kernel.mode === 'SR' || kernel.mode === 'UN')) return undefined;
    const stretch = ({ start, end }: Span): Stretch => ({ start: start.at, end: end.at });
    const ahead: BrakingTrack = {
      gradients: track.gradients.items.map((item) => ({ ...stretch(item), value: item.value })),
      slippery: kernel.slipperyByDriver ? [{ start: -Infinity, end: Infinity }] : track.slippery.items.map(stretch),
      inhibitions: conditions.brakeInhibitions,
    };
    const decelerations = kernel.rules.decelerations(model, ahead);
    const { defaultGradient } = temporary;
    const forTsr = defaultGradient ? kernel.rules.decelerations(model, ahead, defaultGradient) : decelerations;
    return { model, decelerations, forTsr };
  }

  private buildTargets(): Supervised[] {
    const { braking } = this;
    const { position, mode, staffResponsible } = this.kernel;
    if (!braking) return [];
    const distance = mode === 'SR' && staffResponsible.end ? [distanceTarget(staffResponsible.end, braking)] : [];
    return [...speedTargets(this.mrsp, position, braking), ...endTargets(this.ends, braking), ...distance];
  }

  /** 3.13.8.2.3. */
  private dropPassedTargets(): void {
    const { position } = this.kernel;
    const isAhead = ({ kind, location, target }: Supervised): boolean =>
      kind !== 'MRSP' || target.location > position.maxFront(location);
    if (!this.targets.every(isAhead)) this.targets = this.targets.filter(isAhead);
  }

  private buildRelease(): Release | undefined {
    const { ends, targets, mrsp, braking, times } = this;
    if (ends.stop?.release === undefined || !braking || !times) return undefined;
    const trip = tripLocation(ends.stop.eoa, this.kernel);
    return releaseOf(this.kernel, { code: ends.stop.release, targets, mrsp, model: braking.model, times, trip });
  }
}
