import { once } from 'node:events';
import { Argument, type Command } from 'commander';
import type { DeviceKind } from '../../devices/device';
import { UsageError } from '../usage';

interface Options {
  baudRate: string;
  fault?: string;
}

export function register(program: Command): void {
  program
    .command('device')
    .description('serve the simulated odometer or cold movement detector on a serial port, until Ctrl-C')
    .addArgument(new Argument('<device>', 'which one').choices(['odometer', 'detector']))
    .argument('<port>', "the device's end of the cable")
    .option('--baud-rate <rate>', 'bits a second', '115200')
    .option('--fault <name>', 'switch on a fault (see etcs faults)')
    .action(serve);
}

async function serve(kind: DeviceKind, path: string, { baudRate, fault }: Options): Promise<void> {
  const { DEVICE_FAULTS } = await import('../../devices/faults.js');
  const { DeviceStation } = await import('../../devices/station.js');
  const { openLine } = await import('../../../drivers/serial/line.js');
  const own = DEVICE_FAULTS.map(({ name }) => name).filter((name) => name.startsWith(kind));
  if (fault !== undefined && !own.includes(fault))
    throw new UsageError(`--fault: the simulated ${kind} has no fault "${fault}". It has ${own.join(', ')}.`);
  if (!/^[1-9]\d*$/.test(baudRate)) throw new UsageError(`--baud-rate: give a whole number, not "${baudRate}".`);

  let lose: (cause: string) => void = () => {};
  const lost = new Promise<string>((resolve) => (lose = resolve));
  const line = await openLine({ path, baudRate: Number(baudRate) }, lose).catch((error: Error) => {
    throw new UsageError(`${path}: ${error.message}.`);
  });
  const station = new DeviceStation(kind, (bytes) => void line.stream.write(bytes), fault);
  line.stream.on('data', (chunk: Buffer) => station.read(chunk));
  console.log(`The simulated ${kind} is ready on ${path}. Ctrl-C ends it.`);
  const end = await Promise.race([lost, once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  await line.close();
  if (typeof end === 'string') throw new Error(`${path}: ${end}.`);
}
