import type { OnboardFunction, Situation } from '../kernel/function';
import type { Information } from '../kernel/information';
import { countryOf, numberOf, UNKNOWN_IDENTITY } from '../kernel/language';
import type { Unit } from '../kernel/unit';
import type { Direction, Reference } from '../position/location';
import type { Link } from './linking';
import { compose, type GroupMessage } from './message';
import type { Balise } from './reader';

const GROUPS_KEPT = 32;
const REPOSITIONING = 16;

/** M_ERROR. */
export const BALISE_ERRORS = { linking: 0, linked: 1, unlinked: 2, doubleLinking: 7, doubleRepositioning: 8 };

/** Decides what becomes of a balise group that has been passed (3.4.4.4, 3.6.2.2.2, 3.16.2). */
export class Groups implements OnboardFunction {
  private passed: Reference[] = [];
  /** The direction in which the LRBG was passed. */
  private lrbgHeading: Direction = 1;

  constructor(private readonly unit: Unit) {}

  readonly accepts = {
    // 3.4.2.3.3.6.
    coordinateSystem: ({ content, group }: Information<'coordinateSystem'>) => {
      if (!group?.previous) return;
      group.nominal ??=
        content.Q_ORIENTATION === 1 ? group.previous.direction : (-group.previous.direction as Direction);
    },
  };

  lastPassage(id: number): Reference | undefined {
    return this.passed.findLast((each) => each.id === id);
  }

  evaluate(balises: readonly Balise[]): void {
    const { unit } = this;
    if (!unit.working || this.movesInReverse()) return;
    // 3.16.2.2.1.
    if (balises.length === 0) return this.reject(UNKNOWN_IDENTITY, false, false);
    const message = compose(balises, unit.position.heading, unit.rules);
    const link = message.linked ? unit.linking.find(message) : undefined;
    if (link === 'rejected') return;
    if (link && unit.isActive('linkingConsistency')) {
      if (message.error) return unit.linking.react(link, BALISE_ERRORS.linked);
    } else if (message.error || message.needsLinking) {
      return this.reject(message.id, message.linked, message.reactionInhibited && message.error !== 'invalid');
    }
    // 4.8.4: with no cab active, Stand By takes no location identity.
    this.accept(message, link, unit.mode !== 'SB' || unit.inputs.cab !== undefined);
  }

  /** Records an error, and reports it to the RBC (3.16.4). */
  reportError(id: number, M_ERROR: number): void {
    this.unit.record({ NID_MESSAGE: 12, NID_C: countryOf(id), NID_ERRORBG: numberOf(id), M_ERROR });
    this.unit.reports.error(M_ERROR);
  }

  /** The service brake, and at standstill the end of what was stored for the track ahead (A.3.4). */
  brake(situation: Situation): void {
    const { unit } = this;
    const afterwards = (): void => unit.deleteBeyond(unit.position.maxFront(), situation);
    unit.interventions.start('balise error', { text: 'Balise read error', afterwards });
  }

  /** 3.14.3.6. In PT and RV the permitted direction is backwards. */
  private movesInReverse(): boolean {
    const { mode, position } = this.unit;
    const backwards = position.heading !== position.orientation;
    return this.unit.isActive('reverseMovement') && backwards !== (mode === 'PT' || mode === 'RV');
  }

  /** 3.16.2.4.4, 3.16.2.5.1. */
  private reject(id: number, linked: boolean, inhibited: boolean): void {
    this.reportError(id, linked ? BALISE_ERRORS.linked : BALISE_ERRORS.unlinked);
    if (!inhibited && this.unit.isActive('consistencyBrake')) this.brake(linked ? 'm' : 'g');
  }

  private accept(message: GroupMessage, link: Link | undefined, locates: boolean): void {
    const { unit } = this;
    const { position, mode } = unit;
    const { id, reading, major, time } = message;
    const isLrbg = unit.rules.mayBeLrbg(message.linked);
    const group: Reference = {
      id,
      reading,
      // 3.6.4.3 a. The place of a repositioning group is only its furthest one.
      place: link && !link.repositioning ? link.location.at * position.orientation : position.placeOf(reading),
      accuracy: link?.accuracy,
      nominal: message.nominal ?? link?.nominal,
      unlinked: !isLrbg,
    };
    if (locates && isLrbg) this.makeLrbg(group);
    else if (locates) position.addUnlinked(group);
    this.passed = [...this.passed.slice(1 - GROUPS_KEPT), group];

    unit.covers.checkCountry(countryOf(id));
    unit.version.readFromBalise(major, unit.nationalValues.checkCountry(countryOf(id)));
    unit.shunting.checkGroup(id);
    unit.sr.checkGroup(id);

    // 3.8.5.2.2.
    const parts = message.parts.map((packets) =>
      packets.filter(({ NID_PACKET }) => NID_PACKET !== REPOSITIONING || link?.repositioning),
    );
    const direction = mode === 'SL' || mode === 'PS' || mode === 'SH' ? position.heading : position.orientation;
    unit.intake.receive({ parts, major, group, direction, time });
  }

  /** A single balise is reported together with the LRBG before it (3.4.2.3.3). */
  private makeLrbg(group: Reference): void {
    const { position, reports } = this.unit;
    const { lrbg, heading } = position;
    if (lrbg?.id === group.id) {
      group.previous = lrbg.previous;
      group.nominal ??= lrbg.nominal;
    } else if (lrbg && position.status === 'valid' && heading === this.lrbgHeading) {
      group.previous = { id: lrbg.id, direction: heading };
    }
    this.lrbgHeading = heading;
    position.setLrbg(group);
    reports.lrbgPassed();
  }
}
