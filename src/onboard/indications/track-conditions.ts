import type { DmiSymbol } from '../../language';
import { KMH, type BrakingTrack } from '../braking';
import type { OnboardFunction } from '../kernel/function';
import { metres, type Information } from '../kernel/information';
import type { Kernel } from '../kernel/kernel';
import type { Packet } from '../kernel/language';
import type { Location } from '../position/location';
import { Profile, type Span, type Update } from '../profiles/profile';
import { separate } from '../profiles/reading';
import {
  CONDITION_KINDS,
  PACKET_68_KINDS,
  tractionKind,
  type ConditionKind,
  type ConditionName,
} from './condition-kinds';

/** The time, in seconds, that this unit allows for an action at point C, and the driver's for the horn (A.3.1). */
const LEAD_TIME = { action: 10, horn: 4 };
/** How long, in ms, a symbol stays after the min safe rear end has left (A.3.1). */
const HOLD_TIME = 5000;

/** A phase is never taken back (A.3.5.1). `left` is when the min safe rear end has passed the end. */
export const Phase = { ahead: 0, announced: 1, inside: 2, after: 3, left: 4 } as const;

export interface Condition extends Span {
  readonly name: ConditionName;
  readonly kind: ConditionKind;
  /** What the train is told besides distances. */
  readonly detail?: Packet<39 | 40> | NonNullable<Packet<69>['platforms']>[number];
  phase: number;
  leftAt?: number;
}

/** The stored track conditions (3.12.1), other than big metal masses, and how far the train has come in each. */
export class TrackConditions implements OnboardFunction {
  readonly stored = new Profile<Condition>();

  constructor(private readonly kernel: Kernel) {}

  readonly accepts: OnboardFunction['accepts'] = {
    trackCondition: (information) => {
      const { content: packet } = information;
      if (packet.NID_PACKET === 68) this.replace(PACKET_68_KINDS, this.readAreas(information, packet));
      else if (packet.NID_PACKET === 69) this.replace(['platform'], readPlatforms(information, packet));
      else this.replace([packet.NID_PACKET === 39 ? 'traction' : 'current'], readChange(information, packet));
    },
  };

  readonly deletes = {
    trackConditions: (): void => this.stored.remove(({ kind }) => !kind.driving),
    drivingConditions: (): void => this.stored.remove(({ kind }) => kind.driving === true),
  };

  deleteBeyond(at: number): void {
    this.stored.cut(this.kernel.position.locate(at));
  }

  get inRadioHole(): boolean {
    return this.stored.items.some(({ name, phase }) => name === 'radioHole' && phase === Phase.inside);
  }

  get brakeInhibitions(): BrakingTrack['inhibitions'] {
    return this.stored.items.flatMap(({ start, kind }) => (kind.inhibits ? { start: start.at, ...kind.inhibits } : []));
  }

  /** The symbols of the planning area, nearest first (3.15.10.1). */
  ordersUpTo(horizon: number): DmiSymbol[] {
    if (this.stored.items.length === 0) return [];
    const orders = this.stored.items.flatMap(({ start, end, kind, phase }) => [
      { at: start.at, symbol: phase < Phase.inside ? kind.orders?.[0] : undefined },
      { at: end.at, symbol: phase < Phase.after ? kind.orders?.[1] : undefined },
    ]);
    return orders.sort((a, b) => a.at - b.at).flatMap(({ at, symbol }) => (symbol && at < horizon ? symbol : []));
  }

  rear(location: Location): number {
    return this.kernel.rules.conditionRear(this.kernel.position, location, this.kernel.trainLength);
  }

  cycle(): void {
    const { time } = this.kernel;
    if (this.stored.items.length === 0) return;
    for (const condition of this.stored.items) {
      condition.phase = Math.max(condition.phase, this.phaseOf(condition));
      if (condition.phase === Phase.left) condition.leftAt ??= time;
    }
    this.stored.remove(
      ({ leftAt, kind }) => leftAt !== undefined && time - leftAt >= (kind.symbols?.after ? HOLD_TIME : 0),
    );
  }

  private phaseOf({ start, end, name, kind }: Condition): number {
    const { position } = this.kernel;
    const front = kind.endsWith === 'estimated front' ? position.front : position.maxFront(start);
    if (this.rear(end) >= end.at) return Phase.left;
    if (kind.endsWith && (kind.endsWith === 'estimated front' ? front : position.minFront(end)) >= end.at)
      return Phase.after;
    if (front >= start.at) return Phase.inside;
    const lead = position.speed * KMH * LEAD_TIME[name === 'horn' ? 'horn' : 'action'];
    return front + lead >= start.at ? Phase.announced : Phase.ahead;
  }

  /** 3.7.3.1 e, g, o and p. */
  private replace(names: readonly ConditionName[], update: Update<Condition>): void {
    const concerned = new Profile(this.stored.items.filter(({ name }) => names.includes(name)));
    concerned.replace(update);
    this.stored.remove(({ name }) => names.includes(name));
    this.stored.add(...concerned.items);
  }

  private readAreas(information: Information, packet: Packet<68>): Update<Condition> {
    const { from, items } = separate(information, packet, packet.conditions, extentOf);
    const { mode } = this.kernel;
    const conditions = items.flatMap(({ start, end, M_TRACKCOND }) => {
      const name = PACKET_68_KINDS[M_TRACKCOND];
      return name ? condition(name, start, end) : [];
    });
    // 4.8.4
    return { from, items: conditions.filter(({ kind }) => !kind.driving || (mode !== 'NL' && mode !== 'TR')) };
  }
}

const extentOf = (area: { D_TRACKCOND: number; L_TRACKCOND: number }): [number, number] => [
  area.D_TRACKCOND,
  area.L_TRACKCOND,
];

function condition(name: ConditionName, start: Location, end: Location): Condition {
  return { name, kind: CONDITION_KINDS[name], start, end, phase: Phase.ahead };
}

function readPlatforms(information: Information, packet: Packet<69>): Update<Condition> {
  const { from, items } = separate(information, packet, packet.platforms, extentOf);
  return { from, items: items.map((detail) => ({ ...condition('platform', detail.start, detail.end), detail })) };
}

function readChange(information: Information, detail: Packet<39 | 40>): Update<Condition> {
  const start = information.at(metres(detail, detail.NID_PACKET === 39 ? detail.D_TRACTION : detail.D_CURRENT));
  const change =
    detail.NID_PACKET === 39
      ? { ...condition('traction', start, start), kind: tractionKind(detail.M_VOLTAGE) }
      : condition('current', start, start);
  return { from: information.at(-Infinity), items: [{ ...change, detail }] };
}
