import { appendFileSync, closeSync, mkdirSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import { RecordError } from './error';

const BUFFERED_LINES = 256;

/** A new file that only grows. After a failed write nothing more is written, so that it has no hole. */
export class AppendFile {
  private readonly descriptor: number;
  private buffer: string[] = [];
  private failure: unknown;

  constructor(private readonly path: string) {
    try {
      mkdirSync(dirname(path), { recursive: true });
      this.descriptor = openSync(path, 'ax');
    } catch (cause) {
      throw new RecordError(path, cause, 'A record is never overwritten: choose a new file in a writable folder.');
    }
  }

  add(line: string): void {
    if (this.buffer.push(line) >= BUFFERED_LINES) this.flush();
  }

  flush(): void {
    const text = this.buffer.join('');
    this.buffer = [];
    try {
      if (!this.failure) appendFileSync(this.descriptor, text);
    } catch (cause) {
      this.failure = cause;
    }
  }

  /** Throws if any write has failed. */
  close(): void {
    this.flush();
    closeSync(this.descriptor);
    if (!this.failure) return;
    throw new RecordError(
      this.path,
      this.failure,
      'The stored record is incomplete: make room and run the test again.',
    );
  }
}
