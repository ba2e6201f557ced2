import net from 'node:net';
import { ModbusTCPClient } from 'jsmodbus';
import type { ChannelContext } from '../channel';
import { seconds } from '../errors';
import { connect, disconnect } from '../socket';
import type { ModbusSettings } from './settings';

/** A Modbus TCP I/O module. Requests are served in the order of the calls. */
export interface IoModule {
  writeCoils(levels: ReadonlyMap<number, boolean>): Promise<unknown>;
  writeRegisters(address: number, values: number[]): Promise<unknown>;
  /** Gives the addresses that are high. */
  readInputs(addresses: number[]): Promise<Set<number>>;
  close(): Promise<void>;
}

/** Runs of adjacent addresses, so that no request touches a pin that is not the lab's. */
function runsOf(addresses: Iterable<number>): number[][] {
  const runs: number[][] = [];
  for (const address of [...addresses].sort((a, b) => a - b)) {
    if (runs.at(-1)?.at(-1) === address - 1) runs.at(-1)?.push(address);
    else runs.push([address]);
  }
  return runs;
}

export async function openIoModule(settings: ModbusSettings, context: ChannelContext): Promise<IoModule> {
  const socket = new net.Socket();
  const client = new ModbusTCPClient(socket, settings.unitId, context.answerMs);
  await connect(settings, context, socket);

  // The library rejects with objects that are no errors.
  const request = <T>(what: string, answer: Promise<T>): Promise<T> =>
    answer.catch(({ err, message }: { err?: string; message?: string }) => {
      const outcome = err === 'Timeout' ? `got no answer within ${seconds(context.answerMs)}` : `failed (${message})`;
      throw new Error(`${what} ${outcome}`);
    });
  const writeRun = (run: number[], levels: ReadonlyMap<number, boolean>): Promise<unknown> =>
    request(
      `writing the coils from ${run[0]}`,
      client.writeMultipleCoils(
        run[0]!,
        run.map((each) => levels.get(each)!),
      ),
    );
  const readRun = async (run: number[]): Promise<number[]> => {
    const what = `reading the discrete inputs from ${run[0]}`;
    const levels = (await request(what, client.readDiscreteInputs(run[0]!, run.length))).response.body.valuesAsArray;
    if (levels.length < run.length) throw new Error(`${what} gave ${levels.length} of ${run.length}`);
    return run.filter((_, index) => levels[index]);
  };

  return {
    writeCoils: (levels) => Promise.all(runsOf(levels.keys()).map((run) => writeRun(run, levels))),
    writeRegisters: (address, values) =>
      request(`writing register ${address}`, client.writeMultipleRegisters(address, values)),
    readInputs: async (addresses) => new Set((await Promise.all(runsOf(addresses).map(readRun))).flat()),
    close: () => disconnect(socket),
  };
}
