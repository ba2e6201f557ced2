import path from 'node:path';
import { Worker } from 'node:worker_threads';
import type { JobName, Library } from './jobs';
import type { Reply, Request, WorkerSetup } from './worker';

/** A document that needs more than this ends its thread, and no other. */
const HEAP_MB = 1024;

/** One worker thread, which does one job at a time. */
export class Thread {
  readonly ready: Promise<unknown>;
  alive = true;
  private readonly worker: Worker;
  private library?: Library;
  private waiting?: { resolve(output: unknown): void; reject(error: Error): void };

  constructor(setup: WorkerSetup) {
    this.ready = this.nextReply();
    this.worker = new Worker(path.join(__dirname, 'worker.js'), {
      workerData: setup,
      resourceLimits: { maxOldGenerationSizeMb: HEAP_MB },
    });
    this.worker.on('message', (reply: Reply) =>
      'error' in reply ? this.waiting?.reject(new Error(reply.error)) : this.waiting?.resolve(reply.output),
    );
    this.worker.on('error', (error) => this.died(error));
    this.worker.on('exit', (status) => this.died(new Error(`its thread ended with status ${status}`)));
  }

  run(name: JobName, input: unknown, library: Library): Promise<unknown> {
    this.worker.postMessage({ name, input, ...(library !== this.library && { library }) } satisfies Request);
    this.library = library;
    return this.nextReply();
  }

  async close(): Promise<void> {
    await this.worker.terminate();
  }

  private nextReply(): Promise<unknown> {
    return new Promise((resolve, reject) => (this.waiting = { resolve, reject }));
  }

  private died(error: Error): void {
    this.alive = false;
    this.waiting?.reject(error);
  }
}
