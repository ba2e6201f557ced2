import type { Bearer, Transport } from '../../src/airgap/euroradio';
import { Profile } from './at-profile';
import { CommandLine, dialledNumber, parseCommands, type AtCommand } from './at-syntax';
import { networkDigits, networkId } from './network-id';
import type { Settings } from './settings';

const RESULT_CODES = { OK: 0, CONNECT: 1, 'NO CARRIER': 3, ERROR: 4 } as const;
type Result = keyof typeof RESULT_CODES;

const LINE_FEED = 0x0a;
/** A unit that needs these cannot be served, which must not be held against it. */
const NOT_PROVIDED: Record<string, string> = { '+CGDATA': 'PPP', '+CMUX': 'the multiplexer of 27.010' };

/** The radio network, as a terminal sees it. */
export interface Network {
  /** Asks for a registration. The answer is a call of `registered`. */
  register(terminal: Terminal, network: number): void;
  /** Puts a call through. */
  call(number: string, bearer: Bearer): Transport;
  note(text: string): void;
  fail(cause: string): void;
}

/** A GSM-R mobile terminal, as the unit sees it on its serial line (Subset-094 6.4.14.1.1). */
export class Terminal {
  /** When the unit last sent anything, by `performance.now`. */
  heardAt = -Infinity;
  private readonly profile: Profile;
  private readonly line = new CommandLine();
  private network: number | undefined;
  /** The registration that a command waits for, and the commands after it on its line. */
  private seeking: { network: number; rest: AtCommand[] } | undefined;
  private call: Transport | undefined;
  private online = false;
  private escapes = 0;
  private escapeTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly write: (bytes: Uint8Array) => void,
    private readonly air: Network,
    private readonly settings: Pick<Settings, 'networks' | 'replies'>,
  ) {
    this.profile = new Profile(settings.replies);
  }

  push(chunk: Uint8Array): void {
    const pause = performance.now() - this.heardAt;
    this.heardAt = performance.now();
    let at = 0;
    for (; at < chunk.length && !this.online; at++) this.type(chunk[at]!);
    if (at === chunk.length) return;
    this.watchForEscape(chunk.subarray(at), pause);
    this.call?.push(chunk.subarray(at));
  }

  registered(network: number): void {
    const { seeking } = this;
    if (seeking?.network !== network) return;
    this.seeking = undefined;
    this.setNetwork(network);
    this.run(seeking.rest);
  }

  /** Clears the call, if there is one. */
  hangUp(announce = true): void {
    const { call } = this;
    if (!call) return;
    clearTimeout(this.escapeTimer);
    this.call = undefined;
    this.online = false;
    if (announce) this.conclude('NO CARRIER');
    call.bearerLost();
  }

  private type(byte: number): void {
    // Any character ends the wait for a registration (V.250 5.6.1), but for the end of the command's own line.
    if (this.seeking && byte !== LINE_FEED) {
      this.seeking = undefined;
      this.conclude('ERROR');
    }
    if (this.profile.number('E')) this.write(Uint8Array.of(byte));
    const line = this.line.take(byte);
    if (line === undefined) return;
    const commands = parseCommands(line);
    if (commands) return this.run(commands);
    this.air.note('a command line that makes no sense was answered with ERROR');
    this.conclude('ERROR');
  }

  private run(commands: AtCommand[]): void {
    for (const [index, command] of commands.entries()) {
      const outcome = this.execute(command, commands.slice(index + 1));
      if (outcome === 'waits') return;
      if (outcome !== 'OK') return this.conclude(outcome);
    }
    this.conclude('OK');
  }

  private execute(command: AtCommand, rest: AtCommand[]): Result | 'waits' {
    const { name, form, values } = command;
    const own = this.profile.ownReply(command);
    if (own !== undefined) return this.say(own);
    if (name === 'D') return this.dial(dialledNumber(values[0]!));
    if (name === 'O') {
      this.online = this.call !== undefined;
      return this.online ? 'CONNECT' : 'NO CARRIER';
    }
    if (name === '+COPS') return this.selectNetwork(command, rest);
    if (name === 'H' || name === 'Z') this.hangUp(false);
    if (name === 'Z' || name === '&F') this.profile.reset();
    if (name === 'H' || name === 'Z' || name === '&F' || name === '&W') return 'OK';
    if ((name === '+CREG' || name === '+CGREG') && form === 'read') {
      return this.say(`${name}: ${this.profile.number(name)},${Number(this.network !== undefined)}`);
    }
    const text = this.profile.run(command);
    if (text !== undefined) return this.say(text);
    // Only the name is told: a value may be a PIN.
    const lacking = NOT_PROVIDED[name];
    if (lacking) this.air.fail(`the unit asks for ${lacking} (AT${name}), which this driver does not provide`);
    else this.air.note(`AT${name} is not known, and was answered with ERROR; "replies" can give it an answer`);
    return 'ERROR';
  }

  /** +COPS of 27.007 7.3, with networks by number. */
  private selectNetwork({ form, values }: AtCommand, rest: AtCommand[]): Result | 'waits' {
    const { networks } = this.settings;
    const [mode, format, digits = ''] = values;
    if (form === 'test') return this.say(`+COPS: ${networks.map((each) => `(1,"","","${each}")`).join(',')}`);
    if (form === 'read')
      return this.say(`+COPS: 1${this.network === undefined ? '' : `,2,"${networkDigits(this.network)}"`}`);
    if (mode === '2') this.setNetwork(undefined);
    if (mode === '2' || mode === '3') return 'OK';
    const named = (mode === '1' || mode === '4') && format === '2' && /^\d{1,6}$/.test(digits);
    if (!named && mode !== '0') {
      this.air.note('AT+COPS names no network by its number, and was answered with ERROR');
      return 'ERROR';
    }
    this.setNetwork(undefined);
    this.seeking = { network: networkId(named ? digits : networks[0]), rest };
    this.air.register(this, this.seeking.network);
    return 'waits';
  }

  private setNetwork(network: number | undefined): void {
    if (network === this.network) return;
    this.network = network;
    for (const name of ['+CREG', '+CGREG'])
      if (this.profile.number(name)) this.say(`${name}: ${Number(network !== undefined)}`);
  }

  /** Every call is put through, so that the lab sees whom the unit wants. It is the lab that lets one fail. */
  private dial(number: string): Result {
    if (this.call || !number) return 'ERROR';
    if (this.network === undefined) this.air.note(`the unit dials ${number} with no registration`);
    const call: Transport = this.air.call(number, {
      write: (bytes) => void (this.call === call && this.online && this.write(bytes)),
      hangUp: () => void (this.call === call && this.hangUp()),
    });
    this.call = call;
    this.online = true;
    return 'CONNECT';
  }

  /** Three escape characters, with the guard time of silence before and after, lead back to commands. */
  private watchForEscape(data: Uint8Array, pause: number): void {
    const guardMs = this.profile.number('S12') * 20;
    const only = data.every((byte) => byte === this.profile.number('S2'));
    clearTimeout(this.escapeTimer);
    if (pause >= guardMs) this.escapes = only ? data.length : 0;
    else this.escapes = only && this.escapes > 0 ? this.escapes + data.length : 0;
    if (this.escapes !== 3) return;
    this.escapeTimer = setTimeout(() => {
      this.online = false;
      this.conclude('OK');
    }, guardMs);
  }

  private say(text: string): 'OK' {
    if (text) this.write(Buffer.from(`${this.profile.number('V') ? '\r\n' : ''}${text}\r\n`, 'latin1'));
    return 'OK';
  }

  private conclude(result: Result): void {
    if (this.profile.number('Q')) return;
    if (this.profile.number('V')) this.say(result === 'CONNECT' ? 'CONNECT 4800' : result);
    else this.write(Buffer.from(`${RESULT_CODES[result]}\r`));
  }
}
