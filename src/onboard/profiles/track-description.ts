import type { PermittedDistance } from '../braking';
import type { OnboardFunction } from '../kernel/function';
import { metres, type Information } from '../kernel/information';
import type { Kernel } from '../kernel/kernel';
import type { Packet } from '../kernel/language';
import type { AxleLoadArea, SspSection } from './categories';
import { Profile, ROUNDING, type Span, type Update } from './profile';
import { continuous, locate, separate, signedGradient } from './reading';

/** How far in rear of the min safe rear end information is kept (A.3.1, A.3.6.2). */
const KEPT_IN_REAR = 300;

export function isLeftBehind({ end }: Span, { position, trainLength }: Kernel): boolean {
  return end.at < position.minFront(end) - trainLength - KEPT_IN_REAR;
}

function readSsp(source: Information, packet: Packet<27>): Update<Span & SspSection> {
  const sections = locate(source, packet, packet.sections, ({ D_STATIC }) => D_STATIC);
  return continuous(sections, ({ V_STATIC }) => V_STATIC === 127);
}

function readGradients(source: Information, packet: Packet<21>): Update<Span & { value: number }> {
  const sections = locate(source, packet, packet.sections, ({ D_GRADIENT }) => D_GRADIENT);
  const signed = sections.map(({ start, Q_GDIR, G_A }) => ({ start, value: signedGradient(Q_GDIR, G_A) }));
  return continuous(signed, ({ value }) => Math.abs(value) === 255);
}

/** The profiles that go with an MA (3.7.1.1 c), and the adhesion. */
export class TrackDescription implements OnboardFunction {
  readonly ssp = new Profile<Span & SspSection>();
  readonly gradients = new Profile<Span & { value: number }>();
  readonly axleLoad = new Profile<Span & AxleLoadArea>();
  readonly brakingDistances = new Profile<Span & PermittedDistance>();
  readonly slippery = new Profile<Span>();
  private readonly withTheMa = [this.ssp, this.gradients, this.axleLoad, this.brakingDistances];
  private revision = 0;

  constructor(private readonly kernel: Kernel) {}

  readonly accepts: OnboardFunction['accepts'] = {
    ssp: (information) => this.ssp.replace(readSsp(information, information.content)),
    gradient: (information) => this.gradients.replace(readGradients(information, information.content)),
    axleLoadProfile: (information) => {
      const packet = information.content;
      this.axleLoad.replace(separate(information, packet, packet.areas, (area) => [area.D_AXLELOAD, area.L_AXLELOAD]));
    },
    brakingDistance: (information) => {
      const packet = information.content;
      const areas = packet.areas?.map((area) => ({
        extent: [area.D_PBDSR, area.L_PBDSR] as const,
        distance: metres(packet, area.D_PBD),
        gradient: signedGradient(area.Q_GDIR, area.G_PBDSR),
        brake: area.Q_PBDSR === 1 ? ('service' as const) : ('emergency' as const),
      }));
      this.brakingDistances.replace(separate(information, packet, areas, ({ extent }) => extent));
    },
    adhesion: (information) => {
      const packet = information.content;
      const { from, items } = separate(information, packet, [packet], () => [packet.D_ADHESION, packet.L_ADHESION]);
      this.slippery.replace({ from, items: packet.M_ADHESION === 0 ? items : [] });
    },
  };

  readonly deletes = {
    ssp: this.ssp.clear,
    gradient: this.gradients.clear,
    axleLoadProfile: this.axleLoad.clear,
    brakingDistance: this.brakingDistances.clear,
    tracksideAdhesion: this.slippery.clear,
  };

  deleteBeyond(at: number): void {
    for (const profile of this.withTheMa) profile.cut(this.kernel.position.locate(at));
  }

  get isKnown(): boolean {
    return this.ssp.items.length > 0 && this.gradients.items.length > 0;
  }

  /** The train is on slippery rail, by the driver's word or the trackside's (3.13.5.3 to 3.13.5.5). */
  get isSlippery(): boolean {
    const { position, trainLength, slipperyByDriver } = this.kernel;
    const isUnderTrain = ({ start, end }: Span): boolean =>
      start.at <= position.maxFront(start) && end.at > position.minFront(end) - trainLength;
    return slipperyByDriver || this.slippery.items.some(isUnderTrain);
  }

  /** 3.7.2.3: with those that a message brings, the SSP and the gradient reach from the front end to `to`. */
  covers(message: Information, to: number): boolean {
    const ssp = new Profile(this.ssp.items);
    const gradients = new Profile(this.gradients.items);
    for (const packet of message.packets) {
      if (packet.NID_PACKET === 27) ssp.replace(readSsp(message, packet));
      if (packet.NID_PACKET === 21) gradients.replace(readGradients(message, packet));
    }
    return [ssp, gradients].every(
      (profile) => profile.items.length > 0 && profile.covers(this.kernel.position.front, to),
    );
  }

  cycle(): void {
    const { kernel } = this;
    const { position, dmi, mode } = kernel;
    if (this.revision !== position.revision) {
      this.revision = position.revision;
      for (const profile of [...this.withTheMa, this.slippery]) profile.remove((item) => isLeftBehind(item, kernel));
    }

    const known = kernel.isActive('authority') && this.isKnown;
    const knownFrom = known ? Math.max(this.ssp.items[0]!.start.at, this.gradients.items[0]!.start.at) : -Infinity;
    if (position.front < knownFrom - ROUNDING) kernel.trip(69, 'No track description');

    // 4.4.9.1.4, 4.4.12.1.7
    const entering = position.minFront() - kernel.trainLength < knownFrom;
    dmi.status('Entering FS', entering && mode === 'FS');
    dmi.status('Entering OS', entering && mode === 'OS');
    dmi.symbol('ST02', this.isSlippery);
  }
}
