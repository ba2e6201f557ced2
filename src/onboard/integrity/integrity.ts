import type { OnboardFunction } from '../kernel/function';
import type { Information } from '../kernel/information';
import type { AdaptorMessage } from '../kernel/language';
import type { Unit } from '../kernel/unit';
import type { Session } from '../radio/session';
import { MONITOR_STATES, type MonitorState } from './rules';

const Q_LENGTH = { none: 0, device: 1, driver: 2, lost: 3 };
const LONGEST_LENGTH = 32767;
/** Two minutes of cycles. A confirmation that is older places no rear end. */
const CYCLES_KEPT = 1200;
/** Keeps the rounding errors of a sum from adding a metre. */
const EPSILON = 1e-6;

/** Train integrity and the safe train length (3.6.5.2), with the TL and ETCS requirements of docs/train-integrity.md. */
export class Integrity implements OnboardFunction {
  /** The last word of a monitor with time stamps. With none, the input of TIU-1 counts, and has no delay. */
  private monitor: { said: MonitorState; overridden: boolean; heardAt: number } | undefined;
  private stamp: number | undefined;
  /** The confirmed min safe rear end, on the axis of `Position.front`. */
  private rear: number | undefined;
  /** The min safe rear end of each cycle that a confirmation may yet be about. */
  private past: { time: number; rear: number }[] = [];
  private before = { length: 0, orientation: 1, travelled: 0 };
  private byDriver = false;
  private readonly acknowledgedLength = new WeakMap<Pick<Session, 'version'>, number>();

  constructor(private readonly unit: Unit) {}

  readonly accepts = {
    trainDataAcknowledged: ({ radio }: Information<'trainDataAcknowledged'>) => {
      const session = this.unit.sessions.with(radio?.rbc);
      if (session && !session.awaitsTrainDataAck) this.acknowledgedLength.set(session, this.unit.trainLength);
    },
  };

  get lost(): boolean {
    return this.state === 'broken';
  }

  /** TL_19: the train length comes from the train, and the driver cannot change it. */
  get fixesLength(): boolean {
    return this.monitor !== undefined && this.state === 'confirmed' && this.unit.rules.monitorFixesLength;
  }

  receive({ Q_INT, T_INT, Q_OVERRIDE }: AdaptorMessage<200>): void {
    this.monitor = { said: MONITOR_STATES[Q_INT]!, overridden: Q_OVERRIDE === 1, heardAt: this.unit.time };
    this.stamp = this.state === 'confirmed' ? this.unit.rules.confirmedAt(T_INT * 10, this.unit.time) : undefined;
  }

  confirmByDriver(): void {
    this.byDriver = true;
  }

  /** ETCS-4: the driver's word goes into the reports of one cycle. */
  reportsSent(): void {
    if (this.unit.rules.driverConfirmsOnce) this.byDriver = false;
  }

  /** ETCS-2 to ETCS-5, for a report whose distances count in steps of so many metres. */
  report(session: Pick<Session, 'version'>, step: number): { Q_LENGTH: number; L_TRAININT?: number } {
    const { rules, position, trainData, trainLength } = this.unit;
    const byDriver = this.byDriver && !this.monitor?.overridden;
    if (this.lost && !byDriver) return { Q_LENGTH: Q_LENGTH.lost };
    const unacknowledged = rules.integrityAwaitsTrainData && this.acknowledgedLength.get(session) !== trainLength;
    if (!trainData || unacknowledged) return { Q_LENGTH: Q_LENGTH.none };

    const confirmed = this.state !== 'confirmed' ? undefined : this.monitor ? this.rear : this.rearNow;
    const byDevice = confirmed !== undefined && (rules.monitorBeforeDriver || !byDriver);
    if (!byDevice && !byDriver) return { Q_LENGTH: Q_LENGTH.none };
    // The front end is reported to the nearest step, and the length makes up for that rounding.
    const offset = position.front - (position.lrbg?.place ?? 0) * position.orientation;
    const front = position.front + (position.lrbg ? Math.round(offset / step) * step - offset : 0);
    const L_TRAININT = Math.ceil((front - (byDevice ? confirmed : this.rearNow)) / step - EPSILON);
    if (L_TRAININT < 0 || L_TRAININT > LONGEST_LENGTH) return { Q_LENGTH: Q_LENGTH.none };
    return { Q_LENGTH: byDevice ? Q_LENGTH.device : Q_LENGTH.driver, L_TRAININT };
  }

  cycle(): void {
    if (!this.monitor) return;
    this.followTrain();
    if (this.past.push({ time: this.unit.time, rear: this.rearNow }) > CYCLES_KEPT) this.past.shift();
    const { stamp } = this;
    if (this.state !== 'confirmed') this.rear = undefined;
    if (stamp === undefined) return;
    this.stamp = undefined;
    const index = this.past.findLastIndex(({ time }) => time <= stamp);
    if (index < 0) return;
    // ETCS-1: the farthest.
    this.rear = Math.max(this.rear ?? -Infinity, this.past[index]!.rear);
    this.past.splice(0, index);
  }

  modeEntered(): void {
    if (!this.unit.working) this.forget();
  }

  private get state(): MonitorState {
    const { monitor, unit } = this;
    if (!monitor) return unit.inputs.integrity === 'lost' ? 'broken' : (unit.inputs.integrity ?? 'no information');
    // ETCS-3: "broken" stands until the monitor says something else.
    const stale = monitor.said === 'confirmed' && unit.since(monitor.heardAt) >= unit.rules.monitorSilence;
    return unit.rules.monitorState(stale ? 'no information' : monitor.said, monitor.overridden);
  }

  private get rearNow(): number {
    const { position, rules, trainLength } = this.unit;
    return rules.frontForRear(position.front, position.doubt()) - trainLength;
  }

  /** What was confirmed holds for one length and orientation, and goes back with a train that does (TL_11). */
  private followTrain(): void {
    const { position, trainLength } = this.unit;
    const { before } = this;
    if (before.length !== trainLength || before.orientation !== position.orientation) this.forget();
    else if (position.travelled < before.travelled) {
      this.past = [];
      if (this.rear !== undefined) this.rear = Math.min(this.rear, this.rearNow);
    }
    before.length = trainLength;
    before.orientation = position.orientation;
    before.travelled = position.travelled;
  }

  private forget(): void {
    this.rear = undefined;
    this.past = [];
  }
}
