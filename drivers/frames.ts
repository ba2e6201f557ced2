import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, seconds } from './errors';

/** Cuts a stream of bytes into frames, whatever its chunks are. */
export interface Splitter {
  /** Gives the frames that this chunk completes. Throws where a message may have been lost. */
  push(chunk: Buffer): Iterable<Uint8Array>;
  /** Whether a frame has begun and not ended. */
  readonly inFrame: boolean;
}

export interface FrameReader {
  /** Resolves once no frame that has begun is unfinished, or the reader has failed over it. */
  finish(): Promise<void>;
}

/** Reads frames until the first fault, which includes whatever `take` throws and a frame that is never finished. */
export function readFrames(
  stream: Readable,
  splitter: Splitter,
  take: (frame: Uint8Array) => void,
  { answerMs, fail }: { answerMs: number; fail: (cause: string) => void },
): FrameReader {
  let unfinished: NodeJS.Timeout | undefined;
  const frameEnded = (): void => {
    clearTimeout(unfinished);
    unfinished = undefined;
  };
  const giveUp = (cause: string): void => {
    frameEnded();
    stream.off('data', read).resume();
    fail(cause);
  };
  const read = (chunk: Buffer): void => {
    try {
      for (const frame of splitter.push(chunk)) {
        frameEnded();
        take(frame);
      }
    } catch (error) {
      return giveUp(messageOf(error));
    }
    if (!splitter.inFrame) frameEnded();
    else unfinished ??= setTimeout(giveUp, answerMs, `a message began, and did not end within ${seconds(answerMs)}`);
  };
  stream.on('data', read).on('close', frameEnded);
  return {
    async finish() {
      const awaited = unfinished;
      while (awaited && unfinished === awaited) await sleep(10);
    },
  };
}
