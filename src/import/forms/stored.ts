import { readableAs, SYSTEM_VERSIONS, variable } from '../../language';
import { FETCH_AGAIN, refuse } from '../refusal';
import type { MessageTable, SourceStep, TableRow } from '../sequence';

/** The starting state, under the names that the Access databases and their XML export share. */
// prettier-ignore
export const STARTING_VALUES = [
  'Level', 'Mode', 'D_LRBG', 'NID_LRBG', 'Q_DIRLRBG', 'Q_DIRTRAIN', 'Q_DLRBG', 'RBC_ID', 'RBCPhone',
];

const CAPTIONS = { balise: 'Eurobalise Telegram', loop: 'Euroloop Message', radio: 'Radio Message', packet: 'Packet' };

interface StoredMessage extends Pick<MessageTable, 'medium' | 'rows' | 'place'> {
  step: number;
  /** Within its step, from 1. */
  order: number;
}

export function storedMessage({ step, order, medium, rows, place }: StoredMessage): MessageTable {
  if (rows.length === 0) refuse(place, `a message of step ${step} has no variables`, FETCH_AGAIN);
  const balise = medium === 'balise' ? order : undefined;
  const caption = `Step ${step}: ${CAPTIONS[medium]}${balise ? ` (balise ${balise})` : ''}`;
  return { medium, caption, ...(balise && { balise }), rows: withWidths(rows), place };
}

/** A width that is not stored is that of the message's own M_VERSION, or the one that all versions agree on. */
function withWidths(rows: TableRow[]): TableRow[] {
  const code = /^(\d+) ?d$/.exec(rows.find(({ name }) => name === 'M_VERSION')?.value ?? '')?.[1];
  const own = code === undefined ? undefined : readableAs(Number(code));
  const widthOf = (name: string): number | undefined => {
    const widths = new Set(SYSTEM_VERSIONS.flatMap((version) => variable(name, version)?.bits ?? []));
    return widths.size === 1 ? [...widths][0] : own && variable(name, own)?.bits;
  };
  return rows.map((row) => {
    const bits = row.bits ?? widthOf(row.name);
    return bits === undefined ? row : { ...row, bits };
  });
}

/**
 * Once the train has left 0, these forms store 0 for a step that has no position. A true return to 0 is told from that
 * by the reverse move before it.
 */
export function withoutFalseZeros(steps: SourceStep[]): SourceStep[] {
  let position = 0;
  let reversing = false;
  return steps.map((step) => {
    const { distance, ...rest } = step;
    if (distance === undefined || distance === position) return step;
    if (distance === 0 && !reversing) return rest;
    reversing = Math.abs(distance) < Math.abs(position);
    position = distance;
    return step;
  });
}
