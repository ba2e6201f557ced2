import { setTimeout as sleep } from 'node:timers/promises';
import { decodeTestMessage, encodeTestMessage, type AdaptorSignal, type TestMessage } from '../../src/language';
import type { Channel, ChannelContext } from '../channel';
import { within } from '../errors';
import { definitionOf } from '../test-messages';
import { openIoModule, type IoModule } from './io-module';
import { frequencyOf, phaseOf } from './odometry';
import { pinsOf, type ModbusSettings } from './settings';
import { addressesOf, levelsOf, messagesOf, type Pin, type Variables } from './signals';

/** The wires keep their levels between runs: these stop the test, power down, and end a failure and an isolation. */
const AT_REST: Variables[] = [
  { NID_TEST_MESSAGE: 2, M_POWERUPEVC: 2 },
  { NID_TEST_MESSAGE: 1, M_STARTTEST: 2 },
  { NID_TEST_MESSAGE: 3, M_SYSTEMFAILURE: 2 },
  { NID_TEST_MESSAGE: 5, M_ISOLATION_CM: 2 },
];

export async function open(settings: ModbusSettings, context: ChannelContext): Promise<Channel> {
  const channel = new DigitalChannel(await openIoModule(settings, context), settings, context);
  try {
    await channel.begin();
  } catch (error) {
    await channel.close().catch(() => {});
    throw error;
  }
  return channel;
}

/** Turns test messages into levels and a frequency, and levels into test messages. */
class DigitalChannel implements Channel {
  private readonly inputs: Pin[];
  private readonly outputs: Pin[];
  /** By number, each output message as it was last handed over. */
  private readonly reported = new Map<number, string>();
  private closed = false;

  constructor(
    private readonly io: IoModule,
    private readonly settings: ModbusSettings,
    private readonly context: ChannelContext,
  ) {
    ({ inputs: this.inputs, outputs: this.outputs } = pinsOf(settings, context.interfaces));
  }

  async begin(): Promise<void> {
    await this.rest();
    if (this.outputs.length > 0) this.poll().catch(this.context.fail);
  }

  send(signal: Parameters<Channel['send']>[0]): void {
    const decoded = decodeTestMessage((signal as AdaptorSignal).bytes);
    if (!decoded.ok) throw new Error(decoded.error.message);
    this.write(decoded.value).catch(this.context.fail);
  }

  async ping(): Promise<void> {
    await this.io.readInputs(this.outputs.slice(0, 1).flatMap(addressesOf));
  }

  async close(): Promise<void> {
    this.closed = true;
    await within(this.context.answerMs, this.rest(), 'the outputs were not put to rest').finally(() => this.io.close());
  }

  private async rest(): Promise<void> {
    const writes = AT_REST.map((message) => this.io.writeCoils(levelsOf(this.inputs, message)));
    if (this.context.interfaces.includes('ODO'))
      writes.push(this.io.writeRegisters(this.settings.odometry.frequencyRegister, [0, 0]));
    await Promise.all(writes);
  }

  private async write(message: TestMessage): Promise<void> {
    const { io, settings, context } = this;
    const { odometry } = settings;
    const frequency = message.NID_TEST_MESSAGE === 60 && frequencyOf(message, odometry);
    await Promise.all([
      io.writeCoils(levelsOf(this.inputs, message as Variables)),
      frequency &&
        odometry.phaseRegister !== undefined &&
        io.writeRegisters(odometry.phaseRegister, [phaseOf(message)]),
      frequency && io.writeRegisters(odometry.frequencyRegister, frequency),
    ]);
    // There is no wire for SIM-4: the module's answer stands in for it.
    if (message.NID_TEST_MESSAGE === 1 || message.NID_TEST_MESSAGE === 2 || message.NID_TEST_MESSAGE === 3) {
      const { T_TEST, NID_TEST_MESSAGE } = message;
      context.receive({
        port: 'SIM',
        bytes: encodeTestMessage({ NID_TEST_MESSAGE: 4, T_TEST, NID_TEST_MESSAGE_ACK: NID_TEST_MESSAGE }),
      });
    }
  }

  private async poll(): Promise<void> {
    const addresses = this.outputs.flatMap(addressesOf);
    while (!this.closed) {
      const high = await this.io.readInputs(addresses);
      for (const message of messagesOf(this.outputs, (address) => high.has(address))) this.report(message);
      await sleep(this.settings.pollMs);
    }
  }

  private report(message: Variables): void {
    const content = Object.values(message).join();
    if (this.reported.get(message.NID_TEST_MESSAGE) === content) return;
    this.reported.set(message.NID_TEST_MESSAGE, content);
    const { port } = definitionOf(message.NID_TEST_MESSAGE)!;
    this.context.receive({ port, bytes: encodeTestMessage(message as TestMessage) });
  }
}
