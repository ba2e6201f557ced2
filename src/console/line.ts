// The line between the console's server and the Playwright worker that runs the test: JSON lines on loopback.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import net, { type AddressInfo } from 'node:net';
import { createInterface } from 'node:readline';
import { LOOPBACK } from '../web/guard';

/** Tells a worker where the console is, and the word by which it is known there. */
export const CONSOLE_VARIABLE = 'ETCS_CONSOLE';

export interface Line<In, Out> {
  readonly incoming: AsyncIterable<In>;
  send(message: Out): void;
  end(): void;
}

function lineOn<In, Out>(socket: net.Socket, lines: AsyncIterator<string>): Line<In, Out> {
  async function* incoming(): AsyncGenerator<In> {
    try {
      for (let line; !(line = await lines.next()).done;) yield JSON.parse(line.value) as In;
    } catch {
      // The other end has gone, perhaps in the middle of a line.
      socket.destroy();
    }
  }
  return {
    incoming: incoming(),
    send: (message) => void (socket.writable && socket.write(`${JSON.stringify(message)}\n`)),
    end: () => void socket.end(),
  };
}

function linesOf(socket: net.Socket): AsyncIterator<string> {
  const reader = createInterface({ input: socket.setNoDelay() }).on('error', () => {});
  socket.on('error', () => {}).on('close', () => reader.close());
  return reader[Symbol.asyncIterator]();
}

export async function awaitWorkers<In, Out>(
  accept: (line: Line<In, Out>) => void,
): Promise<{ address: string; close(): void }> {
  const word = randomUUID();
  const server = net.createServer((socket) => {
    const lines = linesOf(socket);
    lines.next().then(
      ({ value }) => (value === word ? accept(lineOn(socket, lines)) : socket.destroy()),
      () => socket.destroy(),
    );
  });
  await once(server.listen(0, LOOPBACK), 'listening');
  return { address: `${(server.address() as AddressInfo).port} ${word}`, close: () => void server.close() };
}

export async function callConsole<In, Out>(address: string): Promise<Line<In, Out>> {
  const [port, word] = address.split(' ');
  const socket = net.connect(Number(port), LOOPBACK);
  await once(socket, 'connect');
  socket.write(`${word}\n`);
  return lineOn(socket, linesOf(socket));
}
