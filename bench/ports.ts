import { once } from 'node:events';
import net from 'node:net';
import { INTERFACES, ROLES } from '../drivers/interfaces';
import type { LinkFile } from '../drivers/settings';

/** Below the range from which the system hands out ports, so that no outgoing connection takes one meanwhile. */
const LOWEST = 10_000;
const COUNT = 20_000;

const given = new Set<number>();

/** Loopback ports on which nothing listens, and that this process has not been given before. */
export async function freePorts(count: number): Promise<number[]> {
  const ports = new Set<number>();
  while (ports.size < count) {
    const port = LOWEST + Math.floor(Math.random() * COUNT);
    if (given.has(port)) continue;
    given.add(port);
    const server = net.createServer().listen(port, '127.0.0.1');
    if (await once(server, 'listening').catch(() => false)) ports.add(port);
    await new Promise((resolve) => server.close(resolve));
  }
  return [...ports];
}

/** A socket for each interface of the test adaptor, and the wire protocol for the rest. */
export async function tcpInterfaces(): Promise<LinkFile['interfaces']> {
  const [shared, ...own] = await freePorts(INTERFACES.length + 1);
  return Object.fromEntries(
    INTERFACES.map((name, index) => [
      name,
      ROLES[name].adaptor ? { driver: 'tcp', port: own[index] } : { driver: 'wire', port: shared },
    ]),
  );
}
