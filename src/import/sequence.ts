import type { Level, Mode } from '../language/states';

/** Where something stands: `file` may lead into zips, and `at` is such as "line 12", "page 3" or "table 4, row 2". */
export interface Place {
  file: string;
  at: string;
}

/** One variable of a message, as printed. The value is not interpreted: it may be "FINITE VALUE", "011 b" or "0 / 1". */
export interface TableRow {
  name: string;
  bits?: number;
  value: string;
  comment: string;
  place: Place;
}

export interface MessageTable {
  medium: 'balise' | 'loop' | 'radio' | 'packet';
  caption: string;
  /** Which balise of its group, from 1. */
  balise?: number;
  /** Where the balise lies, if the table says so. */
  distance?: number;
  rows: TableRow[];
  place: Place;
}

/** The level and mode columns. An empty list is "N/A". */
export interface StateColumns {
  levels: Level[];
  modes: Mode[];
}

export interface SourceStep {
  number: number;
  /** Paragraphs are parted by a line feed, here and in the comment. Quotes, dashes and spaces are plain ASCII. */
  text: string;
  /** Empty where the cell holds a lone dash, as are all comments. */
  comment: string;
  /** What the sequence's author noted, and the text of columns that have no place here. No part of the test. */
  remark?: string;
  io?: 'I' | 'O';
  interface?: string;
  before: StateColumns;
  after: StateColumns;
  tables: MessageTable[];
  /** In a test sequence: metres along the track, the test case that the step is from, and the driver's data. */
  distance?: number;
  origin?: { feature: number; testCase: number };
  dmiEvent?: { name: string; data: string; delay?: number };
  place: Place;
}

/** The starting or the end conditions, row by row as printed. */
export interface SourceConditions {
  states: { name: string; value: string; description: string; place: Place }[];
  interfaces: { state: string; interface: string; comment: string; place: Place }[];
}

interface Common {
  name: string;
  steps: SourceStep[];
  start: SourceConditions;
  place: Place;
}

/** Subset-076-5-2: abstract, for several levels and modes. */
export interface TestCase extends Common {
  kind: 'test-case';
  feature: number;
  featureTitle: string;
  number: number;
  title: string;
  combinations: { level: Level; mode: Mode }[];
  /** Such as "Subset-026-3.6.4.2 a)". */
  requirements: string[];
  end: SourceConditions;
  /** "Intentionally deleted": it has no steps and no combinations. */
  withdrawn?: boolean;
}

/** Subset-076-6-3: concrete. */
export interface TestSequence extends Common {
  kind: 'test-sequence';
  /** Metres and km/h, in the order driven; negative speeds are reverse. */
  speedProfile?: { distance: number; speed: number }[];
}

export type Sequence = TestCase | TestSequence;

export interface Refusal extends Place {
  cause: string;
  remedy: string;
}

/** One file. A document that is refused has no sequences; the reason names the file, the place, the cause and a remedy. */
export interface SourceDocument {
  source: string;
  /** SHA-256 of its bytes, followed by those of its chart if it has one. Empty if they could not be read. */
  hash: string;
  sequences: Sequence[];
  refused?: string;
  /** The same reason, in its parts. */
  refusal?: Refusal;
  /** The refusal may not be the document's fault, so another try may end otherwise. */
  accidental?: boolean;
}
