import { keyOf } from './text';

/** The columns of all tables, and the labels of the rows of IDENTIFICATION. */
const HEADERS = {
  step: ['Step', 'Steps', 'Step No', 'Step Nr', 'Step number', 'No', 'Nr', 'Sequence step', 'TS Step'],
  caseStep: ['TC Step', 'Test case step', 'Case step', 'Row'],
  distance: ['Distance', 'Distance (m)', 'Dist', 'Dist (m)', 'Location', 'Location (m)', 'Position', 'Position (m)'],
  previous: ['Previous', 'Prev', 'Before'],
  next: ['Next', 'After'],
  levels: ['Levels', 'Level'],
  modes: ['Modes', 'Mode'],
  previousLevels: ['Previous Levels', 'Previous Level', 'Level before', 'Level in'],
  previousModes: ['Previous Modes', 'Previous Mode', 'Mode before', 'Mode in'],
  nextLevels: ['Next Levels', 'Next Level', 'Level after', 'Level out'],
  nextModes: ['Next Modes', 'Next Mode', 'Mode after', 'Mode out'],
  description: ['Description of Events', 'Description of Event', 'Description', 'Event description', 'Event', 'Events'],
  io: ['I/O', 'Input/Output', 'In/Out'],
  interface: ['Interface', 'Interfaces', 'I/F'],
  comment: ['Comments', 'Comment', 'Remarks', 'Remark'],
  result: ['Test Result', 'Test Results', 'Result'],
  variable: ['Variable', 'Variables', 'Variable name', 'Variable/Packet'],
  length: ['Length', 'Length (bits)', 'Length (bit)', 'Bits', 'Len', 'Size'],
  value: ['Value', 'Values', 'Status/Value'],
  state: ['States of ERTMS/ETCS information', 'State of ERTMS/ETCS information'],
  interfaceState: ['State of interfaces', 'States of interfaces', 'State of interface'],
  eventId: ['Event ID', 'ID', 'DMI Event ID'],
  name: ['Event Name', 'Name', 'DMI Event'],
  data: ['Data', 'Event Data'],
  delay: ['Delay', 'Delay (s)'],
  feature: ['Tested Feature'],
  testCase: ['Test Case of Feature'],
  combinations: ['Applicable Mode/Level Combinations', 'Applicable Level/Mode Combinations'],
  requirements: ['Based on Requirements', 'Based on Requirement'],
};

/** The captions that open a part of a document. */
const TITLES = {
  testCase: ['Test case'],
  identification: ['IDENTIFICATION'],
  method: ['METHOD OF TEST'],
  startStates: ['STARTING CONDITIONS (INTERNAL STATES)', 'STARTING CONDITIONS', 'INITIAL CONDITIONS'],
  startInterfaces: ['REQUIRED STARTING CONDITIONS ON INTERFACES', 'STARTING CONDITIONS ON INTERFACES'],
  steps: ['SEQUENCE OF TEST'],
  endStates: ['END CONDITIONS (INTERNAL STATES)', 'END CONDITIONS'],
  endInterfaces: ['END CONDITIONS ON INTERFACES'],
  dmiEvents: ['DMI EVENTS', 'DMI EVENT'],
};

/** Words within the caption of a table of variables, and within the legend of a chart. */
const WORDS = {
  loop: ['Euroloop', 'Loop message'],
  radio: ['Radio message', 'Euroradio'],
  balise: ['Balise'],
  packet: ['Packet'],
  trainSpeed: ['Train speed', 'V_TRAIN', 'Speed of the train', 'Reverse', 'Reversing'],
};

export type Column = keyof typeof HEADERS;
export type Title = keyof typeof TITLES;
export type Word = keyof typeof WORDS;

export const HEADER_NAMES = Object.keys(HEADERS) as Column[];
export const CAPTION_NAMES = Object.keys({ ...TITLES, ...WORDS }) as (Title | Word)[];

/** A project's own spellings. They are added to the known ones, and win over them. */
export interface Spellings {
  headers?: Partial<Record<Column, string[]>>;
  captions?: Partial<Record<Title | Word, string[]>>;
}

export const addSpelling = (option: string): string =>
  `If it is spelt another way, add that to reading.${option} in etcs.config.ts`;
export const headerOf = (column: Column): string => HEADERS[column][0] ?? column;
export const captionOf = (title: Title): string => TITLES[title][0] ?? title;

type Lists<Name extends string> = Partial<Record<Name, string[]>>;

function spellingsOf<Name extends string>(known: Record<Name, string[]>, added: Lists<Name> = {}): [string, Name][] {
  const names = Object.keys(known) as Name[];
  return [known, added].flatMap((lists) =>
    names.flatMap((name) => (lists[name] ?? []).map((text): [string, Name] => [text, name])),
  );
}

const byKey = <Name>(spellings: [string, Name][]): Map<string, Name> =>
  new Map(spellings.map(([text, name]) => [keyOf(text) || text, name]));

const MOST_REMEMBERED = 5000;

/** Tells what a header or a caption means, whatever its case, spaces and punctuation. */
export class Vocabulary {
  private readonly columns: Map<string, Column>;
  private readonly titles: Map<string, Title>;
  private readonly words: Map<string, Word>;
  private readonly headerWords: Set<string>;
  private readonly asked = new Map<string, Column | null>();

  constructor({ headers, captions }: Spellings = {}) {
    const columns = spellingsOf<Column>(HEADERS, headers);
    this.columns = byKey(columns);
    this.titles = byKey(spellingsOf<Title>(TITLES, captions));
    this.words = byKey(spellingsOf<Word>(WORDS, captions));
    this.headerWords = new Set(columns.flatMap(([text]) => text.split(' ').map(keyOf)));
  }

  column(text: string): Column | undefined {
    // Every cell of a document is asked about, and most of them are alike.
    if (this.asked.size >= MOST_REMEMBERED) this.asked.clear();
    let column = this.asked.get(text);
    if (column === undefined) this.asked.set(text, (column = this.columns.get(keyOf(text) || text) ?? null));
    return column ?? undefined;
  }

  /** A clause number may come before a title, and "Test case" has its number after it. */
  title(text: string): Title | undefined {
    const [, words = '', number] = /^(?:\d[\d.]* )?(\D*)(\d+)?\W?$/.exec(text) ?? [];
    const title = this.titles.get(keyOf(words));
    return (title === 'testCase') === (number !== undefined) && !words.includes('...') ? title : undefined;
  }

  /** The steps that a caption such as "Step 2: ..." or "Steps 2, 5 and 7: ..." names. */
  stepsNamed(text: string): number[] {
    const named = [...text.matchAll(/(?<!\p{L})(\p{L}+)[ .:#]*(\d+(?: ?(?:,|&|\/|and) ?\d+)*)/giu)];
    const list = named.find(([, word = '']) => this.column(word) === 'step')?.[2];
    return list?.match(/\d+/g)?.map(Number) ?? [];
  }

  mentions(text: string, word: Word): boolean {
    const key = keyOf(text);
    return [...this.words].some(([spelling, meaning]) => meaning === word && key.includes(spelling));
  }

  /** Whether the text could be a piece of a header that runs over several lines. */
  isHeaderText(text: string): boolean {
    return text.split(/\s/).every((word) => this.headerWords.has(keyOf(word)));
  }
}
