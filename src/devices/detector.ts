import type { TestMessage, TestMessageOf } from '../language';
import { motionOf, powersUp, type Device } from './device';
import type { DeviceFault } from './faults';

export interface DetectorSettings {
  /** D_CMD_allowed_movement, in metres: from 0.1 to 10. Default 2. */
  allowedMovement: number;
  /** The days for which its battery lasts. Default 8. */
  batteryDays: number;
  /** It is out of order. Default false. */
  failed: boolean;
}

const DAY_MS = 86_400_000;
/** M_COLDMOVEMENT (Subset-094 8.3.3.9). */
const [UNAVAILABLE, MOVED, NOT_MOVED, FAILED] = [0, 1, 2, 3];

/** What the detector has noted since the power went off. */
interface Watch {
  since: number;
  origin: number;
  /** The greatest displacement, in cm. */
  farthest: number;
  lapsed: boolean;
  failed: boolean;
}

/** A cold movement detector (SRS 3.15.8). It watches while the power is off, and reports at each power-up. */
export class SimulatedDetector implements Device<DetectorSettings> {
  private settings: DetectorSettings = { allowedMovement: 2, batteryDays: 8, failed: false };
  private now = { time: 0, place: 0 };
  private powered = false;
  private watch: Watch | undefined;

  constructor(
    private readonly report: (message: TestMessageOf<70>) => void,
    private readonly fault?: DeviceFault,
  ) {}

  set(settings: Partial<DetectorSettings>): void {
    this.settings = { ...this.settings, ...settings };
    this.observe();
  }

  receive(message: TestMessage): void {
    if (message.NID_TEST_MESSAGE === 60) this.now = motionOf(message);
    else if (message.NID_TEST_MESSAGE === 2) this.power(powersUp(message));
    this.observe();
  }

  private power(on: boolean): void {
    if (on === this.powered) return;
    this.powered = on;
    if (on) this.report({ NID_TEST_MESSAGE: 70, M_COLDMOVEMENT: this.finding() });
    const { time: since, place: origin } = this.now;
    this.watch = on ? undefined : { since, origin, farthest: 0, lapsed: false, failed: false };
  }

  private observe(): void {
    const { watch, now, settings, fault } = this;
    if (!watch) return;
    const days = fault === 'detector-battery-short' ? 3 : settings.batteryDays;
    watch.lapsed ||= now.time - watch.since > days * DAY_MS;
    watch.failed ||= settings.failed;
    if (watch.lapsed || watch.failed) return;
    const displacement = Math.round(Math.abs(now.place - watch.origin) * 100);
    watch.farthest = fault === 'detector-forgets-return' ? displacement : Math.max(watch.farthest, displacement);
  }

  private finding(): number {
    const { watch, settings, fault } = this;
    if (!watch) return settings.failed ? FAILED : UNAVAILABLE;
    if (fault !== 'detector-failure-hidden' && (watch.failed || watch.lapsed))
      return watch.failed ? FAILED : UNAVAILABLE;
    const scale = fault === 'detector-misses-movement' ? 2 : fault === 'detector-too-sensitive' ? 0.5 : 1;
    return watch.farthest > Math.round(settings.allowedMovement * scale * 100) ? MOVED : NOT_MOVED;
  }
}
