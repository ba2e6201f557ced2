import { encodeTestMessage, TEST_MESSAGES } from '../../language';
import type { TrainOutputs } from '../kernel/kernel';
import type { AdaptorMessage } from '../kernel/language';
import type { Unit } from '../kernel/unit';

const APPLY = 1;
const RELEASE = 2;
const EDDY_CURRENT_FREE = 6;

const code = (commanded: boolean): number => (commanded ? APPLY : RELEASE);

/** The outputs to the train interface, sent at the start of a test and at each change. */
export class Outputs implements TrainOutputs {
  /** What is commanded, once the mode and the train's fittings are allowed for. */
  service = false;
  emergency = true;
  private traction = false;
  private isolated = false;
  private readonly inhibitions: AdaptorMessage<23> = {
    NID_TEST_MESSAGE: 23,
    M_REGENERATIVEBRAKE_CM: RELEASE,
    M_EDDYCURRENTBRAKE_CM: EDDY_CURRENT_FREE,
    M_MAGNETICSHOEBRAKE_CM: RELEASE,
  };
  private readonly functions: AdaptorMessage<40> = {
    NID_TEST_MESSAGE: 40,
    M_PANTOGRAPH_CM: RELEASE,
    M_AIRTIGHTNESS_CM: RELEASE,
    M_MAINPOWERSWITCH_CM: RELEASE,
    M_TRACTIONCUTOFF_CM: RELEASE,
  };
  private readonly changed = new Set<AdaptorMessage>();

  constructor(private readonly unit: Unit) {}

  command(change: Record<string, number | undefined>): void {
    for (const name in change) {
      const message = name in this.inhibitions ? this.inhibitions : this.functions;
      const variables: Record<string, number> = message;
      const value = change[name];
      if (value === undefined || variables[name] === value) continue;
      variables[name] = value;
      this.changed.add(message);
    }
  }

  send(message: AdaptorMessage): void {
    this.unit.emit({ port: TEST_MESSAGES[message.NID_TEST_MESSAGE].port, bytes: encodeTestMessage(message) });
  }

  sendAll(): void {
    this.sendIsolation();
    this.sendBrakes();
    this.send(this.inhibitions);
    this.send(this.functions);
  }

  flush(): void {
    const { unit } = this;
    if (this.isolated !== (unit.mode === 'IS')) {
      this.isolated = !this.isolated;
      this.sendIsolation();
    }
    this.flushBrakes();
    if (this.traction !== unit.brakes.traction) {
      this.traction = !this.traction;
      this.command({ M_TRACTIONCUTOFF_CM: code(this.traction) });
      unit.record({ NID_MESSAGE: 43, M_TCO_COMMAND_STATE: +this.traction });
    }
    if (this.changed.size === 0) return;
    for (const message of this.changed) this.send(message);
    this.changed.clear();
  }

  /** With no interface to the service brake, the emergency brake takes its place. */
  private flushBrakes(): void {
    const { unit } = this;
    const fitted = unit.inputs.configuration.Q_SERVICEBRAKEINTERFACE === 1;
    const service = unit.brakes.service && fitted;
    const emergency = unit.brakes.emergency || (unit.brakes.service && !fitted) || unit.isActive('emergencyBrake');
    if (service === this.service && emergency === this.emergency) return;
    if (emergency !== this.emergency) unit.record({ NID_MESSAGE: 3, M_BRAKE_COMMAND_STATE: +emergency });
    if (service !== this.service) unit.record({ NID_MESSAGE: 4, M_BRAKE_COMMAND_STATE: +service });
    this.service = service;
    this.emergency = emergency;
    this.sendBrakes();
  }

  private sendBrakes(): void {
    this.send({
      NID_TEST_MESSAGE: 22,
      M_SERVICEBRAKE_CM: code(this.service),
      M_EMERGENCYBRAKE_CM: code(this.emergency),
    });
  }

  private sendIsolation(): void {
    this.send({ NID_TEST_MESSAGE: 11, M_ISOLATION_ST: code(this.isolated) });
  }
}
