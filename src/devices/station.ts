import { lineFrame, LineReader } from '../airgap';
import { decodeTestMessage, encodeTestMessage, type TestMessage } from '../language';
import { SimulatedDetector } from './detector';
import type { Device, DeviceKind } from './device';
import { deviceFault } from './faults';
import { SimulatedOdometer } from './odometer/odometer';

/** What the lab says on the address `simulation`, as JSON. Each is answered with its `id`. */
export interface SimulationOrder {
  id: number;
  /** A run begins. */
  begin?: { format: 1; device: DeviceKind; seed: number; fault?: string };
  settings?: object;
}

export interface SimulationAnswer {
  id: number;
  /** To `begin`: that the device is a simulated one, and its fault. */
  simulated?: boolean;
  fault?: string;
  error?: string;
}

/** A simulated device with its test adaptor, at the end of a serial line. Bytes go in and come out. */
export class DeviceStation {
  private readonly reader = new LineReader();
  private device: Device;

  /** A fault that is given here holds in every run. */
  constructor(
    private readonly kind: DeviceKind,
    private readonly write: (bytes: Uint8Array) => void,
    private readonly fault?: string,
  ) {
    this.device = this.make(1, fault);
  }

  read(chunk: Uint8Array): void {
    for (const frame of this.reader.push(chunk)) {
      if (frame.to === 'fffis') this.device.hear?.(frame.bytes);
      else if (frame.to === 'adaptor') this.adapt(frame.bytes);
      else if (frame.to === 'simulation') this.answer(frame.bytes);
    }
  }

  private adapt(bytes: Uint8Array): void {
    const decoded = decodeTestMessage(bytes);
    if (!decoded.ok) return;
    const message = decoded.value;
    if (message.NID_TEST_MESSAGE === 1 || message.NID_TEST_MESSAGE === 2 || message.NID_TEST_MESSAGE === 3)
      this.say({ NID_TEST_MESSAGE: 4, T_TEST: message.T_TEST, NID_TEST_MESSAGE_ACK: message.NID_TEST_MESSAGE });
    this.device.receive(message);
  }

  private answer(bytes: Uint8Array): void {
    let answer: SimulationAnswer;
    try {
      answer = this.obey(JSON.parse(Buffer.from(bytes).toString()) as SimulationOrder);
    } catch (error) {
      answer = { id: -1, error: `the order cannot be read (${(error as Error).message})` };
    }
    this.write(lineFrame('simulation', Buffer.from(JSON.stringify(answer))));
  }

  private obey({ id, begin, settings }: SimulationOrder): SimulationAnswer {
    if (begin && begin.format !== 1) return { id, error: 'only format 1 is known here' };
    if (begin && begin.device !== this.kind) return { id, error: `the device on this line is the ${this.kind}` };
    const fault = this.fault ?? begin?.fault;
    if (begin) this.device = this.make(begin.seed, fault);
    if (settings) this.device.set(settings);
    return begin ? { id, simulated: true, fault } : { id };
  }

  private make(seed: number, fault: string | undefined): Device {
    return this.kind === 'odometer'
      ? new SimulatedOdometer(this.write, seed, deviceFault(fault))
      : new SimulatedDetector((message) => this.say(message), deviceFault(fault));
  }

  private say(message: TestMessage): void {
    this.write(lineFrame('adaptor', encodeTestMessage(message)));
  }
}
