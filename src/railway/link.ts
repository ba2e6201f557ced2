import type { SignalFromTrackside, SignalToTrackside } from '../language/traffic';

/** The lab's one way to a trackside. Drivers implement it; whatever they throw ends the run as an error. */
export interface TracksideLink {
  open(receive: (signal: SignalFromTrackside) => void): void | Promise<void>;
  send(signal: SignalToTrackside): void;
  /** Called once a cycle, after that cycle's inputs. Returns when the outputs up to `time` (ms) are in, or throws. */
  advance(time: number): void | Promise<void>;
  close(): void | Promise<void>;
}
