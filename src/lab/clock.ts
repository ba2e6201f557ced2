import { setImmediate } from 'node:timers/promises';
import { LabHalt } from './halt';
import { CYCLE_MS } from './units';

/** A long run lets timers and signals through after this many cycles. */
const CYCLES_IN_A_TURN = 5000;

interface Waiter {
  done: () => boolean;
  deadline: number;
  resolve: (done: boolean) => void;
  reject: (error: unknown) => void;
}

/** Lab time. All who wait share one loop. It moves only while somebody waits, but for real time, which never rests. */
export class Clock {
  /** The time of the last cycle, in ms. The first cycle is at 0. */
  time = 0;
  started = false;
  private ended = false;
  private waiters: Waiter[] = [];
  private loop: Promise<void> | undefined;

  constructor(
    private readonly run: {
      start(): Promise<void>;
      /** In real time: resolves when the next cycle is due. */
      pace?(): Promise<void>;
      /** Returns a promise only if the link does. */
      cycle(): void | Promise<void>;
      halted(): Error | undefined;
      /** Halts the run for something that a cycle threw, unless it has halted already. */
      failed(error: unknown): Error;
    },
  ) {}

  get isAwaited(): boolean {
    return this.waiters.length > 0;
  }

  private get goesOn(): boolean {
    return this.isAwaited || (this.run.pace !== undefined && this.started && !this.ended);
  }

  runUntil(done: () => boolean, limitMs: number): Promise<boolean> {
    if (this.ended) return Promise.reject(this.run.halted() ?? new LabHalt('aborted', 'The simulation has stopped.'));
    return new Promise((resolve, reject) => {
      this.waiters.push({ done, deadline: this.time + limitMs, resolve, reject });
      this.loop ??= this.serve();
    });
  }

  /** Ends the loop after the cycle in hand. Whoever still waits is not answered: nobody would catch the rejection. */
  async end(): Promise<void> {
    this.ended = true;
    this.waiters = [];
    await this.loop;
  }

  private async serve(): Promise<void> {
    try {
      while (this.goesOn) {
        // Lets all code that is ready to run declare its next action first, so that time cannot slip in between.
        await setImmediate();
        await this.runTurn();
      }
    } catch (error) {
      const halt = this.run.failed(error);
      for (const waiter of this.waiters.splice(0)) waiter.reject(halt);
    }
    this.loop = undefined;
  }

  /** Runs cycles until a waiter has been answered. */
  private async runTurn(): Promise<void> {
    if (!this.started && this.waiters.length > 0) {
      this.check();
      this.started = true;
      await this.run.start();
    }
    for (let count = 0; count < CYCLES_IN_A_TURN && this.goesOn; count++) {
      this.check();
      if (this.answer()) return;
      if (this.run.pace) await this.run.pace().then(() => this.check());
      this.time += CYCLE_MS;
      const cycle = this.run.cycle();
      if (cycle) await cycle;
    }
  }

  private check(): void {
    const halt = this.run.halted();
    if (halt) throw halt;
  }

  private answer(): boolean {
    const waiting = this.waiters.filter((waiter) => !this.settle(waiter));
    const answered = waiting.length < this.waiters.length;
    this.waiters = waiting;
    return answered;
  }

  private settle({ done, deadline, resolve, reject }: Waiter): boolean {
    try {
      const isDone = done();
      if (!isDone && this.time < deadline) return false;
      resolve(isDone);
    } catch (error) {
      reject(error);
    }
    return true;
  }
}
