import type { OnboardFunction, Situation } from '../kernel/function';
import { metres, type Information } from '../kernel/information';
import type { Kernel } from '../kernel/kernel';
import { ROUNDING } from '../profiles/profile';
import type { ModeProfile } from './mode-profile';
import {
  fullLength,
  NATIONAL,
  readAuthority,
  repositioned,
  supervisedLocation,
  withdrawn,
  withInfill,
  type MovementAuthority,
  type TrackTimer,
} from './movement-authority';

/** The situations in which the MA is withdrawn to the train (A.3.4.1.3 [11]). */
const WITHDRAWN_TO_TRAIN: readonly Situation[] = ['e', 'g', 'h', 'i', 'j', 'l', 'm'];

/** The stored MA: its updates (3.8.5) and its timers (3.8.4). */
export class Authority implements OnboardFunction {
  /** A new object at each change. */
  current: MovementAuthority | undefined;
  /** When the end section timer and the overlap timer were started. */
  private started: { end?: number; overlap?: number } = {};

  constructor(
    private readonly kernel: Kernel,
    private readonly modeProfile: ModeProfile,
  ) {}

  readonly accepts: OnboardFunction['accepts'] = {
    movementAuthority: (information) => this.take(information, 'b'),
    repositioning: (information) => {
      const end = information.at(metres(information.content, information.content.L_SECTION));
      this.current &&= repositioned(this.current, this.kernel.position.front, end);
    },
  };

  readonly deletes = {
    movementAuthority: (): void => {
      this.current = undefined;
      this.started = {};
    },
  };

  take(information: Information<'movementAuthority' | 'shortening'>, situation: 'b' | 'f'): void {
    const former = this.current;
    const received = readAuthority(information, this.kernel.rules.timeout);
    const ma = information.infill && former ? withInfill(former, received) : received;
    this.current = ma;

    // 3.8.4.1.3-4, 3.8.4.4.4-5: a timer whose start is passed goes on if it was running, and is otherwise over.
    const { end = -Infinity, overlap = -Infinity } = this.started;
    this.started = {
      end: this.hasPassed(ma.endTimer) ? end : undefined,
      overlap: this.hasPassed(ma.overlap) ? overlap : undefined,
    };

    // 3.8.5.1.3-4
    const svl = fullLength(ma).at;
    if (former && ma.speed === 0 && (former.speed > 0 || svl < fullLength(former).at - ROUNDING)) {
      this.kernel.deleteBeyond(svl, situation);
    }
    this.modeProfile.take(information);
  }

  deleteBeyond(at: number, situation: Situation): void {
    const { current: ma, kernel } = this;
    if (!ma) return;
    const limit = { location: kernel.position.locate(at), release: undefined };
    if (WITHDRAWN_TO_TRAIN.includes(situation)) {
      this.withdraw(withdrawn(ma, kernel.position.locate(kernel.position.front), limit));
    } else if (situation === 'a' && at <= ma.end.at + ROUNDING) {
      this.withdraw(withdrawn(ma, limit.location, limit));
    } else if (situation === 'a') {
      const { dangerPoint, overlap } = ma;
      const { location } = limit;
      this.current = {
        ...ma,
        dangerPoint: dangerPoint && dangerPoint.location.at > at ? { ...dangerPoint, location } : dangerPoint,
        overlap: overlap && overlap.location.at > at ? { ...overlap, location } : overlap,
      };
    }
  }

  /** 3.8.2.3 b. */
  nearsTimeout(seconds: number): boolean {
    const { current: ma } = this;
    const soon = this.kernel.time + seconds * 1000;
    if (!ma) return false;
    return (ma.speed > 0 && ma.speedExpires <= soon) || ma.sections.some(({ timer }) => timer && timer.expires <= soon);
  }

  cycle(): void {
    if (!this.current) return;
    this.runSectionTimers(this.current);
    this.runEndTimers(this.current);
  }

  /** 3.8.4.2. */
  private runSectionTimers(ma: MovementAuthority): void {
    const { position, time } = this.kernel;
    for (const section of ma.sections) {
      const { start, end, timer } = section;
      if (!timer) continue;
      if (position.minFront(timer.stop) > timer.stop.at) {
        ma = this.current = {
          ...ma,
          sections: ma.sections.map((other) => (other === section ? { start, end } : other)),
        };
      } else if (time > timer.expires) {
        this.withdraw(withdrawn(ma, start, { location: start, release: NATIONAL }));
        return this.kernel.deleteBeyond(start.at, 'c');
      }
    }
  }

  /** 3.8.4.1, 3.8.4.3, 3.8.4.4. */
  private runEndTimers(ma: MovementAuthority): void {
    const { kernel, started } = this;
    const { position, time } = kernel;
    if (this.hasPassed(ma.endTimer)) started.end ??= time;
    if (this.hasPassed(ma.overlap)) started.overlap ??= time;

    if (isOver(ma.endTimer, started.end, time)) {
      kernel.deleteBeyond(position.maxFront(), 'e');
    } else if (isOver(ma.overlap, started.overlap, time) || (started.overlap !== undefined && position.standstill)) {
      started.overlap = undefined;
      this.current = { ...ma, overlap: undefined, speed: 0 };
      kernel.deleteBeyond(fullLength(this.current).at, 'd');
    } else if (ma.speed > 0 && time > ma.speedExpires) {
      this.current = { ...ma, speed: 0 };
      kernel.deleteBeyond(supervisedLocation(ma).location.at, 'n');
    }
  }

  private withdraw(ma: MovementAuthority): void {
    this.current = ma;
    this.started = {};
  }

  private hasPassed(timer: TrackTimer | undefined): boolean {
    return timer !== undefined && this.kernel.position.maxFront(timer.start) > timer.start.at;
  }
}

function isOver(timer: TrackTimer | undefined, started: number | undefined, time: number): boolean {
  return timer !== undefined && started !== undefined && (started === -Infinity || time - started > timer.duration);
}
