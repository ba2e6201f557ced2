import { once } from 'node:events';
import net from 'node:net';
import type { Duplex } from 'node:stream';
import { answerOverTcp, CircuitTransport, Responder } from '../../src/airgap/euroradio';
import type { PrimitiveToUnit, RadioSignal } from '../../src/language';
import type { Channel, ChannelContext } from '../channel';
import { addressOf, type Endpoint } from '../definition';
import { messageOf } from '../errors';
import { bind } from '../listener';
import { connect, disconnect } from '../socket';
import { Calls } from './calls';
import { Registrations } from './registrations';
import type { Settings, TerminalPlace } from './settings';
import { Terminal, type Network } from './terminal';

type Closer = () => Promise<void>;

export async function open(settings: Settings, context: ChannelContext): Promise<Channel> {
  const calls = new Calls(settings, context);
  const registrations = new Registrations((peer) =>
    context.receive({ port: 'RTM', primitive: 'SA-REGISTRATION.Request', peer }),
  );
  const terminals: Terminal[] = [];
  const closers: Closer[] = [];
  const close = async (): Promise<void> => {
    await calls.close();
    for (const terminal of terminals) terminal.hangUp();
    await Promise.all(closers.map((closer) => closer()));
  };

  const plugIn = async (place: TerminalPlace, name: string): Promise<void> => {
    const note = (text: string): void => context.note(`${name}: ${text}`);
    const fail = (cause: unknown): void => context.fail(`${name}: ${messageOf(cause)}`);
    const cable = await openCable(place, { ...context, fail }).catch((error: unknown) => {
      throw new Error(`${name}: ${messageOf(error)}`);
    });
    const network: Network = {
      note,
      fail,
      register: (terminal, id) => registrations.apply(terminal, id),
      call(number, bearer) {
        const damaged = (cause: string): void => note(`an HDLC frame was discarded (${cause})`);
        const transport = new CircuitTransport('responder', bearer, { ...settings.hdlc, damaged });
        calls.take((options, user) => new Responder(transport, options, user), number);
        return transport;
      },
    };
    const terminal = new Terminal(
      (bytes) => void (cable.stream.writable && cable.stream.write(bytes)),
      network,
      settings,
    );
    cable.stream.on('data', (chunk: Buffer) => terminal.push(chunk));
    terminals.push(terminal);
    closers.push(() => cable.close().then(() => terminal.hangUp()));
  };

  try {
    if (settings.packet) closers.push(await listenForPackets(settings.packet, calls));
    for (const [index, place] of settings.terminals.entries()) await plugIn(place, `terminal ${index + 1}`);
  } catch (error) {
    await close();
    throw error;
  }
  return {
    send(linkSignal) {
      const signal = linkSignal as RadioSignal<PrimitiveToUnit>;
      if (signal.primitive !== 'SA-REGISTRATION.Indication') return calls.send(signal);
      registrations.confirm(signal.peer);
      for (const terminal of terminals) terminal.registered(signal.peer);
    },
    silent: () => terminals.some(({ heardAt }) => performance.now() - heardAt > settings.quietMs),
    quietMs: settings.quietMs,
    // HDLC polls on a terminal's line. ALE has nothing of the kind.
    quietCalls: settings.packet !== undefined,
    close,
  };
}

async function openCable(place: TerminalPlace, context: ChannelContext): Promise<{ stream: Duplex; close: Closer }> {
  if ('path' in place) return (await import('../serial/line.js')).openLine(place, context.fail);
  const socket = await connect(place, context);
  return { stream: socket, close: () => disconnect(socket) };
}

/** One port serves every RBC and infill unit: a request names whom it is for. */
async function listenForPackets(endpoint: Endpoint, calls: Calls): Promise<Closer> {
  const sockets = new Set<net.Socket>();
  const server = net.createServer((socket) => {
    sockets.add(socket.on('close', () => sockets.delete(socket)));
    calls.take((options, user) => answerOverTcp(socket, options, user));
  });
  await bind(server, endpoint).catch((error: unknown) => {
    throw new Error(`the lab cannot listen on ${addressOf(endpoint)}: ${messageOf(error)}`);
  });
  return async () => {
    for (const socket of sockets) socket.destroy();
    await once(server.close(), 'close');
  };
}
