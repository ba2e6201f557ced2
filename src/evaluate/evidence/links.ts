import type { LogEntry } from '../../record';
import { Series, type Sample } from './series';

/** SRS A.3.1: how long a session outlasts the loss of its connection, in ms. */
const SESSION_KEPT = 300_000;

const [INITIATION, TERMINATION, ESTABLISHED, TERMINATION_ACKNOWLEDGED] = [155, 156, 159, 39];

type Kind = 'connection' | 'session';
type When = { time: number; index: number };

/** The peers with which the unit has a safe connection, and a session (SRS 3.5.3 to 3.5.5), over time. */
export class LinkHistory {
  readonly connection = new Series<Sample<readonly number[]>>();
  readonly session = new Series<Sample<readonly number[]>>();
  private readonly terminating = new Set<number>();
  /** When each session that has lost its connection will end. */
  private readonly expiries = new Map<number, When>();

  constructor() {
    for (const series of [this.connection, this.session])
      series.add({ time: -Infinity, index: -1, slack: 0, value: [] });
  }

  /** `message` is the NID_MESSAGE of a data primitive that decodes. */
  add(entry: LogEntry & { kind: 'radio' }, index: number, message: number | undefined): void {
    const { primitive, peer, time } = entry;
    const when = { time, index };
    if (primitive === 'SA-CONNECT.Confirm') {
      this.set('connection', peer, true, when);
      this.expiries.delete(peer);
    } else if (primitive.startsWith('SA-DISCONNECT')) {
      this.set('connection', peer, false, when);
      if (this.terminating.has(peer)) this.endSession(peer, when);
      else if (!this.expiries.has(peer)) this.expiries.set(peer, { time: time + SESSION_KEPT, index });
    } else if (entry.io === 'I') {
      if (message === TERMINATION_ACKNOWLEDGED && this.terminating.has(peer)) this.endSession(peer, when);
    } else if (message === ESTABLISHED) this.set('session', peer, true, when);
    else if (message === TERMINATION) this.terminating.add(peer);
    else if (message === INITIATION) this.endSession(peer, when);
  }

  advance(time: number): void {
    if (this.expiries.size === 0) return;
    for (const [peer, expiry] of this.expiries) if (expiry.time <= time) this.endSession(peer, expiry);
  }

  powerOff(when: When): void {
    for (const peer of this.peers('connection')) this.set('connection', peer, false, when);
    for (const peer of [...this.peers('session'), ...this.terminating]) this.endSession(peer, when);
  }

  private peers(kind: Kind): readonly number[] {
    return this[kind].items.at(-1)?.value ?? [];
  }

  private endSession(peer: number, when: When): void {
    this.set('session', peer, false, when);
    this.terminating.delete(peer);
    this.expiries.delete(peer);
  }

  private set(kind: Kind, peer: number, up: boolean, { time, index }: When): void {
    const peers = this.peers(kind);
    if (peers.includes(peer) === up) return;
    this[kind].add({ time, index, slack: 0, value: up ? [...peers, peer] : peers.filter((other) => other !== peer) });
  }
}
