import type { SourceConditions } from '../sequence';
import type { Vocabulary } from '../spellings';
import { withoutDash } from '../text';
import { entriesOf } from './entries';
import { textsOf } from './row';
import { tableWithHeader, type Section } from './sections';

const oneLine = (text = ''): string => text.replaceAll('\n', ' ');

export function statesOf(section: Section | undefined, vocabulary: Vocabulary): SourceConditions['states'] {
  if (!section) return [];
  return entriesOf(section, { key: 'state', needed: ['value'] }, vocabulary).map(({ cells, place }) => ({
    name: oneLine(cells.state),
    value: oneLine(cells.value),
    description: withoutDash(cells.description ?? cells.comment ?? ''),
    place,
  }));
}

/** The starting conditions of a test sequence may also be a plain list of names and values. */
export function listedStatesOf(section: Section | undefined, vocabulary: Vocabulary): SourceConditions['states'] {
  const rows = section?.rows.filter((row) => !row.prose) ?? [];
  if (rows.some((row) => tableWithHeader(textsOf(row), vocabulary))) return statesOf(section, vocabulary);
  return rows.flatMap((row) => {
    const [name = '', value = '', ...rest] = textsOf(row).map(oneLine);
    if (vocabulary.column(value) === 'value') return [];
    return [{ name: name.replace(/ ?:$/, ''), value, description: rest.join(' '), place: row.place }];
  });
}

export function interfacesOf(section: Section | undefined, vocabulary: Vocabulary): SourceConditions['interfaces'] {
  if (!section) return [];
  return entriesOf(section, { key: 'interface', needed: ['interfaceState'] }, vocabulary).map(({ cells, place }) => ({
    state: oneLine(cells.interfaceState),
    interface: oneLine(cells.interface).toUpperCase(),
    comment: withoutDash(cells.comment ?? ''),
    place,
  }));
}
