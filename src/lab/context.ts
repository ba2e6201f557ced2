import type { BenchFacts } from '../record/bench';
import type { Adaptor } from './adaptor';
import type { Clock } from './clock';
import { messageOf } from './halt';
import type { Ler } from './ler';
import type { Settings } from './scenario';

/** What all modules of one run share. */
export interface Context {
  readonly bench: BenchFacts;
  readonly clock: Clock;
  readonly ler: Ler;
  readonly adaptor: Adaptor;
  settings: Settings;
}

/** Runs the checks and the encoding that a call needs. What they throw is the sequence's fault, and halts the run. */
export function vetted<T>({ ler }: Pick<Context, 'ler'>, call: string, prepare: () => T): T {
  if (ler.halted) throw ler.halted;
  try {
    return prepare();
  } catch (error) {
    throw ler.halt('error', `${call}: ${messageOf(error)}`);
  }
}
