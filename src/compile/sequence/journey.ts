import type { PrimitiveFromUnit, SystemVersion } from '../../language';
import type { BenchFacts } from '../../record/bench';
import type { Content } from '../../record/expectation';
import { Code } from '../code/literal';
import type { PlannedStep } from '../plan';
import type { ScenarioFile } from '../scenario';
import type { LoopMarker } from '../steps/loop';
import type { Leg } from './profile';
import type { PlacedRow } from './route';
import { Trackside } from './trackside';

/** An input with the outputs that follow it. */
export interface Block {
  rows: PlacedRow[];
  /** About how many seconds lie between the input before and this one. */
  gap: number;
  /** Its positive outputs may come this many seconds later than the unit's response time allows. */
  slack?: number;
  /** Its events must not come before this lab time. */
  notBefore?: Code;
  /** The seconds for which the next input must wait, so as not to end what has to last or to stay as it is. */
  rest: number;
  /** The seconds in which its events are looked for. An input in that time might bring about one that is missing. */
  eventTime: number;
  /** Its last radio output, which a radio input that follows answers. */
  awaited?: { message?: number; primitive?: PrimitiveFromUnit };
}

/** One test of a sequence, as far as it has been planned. */
export class Journey {
  readonly trackside = new Trackside();
  readonly blocks: Block[] = [];
  /** What the juridical record of each number must carry: the last telegram, and the last message each way. */
  readonly carried = new Map<number, Content>();
  /** What the driver has entered, by the variable that records it. */
  readonly entered = new Map<string, string | number>();
  loopMarker: LoopMarker | undefined;
  private readonly marks = new Map<PlannedStep, Code>();

  constructor(
    readonly rows: PlacedRow[],
    readonly scenario: ScenarioFile,
    readonly bench: BenchFacts,
    readonly version: SystemVersion,
    /** The printed distance that is the lab's location 0. */
    readonly origin: number,
    readonly chart: Leg[] | undefined,
  ) {}

  get block(): Block {
    return this.blocks.at(-1)!;
  }

  /** A printed distance as the lab's location. */
  located(distance: number): number {
    return Math.round((distance - this.origin) * 100) / 100;
  }

  after(row: PlacedRow): PlacedRow[] {
    return this.rows.slice(this.rows.indexOf(row) + 1);
  }

  nextInput(row: PlacedRow): PlacedRow | undefined {
    return this.after(row).find(({ inputs }) => inputs.length > 0);
  }

  /** The lab time at which an earlier step's input had been applied. */
  timeOf(step: PlannedStep): Code {
    let mark = this.marks.get(step);
    if (!mark) {
      const taken = [...this.marks.keys()].filter(({ number }) => number === step.number).length;
      mark = new Code(`time${step.number}${taken ? `_${taken}` : ''}`);
      this.marks.set(step, mark);
      step.fixtures.add('lab');
      step.variables.push(`${mark.text} = 0`);
      step.statements.push(`${mark.text} = lab.time`);
    }
    return mark;
  }

  /** The step that a scenario's `since` names. */
  since({ own, step }: PlacedRow): PlannedStep | undefined {
    if (own.since === undefined) return undefined;
    const earlier = this.blocks.flatMap(({ rows }) => rows).findLast((row) => row.step.number === own.since);
    if (earlier && earlier.step !== step) return earlier.step;
    step.defect(`the scenario counts from step ${own.since}, which is no earlier step of this test.`);
    return undefined;
  }
}
