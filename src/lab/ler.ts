import type { LabModule, LogEntry, LogEvent } from '../record/log';
import type { Stimulus, StimulusKind } from '../record/record';
import { LabHalt, type HaltCause } from './halt';
import { round } from './units';

/** How the lab writes to the run record. It knows the current step. */
export interface Journal {
  log(entry: LogEntry): void;
  stimulus(stimulus: Omit<Stimulus, 'id' | 'step'>): Stimulus;
  readonly step: number | undefined;
}

/** A stimulus that waits for its trigger. */
export interface Armed {
  /** Its id in the run record. */
  readonly stimulus: number;
  readonly applied: boolean;
}

/** A lab time in ms, and where the front end is then. */
export interface Instant {
  time: number;
  location: number;
}

/** A stimulus on its way from declared over begun to applied, or to dropped. */
export interface Cue extends Armed {
  readonly record: Stimulus;
  readonly module: LabModule;
  begun: boolean;
  applied: boolean;
  /** Where the front end has yet to get to, if anywhere. */
  awaits?: () => number | undefined;
}

/** Laboratory Event Recorder (Subset-094 6.4.13): stamps every entry, and keeps track of stimuli and of the halt. */
export class Ler {
  lastBegun: number | undefined;
  lastApplied: number | undefined;
  halted: LabHalt | undefined;
  /** By id: the stimuli that are neither applied nor dropped. */
  readonly pending = new Map<number, Cue>();
  /** The time of the last entry. */
  lastTime = 0;
  /** In real time: logs first whatever came before this time. */
  beforeLogging: ((time: number) => unknown) | undefined;
  private backdated: Instant | undefined;

  constructor(
    private readonly journal: Journal,
    private readonly now: () => Instant,
  ) {}

  log(module: LabModule, event: LogEvent, at = this.backdated ?? this.now()): void {
    this.beforeLogging?.(at.time);
    this.lastTime = at.time;
    this.journal.log({ time: round(at.time, 2), location: round(at.location, 3), module, ...event });
  }

  /** What `work` logs gets an earlier instant. */
  asOf(instant: Instant, work: () => void): void {
    this.backdated = instant;
    try {
      work();
    } finally {
      this.backdated = undefined;
    }
  }

  declare(module: LabModule, kind: StimulusKind, description: string, optional?: boolean): Cue {
    if (this.halted) throw this.halted;
    const record = this.journal.stimulus({ kind, description, ...(optional && { optional }) });
    const cue = { stimulus: record.id, record, module, begun: false, applied: false };
    this.pending.set(record.id, cue);
    return cue;
  }

  begin(cue: Cue, at?: Instant): void {
    if (cue.begun) return;
    cue.begun = true;
    this.lastBegun = cue.stimulus;
    this.log(cue.module, { kind: 'stimulus', stimulus: cue.stimulus, edge: 'begun' }, at);
  }

  finish(cue: Cue, at?: Instant): void {
    this.begin(cue, at);
    this.drop(cue);
    cue.applied = true;
    this.lastApplied = cue.stimulus;
    this.log(cue.module, { kind: 'stimulus', stimulus: cue.stimulus, edge: 'applied' }, at);
  }

  drop(cue: Cue): void {
    this.pending.delete(cue.stimulus);
  }

  /** Logs the first halt only, and returns that one for the caller to throw. */
  halt(cause: HaltCause, reason: string, step = this.journal.step): LabHalt {
    if (!this.halted) {
      this.halted = new LabHalt(cause, reason);
      this.log('LSC', { kind: 'halt', cause, reason, ...(step !== undefined && { step }) });
    }
    return this.halted;
  }

  /** Halts because a stimulus cannot be applied, at the step that declared it. */
  giveUp({ record }: Cue, cause: HaltCause, why: string): LabHalt {
    return this.halt(cause, `"${record.description}" could not be applied: ${why}.`, record.step);
  }
}
