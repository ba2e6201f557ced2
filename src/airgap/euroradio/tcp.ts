// Packet-switched safe connections on TCP sockets, for either end.
import net from 'node:net';
import { AleTransport } from './ale';
import { Caller, type CallOptions } from './caller';
import { Responder, type ResponderUser } from './responder';
import type { SafeOptions, SafeUser } from './safe-connection';

/** Where an RBC listens (Subset-037-1 6.4). */
export const EURORADIO_PORT = 7911;
const KEEP_ALIVE_MS = 10_000;

function transportOn(socket: net.Socket): AleTransport {
  const transport = new AleTransport({
    write: (bytes) => void (socket.writable && socket.write(bytes)),
    hangUp: () => (socket.connecting ? void socket.destroy() : socket.destroySoon()),
  });
  socket.setNoDelay(true).setKeepAlive(true, KEEP_ALIVE_MS);
  socket.on('data', (chunk: Buffer) => transport.push(chunk));
  // Every error is followed by the close.
  socket.on('error', () => {}).on('close', () => transport.bearerLost());
  return transport;
}

/** Calls the trackside at an address. If nothing listens there, the connection ends as `lost`. */
export function callOverTcp(address: { host: string; port: number }, options: CallOptions, user: SafeUser): Caller {
  return new Caller(transportOn(net.connect({ host: address.host, port: address.port })), options, user);
}

/** Answers on a socket that a server has accepted. */
export function answerOverTcp(socket: net.Socket, options: SafeOptions, user: ResponderUser): Responder {
  return new Responder(transportOn(socket), options, user);
}
