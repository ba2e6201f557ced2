import { FETCH_AGAIN, quote, refuse } from '../refusal';
import type { TestCase } from '../sequence';
import { addSpelling, captionOf, type Title, type Vocabulary } from '../spellings';
import { StepList } from '../step-list';
import { interfacesOf, statesOf } from './conditions';
import { identityOf, WITHDRAWN } from './identification';
import { attachMessages } from './messages';
import { textsOf } from './row';
import type { Section } from './sections';
import { stepsOf } from './steps';

type Group = [Section, ...Section[]];

const nameOf = (feature: number, number: number): string => `FT${feature}.${number}`;
const noConditions = (): TestCase['start'] => ({ states: [], interfaces: [] });

/** The test cases of a Subset-076-5-2 document. */
export function testCasesOf(sections: Section[], vocabulary: Vocabulary): TestCase[] {
  const cases: TestCase[] = [];
  const groups = groupsOf(sections);
  const first = sections.find(({ kind }) => kind === 'identification');
  for (const group of groups) {
    const testCase =
      first && isBareWithdrawal(group) ? withdrawnCase(group[0], first, vocabulary) : testCaseOf(group, vocabulary);
    const twin = cases.find(({ name }) => name === testCase.name);
    if (twin) refuse(testCase.place, `${twin.name} is also at ${twin.place.at}`, 'Give each test case its own number');
    cases.push(testCase);
  }
  checkContents(sections, cases);
  checkLastTable(cases.at(-1));
  return cases;
}

/** A case begins at its heading, or at IDENTIFICATION where it has none. */
function groupsOf(sections: Section[]): Group[] {
  const groups: Group[] = [];
  for (const [index, section] of sections.entries()) {
    if (section.kind === 'front') continue;
    const headed = sections[index - 1]?.kind === 'testCase';
    const begins = section.kind === 'testCase' || (section.kind === 'identification' && !headed);
    const group = groups.at(-1);
    if (group && !begins) group.push(section);
    else groups.push([section]);
  }
  return groups;
}

function testCaseOf(group: Group, vocabulary: Vocabulary): TestCase {
  const { place } = group[0];
  const part = (title: Title): Section => {
    const [section, second] = group.filter(({ kind }) => kind === title);
    if (second) refuse(second.place, `one test case has ${captionOf(title)} twice`, 'Restore its IDENTIFICATION');
    if (section?.rows.length) return section;
    const last = group.at(-1);
    const cause = `the test case that begins at ${place.at} has no table ${captionOf(title)}, so it may be cut off`;
    refuse(
      last?.rows.at(-1)?.place ?? last?.place ?? place,
      cause,
      `${FETCH_AGAIN}. ${addSpelling(`captions.${title}`)}`,
    );
  };

  const identity = identityOf(part('identification'), vocabulary);
  const common = { kind: 'test-case' as const, name: nameOf(identity.feature, identity.number), ...identity, place };
  if (identity.withdrawn) return { ...common, steps: [], start: noConditions(), end: noConditions() };

  const conditions = (states: Title, interfaces: Title): TestCase['start'] => ({
    states: statesOf(part(states), vocabulary),
    interfaces: interfacesOf(part(interfaces), vocabulary),
  });
  const start = conditions('startStates', 'startInterfaces');
  const steps = new StepList(stepsOf([part('steps')], [], vocabulary), part('steps').place);
  const end = conditions('endStates', 'endInterfaces');
  attachMessages(group, steps, vocabulary);
  return { ...common, steps: steps.steps, start, end };
}

function isBareWithdrawal([heading, ...rest]: Group): boolean {
  return (
    heading.kind === 'testCase' && !rest.length && heading.rows.some((row) => WITHDRAWN.test(textsOf(row).join(' ')))
  );
}

/** A heading with no tables takes its feature from another case of the document. */
function withdrawnCase({ caption, place }: Section, other: Section, vocabulary: Vocabulary): TestCase {
  const { feature, featureTitle } = identityOf(other, vocabulary);
  const number = Number(caption.match(/\d+/g)?.at(-1));
  const identity = { name: nameOf(feature, number), feature, featureTitle, number, title: 'Intentionally deleted' };
  const nothing = { combinations: [], requirements: [], steps: [], start: noConditions(), end: noConditions() };
  return { kind: 'test-case', ...identity, ...nothing, withdrawn: true, place };
}

/** Only a table of contents can show that a document was cut between two cases. */
function checkContents([front]: Section[], cases: TestCase[]): void {
  for (const row of front?.rows ?? []) {
    const line = textsOf(row).join(' ');
    const listed = /^(?:\d[\d.]* )?test case (\d+)[ .]+\d+$/i.exec(line)?.[1];
    if (listed && !cases.some(({ number }) => number === Number(listed))) {
      refuse(row.place, `the contents list ${quote(line)}, but that test case is missing`, FETCH_AGAIN);
    }
  }
}

/** The end conditions list the interfaces that the starting conditions do; a mere beginning of that list was cut. */
function checkLastTable(last: TestCase | undefined): void {
  if (!last) return;
  const { interfaces: start } = last.start;
  const { interfaces: end } = last.end;
  if (end.length >= start.length || end.some((row, index) => row.interface !== start[index]?.interface)) return;
  const missing = start.slice(end.length).map((row) => row.interface);
  const cause = `${captionOf('endInterfaces')} stops before its rows for ${missing.join(', ')}, so it is cut off`;
  refuse(end.at(-1)?.place ?? last.place, cause, `${FETCH_AGAIN}, or add those rows`);
}
