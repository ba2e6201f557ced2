import os from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { doJob, type Input, type JobName, type Output, type Surroundings } from './jobs';
import { Thread } from './thread';
import type { WorkerSetup } from './worker';

/** A thread takes about half of this to load and warm up, so less work is done sooner without any. */
const WORTH_THREADS_MS = 2000;
const BYTES_PER_THREAD = 512 * 2 ** 20;

interface Job {
  name: JobName;
  input: unknown;
  resolve: (output: unknown) => void;
  reject: (error: unknown) => void;
}

/**
 * Does jobs in the calling thread until they have taken long enough for threads to pay, and from then on in a thread for
 * each core. A number of `workers` is obeyed from the start; 1 means no threads.
 */
export class Pool {
  readonly size: number;
  private readonly queue: Job[] = [];
  private readonly threads = new Set<Thread>();
  private idle: Thread[] = [];
  private threadsAllowed: boolean;
  private threadsWork = false;
  private patienceMs: number;
  private busyHere = false;

  constructor(
    private readonly surroundings: Surroundings,
    private readonly setup: WorkerSetup,
    private readonly workers?: number,
  ) {
    const memory = Math.min(os.totalmem(), process.constrainedMemory() || Infinity);
    this.size = workers ?? Math.max(1, Math.min(os.availableParallelism(), Math.floor(memory / BYTES_PER_THREAD)));
    this.threadsAllowed = this.size > 1;
    this.patienceMs = workers === undefined ? WORTH_THREADS_MS : 0;
  }

  run<Name extends JobName>(name: Name, input: Input<Name>): Promise<Output<Name>> {
    return new Promise((resolve, reject) => {
      this.queue.push({ name, input, resolve: resolve as Job['resolve'], reject });
      this.dispatch();
    });
  }

  async close(): Promise<void> {
    this.threadsAllowed = false;
    this.queue.length = 0;
    await Promise.all([...this.threads].map((thread) => thread.close()));
  }

  private dispatch(): void {
    for (const thread of this.threads) if (!thread.alive) this.threads.delete(thread);
    this.idle = this.idle.filter(({ alive }) => alive);
    for (const thread of this.idle.splice(0, this.queue.length)) void this.doIn(thread, this.queue.shift()!);
    if (this.queue.length === 0) return;
    if (this.threadsAllowed && this.patienceMs <= 0 && this.threads.size < this.size) this.startThread();

    // Threads that nobody asked for are not waited for.
    const waits = this.threads.size > 0 && (this.threadsWork || this.workers !== undefined);
    if (!waits && !this.busyHere) void this.doHere(this.queue.shift()!);
  }

  private startThread(): void {
    const thread = new Thread(this.setup);
    this.threads.add(thread);
    void thread.ready
      .then(
        () => {
          this.threadsWork = true;
          this.idle.push(thread);
        },
        () => (this.threadsAllowed = false),
      )
      .then(() => this.dispatch());
  }

  private async doIn(thread: Thread, job: Job): Promise<void> {
    await thread.run(job.name, job.input, this.surroundings.library).then(job.resolve, job.reject);
    this.idle.push(thread);
    this.dispatch();
  }

  private async doHere(job: Job): Promise<void> {
    this.busyHere = true;
    const start = performance.now();
    await doJob(job.name, job.input, this.surroundings).then(job.resolve, job.reject);
    this.patienceMs -= performance.now() - start;
    // Lets the message in that a thread is ready.
    await setImmediate();
    this.busyHere = false;
    this.dispatch();
  }
}
