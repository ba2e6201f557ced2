import { majorOf } from '../data/version';
import type { Received } from '../information/split';
import type { Rules } from '../kernel/rules';
import type { Direction } from '../position/location';
import { idOf, type Balise } from './reader';

const DUPLICATES_NEXT = 1;
const DUPLICATES_PREVIOUS = 2;
const DEFAULT_INFORMATION = 254;
const OUTSIDE_DATA = 44;
const INHIBITION = 145;
const BOTH_DIRECTIONS = 2;

/** What the telegrams of one passage add up to (3.16.2). */
export interface GroupMessage {
  readonly id: number;
  readonly linked: boolean;
  readonly major: number;
  /** The odometer's reading at the location reference. */
  readonly reading: number;
  /** When the first balise was passed. */
  readonly time: number;
  readonly nominal: Direction | undefined;
  /** The packets of each telegram that is used, in the order of N_PIG. */
  readonly parts: Received['parts'];
  /** A balise that no other duplicates was missed or not decoded; or values or counters are wrong. */
  readonly error: 'incomplete' | 'invalid' | undefined;
  /** A duplicate stands in for a balise, and the direction that its data need is not known (3.16.2.4.4.1 a). */
  readonly needsLinking: boolean;
  /** Packet 145 asks for no brake if the message is incomplete. */
  readonly reactionInhibited: boolean;
}

const carries = (balise: Balise, number: number): boolean =>
  balise.packets?.some(({ NID_PACKET }) => NID_PACKET === number) ?? false;

/** `balises` are in the order of their passage, which was in the direction `heading`. */
export function compose(balises: readonly Balise[], heading: Direction, rules: Rules): GroupMessage {
  const first = balises[0]!;
  const last = balises.at(-1)!;
  const { N_TOTAL, Q_LINK, M_VERSION } = first.header;
  const at = (position: number): Balise | undefined => balises.find(({ header }) => header.N_PIG === position);
  const standIn = (position: number): Balise | undefined =>
    [at(position - 1), at(position + 1)].find(
      (other, after) => other?.header.M_DUP === (after ? DUPLICATES_PREVIOUS : DUPLICATES_NEXT),
    );

  const missing = Array.from({ length: N_TOTAL + 1 }, (_, position) => position).filter((position) => !at(position));
  const used = balises.filter((balise) => !givesWay(balise, standIn(balise.header.N_PIG), balises));
  const agree = balises.every(
    ({ header }) =>
      header.N_TOTAL === N_TOTAL &&
      header.N_PIG <= N_TOTAL &&
      header.Q_LINK === Q_LINK &&
      majorOf(header.M_VERSION) === majorOf(M_VERSION),
  );
  const valid =
    agree && balises.every(({ packets }) => packets) && rules.countersFit(used.map(({ header }) => header.M_MCOUNT));
  const parts = used.toSorted((a, b) => a.header.N_PIG - b.header.N_PIG).map(({ packets }) => packets ?? []);
  const nominal =
    first === last ? undefined : last.header.N_PIG > first.header.N_PIG ? heading : (-heading as Direction);
  const directional = parts
    .flat()
    .some((packet) => 'Q_DIR' in packet && packet.Q_DIR !== BOTH_DIRECTIONS && packet.NID_PACKET !== OUTSIDE_DATA);

  return {
    id: idOf(first.header),
    linked: Q_LINK === 1,
    major: majorOf(M_VERSION),
    // 3.16.2.3.3.
    reading: (at(0) ?? standIn(0) ?? first).reading,
    time: first.time,
    nominal,
    parts,
    error: !valid ? 'invalid' : missing.every(standIn) ? undefined : 'incomplete',
    needsLinking: missing.length > 0 && nominal === undefined && directional,
    reactionInhibited: balises.some((balise) => carries(balise, INHIBITION)),
  };
}

/** 3.16.2.4.8.1, 3.16.2.4.8.2: of a duplicated pair, the one without default information is used, or else the last. */
function givesWay(balise: Balise, twin: Balise | undefined, order: readonly Balise[]): boolean {
  if (!twin) return false;
  const isDefault = carries(balise, DEFAULT_INFORMATION);
  return isDefault === carries(twin, DEFAULT_INFORMATION) ? order.indexOf(balise) < order.indexOf(twin) : isDefault;
}
