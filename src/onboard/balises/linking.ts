import type { OnboardFunction } from '../kernel/function';
import { metres, type Information } from '../kernel/information';
import { countryOf, identities, numberOf } from '../kernel/language';
import type { Unit } from '../kernel/unit';
import type { Direction, Location } from '../position/location';
import { BALISE_ERRORS } from './groups';
import type { GroupMessage } from './message';

const UNKNOWN_GROUP = 16383;
const BOTH_DIRECTIONS = 2;

/** An announced balise group (3.4.4.2). */
export interface Link {
  readonly id: number;
  readonly location: Location;
  readonly accuracy: number;
  readonly nominal: Direction;
  /** Q_LINKREACTION. */
  readonly reaction: number;
  /** For a group of unknown identity with repositioning information: where its window starts (3.4.4.4.4). */
  readonly repositioning: Location | undefined;
}

/** Linking and its consistency (3.4.4, 3.16.2.3, 3.16.2.7). Outside FS, LS and OS it only helps to place groups. */
export class Linking implements OnboardFunction {
  /** The groups still to come. The first is the expected one. */
  private links: Link[] = [];
  private missedInARow = 0;
  /** 3.16.2.7.2.1: a repositioning group that was found, while a second one could still be. */
  private repositioned: Link | undefined;

  constructor(private readonly unit: Unit) {}

  readonly accepts = {
    // 3.7.3.1 m, n.
    linking: (information: Information<'linking'>) => {
      const { lrbg, reading } = this.unit.position;
      const links = this.linksOf(information);
      const kept = this.links.findIndex(({ id }) => id === information.mainSignal) + 1;
      const behind = lrbg === information.group ? 0 : links.findIndex(({ id }) => id === lrbg?.id) + 1;
      this.links = [...this.links.slice(0, kept), ...links.slice(behind).filter((link) => !this.isPast(link, reading))];
    },
  };

  readonly deletes = {
    linking: () => {
      this.links = [];
      this.missedInARow = 0;
      this.repositioned = undefined;
    },
  };

  deleteBeyond(at: number): void {
    this.links = this.links.filter(({ location }) => location.at <= at);
  }

  locate(id: number): Location | undefined {
    return this.links.find((link) => link.id === id)?.location;
  }

  /** 3.6.4.3 a: linking that leads from an earlier group to the LRBG gives the distance between them. */
  placeReference(information: Information<'linking'>): void {
    const { lrbg, orientation } = this.unit.position;
    const { group } = information;
    const link = this.linksOf(information).find(({ id }) => id === lrbg?.id);
    if (!lrbg || !group || !link || group === lrbg) return;
    group.place += lrbg.place - link.location.at * orientation;
    lrbg.accuracy = link.accuracy;
    lrbg.nominal ??= link.nominal;
  }

  /** The announcement of a group marked as linked, if it has one. Applies the reactions that its coming calls for. */
  find(group: GroupMessage): Link | 'rejected' | undefined {
    this.expire(group.reading);
    if (!this.unit.isActive('linkingConsistency')) {
      return this.links.splice(0, this.links.findIndex(({ id }) => id === group.id) + 1).at(-1);
    }
    const { repositioned } = this;
    if (repositioned && !this.locate(group.id) && this.repositions(repositioned, group)) {
      this.unit.groups.reportError(group.id, BALISE_ERRORS.doubleRepositioning);
      this.unit.groups.brake('l');
      return 'rejected';
    }
    return this.links.length > 0 ? this.check(group) : undefined;
  }

  /** 3.16.2.6. */
  react(link: Link, error: number): void {
    const { unit } = this;
    const reaction = unit.rules.linkingReactions[link.reaction];
    unit.groups.reportError(link.id, error);
    if (reaction === 'trip') unit.trip(17, 'Balise read error');
    if (reaction === 'service brake') unit.groups.brake('h');
  }

  cycle(): void {
    if (!this.unit.reader.busy) this.expire(this.unit.position.reading);
  }

  /** 3.16.2.3.1, 3.16.2.3.2, 3.4.4.4.6. */
  private check(group: GroupMessage): Link | 'rejected' {
    const expected = this.links[0]!;
    const index = this.links.findIndex(({ id }) => id === group.id);
    const inWindow = !this.isEarly(expected, group.reading);
    const isExpected = expected.repositioning ? index < 0 && this.repositions(expected, group) : index === 0;
    if (!isExpected && (index < 0 || !inWindow)) return 'rejected';

    this.links.shift();
    this.missedInARow = 0;
    if (!isExpected || !inWindow) {
      this.react(expected, BALISE_ERRORS.linking);
      return index === 1 ? this.check(group) : 'rejected';
    }
    if (group.nominal !== undefined && group.nominal !== expected.nominal) {
      this.unit.groups.reportError(group.id, BALISE_ERRORS.linking);
      this.unit.trip(66, 'Balise read error');
      return 'rejected';
    }
    this.repositioned = expected.repositioning && expected;
    return expected;
  }

  /** 3.16.2.3.1 b, 3.16.2.7.1.1. */
  private expire(reading: number): void {
    const { unit } = this;
    if (this.repositioned && this.isPast(this.repositioned, reading)) this.repositioned = undefined;
    while (this.links[0] && this.isPast(this.links[0], reading)) {
      const missed = this.links.shift()!;
      if (!unit.isActive('linkingConsistency')) continue;
      this.react(missed, BALISE_ERRORS.linking);
      if (++this.missedInARow < 2) continue;
      this.missedInARow = 0;
      unit.groups.reportError(missed.id, BALISE_ERRORS.doubleLinking);
      unit.groups.brake('l');
    }
  }

  /** 3.4.4.4.2.1. */
  private repositions(link: Link, { nominal, parts }: GroupMessage): boolean {
    const validFor = [BOTH_DIRECTIONS, +(nominal === this.unit.position.orientation)];
    return (
      nominal === link.nominal &&
      parts.flat().some((packet) => packet.NID_PACKET === 16 && validFor.includes(packet.Q_DIR))
    );
  }

  /** 3.4.4.4.3, for the antenna at that reading of the odometer. */
  private isEarly({ location, accuracy, repositioning }: Link, reading: number): boolean {
    const { position } = this.unit;
    const furthest = position.placeOf(reading) * position.orientation + position.doubt(location, reading);
    return furthest < (repositioning?.at ?? location.at - accuracy);
  }

  private isPast({ location, accuracy }: Link, reading: number): boolean {
    const { position } = this.unit;
    return (
      position.placeOf(reading) * position.orientation - position.doubt(location, reading) > location.at + accuracy
    );
  }

  private linksOf(information: Information<'linking'>): Link[] {
    const { content, group, mainSignal } = information;
    const { orientation } = this.unit.position;
    const ids = identities(content.links, countryOf(mainSignal ?? group?.id ?? 0));
    let location = information.at(0);
    return content.links.map((link, index) => {
      const id = ids[index]!;
      const previous = location;
      location = location.plus(metres(content, link.D_LINK));
      return {
        id,
        location,
        accuracy: link.Q_LOCACC,
        nominal: link.Q_LINKORIENTATION === 1 ? orientation : (-orientation as Direction),
        reaction: link.Q_LINKREACTION,
        repositioning: numberOf(id) === UNKNOWN_GROUP ? previous : undefined,
      };
    });
  }
}
