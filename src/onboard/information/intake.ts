import type { OnboardFunction } from '../kernel/function';
import type { Information } from '../kernel/information';
import type { Unit } from '../kernel/unit';
import { judge } from './filters';
import { split, type Received } from './split';

const SETS_KEPT = 3;

/** A transition buffer (4.8.5): what is left of each of the last three messages. */
class TransitionBuffer {
  sets: Information[][] = [];

  add(set: Information[]): void {
    if (set.length > 0) this.sets = [...this.sets, set].slice(-SETS_KEPT);
  }

  clear(): void {
    this.sets = [];
  }
}

/** Takes the information of consistent messages through the filters of 4.8, and to the functions. */
export class Intake implements OnboardFunction {
  readonly levelBuffer = new TransitionBuffer();
  readonly rbcBuffer = new TransitionBuffer();
  /** The RBC that has inhibited revocable TSRs from balises (3.11.5.12). */
  tsrsInhibitedBy: number | undefined;

  constructor(private readonly unit: Unit) {}

  // Big metal masses only mask an alarm of the balise antenna, which no interface of the lab can raise.
  readonly accepts = {
    tsrInhibition: ({ radio }: Information<'tsrInhibition'>) => void (this.tsrsInhibitedBy = radio?.rbc),
    defaultInformation: () => this.unit.dmi.notify('Trackside malfunction'),
  };

  readonly deletes = { tsrInhibition: () => void (this.tsrsInhibitedBy = undefined) };

  /** 5.17.2.2 D5. */
  get buffersRadioAuthority(): boolean {
    const stored = [...this.levelBuffer.sets, ...this.rbcBuffer.sets].flat();
    return stored.some(({ kind, radio }) => kind === 'movementAuthority' && radio);
  }

  receive(received: Received): void {
    this.evaluate(split(this.unit, received));
    this.unit.levels.executeIfDue();
  }

  /** 4.8.5.5. */
  release(buffer: TransitionBuffer): void {
    const { sets } = buffer;
    buffer.clear();
    for (const set of sets) this.evaluate(set);
  }

  /** 3.11.5.14, 4.8.5.4 c. */
  sessionEnded(rbc: number): void {
    if (this.tsrsInhibitedBy === rbc) this.tsrsInhibitedBy = undefined;
    for (const buffer of [this.levelBuffer, this.rbcBuffer]) {
      buffer.sets = buffer.sets.filter(([first]) => first?.radio?.rbc !== rbc);
    }
  }

  private evaluate(set: readonly Information[]): void {
    const { unit } = this;
    const forLevel: Information[] = [];
    const forRbc: Information[] = [];
    // 4.8.1.6.
    const linking = set.find(({ kind, infill }) => kind === 'linking' && !infill);
    if (linking && judge(unit, linking) === 'accepted') unit.linking.placeReference(linking as Information<'linking'>);
    for (const information of set) {
      const verdict = judge(unit, information);
      if (verdict === 'accepted') unit.functions.accept(information);
      else if (verdict === 'stored for the level') forLevel.push(information);
      else if (verdict === 'stored for the RBC') forRbc.push(information);
    }
    this.levelBuffer.add(forLevel);
    this.rbcBuffer.add(forRbc);
  }
}
