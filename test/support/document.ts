// Writes small documents in the text form of a Subset-076 test case.

export interface StepText {
  text: string;
  io: 'I' | 'O' | '-';
  interface: string;
  comment?: string;
  /** Level and mode before, then after. */
  columns?: [string, string, string, string];
}

export interface CaseText {
  title?: string;
  combinations?: string;
  requirements?: string[];
  start?: string[][];
  steps: StepText[];
  tables?: Record<string, (string | number)[][]>;
  end?: string[][];
  endInterfaces?: Record<string, string>;
}

const row = (...cells: (string | number)[]) => `${cells.map((cell) => `\t${cell}\n`).join('')}\n`;
const table = (caption: string, ...rows: (string | number)[][]) =>
  `${row(caption)}${rows.map((cells) => row(...cells)).join('')}\n`;

const states = (caption: string, rows: string[][]) =>
  table(caption, ['States of ERTMS/ETCS information', 'Status/Value', 'Description'], ...rows);

const interfaces = (caption: string, stated: Record<string, string> = {}) =>
  table(
    caption,
    ['State of interfaces', 'I/O', 'Interface', 'Comments'],
    ...['RTM', 'TIU', 'DMI', 'BTM', 'INT'].map((name) => [
      stated[name] ?? 'NOT RELEVANT',
      stated[name] ? 'O' : '-',
      name,
      '-',
    ]),
  );

function caseText(feature: number, featureTitle: string, number: number, own: CaseText) {
  const [requirement = 'Subset-026-3.4.2', ...others] = own.requirements ?? [];
  return [
    `Test case ${number}\n`,
    table(
      'IDENTIFICATION',
      ['', 'Title', 'Unique Number'],
      ['Tested Equipment', 'On-board equipment', ''],
      ['Tested Feature', featureTitle, feature],
      ['Test Case of Feature', own.title ?? 'A case', number],
      ['Applicable Mode/Level Combinations', own.combinations ?? 'L1: FS'],
      ['Based on Requirements', 'ERTMS/ETCS - SRS 3.6.0', requirement],
      ...others.map((other) => ['', '', other]),
    ),
    table('METHOD OF TEST', ['Method', '-'], ['Constraints', '-']),
    states('STARTING CONDITIONS (INTERNAL STATES)', own.start ?? [['ERTMS/ETCS Mode', '0', 'FS']]),
    interfaces('REQUIRED STARTING CONDITIONS ON INTERFACES'),
    table(
      'SEQUENCE OF TEST',
      ['Step', 'Previous', 'Description of Events', 'I/O', 'Interface', 'Comments', 'Next', 'Test Result'],
      ['', 'Levels', 'Modes', '', '', '', '', 'Levels', 'Modes', ''],
      ...own.steps.map(
        ({ text, io, interface: name, comment = '-', columns = ['N/A', 'N/A', 'N/A', 'N/A'] }, index) => [
          index + 1,
          columns[0],
          columns[1],
          text,
          io,
          name,
          comment,
          columns[2],
          columns[3],
          '-',
        ],
      ),
    ),
    ...Object.entries(own.tables ?? {}).map(([caption, rows]) =>
      table(caption, ['Variable', 'Length', 'Value', 'Comment'], ...rows.map((cells) => [...cells, '-'].slice(0, 4))),
    ),
    states('END CONDITIONS (INTERNAL STATES)', own.end ?? [['ERTMS/ETCS Mode', '0', 'FS']]),
    interfaces('END CONDITIONS ON INTERFACES', own.endInterfaces),
  ].join('');
}

export function documentText(cases: CaseText[], feature = 9000009, title = 'A feature') {
  return `Test Cases\n${cases.map((own, index) => caseText(feature, title, index + 1, own)).join('')}`;
}

export const input = (name: string, text: string, more: Partial<StepText> = {}): StepText => ({
  text,
  io: 'I',
  interface: name,
  ...more,
});
export const output = (name: string, text: string, more: Partial<StepText> = {}): StepText => ({
  text,
  io: 'O',
  interface: name,
  ...more,
});

export const ANY = 'FINITE VALUE';

/** The rows of a telegram, with these between its header and its end. */
export function telegramRows(packets: (string | number)[][], header: Record<string, string | number> = {}) {
  const widths = {
    Q_UPDOWN: 1,
    M_VERSION: 7,
    Q_MEDIA: 1,
    N_PIG: 3,
    N_TOTAL: 3,
    M_DUP: 2,
    M_MCOUNT: 8,
    NID_C: 10,
    NID_BG: 14,
    Q_LINK: 1,
  };
  const values: Record<string, string | number> = { Q_UPDOWN: 1, Q_MEDIA: 0, ...header };
  return [
    ...Object.entries(widths).map(([name, bits]) => [name, bits, values[name] ?? ANY]),
    ...packets,
    ['NID_PACKET', 8, 255],
  ];
}
