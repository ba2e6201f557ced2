// Small documents of our own, as blocks that each writer prints in its form.

export interface Table {
  /** In characters, for the forms that have a layout. */
  widths: number[];
  /** A row of one cell reaches across the table. */
  rows: string[][];
}

export type Block = string | Table;

const STATES = ['States of ERTMS/ETCS information', 'Status/Value', 'Description'];
const INTERFACES = ['State of interfaces', 'I/O', 'Interface', 'Comments'];
export const VARIABLES = ['Variable', 'Length', 'Value', 'Comment'];

const states = (caption: string, mode: string): Table => ({
  widths: [36, 20, 30],
  rows: [[caption], STATES, ['ERTMS/ETCS Mode', mode, '-'], ['ERTMS/ETCS level', '2', 'L1']],
});

const interfaces = (caption: string): Table => ({
  widths: [30, 6, 12, 30],
  rows: [[caption], INTERFACES, ...['RTM', 'TIU', 'DMI'].map((name) => ['NOT RELEVANT', '-', name, '-'])],
});

export const variables = (rows: string[][]): Table => ({ widths: [18, 8, 16, 30], rows: [VARIABLES, ...rows] });

export function identification(number: number, title: string): Table {
  return {
    widths: [38, 44, 26],
    rows: [
      ['IDENTIFICATION'],
      ['', 'Title', 'Unique Number'],
      ['Tested Feature', '3.11.5: Temporary speed restrictions', '9110500'],
      ['Test Case of Feature', title, String(number)],
      ['Applicable Mode/Level Combinations', 'L1: FS, OS\nL2 / L3: FS', ''],
      ['Based on Requirements', 'ERTMS/ETCS - SRS 3.6.0', 'Subset-026-3.11.5.1'],
      ['', '', 'Subset-026-3.11.5.3 a)'],
    ],
  };
}

export function testCase(number: number): Block[] {
  // prettier-ignore
  const steps = [
    ['Step', 'Previous Levels', 'Previous Modes', 'Description of Events', 'I/O', 'Interface', 'Comments', 'Next Levels', 'Next Modes'],
    ['1', 'L1', 'FS / OS', 'One Balise Group message containing packet 65 and packet 255 is received', 'I', 'BTM', 'Only in L1\nThe group\'s name is "BGa" - a café lies beside it.', 'N/A', 'N/A'],
    ['2', 'N/A', 'N/A', 'Emergency brake commanded', 'O', 'TIU', '-', 'L1', 'TR'],
  ];
  return [
    `Test case ${number}`,
    identification(number, 'The train passes a restriction.'),
    states('STARTING CONDITIONS (INTERNAL STATES)', '0 / 1'),
    interfaces('REQUIRED STARTING CONDITIONS ON INTERFACES'),
    { widths: [6, 10, 10, 30, 5, 11, 30, 8, 8], rows: [['SEQUENCE OF TEST'], ...steps] },
    {
      widths: [18, 8, 16, 30],
      rows: [
        ['Step 1: Eurobalise Telegram (balise 1/N)'],
        VARIABLES,
        ['Q_UPDOWN', '1', '1', 'Up-link'],
        ['V_TSR(k)', '7', 'FINITE VALUE', '-'],
      ],
    },
    states('END CONDITIONS (INTERNAL STATES)', '7'),
    interfaces('END CONDITIONS ON INTERFACES'),
  ];
}

export const TEST_CASES = ['Test Cases', ...testCase(1), ...testCase(2)];

const WORDS = 'the train runs on past signal twelve and then slows down for the long curve ahead of it'.split(' ');

/** Texts of one to five lines, so that neighbouring cells differ in height. */
export const sentence = (seed: number): string => WORDS.slice(seed % 3, 4 + ((seed * 7) % 15)).join(' ');

export function testSequence(steps: number): Block[] {
  const rows = Array.from({ length: steps }, (_, index) => {
    const comment = index % 4 === 3 ? '' : sentence(index + 5);
    return [String(index + 1), `${index * 12},50`, 'L1', 'FS', sentence(index), 'I', 'BTM', comment, 'L1', 'OS'];
  });
  // prettier-ignore
  const header = ['Step', 'Distance (m)', 'Level before', 'Mode before', 'Description', 'I/O', 'Interface', 'Comment', 'Level after', 'Mode after'];
  const telegram = (pig: string): Table =>
    variables([
      ['Q_UPDOWN', '1', '1 b', ''],
      ['N_PIG', '3', pig, sentence(2)],
      ['NID_PACKET', '8', '1111 1111 b', 'End'],
    ]);
  return [
    'Subset-076-6-3_9110500_01_v360',
    'SEQUENCE OF TEST',
    { widths: [6, 11, 9, 9, 24, 6, 12, 24, 8, 8], rows: [header, ['Feature 9110500: Test Case 3'], ...rows] },
    'Step 2: Eurobalise Telegram (balise 1/2) - Distance 12,50 m',
    telegram('000 b'),
    'Step 2: Eurobalise Telegram (balise 2/2) - Distance 12,50 m - Offset 3 m',
    telegram('001 b'),
    'DMI EVENTS',
    {
      widths: [6, 20, 16, 8],
      rows: [
        ['Step', 'Event Name', 'Data', 'Delay'],
        ['1', 'Select Level 1', 'LEVEL=1', '1,5'],
      ],
    },
  ];
}

/** The same blocks, with each table changed. */
export function withTables(blocks: Block[], change: (table: Table) => Table): Block[] {
  return blocks.map((block) => (typeof block === 'string' ? block : change(block)));
}
