import { once } from 'node:events';
import net from 'node:net';
import type { Endpoint } from './definition';

const CAUSES: Record<string, string> = {
  EADDRINUSE: 'the port is in use; stop what listens there, or give another in the bench file',
  EADDRNOTAVAIL: 'this machine does not have that address',
  EACCES: 'this user may not listen on that port',
};

/** A server for one lab at a time. */
export interface Listener {
  /** Writes to the lab, if one is connected. */
  write(data: Uint8Array | string): void;
  /** Sends what is left, and ends the connection. */
  hangUp(): void;
  close(): Promise<void>;
}

export async function bind(server: net.Server, { host, port }: Endpoint): Promise<void> {
  await once(server.listen({ host, port }), 'listening').catch((error: NodeJS.ErrnoException) => {
    throw new Error(CAUSES[error.code ?? ''] ?? error.message);
  });
}

/** Listens where the bench file tells the lab to connect. A second lab is turned away, and the first keeps the unit. */
export async function listen(endpoint: Endpoint, accept: (socket: net.Socket) => void): Promise<Listener> {
  let lab: net.Socket | undefined;
  const server = net.createServer({ noDelay: true, keepAlive: true, keepAliveInitialDelay: 1000 }, (socket) => {
    socket.on('error', () => {});
    if (lab?.writable && lab.readable) return void socket.destroy();
    lab?.destroy();
    accept((lab = socket));
  });
  await bind(server, endpoint);
  return {
    write: (data) => void (lab?.writable && lab.write(data)),
    hangUp: () => void lab?.end(),
    async close() {
      lab?.destroy();
      await once(server.close(), 'close');
    },
  };
}
