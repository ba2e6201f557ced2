import type { EventObservable, StateObservable } from '../../record';
import type { Evidence } from '../evidence/evidence';
import type { Output } from '../evidence/recorder';
import type { Item, Sample, Series } from '../evidence/series';
import type { References } from '../match/content';
import { partsOf, shownFor, shows } from '../match/display';
import { claimSource } from '../railway/claims';
import { words } from '../text/expectation';

/** The outputs among which an event is sought. */
export function outputsOf(
  { recorder, radio, tiu, stms, device }: Evidence,
  observable: EventObservable,
): Series<Output> {
  if (observable.kind === 'fffis') return device.of(observable.packet);
  if (observable.kind === 'cmd') return device.of('CMD-1');
  if (observable.kind === 'stm') return stms.outputs.of(observable.packet ? 'data' : 'disconnect');
  if (observable.kind === 'radio') return radio.of(observable.primitive);
  return (observable.kind === 'jru' ? recorder.messages : tiu).of(observable.message);
}

/** The reports from which a state is read. */
export interface StateSource {
  series(): Series<Item>;
  /** Whether the state holds from the report at a position on. Undefined is unknown. */
  holds(position: number, references: References): boolean | undefined;
  describe(position: number): string;
}

function source<T>(
  series: () => Series<Sample<T>>,
  holds: (value: T, references: References) => boolean | undefined,
  describe: (value: T) => string,
): StateSource {
  return {
    series,
    holds(position, references) {
      const sample = series().items[position];
      return sample && holds(sample.value, references);
    },
    describe(position) {
      const sample = series().items[position];
      return sample ? describe(sample.value) : 'nothing reported';
    },
  };
}

export function sourceOf(evidence: Evidence, observable: StateObservable): StateSource {
  switch (observable.kind) {
    case 'dmi': {
      const parts = partsOf(observable.shows);
      return source(
        () => evidence.display,
        (display, references) => shows(parts, display, references),
        (display) => parts.map(([part]) => `${words(part)} ${shownFor(part, display).join('/') || 'none'}`).join(', '),
      );
    }
    case 'railway':
      return claimSource(evidence.record, observable.claim);
    case 'odometry':
    case 'invariant':
      throw new RangeError('An invariant is judged by a probe of its own.');
    case 'tiu':
      return source(
        () => evidence.commands.of(observable.command),
        (commanded) => commanded,
        (commanded) =>
          `${words(observable.command)} ${commanded === undefined ? 'unknown' : commanded ? 'commanded' : 'not commanded'}`,
      );
    case 'state': {
      const { levels, modes } = observable;
      return source(
        () => evidence.operation.series(),
        ({ level, mode }) => {
          if (mode === 'NP') return modes?.includes(mode) ?? undefined;
          return mode && level && (modes?.includes(mode) ?? true) && (levels?.includes(level) ?? true);
        },
        ({ level, mode }) => (mode ? [level, mode].filter(Boolean).join(' ') : 'level and mode unknown'),
      );
    }
    default: {
      const { kind, peer } = observable;
      return source(
        () => evidence.links[kind],
        (peers) => (peer === undefined ? peers.length > 0 : peers.includes(peer)),
        (peers) => (peers.length ? `a ${kind} with ${peers.join(' and ')}` : `no ${kind}`),
      );
    }
  }
}
