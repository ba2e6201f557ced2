import { once } from 'node:events';
import net from 'node:net';
import { callOverTcp, EURORADIO_PORT, KeyTable, type Caller, type KeyEntry } from '../../src/airgap/euroradio';
import type { PrimitiveToUnit } from '../../src/language';
import type { SignalFromTrackside, SignalToTrackside } from '../../src/language/traffic';
import type { TracksideLink } from '../../src/railway';
import type { Site } from '../../src/site';
import { sleepUntil } from '../deadline';
import { messageOf, seconds, within } from '../errors';
import { disconnect } from '../socket';
import { fromTrackside, LINK_PORT, LOOPBACK, PROTOCOL, readLines, write, type FromTrackside } from './protocol';

/** Where a trackside in another process is. */
export interface RemoteSettings {
  /** Default 127.0.0.1. */
  host?: string;
  /** Of the link for traffic management, detection and track status. Default 7910. */
  port?: number;
  /** Of Euroradio, for every RBC that `rbcs` does not name. Default 7911. */
  radioPort?: number;
  /** By the RBC's id in the site data. */
  rbcs?: Record<string, { host?: string; port: number }>;
  /** The test keys of Subset-094 need no entry. */
  keys?: KeyEntry[];
  /** In `lock-step`, the default, the trackside takes its time from the lab. */
  clock?: 'lock-step' | 'real-time';
  /** The seconds that it may take over an answer. Default 5. */
  patience?: number;
}

/** In real time, the timers cannot be judged by a lab that is later than this, in ms. */
const LATEST_MS = 1000;

/** A trackside that is reached by Euroradio over TCP, and by the link for all else. */
export class RemoteTrackside implements TracksideLink {
  private readonly socket = new net.Socket();
  private readonly keys: KeyTable;
  private readonly answerMs: number;
  /** By train and RBC. */
  private readonly connections = new Map<string, Caller>();
  private readonly radio = { sent: 0, received: 0, announced: 0 };
  private receive: (signal: SignalFromTrackside) => void = () => {};
  private greeted = false;
  private doneTime = -1;
  private startedAt = 0;
  private failure: string | undefined;
  private wake = (): void => {};

  constructor(
    private readonly settings: RemoteSettings,
    private readonly site: Site,
  ) {
    this.keys = new KeyTable(settings.keys);
    this.answerMs = (settings.patience ?? 5) * 1000;
    const stray = Object.keys(settings.rbcs ?? {}).find((name) => !site.rbcs.some(({ id }) => id === name));
    if (stray !== undefined) throw new RangeError(`link.rbcs names RBC "${stray}", which the site lacks.`);
  }

  async open(receive: (signal: SignalFromTrackside) => void): Promise<void> {
    const { socket, answerMs } = this;
    const { host = LOOPBACK, port = LINK_PORT, clock = 'lock-step' } = this.settings;
    this.receive = receive;
    try {
      await within(answerMs, once(socket.setNoDelay(true).connect({ host, port }), 'connect'), 'it did not accept');
      socket.on('error', (error) => this.fail(error.message)).on('close', () => this.fail('it closed the link'));
      readLines(socket, fromTrackside, (message) => this.take(message), {
        answerMs,
        fail: (cause) => this.fail(cause),
      });
      write(socket, { type: 'hello', protocol: PROTOCOL, clock });
      await this.until(() => this.greeted, 'it did not say hello');
    } catch (error) {
      socket.destroy();
      throw new Error(
        `${host}:${port}: ${messageOf(error)}. Check that the trackside runs there, and serves no other lab.`,
        { cause: error },
      );
    }
    this.startedAt = performance.now();
  }

  send(signal: SignalToTrackside): void {
    if (signal.type !== 'radio') return write(this.socket, { type: 'command', command: signal });
    const { train, rbc, primitive, bytes } = signal;
    const key = `${train} ${rbc}`;
    const connection = this.connections.get(key);
    if (primitive === 'SA-CONNECT.Request') return connection ? undefined : this.call(key, train, rbc);
    if (connection?.state === 'connected') this.radio.sent++;
    if (primitive === 'SA-DATA.Request') return connection?.send(bytes!);
    this.connections.delete(key);
    connection?.release();
  }

  async advance(time: number): Promise<void> {
    const { radio, socket } = this;
    if (this.settings.clock === 'real-time') return this.keepPace(time);
    await this.until(
      () => ![...this.connections.values()].some(({ state }) => state === 'setting up'),
      'a safe connection was not set up',
    );
    write(socket, { type: 'cycle', time, radio: radio.sent });
    await this.until(
      () => this.doneTime >= time && radio.received >= radio.announced,
      `it did not finish the cycle at ${seconds(time)}`,
    );
  }

  async close(): Promise<void> {
    for (const connection of this.connections.values()) connection.release();
    await disconnect(this.socket);
  }

  private async keepPace(time: number): Promise<void> {
    const late = performance.now() - this.startedAt - time;
    if (late > LATEST_MS)
      throw new Error(
        `real time was not kept: the lab is ${Math.round(late)} ms late. Use a quieter machine, or fewer trains.`,
      );
    if (time - this.doneTime > this.answerMs) this.fail(`it has answered no cycle for ${seconds(this.answerMs)}`);
    await sleepUntil(this.startedAt + time);
    if (this.failure) throw new Error(this.failure);
    write(this.socket, { type: 'cycle', time, radio: this.radio.sent });
  }

  private call(key: string, train: number, rbc: number): void {
    const { site, settings, keys, radio } = this;
    const name = site.rbcs.find(({ number }) => ((site.country << 14) | number) === rbc)?.id ?? String(rbc);
    const { host = settings.host ?? LOOPBACK, port } = settings.rbcs?.[name] ?? {
      port: settings.radioPort ?? EURORADIO_PORT,
    };
    const tell = (primitive: PrimitiveToUnit, bytes?: Uint8Array): void => {
      this.receive({ type: 'radio', train, rbc, primitive, ...(bytes && { bytes }) });
      this.wake();
    };
    let connected = false;
    const caller = callOverTcp(
      { host, port },
      { keys, engine: train, called: { type: 'RBC', id: rbc } },
      {
        connected: () => {
          connected = true;
          tell('SA-CONNECT.Confirm');
        },
        data: (bytes, highPriority) => {
          radio.received++;
          tell(highPriority ? 'SA-HP-DATA.Indication' : 'SA-DATA.Indication', bytes);
        },
        wrongMac: () => this.fail(`RBC ${name} sent train ${train} a message with a wrong MAC`),
        ended: ({ cause, text }) => {
          this.connections.delete(key);
          // Only a release is the trackside's own doing. Anything else may have lost a message.
          if (cause !== 'released' || !connected)
            return this.fail(`Euroradio from train ${train} to RBC ${name} at ${host}:${port}: ${text}`);
          radio.received++;
          tell('SA-DISCONNECT.Indication');
        },
      },
    );
    this.connections.set(key, caller);
  }

  private take(message: FromTrackside): void {
    if (message.type === 'report') this.receive(message.report);
    else if (message.type === 'error') this.fail(`it says: ${message.message}`);
    else if (message.type === 'done') [this.doneTime, this.radio.announced] = [message.time, message.radio];
    else if (message.protocol === PROTOCOL) this.greeted = true;
    else this.fail(`it speaks protocol ${message.protocol}, and this release speaks ${PROTOCOL}`);
    this.wake();
  }

  private fail(cause: string): void {
    this.failure ??= cause;
    this.wake();
  }

  private async until(done: () => boolean, complaint: string): Promise<void> {
    const over = (): boolean => this.failure !== undefined || done();
    if (!over())
      await within(
        this.answerMs,
        new Promise<void>((resolve) => (this.wake = () => void (over() && resolve()))),
        complaint,
      );
    if (this.failure !== undefined) throw new Error(this.failure);
  }
}
