// An I/O module with the simulated on-board wired to it: levels become test messages, and a frequency a distance.
import { once } from 'node:events';
import net from 'node:net';
import { ModbusTCPServer } from 'jsmodbus';
import { decodeTestMessage, encodeTestMessage, type AdaptorSignal, type TestMessage } from '../../src/language';
import type { FarContext, FarEnd } from '../far';
import { bind } from '../listener';
import { definitionOf } from '../test-messages';
import { PulseCounter, PHASES } from './odometry';
import { pinsOf, type ModbusSettings } from './settings';
import { levelsOf, messagesOf, type Variables } from './signals';

const BITS = 2 ** 16;

export async function serve(settings: ModbusSettings, context: FarContext): Promise<FarEnd> {
  const { inputs, outputs } = pinsOf(settings, context.interfaces);
  const { frequencyRegister, phaseRegister } = settings.odometry;
  // Signals are active low, so every wire rests high.
  const coils = Buffer.alloc(BITS / 8, 0xff);
  const discrete = Buffer.alloc(BITS / 8, 0xff);
  const holding = Buffer.alloc(BITS * 2);
  const isHigh = (address: number): boolean => Boolean((coils[address >> 3]! >> (address & 7)) & 1);
  const told = new Map<number, string>();
  let counter = new PulseCounter(settings.odometry);

  const deliver = (message: Variables): void => {
    const { port } = definitionOf(message.NID_TEST_MESSAGE)!;
    const stamped = port === 'SIM' ? { ...message, T_TEST: Math.round(context.time() / 10) } : message;
    context.deliver({ port, bytes: encodeTestMessage(stamped as TestMessage) });
  };
  const readWires = (): void => {
    let backward = phaseRegister !== undefined && holding.readUInt16BE(phaseRegister * 2) === PHASES.backward;
    for (const message of messagesOf(inputs, isHigh)) {
      const content = Object.values(message).join();
      if (message.NID_TEST_MESSAGE === 60) backward = message.Q_TEST_VEL === 2;
      else if (told.get(message.NID_TEST_MESSAGE) !== content) {
        told.set(message.NID_TEST_MESSAGE, content);
        // A new unit reads all levels when the test starts.
        const starts = message.M_STARTTEST === 1;
        if (starts) for (const number of told.keys()) if (number > 1) told.delete(number);
        deliver(message);
      }
    }
    counter.set(context.time(), holding.readUInt32BE(frequencyRegister * 2), backward);
  };

  const sockets = new Set<net.Socket>();
  const server = net.createServer({ noDelay: true }, (socket) => {
    sockets.add(socket.on('error', () => {}).on('close', () => sockets.delete(socket)));
  });
  new ModbusTCPServer(server, { coils, discrete, holding })
    .on('postWriteMultipleCoils', readWires)
    .on('postWriteMultipleRegisters', readWires);
  await bind(server, settings);

  return {
    emit(signal) {
      const decoded = decodeTestMessage((signal as AdaptorSignal).bytes);
      if (!decoded.ok) return;
      for (const [address, high] of levelsOf(outputs, decoded.value as Variables)) {
        const bit = 1 << (address & 7);
        discrete[address >> 3] = high ? discrete[address >> 3]! | bit : discrete[address >> 3]! & ~bit;
      }
    },
    cycle(time) {
      if (context.interfaces.includes('ODO'))
        context.deliver({ port: 'ODO', bytes: encodeTestMessage(counter.at(time)) });
    },
    reset() {
      counter = new PulseCounter(settings.odometry);
      if (!context.interfaces.includes('SIM')) told.clear();
    },
    async close() {
      for (const socket of sockets) socket.destroy();
      await once(server.close(), 'close');
    },
  };
}
