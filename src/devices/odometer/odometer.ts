import { lineFrame, withBitError } from '../../airgap';
import { decodeFffis, encodeFffis, type FffisPacketOf, type OdometerPacket, type TestMessage } from '../../language';
import { motionOf, powersUp, type Device } from '../device';
import type { DeviceFault } from '../faults';
import { Calibration } from './calibration';
import { Estimator, MODE, SINGLE_TOLERANCE, type Estimate } from './estimator';
import { measurementOf, UNKNOWN_GROUP, type Interval } from './measurement';
import { Sensors, type SensorErrors } from './sensors';

export interface OdometerSettings extends SensorErrors {
  /** Sets D_TRAIN, in cm. By default it starts at a value that follows from the seed. */
  counter: number;
}

const COUNTER_RANGE = 2 ** 27;
const SELF_TEST_MS = 300;
const SHORTEST_CYCLE_MS = 50;
/** Metres: detecting a group, and one step of the clock at top speed. */
const FIXED_DOUBT = 2;
/** m/s² for each step of A_MAX and A_DMAX. */
const ACCELERATION_STEP = 0.05;
/** The first bit of D_TRAIN in a frame. */
export const COUNTER_BIT = 65;

/** What a kernel has set since the power came on. Times are the odometer's own, in ms. */
interface Session {
  readyAt: number;
  /** What came during the self-test. */
  waiting: Uint8Array[];
  /** The kernel's clock less the odometer's own (4.1). */
  offset?: number;
  cycle?: { period: number; next: number; count: number };
  limits: { A_MAX: number; A_DMAX: number };
  lastGroup: number;
  /** `doubt` is the estimator's sum at the group. */
  reference: Interval & { doubt: number };
}

/** An odometer unit of the FFFIS. Each sample of the movement is a tick of its clock. */
export class SimulatedOdometer implements Device<OdometerSettings> {
  private readonly sensors: Sensors;
  private readonly estimator: Estimator;
  private readonly calibration: Calibration;
  private session: Session | undefined;
  /** The counter, in cm and before it wraps, less the estimator's distance. */
  private counterBase: number;

  /** `transmit` gets whole HDLC frames. */
  constructor(
    private readonly transmit: (frame: Uint8Array) => void,
    seed: number,
    private readonly fault?: DeviceFault,
  ) {
    this.sensors = new Sensors(seed);
    this.estimator = new Estimator(fault);
    this.calibration = new Calibration(this.estimator);
    this.counterBase = Math.floor(((this.sensors.draw() + 1) / 2) * COUNTER_RANGE);
  }

  set({ counter, ...errors }: Partial<OdometerSettings>): void {
    this.sensors.errors = { ...this.sensors.errors, ...errors };
    if (counter !== undefined) this.setCounter(counter);
  }

  receive(message: TestMessage): void {
    if (message.NID_TEST_MESSAGE === 2) return this.power(powersUp(message));
    if (message.NID_TEST_MESSAGE !== 60) return;
    const motion = motionOf(message);
    const before = this.estimator.latest?.distance ?? 0;
    this.estimator.add(motion, this.sensors.sense(motion.acceleration));
    const { distance, mode } = this.estimator.latest!;
    if (this.fault === 'odometer-counts-down' && motion.speed < 0) this.counterBase -= 200 * (distance - before);

    const { session } = this;
    if (!session || motion.time < session.readyAt) return;
    // What the train has run unseen is not known, until the next reference.
    if (mode === MODE.failure) session.reference = { group: session.reference.group, doubt: 0 };
    for (const bytes of session.waiting.splice(0)) this.hear(bytes);
    for (const { cycle } = session; cycle && cycle.next <= motion.time; cycle.next += cycle.period)
      this.measure(session, cycle.next, ++cycle.count % 20 === 0);
  }

  hear(bytes: Uint8Array): void {
    const { session, estimator } = this;
    const decoded = decodeFffis(bytes);
    if (!session || !estimator.latest || !decoded.ok) return;
    const { T_PRODUCED, packet } = decoded.value;
    const now = estimator.latest;
    session.offset ??= this.fault === 'odometer-keeps-own-clock' ? 0 : T_PRODUCED * 10 - now.time;
    if (now.time < session.readyAt) return void session.waiting.push(bytes);
    switch (packet.M_PACKETUSER) {
      case 0x01:
        return this.reportStatus(session, this.configure(session, packet, now));
      case 0x02:
        return this.acknowledge(session, packet.T_TRAIN, this.pass(session, packet));
      case 0x03:
        if (this.fault !== 'odometer-ignores-discard') this.calibration.discard(packet);
        return this.acknowledge(session, T_PRODUCED, true);
      case 0x06:
        this.initialise(session, packet, now);
        return this.reportStatus(session, true);
    }
  }

  private power(on: boolean): void {
    if (on === (this.session !== undefined)) return;
    this.calibration.forget();
    this.session = on
      ? {
          readyAt: (this.estimator.latest?.time ?? 0) + SELF_TEST_MS,
          waiting: [],
          limits: { A_MAX: Infinity, A_DMAX: Infinity },
          lastGroup: UNKNOWN_GROUP,
          reference: { group: UNKNOWN_GROUP, doubt: this.estimator.latest?.doubt ?? 0, over: 0.1, under: 0.1 },
        }
      : undefined;
  }

  private configure(session: Session, { T_ODO_CYC, A_MAX, A_DMAX }: FffisPacketOf<1>, now: Estimate): boolean {
    if (T_ODO_CYC < SHORTEST_CYCLE_MS) return false;
    session.limits = { A_MAX, A_DMAX };
    if (session.cycle?.period !== T_ODO_CYC)
      session.cycle = { period: T_ODO_CYC, next: now.time + T_ODO_CYC, count: 0 };
    return true;
  }

  private pass(session: Session, packet: FffisPacketOf<2>): boolean {
    const here = this.estimator.at(packet.T_TRAIN * 10 - session.offset!);
    if (!here || here.mode === MODE.failure) return false;
    const { fault } = this;
    session.lastGroup = packet.NID_LPB;
    if (fault !== 'odometer-never-calibrates') this.calibration.pass(packet, here);
    if (packet.Q_REFERENCE === 1 || fault === 'odometer-resets-at-every-group') {
      const doubt = fault === 'odometer-interval-not-reset' ? session.reference.doubt : here.doubt;
      session.reference = { group: packet.NID_LPB, doubt, over: FIXED_DOUBT, under: FIXED_DOUBT };
    }
    return true;
  }

  private initialise(session: Session, packet: FffisPacketOf<6>, { doubt }: Estimate): void {
    const [over, under] = [packet.DL_DOUBTOVER, packet.DL_DOUBTUNDER].map((code) => (code ? code / 10 : undefined));
    this.setCounter(packet.D_TRAIN);
    session.reference = { group: (packet.NID_C << 14) | packet.NID_BG, doubt, over, under };
  }

  private setCounter(counter: number): void {
    this.counterBase = counter - (this.estimator.latest?.distance ?? 0) * 100;
  }

  private measure(session: Session, time: number, twentieth: boolean): void {
    const { fault } = this;
    const estimate = this.estimator.at(time);
    if (!estimate || (twentieth && fault === 'odometer-misses-cycles')) return;
    const { group, doubt, over, under } = session.reference;
    const grown = Math.max(0, estimate.doubt - doubt) * (fault === 'odometer-interval-too-small' ? 0.1 : 1);
    const interval = { group, over: over && over + grown, under: under && under + grown };
    const count = Math.round(this.counterBase + estimate.distance * 100);
    const counter = fault === 'odometer-counter-sticks' ? Math.min(count, COUNTER_RANGE - 1) : count;
    const packet = measurementOf(estimate, interval, counter & (COUNTER_RANGE - 1), this.control(session, estimate));
    const frame = this.frameOf(session, packet, time);
    this.transmit(twentieth && fault === 'odometer-damages-frames' ? withBitError(frame, COUNTER_BIT) : frame);
  }

  /** Q_CONTROL. An acceleration that the train cannot have is not plausible (3.3.1). */
  private control({ limits, reference }: Session, { mode, acceleration }: Estimate): number {
    if (this.fault === 'odometer-failure-hidden') return MODE.nominal;
    const most = (acceleration > 0 ? limits.A_MAX : limits.A_DMAX) * ACCELERATION_STEP;
    const unless = (doubtful: boolean): number => (doubtful ? Math.max(mode, MODE.lessAccurate) : mode);
    return (unless(Math.abs(acceleration) > most) << 6) | (mode << 3) | unless(reference.over === undefined);
  }

  private reportStatus(session: Session, done: boolean): void {
    const now = this.estimator.latest!;
    const status: OdometerPacket = {
      M_PACKETUSER: 0x82,
      Q_CMD_OK: Number(!done),
      M_ODOACC: ((FIXED_DOUBT * 10) << 16) | (Math.round(SINGLE_TOLERANCE * 1000) * 0x101),
      M_VACC_D0: 40,
      M_VACC_D1: 20,
      NID_LPB: session.lastGroup,
      Q_CONTROL: this.control(session, now),
    };
    this.transmit(this.frameOf(session, status, now.time));
  }

  private acknowledge(session: Session, T_TRAIN: number, done: boolean): void {
    const packet = { M_PACKETUSER: 0x83, T_TRAIN, Q_CMD_OK: Number(!done) } as const;
    this.transmit(this.frameOf(session, packet, this.estimator.latest!.time));
  }

  private frameOf({ offset = 0 }: Session, packet: OdometerPacket, time: number): Uint8Array {
    return lineFrame('fffis', encodeFffis({ T_PRODUCED: Math.round((time + offset) / 10) >>> 0, packet }));
  }
}
