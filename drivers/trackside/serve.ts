import { once } from 'node:events';
import net from 'node:net';
import { answerOverTcp, KeyTable, type KeyEntry, type Responder } from '../../src/airgap/euroradio';
import type { PrimitiveFromUnit } from '../../src/language';
import type { SignalFromTrackside } from '../../src/language/traffic';
import { Trackside, type TracksideConfig } from '../../src/trackside';
import { bind } from '../listener';
import { fromLab, PROTOCOL, readLines, write, type FromLab } from './protocol';

export interface ServeOptions extends TracksideConfig {
  host: string;
  /** With 0, any that is free. */
  port: number;
  radioPort: number;
  keys?: KeyEntry[];
}

const LINE_MS = 5000;

/** A new trackside for one lab, from its hello until it closes the link. */
class Visit {
  private readonly trackside: Trackside;
  /** By train and RBC. */
  private readonly connections = new Map<string, Responder>();
  private readonly radio = { sent: 0, received: 0 };
  private lockStep: boolean | undefined;
  private cycle: (FromLab & { type: 'cycle' }) | undefined;

  constructor(
    private readonly socket: net.Socket,
    private readonly options: ServeOptions,
  ) {
    this.trackside = new Trackside(options, (signal) => this.emit(signal));
    readLines(socket, fromLab, (message) => this.take(message), {
      answerMs: LINE_MS,
      fail: (cause) => this.refuse(cause),
    });
  }

  get over(): boolean {
    return !this.socket.readable || !this.socket.writable;
  }

  answer(socket: net.Socket, keys: KeyTable): void {
    const { site } = this.options;
    const key = (): string => `${connection.peer.id} ${connection.own.id}`;
    const pass = (primitive: PrimitiveFromUnit, bytes?: Uint8Array): void =>
      this.trackside.receive({ type: 'radio', train: connection.peer.id, rbc: connection.own.id, primitive, bytes });
    const counted = (primitive: PrimitiveFromUnit, bytes?: Uint8Array): void => {
      pass(primitive, bytes);
      this.radio.received++;
      this.runCycle();
    };
    const connection: Responder = answerOverTcp(
      socket,
      { keys },
      {
        called: (_, called) =>
          site.rbcs.some(({ number }) => site.country * 0x4000 + number === called.id)
            ? connection.accept(called)
            : connection.release(),
        connected: () => {
          this.connections.set(key(), connection);
          pass('SA-CONNECT.Request');
        },
        data: (bytes) => counted('SA-DATA.Request', bytes),
        ended: () => {
          if (this.connections.get(key()) !== connection) return;
          this.connections.delete(key());
          counted('SA-DISCONNECT.Request');
        },
      },
    );
  }

  private take(message: FromLab): void {
    if (message.type === 'hello') {
      if (message.protocol !== PROTOCOL)
        throw new Error(`this trackside speaks protocol ${PROTOCOL}, not ${message.protocol}`);
      this.lockStep = message.clock === 'lock-step';
      return write(this.socket, { type: 'hello', protocol: PROTOCOL });
    }
    if (this.lockStep === undefined) throw new Error('the first line must be a hello');
    if (message.type === 'command') return this.trackside.receive(message.command);
    this.cycle = message;
    this.runCycle();
  }

  /** In lock-step, a cycle waits for all that the lab has sent by radio before it. */
  private runCycle(): void {
    const { cycle, radio } = this;
    if (!cycle || (this.lockStep && radio.received < cycle.radio)) return;
    this.cycle = undefined;
    this.trackside.advance(cycle.time);
    write(this.socket, { type: 'done', time: cycle.time, radio: radio.sent });
  }

  private emit(signal: SignalFromTrackside): void {
    if (signal.type !== 'radio') return write(this.socket, { type: 'report', report: signal });
    // Euroradio itself has confirmed the connection.
    const connection = this.connections.get(`${signal.train} ${signal.rbc}`);
    if (!connection || !signal.bytes) return;
    this.radio.sent++;
    connection.send(signal.bytes);
  }

  private refuse(message: string): void {
    write(this.socket, { type: 'error', message });
    this.socket.end();
  }
}

/** Serves the simulated trackside to one lab at a time. Each gets it as it is at its start. */
export async function serveTrackside(
  options: ServeOptions,
): Promise<{ port: number; radioPort: number; close(): Promise<void> }> {
  const { host } = options;
  const keys = new KeyTable(options.keys);
  const sockets = new Set<net.Socket>();
  let visit: Visit | undefined;
  const serverOf = (accept: (socket: net.Socket) => void): net.Server =>
    net.createServer({ noDelay: true }, (socket) => {
      sockets.add(socket.on('error', () => {}).on('close', () => sockets.delete(socket)));
      accept(socket);
    });
  const link = serverOf((socket) => {
    if (!visit || visit.over) return void (visit = new Visit(socket, options));
    write(socket, { type: 'error', message: 'another lab is connected' });
    socket.end();
  });
  const radio = serverOf((socket) => (visit && !visit.over ? visit.answer(socket, keys) : void socket.destroy()));
  const close = async (): Promise<void> => {
    for (const socket of sockets) socket.destroy();
    await Promise.all(
      [link, radio].filter(({ listening }) => listening).map((server) => once(server.close(), 'close')),
    );
  };
  for (const [server, port] of [
    [link, options.port],
    [radio, options.radioPort],
  ] as const) {
    await bind(server, { host, port }).catch(async (error: Error) => {
      await close();
      throw new Error(`${host}:${port}: ${error.message.replace(' in the bench file', '')}.`);
    });
  }
  const portOf = (server: net.Server): number => (server.address() as net.AddressInfo).port;
  return { port: portOf(link), radioPort: portOf(radio), close };
}
