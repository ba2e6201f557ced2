import { quote, refuse } from '../refusal';
import type { Place, TestCase } from '../sequence';
import { addSpelling, headerOf, type Column, type Vocabulary } from '../spellings';
import { levelsIn, modesIn } from '../states';
import { wholeNumber } from '../text';
import { textsOf } from './row';
import type { Section } from './sections';

export const WITHDRAWN = /^\W*intentionally\s+deleted\b/i;

type Identity = Pick<
  TestCase,
  'feature' | 'featureTitle' | 'number' | 'title' | 'combinations' | 'requirements' | 'withdrawn'
>;

/** The cells after a label, with those of the unlabelled rows under it. */
interface Field {
  rows: string[][];
  place: Place;
}

export function identityOf(section: Section, vocabulary: Vocabulary): Identity {
  const fields = fieldsOf(section, vocabulary);
  const field = (label: Column): Field =>
    fields.get(label) ??
    refuse(section.place, `IDENTIFICATION has no row "${headerOf(label)}"`, addSpelling(`headers.${label}`));

  const [featureTitle, feature] = titleAndNumber(field('feature'), 'the feature number');
  const [title, number] = titleAndNumber(field('testCase'), 'the test case number');
  const common = { feature, featureTitle, number, title };
  if (WITHDRAWN.test(title)) return { ...common, combinations: [], requirements: [], withdrawn: true };
  return {
    ...common,
    combinations: combinationsOf(field('combinations')),
    requirements: requirementsOf(field('requirements')),
  };
}

function fieldsOf(section: Section, vocabulary: Vocabulary): Map<Column | undefined, Field> {
  const fields = new Map<Column | undefined, Field>();
  let field: Field | undefined;
  for (const row of section.rows.filter(({ prose }) => !prose)) {
    const [label = '', ...rest] = textsOf(row);
    if (label && rest.length > 0) {
      field = { rows: [], place: row.place };
      fields.set(vocabulary.column(label), field);
    }
    field?.rows.push(rest.length > 0 ? rest : [label]);
  }
  return fields;
}

function titleAndNumber({ rows, place }: Field, what: string): [string, number] {
  const column = (index: number): string => rows.map((cells) => cells[index] ?? '').join(' ');
  return [column(0).replaceAll('\n', ' ').trim(), wholeNumber(column(1).trim(), what, place)];
}

const LEVELS_LABEL = /((?:\b(?:Level ?|L)(?:\d|NTC|STM)(?: ?[/,] ?)?){1,5}) ?:/i;

/** "L0: UN", "L2 / L3: FS, OS" and so on, however the lines are broken. */
function combinationsOf({ rows, place }: Field): TestCase['combinations'] {
  const text = rows.flat().join(' ').replaceAll('\n', ' ').trim();
  const [before, ...parts] = text.split(LEVELS_LABEL);
  const combinations: TestCase['combinations'] = [];
  for (let index = 0; index < parts.length; index += 2) {
    const modes = modesIn(parts[index + 1] ?? '', place);
    for (const level of levelsIn(parts[index] ?? '', place)) {
      const fresh = modes.filter((mode) => !combinations.some((one) => one.level === level && one.mode === mode));
      combinations.push(...fresh.map((mode) => ({ level, mode })));
    }
  }
  if (before || combinations.length === 0) {
    refuse(place, `${quote(text)} is not a list of levels with their modes`, 'Write it as "L1: FS, OS"');
  }
  return combinations;
}

/** The last column; the one before it names the edition of the SRS. */
function requirementsOf({ rows }: Field): string[] {
  return rows
    .flatMap((cells) => (cells.at(-1) ?? '').split(/\n(?!\[)| (?=Subset-\d)/i))
    .map((requirement) => requirement.replaceAll('\n', ' '))
    .filter((requirement) => /\d/.test(requirement));
}
