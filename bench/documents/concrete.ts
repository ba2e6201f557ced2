import { variables, type Block } from './blocks';

// prettier-ignore
const HEADER = ['Step', 'Distance (m)', 'Level before', 'Mode before', 'Description', 'I/O', 'Interface', 'Comment', 'Level after', 'Mode after'];

/** A test sequence that compiles: a train passes groups of two balises. Each `number` gives other telegrams. */
export function concreteSequence(number: number, groups: number): Block[] {
  const indices = Array.from({ length: groups }, (_, index) => index);
  const distanceOf = (group: number): number => 100 * (group + 1);
  const step = (order: number, distance: number, text: string, io: string, name: string): string[] =>
    // prettier-ignore
    [String(order), String(distance), 'L1', 'FS', text, io, name, '', 'L1', 'FS'];
  const rows = indices.flatMap((group) => [
    step(2 * group + 1, distanceOf(group), 'One Balise Group message containing packet 65 is received', 'I', 'BTM'),
    step(2 * group + 2, distanceOf(group), 'TELEGRAM FROM BALISE (NID_MESSAGE_JRU=6) is recorded', 'O', 'JRU'),
  ]);
  const tables = indices.flatMap((group) =>
    [0, 1].flatMap((balise) => [
      `Step ${2 * group + 1}: Eurobalise Telegram (balise ${balise + 1}/2) - Distance ${distanceOf(group)} m`,
      variables(telegram(group + 1, balise, number).map(([name, bits, value]) => [name, `${bits}`, `${value} d`, ''])),
    ]),
  );
  return [
    `Subset-076-6-3_9110500_${number}_v360_SV21`,
    'SEQUENCE OF TEST',
    { widths: [6, 11, 9, 9, 24, 6, 12, 24, 8, 8], rows: [HEADER, ['Feature 9110500: Test Case 3'], ...rows] },
    ...tables,
  ];
}

function telegram(group: number, balise: number, distance: number): [string, number, number][] {
  // prettier-ignore
  return [
    ['Q_UPDOWN', 1, 1], ['M_VERSION', 7, 33], ['Q_MEDIA', 1, 0], ['N_PIG', 3, balise], ['N_TOTAL', 3, 1], ['M_DUP', 2, 0],
    ['M_MCOUNT', 8, 255], ['NID_C', 10, 1], ['NID_BG', 14, group], ['Q_LINK', 1, 0],
    ['NID_PACKET', 8, 65], ['Q_DIR', 2, 1], ['L_PACKET', 13, 71], ['Q_SCALE', 2, 1], ['NID_TSR', 8, 2 * group + balise],
    ['D_TSR', 15, distance], ['L_TSR', 15, 100], ['Q_FRONT', 1, 1], ['V_TSR', 7, 16],
    ['NID_PACKET', 8, 255],
  ];
}
