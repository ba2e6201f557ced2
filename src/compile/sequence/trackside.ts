import { metres } from '../../language';
import type { PlannedStep } from '../plan';
import { packetsOf, valueOf, type Part, type Printed } from './printed';

export const identityOf = (country: number, id: number): number => country * 2 ** 14 + id;

/** What a unit's odometer may be off after this many metres (Subset-041 5.3.1.1). */
export const odometerTolerance = (distance: number): number => 5 + 0.05 * Math.abs(distance);

export interface PassedGroup {
  /** NID_C and NID_BG, as NID_LRBG. */
  identity: number;
  /** Of its balise with N_PIG 0, as printed. */
  at: number;
  linked: boolean;
}

/** What the trackside has sent so far. */
export class Trackside {
  readonly groups: PassedGroup[] = [];
  /** Each symbol of a sentence as the variable that it stood for; a group's has its NID_C too. */
  readonly symbols = new Map<string, Part>();
  /** By variable: its values in the last packet or header that had it, and the step that sent them. */
  readonly sent = new Map<string, { values: number[]; step: PlannedStep }>();
  private readonly announced = new Map<number, { at: number; tolerance: number; step?: number }>();

  note(step: PlannedStep, { header, packets }: Printed): void {
    for (const part of [header, ...packets]) {
      const own = new Map<string, number[]>();
      for (const [name, , value] of part)
        if (/^[TV]_/.test(name)) own.set(name, [...(own.get(name) ?? []), Number(value)]);
      for (const [name, values] of own) this.sent.set(name, { values, step });
    }
  }

  group(identity: number): PassedGroup | undefined {
    return this.groups.findLast((each) => each.identity === identity);
  }

  /** Warns if linking has announced the group elsewhere. */
  pass(step: PlannedStep, group: PassedGroup): void {
    const link = this.announced.get(group.identity);
    this.announced.delete(group.identity);
    this.groups.push(group);
    if (link && !group.linked)
      step.warn('Subset-040 4.2.4', `the linking of step ${link.step} names this unlinked group.`);
    if (link && Math.abs(link.at - group.at) > link.tolerance)
      step.warn(
        'linking-against-track',
        `step ${link.step} announces it at ${link.at} m, and it lies at ${group.at} m.`,
      );
  }

  /** Takes in the linking of a message that refers to this group. Infill refers to one that is yet to come. */
  link(step: PlannedStep, message: Pick<Printed, 'packets'>, from: PassedGroup, way: number): void {
    const [packet, other] = packetsOf(message, 5);
    if (!packet || other || packetsOf(message, 136).length > 0) return;
    this.announced.clear();
    let [country, distance, id] = [Math.floor(from.identity / 2 ** 14), 0, 0];
    for (const [name, , code] of packet) {
      const value = Number(code);
      if (name === 'D_LINK') distance += metres(name, value, valueOf(packet, 'Q_SCALE') ?? 1);
      if (name === 'NID_C') country = value;
      if (name === 'NID_BG') id = value;
      if (name !== 'Q_LOCACC') continue;
      const link = { at: from.at + way * distance, tolerance: value + odometerTolerance(distance), step: step.number };
      this.announced.set(identityOf(country, id), link);
    }
  }
}
