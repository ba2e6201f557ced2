import { AleTransport, Caller, CircuitTransport, KeyTable, Responder } from '../index';
import type { Bearer, CircuitOptions, Ending, Party, SafeOptions, SafeUser, Transport } from '../index';
import { hex } from './bytes';

export const RBC: Party = { type: 'RBC', id: 0x5805eb };
export const ENGINE = 0x012345;

export type Switching = 'packet' | 'circuit';
type End = 'train' | 'track';

export interface PairOptions {
  called?: Party;
  answersAs?: Party;
  circuit?: CircuitOptions;
  train?: Partial<SafeOptions>;
  track?: Partial<SafeOptions>;
  /** What becomes of one write on its way. */
  meddle?: (bytes: Uint8Array, from: End) => Uint8Array[];
}

/** Notes what an end of a safe connection tells its user. */
export class Heard implements SafeUser {
  readonly events: string[] = [];
  ending: Ending | undefined;
  connected = () => void this.events.push('connected');
  data = (message: Uint8Array, high: boolean) => void this.events.push(`${high ? 'high ' : ''}${hex(message)}`);
  wrongMac = (message: Uint8Array) => void this.events.push(`wrong MAC ${hex(message)}`);
  ended = (ending: Ending) => void this.events.push((this.ending = ending).cause);
}

/** A unit that calls an RBC which accepts. Bytes cross only in `flush`. */
export function pair(switching: Switching, options: PairOptions = {}) {
  const { called = RBC, answersAs = called, meddle = (bytes) => [bytes] } = options;
  const written: Record<End, string[]> = { train: [], track: [] };
  const hungUp: End[] = [];
  const crossing: (() => void)[] = [];
  const transportOf = (from: End, to: End): Transport => {
    const bearer: Bearer = {
      write(bytes) {
        written[from].push(hex(bytes));
        for (const chunk of meddle(bytes, from)) crossing.push(() => transports[to].push(chunk));
      },
      hangUp() {
        hungUp.push(from);
        crossing.push(() => transports[to].bearerLost());
      },
    };
    const side = from === 'train' ? 'caller' : 'responder';
    return switching === 'packet' ? new AleTransport(bearer) : new CircuitTransport(side, bearer, options.circuit);
  };
  const transports = { train: transportOf('train', 'track'), track: transportOf('track', 'train') };
  const heard = { train: new Heard(), track: new Heard() };
  const keys = new KeyTable();
  const track: Responder = new Responder(
    transports.track,
    { keys, ...options.track },
    { ...heard.track, called: () => track.accept(answersAs) },
  );
  const train = new Caller(transports.train, { keys, engine: ENGINE, called, ...options.train }, heard.train);
  const flush = () => {
    for (let next; (next = crossing.shift());) next();
  };
  flush();
  return { train, track, heard, written, hungUp, transports, flush };
}
