import { FETCH_AGAIN, quote, refuse } from '../refusal';
import type { MessageTable, Place, TableRow } from '../sequence';
import { addSpelling, type Vocabulary } from '../spellings';
import type { StepList } from '../step-list';
import { decimalNumber, variableName, wholeNumber, withoutDash } from '../text';
import { entriesOf, type Entry, type TableShape } from './entries';
import { MEDIA, type Section } from './sections';

const SHAPE: TableShape = { key: 'variable', needed: ['length', 'value'], divider: /^packet\b/i };
const FIRST_VARIABLES = ['Q_UPDOWN', 'NID_MESSAGE'];

/** Hands each table of variables to the steps that its caption names. */
export function attachMessages(sections: Section[], steps: StepList, vocabulary: Vocabulary): void {
  for (const section of sections.filter(({ kind }) => kind === 'variables')) {
    const table = tableOf(section, vocabulary);
    for (const number of vocabulary.stepsNamed(section.caption)) {
      const { tables } = steps.get(number, section.place);
      const last = tables.at(-1);
      if (last && continues(table, last)) last.rows = [...last.rows, ...table.rows];
      else tables.push(withOwnDistance(table, tables[0]));
    }
  }
}

/** A caption may be printed again on the next page. */
function continues(table: MessageTable, last: MessageTable): boolean {
  const restarts = table.rows[0]?.name === last.rows[0]?.name;
  return !restarts && table.caption.startsWith(last.caption);
}

/** A distance that the balises of a group share is the group's, and says where the first one lies. */
function withOwnDistance(table: MessageTable, first?: MessageTable): MessageTable {
  const { distance, ...rest } = table;
  return table.medium === 'balise' && distance === first?.distance && table.balise !== first?.balise
    ? rest
    : { ...table };
}

function tableOf(section: Section, vocabulary: Vocabulary): MessageTable {
  const { caption, place } = section;
  const rows = entriesOf(section, SHAPE, vocabulary).map(rowOf);
  if (rows.length === 0) refuse(place, `the table ${quote(caption)} has no rows`, FETCH_AGAIN);
  const second = rows.slice(1).find(({ name }) => FIRST_VARIABLES.includes(name));
  if (second) refuse(second.place, `a message begins here, within ${quote(caption)}`, 'Give it a caption and a header');

  const medium = MEDIA.find((word) => vocabulary.mentions(caption, word));
  if (!medium) {
    const cause = `the caption ${quote(caption)} names no balise, Euroloop, radio message or packet`;
    refuse(place, cause, addSpelling('captions.balise, .loop, .radio or .packet'));
  }
  const balise = medium === 'balise' ? /(\d+) ?(?:\/|of) ?(?:\d+|N)\b/i.exec(caption.replace(/^[^:]*:/, '')) : null;
  const distance = metres(/\b(?:distance|location|position|at)/, caption, place);
  const offset = metres(/\boffset/, caption, place) ?? 0;
  return {
    medium,
    caption,
    ...(balise && { balise: Number(balise[1]) }),
    ...(distance !== undefined && { distance: distance + offset }),
    rows,
    place,
  };
}

function metres(label: RegExp, caption: string, place: Place): number | undefined {
  const number = new RegExp(`${label.source}[ :=]*([-+]?\\d[\\d., ]{0,20}?) ?m\\b`, 'i').exec(caption)?.[1];
  return number === undefined ? undefined : decimalNumber(number, 'the distance', place);
}

function rowOf({ cells, place }: Entry): TableRow {
  const length = withoutDash(cells.length ?? '').replace(/\s?bits?$/i, '');
  return {
    name: variableName(cells.variable ?? ''),
    // A test case may leave a length open, in words or as alternatives.
    ...(/^[\d.,\s]+$/.test(length) && { bits: wholeNumber(length, 'the length', place) }),
    value: (cells.value ?? '').replaceAll('\n', ' '),
    comment: withoutDash(cells.comment ?? cells.description ?? ''),
    place,
  };
}
