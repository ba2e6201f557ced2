import type { TestCase } from '../../import/sequence';
import type { Level, Mode, PrimitiveFromUnit } from '../../language';
import type { BenchFacts } from '../../record/bench';
import type { Content } from '../../record/expectation';
import type { BindingContext } from '../binding';
import { Code } from '../code/literal';
import type { LoopMarker } from '../steps/loop';

/** NID_C of the test track (Subset-094 table 17). */
export const COUNTRY = 352;
const FIRST_GROUP_ID = 101;
/** Below every default ceiling speed (SRS A.3.2). */
const DEFAULT_SPEED = 25;
/** From one input to the next: time for every answer, and for a confidence interval to grow. */
const GAP = { seconds: 20, metres: 300 };
/** The train is taken to accelerate at least this well, in m/s2. */
const ACCELERATION = 0.25;

export interface Group {
  id: number;
  lrbg: number;
  /** Once it is laid. */
  at?: number;
  linked?: boolean;
}

/** One level and mode of a test case, as far as it has been planned: where the train is, and what has been named and sent. */
export class Course implements BindingContext {
  direction: 1 | -1;
  /** The train is not beyond this location, and never was further than `distance` from its start. */
  private location = 0;
  distance = 0;
  speed = DEFAULT_SPEED;
  topSpeed = 0;
  moving = false;
  readonly groups = new Map<string, Group>();
  readonly symbols = new Map<string, number>();
  /** Steps whose matches a binding refers to. */
  readonly referred = new Set<number>();
  /** What the juridical record of each number must carry: the last telegram, and the last message each way. */
  readonly carried = new Map<number, Content>();
  /** The unit's last radio output since the last input, which the next radio input answers. */
  awaited: { message?: number; primitive?: PrimitiveFromUnit } | undefined;
  /** The radio messages and primitives that steps send, which the RBC must not send by itself. */
  readonly scripted = new Set<number | string>();
  readonly packetsSent = new Set<number>();
  loopMarker: LoopMarker | undefined;
  /** Who sends the radio inputs: an infill unit, once the unit has been told to call one. */
  peer: 'rbc' | 'riu' = 'rbc';
  outputs = 0;
  readsSpeedInformation = false;

  constructor(
    readonly testCase: TestCase,
    readonly level: Level,
    readonly mode: Mode,
    readonly bench: BenchFacts,
  ) {
    // SRS 4.4.14.1.3 and 4.4.18.1.3.
    this.direction = mode === 'PT' || mode === 'RV' ? -1 : 1;
  }

  group = (name: string): Group => {
    const id = FIRST_GROUP_ID + this.groups.size;
    const group = this.groups.get(name) ?? { id, lrbg: COUNTRY * 2 ** 14 + id };
    this.groups.set(name, group);
    return group;
  };

  matchOf = (step: number): { match: number } => {
    this.referred.add(step);
    return new Code(matchName(step)) as unknown as { match: number };
  };

  /** The value of a symbol: a group's identity, or what was given or chosen earlier. */
  valueOf(variable: string, symbol: string): number | undefined {
    if (variable === 'NID_BG') return this.group(symbol).id;
    if (variable === 'NID_LRBG' || variable === 'NID_PRVLRBG') return this.group(symbol).lrbg;
    return this.symbols.get(symbol);
  }

  /** The options of `train.drive` that keep the train going as it does. */
  drive(speed = this.speed): object {
    if (!this.moving || speed !== this.speed)
      this.advance((Math.max(speed, this.speed) / 3.6) ** 2 / (2 * ACCELERATION));
    this.speed = speed || this.speed;
    this.topSpeed = Math.max(this.topSpeed, speed);
    this.moving = speed > 0;
    // In these modes the train has no traction of its own.
    const hauled = ['SL', 'PS', 'TR'].includes(this.mode);
    return { speed, direction: this.direction < 0 ? 'down' : 'up', by: hauled ? 'outside' : undefined };
  }

  /** The given location, or a free one ahead. The train is there afterwards. */
  goTo(location: number | undefined): number {
    const gap = Math.max(GAP.metres, (GAP.seconds * this.speed) / 3.6);
    const ahead = this.location * this.direction;
    const goal = location ?? (this.direction * Math.ceil((ahead + gap) / 100) * 100 || 0);
    this.advance(goal * this.direction - ahead);
    return goal;
  }

  turn(): void {
    this.direction = this.direction > 0 ? -1 : 1;
    this.moving = false;
  }

  letPass(seconds = GAP.seconds): void {
    if (this.moving) this.advance((seconds * this.speed) / 3.6);
  }

  private advance(metres: number): void {
    this.location += this.direction * metres;
    this.distance = Math.max(this.distance, Math.abs(this.location));
  }
}

export const matchName = (step: number): string => `step${step}`;
