// Writes small test sequences in the text form.
import {
  decodeRadio,
  decodeTelegram,
  encodeRadio,
  encodeTelegram,
  variable,
  versionCode,
  type Field,
  type SystemVersion,
  type TrackMessageInput,
  type TrackPacket,
} from '../../src/language';

export type Rows = (string | number)[][];

export interface SequenceStep {
  at: number;
  io: 'I' | 'O' | '-';
  text: string;
  comment?: string;
  /** Such as "L1 FS", or "L1 SR > L1 FS". The default is where the step before ended. */
  state?: string;
  balises?: Rows[];
  radio?: Rows;
}

type More = Partial<SequenceStep>;

export const given = (at: number, text: string, more: More = {}): SequenceStep => ({ at, io: 'I', text, ...more });
export const seen = (at: number, text: string, more: More = {}): SequenceStep => ({ at, io: 'O', text, ...more });

const rowsOf = (fields: readonly Field[], version: SystemVersion): Rows =>
  fields.flatMap(([name, value]) =>
    typeof value === 'string'
      ? [...value].map((character) => [name, 8, `${character.charCodeAt(0)} d`])
      : [[name, variable(name, version)!.bits, `${value} d`]],
  );

/** The tables of a group of two balises, with the packets in the first. */
export function group(
  id: number,
  packets: TrackPacket<SystemVersion>[] = [],
  header = {},
  version: SystemVersion = '2.1',
) {
  const common = { Q_UPDOWN: 1, M_VERSION: versionCode(version), Q_MEDIA: 0, N_TOTAL: 1, M_DUP: 0, M_MCOUNT: 255 };
  return [packets, []].map((own, N_PIG) => {
    const telegram = { ...common, N_PIG, NID_C: 352, NID_BG: id, Q_LINK: 1, ...header, packets: own };
    return rowsOf(decodeTelegram(encodeTelegram(telegram)).fields, version);
  });
}

export function message(values: object, version: SystemVersion = '2.1') {
  const whole = { T_TRAIN: 0, M_ACK: 0, NID_LRBG: 2 ** 24 - 1, ...values } as TrackMessageInput;
  return rowsOf(decodeRadio(encodeRadio(whole, version), version).fields, version);
}

/** The same rows, with another value or length for the first variable of that name. */
export function altered(rows: Rows, name: string, value: string, bits?: number): Rows {
  const index = rows.findIndex(([own]) => own === name);
  return rows.with(index, [name, bits ?? rows[index]![1]!, value]);
}

const row = (...cells: (string | number)[]) => `${cells.map((cell) => `\t${cell}\n`).join('')}\n`;
const table = (caption: string, rows: Rows) => `${row(caption)}${rows.map((cells) => row(...cells)).join('')}\n`;

/** Steps are numbered from 1. The sequence takes the name of its file. */
export function sequenceText(steps: SequenceStep[], start: Record<string, string> = {}) {
  let last = 'N/A N/A';
  const rows = steps.map(({ at, io, text, comment = '-', state = last }, index) => {
    const [before = '', after = before] = state.split(' > ');
    last = after;
    return [index + 1, at, ...before.split(' '), text, io, comment, ...after.split(' ')];
  });
  const header = [
    'Step',
    'Distance',
    'Level before',
    'Mode before',
    'Description of Events',
    'I/O',
    'Comments',
    'Level after',
    'Mode after',
  ];
  const variables = ['Variable', 'Length', 'Value'];
  const states = Object.entries(start);
  return [
    states.length > 0
      ? table('STARTING CONDITIONS', [['States of ERTMS/ETCS information', 'Status/Value'], ...states])
      : '',
    table('SEQUENCE OF TEST', [
      header.toSpliced(6, 0, 'Interface'),
      ...rows.map((cells) => cells.toSpliced(6, 0, '-')),
    ]),
    ...steps.flatMap(({ balises = [], radio }, index) => [
      ...balises.map((own, at) =>
        table(`Step ${index + 1}: Eurobalise Telegram (balise ${at + 1}/${balises.length})`, [variables, ...own]),
      ),
      radio ? table(`Step ${index + 1}: Radio Message`, [variables, ...radio]) : '',
    ]),
  ].join('');
}
