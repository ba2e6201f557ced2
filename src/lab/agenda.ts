import type { LabModule } from '../record/log';
import type { StimulusKind } from '../record/record';
import type { Context } from './context';
import type { Armed, Cue } from './ler';
import type { Receptions } from './rms/receptions';
import { Approach } from './tms/approach';
import type { Tms } from './tms/tms';
import { describeTrigger, TriggerState, type Trigger } from './trigger';

/** How long an input waits for the unit to be ready for it, in ms. */
export const PATIENCE_MS = 15_000;

/** An input that some module applies in one cycle, or over several. */
export interface Input {
  module: LabModule;
  kind: StimulusKind;
  description: string;
  trigger?: Trigger;
  /** The receptions that the trigger's condition looks at. */
  receptions?: Receptions;
  /** What the unit has yet to do before the input can be applied, as a clause. */
  lacks?(): string | undefined;
  /** The seconds for which nothing must be lacking first, as when a button is held. */
  takes?(): number;
  /** Returns `more` if the input has a further part, which waits for the unit anew. */
  apply(): void | 'more';
  /** Whether what `apply` began is over. Until then the input does not count as applied. */
  ended?(): boolean;
  /** The ms that it waits for the unit beyond the usual. */
  extraPatience?(): number;
}

interface Entry {
  input: Input;
  cue: Cue;
  trigger: TriggerState;
  waitingSince?: number;
  readySince?: number;
  given?: boolean;
}

/** The armed inputs of all modules. Those that fall due in one cycle are applied in the order of arming. */
export class Agenda {
  private entries: Entry[] = [];

  constructor(
    private readonly lab: Context,
    private readonly tms: Tms,
  ) {}

  arm(input: Input): Cue {
    const { module, kind, description, trigger = {} } = input;
    const cue = this.lab.ler.declare(module, kind, description + describeTrigger(trigger), trigger.optional);
    const state = new TriggerState(trigger, this.lab.clock, this.tms, input.receptions);
    cue.awaits = () => state.awaits;
    this.entries.push({ input, cue, trigger: state });
    return cue;
  }

  /** Arms an input, and returns after the cycle in which it was applied. */
  perform(input: Input): Promise<void> {
    return this.until(this.arm(input));
  }

  /** Lets time pass until a stimulus is applied. Each of its waits has a bound, and an optional one is dropped there. */
  async until({ stimulus }: Armed): Promise<void> {
    const { clock, ler } = this.lab;
    const cue = ler.pending.get(stimulus);
    const approach = new Approach(this.tms, clock);
    await clock.runUntil(() => {
      if (!cue || !ler.pending.has(stimulus)) return true;
      const location = cue.awaits?.();
      const obstacle = location === undefined ? undefined : approach.obstacleTo(location);
      if (obstacle) this.giveUp(cue, 'error', obstacle.why);
      return obstacle !== undefined;
    }, Infinity);
  }

  cycle(): void {
    if (this.entries.length === 0) return;
    const { pending } = this.lab.ler;
    for (const entry of this.entries) if (pending.has(entry.cue.stimulus)) this.serve(entry);
    this.entries = this.entries.filter(({ cue }) => pending.has(cue.stimulus));
  }

  private serve(entry: Entry): void {
    const { input, cue, trigger } = entry;
    const { clock, ler } = this.lab;
    if (entry.given) return void (input.ended?.() && ler.finish(cue));
    const state = trigger.poll();
    if (state === 'expired') return this.giveUp(cue, 'error', 'its condition was not met in time');
    if (state === 'waiting') return;

    entry.waitingSince ??= clock.time;
    const lack = input.lacks?.();
    if (lack) {
      entry.readySince = undefined;
      const patience = PATIENCE_MS + (input.extraPatience?.() ?? 0);
      if (clock.time - entry.waitingSince >= patience)
        this.giveUp(cue, 'blocked', `after ${patience / 1000} s, ${lack}`);
      return;
    }
    entry.readySince ??= clock.time;
    if (clock.time - entry.readySince < (input.takes?.() ?? 0) * 1000) return;

    ler.begin(cue);
    if (input.apply() === 'more') entry.waitingSince = entry.readySince = undefined;
    else if (input.ended?.() === false) entry.given = true;
    else ler.finish(cue);
  }

  private giveUp(cue: Cue, cause: 'error' | 'blocked', why: string): void {
    if (!cue.record.optional) throw this.lab.ler.giveUp(cue, cause, why);
    this.lab.ler.drop(cue);
  }
}
