import { decodeTestMessage, type AdaptorSignal } from '../../language';
import type { AdaptorMessage } from '../kernel/language';
import type { Unit } from '../kernel/unit';

const POSITIVE = 1;
const NEGATIVE = 2;
const BRAKING = 1;
const UNKNOWN_DISTANCE = 0xffffffff;
const UNKNOWN_ACCELERATION = 4095;

const isSign = (code: number): boolean => code === POSITIVE || code === NEGATIVE;

/** Takes the messages of Subset-094 8.3.2 to where they belong, and turns ODO-1 into the odometer's reading. */
export class Adaptor {
  /** The last two samples of the odometry: lab time in ms, and D_TEST in metres. */
  private before = { time: 0, distance: 0 };
  private now = { time: 0, distance: 0 };
  /** What the train has moved while the unit had no power. */
  private unseen = 0;

  constructor(private readonly unit: Unit) {}

  receive({ port, bytes }: AdaptorSignal): void {
    const decoded = decodeTestMessage(bytes);
    if (decoded.ok) this.route(decoded.value);
    else this.unit.unsupported(`a damaged message on ${port}: ${decoded.error.message}`);
  }

  /** The odometer's reading at a time within the last cycle. */
  readingAt(time: number): number {
    const { before, now } = this;
    const part = now.time > before.time ? (time - before.time) / (now.time - before.time) : 1;
    return before.distance + part * (now.distance - before.distance) - this.unseen;
  }

  takeDistance(time: number, distance: number): void {
    this.before = this.now;
    this.now = { time, distance };
    if (!this.unit.simulation.powered) this.unseen += distance - this.before.distance;
    this.unit.position.reading = distance - this.unseen;
  }

  private route(message: AdaptorMessage): void {
    const { unit } = this;
    switch (message.NID_TEST_MESSAGE) {
      case 60:
        return this.move(message);
      case 1:
      case 2:
      case 3:
      case 5:
        return unit.simulation.receive(message);
      case 70:
        unit.simulation.coldMovement = message.M_COLDMOVEMENT;
        return;
      case 10:
      case 12:
      case 20:
      case 21:
      case 30:
      case 32:
      case 80:
      case 82:
        return unit.inputs.receive(message);
      case 200:
        return unit.integrity.receive(message);
      case 31:
      case 81: {
        const { NID_TEST_MESSAGE, ...data } = message;
        return unit.train.takeExternal(data);
      }
      default:
        return unit.unsupported(`test message ${message.NID_TEST_MESSAGE} as an input`);
    }
  }

  private move(odometry: AdaptorMessage<60>): void {
    const { position } = this.unit;
    const { T_TEST, Q_TEST_DIST, D_TEST, Q_TEST_VEL, V_TEST, Q_TEST_ACC, A_TEST } = odometry;
    if (D_TEST === UNKNOWN_DISTANCE || (D_TEST > 0 && !isSign(Q_TEST_DIST)) || (V_TEST > 0 && !isSign(Q_TEST_VEL))) {
      return this.unit.unsupported('odometry that has failed or is not available');
    }
    this.takeDistance(T_TEST * 10, (Q_TEST_DIST === NEGATIVE ? -D_TEST : D_TEST) / 100);
    // To 0.01 km/h, so that a round speed is still round after its way through mm/s.
    position.speed = Math.round(V_TEST * 0.36) / 100;
    if (V_TEST > 0) position.heading = Q_TEST_VEL === NEGATIVE ? -1 : 1;
    position.acceleration = A_TEST === UNKNOWN_ACCELERATION ? 0 : (Q_TEST_ACC === BRAKING ? -A_TEST : A_TEST) / 1000;
  }
}
