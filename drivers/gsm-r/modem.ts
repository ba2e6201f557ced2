import type { Bearer, Transport } from '../../src/airgap/euroradio';

/** The guard time of the escape sequence: S12 counts fiftieths of a second. */
const GUARD_MS = 200;
/** No echo, 4800 bit/s V.110 transparent, and reports of the registration. */
const SET_UP = ['Z', `E0S12=${GUARD_MS / 20}`, '+CBST=70,0,0;+CREG=1'];
const POLL_MS = 1000;
/** How long the other end has to clear a call that is over. */
const CLEARING_MS = 1000;
const FINAL_RESULT = /\r\n(OK|ERROR|CONNECT|NO CARRIER|NO DIALTONE|NO ANSWER|BUSY|\+CME ERROR)[^\r]*\r\n/;
/** In a call. No frame begins with a carriage return, so after a flag this is the terminal speaking. */
const LOST_CARRIER = /(^|~)\r\nNO CARRIER\r\n/;

interface Command {
  text: string;
  done?(result: string): void;
}

interface Call {
  transport?: Transport;
  /** What was written before CONNECT. */
  early: Uint8Array[];
  over: boolean;
}

/** One mobile terminal, as the on-board drives it: a command at a time, or a call. */
export class Modem {
  private readonly commands: Command[] = SET_UP.map((text) => ({ text }));
  private running: Command | undefined;
  /** The calls that are dialled, under way or being cleared, and the one that has the line. */
  private readonly calls = new Set<Call>();
  private online: Call | undefined;
  private heard = '';
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly write: (data: Uint8Array | string) => void) {
    this.next();
  }

  /** Lower is better for a new call. */
  get load(): number {
    return 2 * [...this.calls].filter(({ over }) => !over).length + Number(this.calls.size > 0 || this.seeking);
  }

  /** A terminal in a call registers when the call is over (SRS 3.5.6.6). */
  register(digits: string, registered: () => void): void {
    const earlier = this.commands.findIndex(({ text }) => text.startsWith('+COPS'));
    if (earlier >= 0) this.commands.splice(earlier, 1);
    this.order({ text: `+COPS=1,2,"${digits}"`, done: (result) => result === 'OK' && registered() });
  }

  /** Dials with the priority of ETCS. The transport may write at once. */
  dial(number: string, transportOn: (bearer: Bearer) => Transport): Transport {
    const call: Call = { early: [], over: false };
    this.calls.add(call);
    call.transport = transportOn({
      write: (bytes) => (this.online === call ? this.write(bytes) : void call.early.push(bytes)),
      hangUp: () => this.clear(call),
    });
    this.order({
      text: `D*751#${number}`,
      done: (result) => (result === 'CONNECT' ? this.begin(call) : this.end(call)),
    });
    return call.transport;
  }

  push(chunk: Uint8Array): void {
    this.heard += Buffer.from(chunk).toString('latin1');
    const { online } = this;
    if (online && !online.over) online.transport?.push(chunk);
    const match = (online && !online.over ? LOST_CARRIER : FINAL_RESULT).exec(this.heard);
    // The start of what is kept is marked, so that it is not taken for the start of a call.
    if (!match) return void (this.heard = this.heard.length > 256 ? ` ${this.heard.slice(-128)}` : this.heard);

    const rest = Buffer.from(this.heard.slice(match.index + match[0].length), 'latin1');
    const { running } = this;
    this.heard = '';
    if (online) {
      if (match[1] === 'OK') this.commands.unshift({ text: 'H' });
      this.end(online);
    } else if (match[1] !== 'NO CARRIER' || running?.text.startsWith('D')) {
      this.running = undefined;
      running?.done?.(match[1]!);
    }
    this.next();
    if (rest.length > 0) this.push(rest);
  }

  stop(): void {
    this.commands.length = 0;
    for (const call of this.calls) this.end(call);
    clearTimeout(this.timer);
  }

  private get seeking(): boolean {
    return this.running?.text.startsWith('+COPS') ?? false;
  }

  private order(command: Command): void {
    this.commands.push(command);
    // Any character ends the wait for a network.
    if (this.seeking) this.write('\r');
    this.next();
  }

  private next(): void {
    if (this.running || this.online) return;
    clearTimeout(this.timer);
    this.running = this.commands.shift();
    if (this.running) this.write(`AT${this.running.text}\r`);
    else this.timer = setTimeout(() => this.order({ text: '+CREG?' }), POLL_MS);
  }

  private begin(call: Call): void {
    this.online = call;
    if (call.over) this.clear(call);
    else for (const bytes of call.early.splice(0)) this.write(bytes);
  }

  private clear(call: Call): void {
    call.over = true;
    if (this.online !== call) return;
    this.timer = setTimeout(() => {
      this.write('+++');
      this.clear(call);
    }, CLEARING_MS);
  }

  private end(call: Call): void {
    if (this.online === call) this.online = undefined;
    this.calls.delete(call);
    call.transport?.bearerLost();
  }
}
