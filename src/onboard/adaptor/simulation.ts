import type { AdaptorMessage } from '../kernel/language';
import type { Unit } from '../kernel/unit';
import { OTHER_ACTIONS } from '../tables/driver-actions';

const ON = 1;
const OFF = 2;
const SAFETY_CRITICAL_FAULT = 6;

/** M_COLD_MVT by M_COLDMOVEMENT. */
const COLD_MOVEMENT = [2, 1, 0, 2];

/** The SIM interface (Subset-094 8.3.2.2 to 8.3.2.6): the test's start, power, failure and isolation. */
export class Simulation {
  powered = false;
  failed = false;
  isolated = false;
  /** M_COLDMOVEMENT, which is read at power-up. */
  coldMovement = 0;

  constructor(private readonly unit: Unit) {}

  receive(message: AdaptorMessage<1 | 2 | 3 | 5>): void {
    const { unit } = this;
    if (message.NID_TEST_MESSAGE === 5) return this.isolate(message.M_ISOLATION_CM);
    const T_TEST = Math.round(unit.time / 10);
    unit.tiu.send({ NID_TEST_MESSAGE: 4, T_TEST, NID_TEST_MESSAGE_ACK: message.NID_TEST_MESSAGE });
    if (message.NID_TEST_MESSAGE === 2) this.power(message.M_POWERUPEVC);
    else if (message.NID_TEST_MESSAGE === 3) this.fail(message.M_SYSTEMFAILURE);
    else if (message.M_STARTTEST === ON) unit.tiu.sendAll();
  }

  private power(order: number): void {
    if (order === OFF) this.powered = this.failed = false;
    if (order !== ON || this.powered) return;
    const { unit } = this;
    this.powered = true;
    unit.modes.settle();
    if (!unit.working) return;
    unit.record({ NID_MESSAGE: 15, M_COLD_MVT: COLD_MOVEMENT[this.coldMovement]! });
    unit.inputs.recordAll();
  }

  /** A slave engine keeps a fault until it leaves its mode (4.4.6.1.6, 4.4.15.1.5, 4.4.20.1.10). */
  private fail(order: number): void {
    const { unit } = this;
    if (order === OFF) this.failed = false;
    if (order !== ON || this.failed) return;
    this.failed = true;
    if (unit.mode !== 'SL' && unit.mode !== 'NL' && unit.mode !== 'PS') return;
    unit.record({ NID_MESSAGE: 27 });
    if (unit.mode !== 'PS') unit.sessions.callForReport()?.errors.push(SAFETY_CRITICAL_FAULT);
  }

  private isolate(order: number): void {
    if (order === OFF && this.isolated) this.unit.unsupported('the way out of Isolation (4.4.3.1.3)');
    if (order !== ON || this.isolated) return;
    this.unit.recorder.driverAction(OTHER_ACTIONS.isolation);
    this.isolated = true;
  }
}
