import { quote, refuse, refuseFile } from '../refusal';
import type { MessageTable, SourceStep, TableRow, TestSequence } from '../sequence';
import { portColumns, stateColumns } from '../states';
import { StepList } from '../step-list';
import { decimalNumber, normalise, variableName, wholeNumber, withoutDash } from '../text';
import { findAll, parseXml, type XmlElement } from '../xml';
import { STARTING_VALUES, storedMessage, withoutFalseZeros } from './stored';

const MEDIA = new Map<string, MessageTable['medium']>([
  ['EUROBALISE', 'balise'],
  ['EUROLOOP', 'loop'],
  ['EURORADIO', 'radio'],
]);

const attribute = (element: XmlElement, name: string): string => normalise(element.attributes[name] ?? '');
const childText = (element: XmlElement, name: string): string =>
  normalise(element.children.find((child) => child.name === name)?.text ?? '');

/** The export leaves out every attribute that is zero. */
const numeral = (element: XmlElement, name: string): string => attribute(element, name) || '0';
const count = (element: XmlElement, name: string): number => wholeNumber(numeral(element, name), name, element.place);

/** The test sequences of an ERTMSFormalSpecs file, which that tool imported from Access. */
export async function sequencesOfEfs(file: string, text: string): Promise<TestSequence[]> {
  const root = await parseXml(file, text);
  const sequences = findAll(root, 'SubSequence');
  if (sequences.length === 0) {
    const cause = `this XML, with the root <${root.name}>, has no SubSequence`;
    refuseFile(file, cause, 'Give a test frame of ERTMSFormalSpecs; a chart is read with the PDF of the same name');
  }
  return sequences.map(sequenceOf);
}

function sequenceOf(element: XmlElement): TestSequence {
  const { place } = element;
  const steps = findAll(element, 'TestCase').flatMap((testCase) => {
    const origin = { feature: count(testCase, 'Feature'), testCase: count(testCase, 'Case') };
    // The importer's own "Setup" case has no feature and no step numbers.
    const own = findAll(testCase, 'Step').filter((step) => origin.feature > 0 || count(step, 'TCS_Order') > 0);
    return own.map((step) => stepOf(step, origin));
  });
  const states = STARTING_VALUES.map((name) => ({ name, value: attribute(element, name), description: '', place }));
  return {
    kind: 'test-sequence',
    name: attribute(element, 'Name') || refuse(place, 'this SubSequence has no Name', 'Give it one'),
    steps: withoutFalseZeros(new StepList(steps, place).steps),
    start: { states: states.filter(({ value }) => value), interfaces: [] },
    place,
  };
}

function stepOf(element: XmlElement, origin: SourceStep['origin']): SourceStep {
  const { place } = element;
  const number = count(element, 'TCS_Order');
  const remark = childText(element, 'UserComment');
  const messages = findAll(element, 'DBMessage').sort((a, b) => count(a, 'MessageOrder') - count(b, 'MessageOrder'));
  return {
    number,
    text: childText(element, 'Description'),
    comment: withoutDash(childText(element, 'Comment')),
    ...(remark && { remark }),
    ...portColumns(attribute(element, 'IO'), attribute(element, 'Interface'), place),
    before: stateColumns(attribute(element, 'LevelIN'), attribute(element, 'ModeIN'), place),
    after: stateColumns(attribute(element, 'LevelOUT'), attribute(element, 'ModeOUT'), place),
    tables: messages.map((message) => tableOf(message, number)),
    distance: decimalNumber(numeral(element, 'Distance'), 'Distance', place),
    origin,
    place,
  };
}

/** Packets are not told apart here: the export sometimes puts two into one DBPacket. */
function tableOf(message: XmlElement, step: number): MessageTable {
  const { place } = message;
  const type = attribute(message, 'MessageType').toUpperCase() || 'EUROBALISE';
  const medium =
    MEDIA.get(type) ??
    refuse(place, `the MessageType ${quote(type)} is not known`, `Write one of ${[...MEDIA.keys()].join(', ')}`);
  const rows = findAll(message, 'DBField').map(rowOf);
  return storedMessage({ step, order: count(message, 'MessageOrder'), medium, rows, place });
}

/** The importer made every other value decimal. Bare, its "10" in a field of two bits would be taken for binary. */
const KEPT_AS_TEXT = ['NID_MN', 'NID_OPERATIONAL', 'Q_TEXTREPORT'];

function rowOf(field: XmlElement): TableRow {
  const name = variableName(childText(field, 'Variable'));
  const value = numeral(field, 'Value');
  const decimal = /^\d+$/.test(value) && !KEPT_AS_TEXT.includes(name);
  return { name, value: decimal ? `${value} d` : value, comment: '', place: field.place };
}
