import { once } from 'node:events';
import net from 'node:net';
import type { ChannelContext } from './channel';
import type { Endpoint } from './definition';
import { within } from './errors';

const CLOSING_MS = 500;
const CAUSES: Record<string, string> = {
  ECONNREFUSED: 'the connection was refused; check that the far end is running, and its address',
  ECONNRESET: 'the far end reset the connection',
  EPIPE: 'the far end closed the connection',
  ENOTFOUND: 'no host has that name',
  ETIMEDOUT: 'the far end no longer answers',
};

const explained = (error: NodeJS.ErrnoException): Error => new Error(CAUSES[error.code ?? ''] ?? error.message);

/** Connects as a client (Subset-094 8.3.4.2.2). From then on, losing the connection fails the channel. */
export async function connect(
  { host, port }: Endpoint,
  context: ChannelContext,
  socket = new net.Socket(),
): Promise<net.Socket> {
  socket.setNoDelay(true).setKeepAlive(true, 1000).connect({ host, port });
  try {
    await within(context.answerMs, once(socket, 'connect'), 'the connection was not accepted');
  } catch (error) {
    socket.destroy();
    throw explained(error as Error);
  }
  socket.on('error', (error) => context.fail(explained(error)));
  socket.on('close', () => context.fail('the far end closed the connection'));
  return socket;
}

/** Sends what is left, and gives the far end time to close its side, so that it is free for the next run. */
export async function disconnect(socket: net.Socket): Promise<void> {
  socket.removeAllListeners('close').removeAllListeners('error');
  socket.on('error', () => {});
  if (!socket.destroyed) await within(CLOSING_MS, once(socket.end(), 'close'), 'not closed').catch(() => {});
  socket.destroy();
}
