// Changes to one entry of a table of rules.
import type { Mode } from '../../language';
import type { InformationKind } from '../kernel/information';
import type { Fault } from './fault';
import type { StoredData } from '../tables/deletion';
import type { ModeFunction } from '../tables/functions';

type Edit = NonNullable<Fault['rules']>;

const without = (modes: ReadonlySet<Mode>, ...left: Mode[]): Set<Mode> =>
  new Set([...modes].filter((mode) => left.length > 0 && !left.includes(mode)));

/** In those modes, or else in all. */
export function inactive(name: ModeFunction, ...modes: Mode[]): Edit {
  return ({ activeFunctions }) => ({
    activeFunctions: { ...activeFunctions, [name]: without(activeFunctions[name], ...modes) },
  });
}

export function keptIn(data: StoredData, mode: Mode): Edit {
  return ({ deletion }) => ({ deletion: { ...deletion, [data]: without(deletion[data], mode) } });
}

/** A condition of 4.6.3 that leads nowhere. */
export function neverFulfilled(condition: number): Edit {
  return ({ transitions }) => {
    const rows = Object.entries(transitions).map(([from, row]) => [
      from,
      row.map(([to, ...conditions]) => [to, ...conditions.filter((each) => each !== condition)]),
    ]);
    return { transitions: Object.fromEntries(rows) as typeof transitions };
  };
}

/** An exception of 4.8.3 that is not applied. */
export function withoutException(kind: InformationKind, exception: number): Edit {
  return ({ acceptanceByLevel }) => {
    const strip = (row: (typeof acceptanceByLevel)[InformationKind]['rbc']): typeof row =>
      Object.fromEntries(
        Object.entries(row).map(([level, cell]) => [
          level,
          { ...cell, exceptions: cell.exceptions.filter((each) => each !== exception) },
        ]),
      );
    const { balise, rbc } = acceptanceByLevel[kind];
    return { acceptanceByLevel: { ...acceptanceByLevel, [kind]: { balise: strip(balise), rbc: strip(rbc) } } };
  };
}
