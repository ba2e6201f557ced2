import { LEVELS, type Level } from '../states';
import { EncodeError } from '../codec/errors';
import { named } from './units';

/** A balise group: NID_BG alone within the same country or region, or anything that has an `id`. */
export type GroupReference = number | { id: number; country?: number };

type GroupVariables = { NID_BG: number } & ({ Q_NEWCOUNTRY: 0 } | { Q_NEWCOUNTRY: 1; NID_C: number });

export function groupVariables(group: GroupReference): GroupVariables {
  const { id, country } = typeof group === 'number' ? { id: group, country: undefined } : group;
  return country === undefined ? { Q_NEWCOUNTRY: 0, NID_BG: id } : { Q_NEWCOUNTRY: 1, NID_C: country, NID_BG: id };
}

/** An RBC or radio infill unit: its ETCS identity, which is NID_C * 16384 + NID_RBC, or the two parts. */
export type RadioPeer = number | { country: number; id: number };

export function rbcVariables(peer: RadioPeer): { NID_C: number; NID_RBC: number } {
  if (typeof peer !== 'number') return { NID_C: peer.country, NID_RBC: peer.id };
  return { NID_C: Math.floor(peer / 16384), NID_RBC: peer % 16384 };
}

export type LevelVariables<Name extends string> =
  ({ [_ in Name]: 1 } & { NID_NTC: number }) | ({ [_ in Name]: 0 | 2 | 3 | 4 } & { NID_NTC?: undefined });

/** A level in M_LEVEL, M_LEVELTR or M_LEVELTEXTDISPLAY, with the NID_NTC that follows for level NTC. */
export function levelVariables<Name extends string>(name: Name, level: Level, ntc?: number): LevelVariables<Name> {
  if (level !== 'LNTC') return { [name]: named(name, LEVELS, level) } as LevelVariables<Name>;
  if (ntc === undefined) throw new EncodeError('level LNTC needs `ntc`, the NID_NTC of its national system', 'NID_NTC');
  return { [name]: 1, NID_NTC: ntc };
}
