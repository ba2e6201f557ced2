// Loop and radio infill steps of both kinds of document.
import { expect, test } from 'vitest';
import {
  decodeLoop,
  decodeRadio,
  decodeTelegram,
  encodeLoop,
  encodeRadio,
  encodeTelegram,
  packets,
} from '../src/language';
import type { Field, TrackMessageInput, TrackPacket } from '../src/language';
import { documentText, input, output } from './support/document';
import { Project, stepsThat } from './support/project';

const group = (content: string) =>
  input('BTM', `One Balise Group message containing ${content}, packet 255 is received`);
const primitive = (name: string) => output('RTM', `${name} is transmitted`);
const sent = (title: string, values: string) =>
  output('RTM', `SA-DATA.Request with Euroradio Message "${title}" (${values}) is transmitted`);
const received = (title: string, values: string) =>
  input('RTM', `SA-DATA.Indication with Euroradio Message "${title}" (${values}) is received`);

const LOOP = input('LTM', 'One Euroloop message containing packet 254, packet 255 is received');
const LOOP_RECORD = output('JRU', 'MESSAGE FROM EUROLOOP (NID_MESSAGE_JRU=7) is recorded');
const SESSION = [
  primitive('SA-CONNECT.Request'),
  input('RTM', 'SA-CONNECT.Confirm is received'),
  sent('Initiation of a communication session', 'NID_MESSAGE=155'),
  received('RBC/RIU System Version', 'NID_MESSAGE=32'),
  output('JRU', 'MESSAGE FROM RADIO INFILL UNIT (NID_MESSAGE_JRU=8) is recorded'),
  sent('Session established', 'NID_MESSAGE=159'),
  sent('Radio infill request', 'NID_MESSAGE=153; Q_INFILL=0'),
];

const move = input('INT', 'Train is moving (V_TRAIN=30)');
const cases = documentText([
  { steps: [move, group('packet 134 (Q_DIR=1; Q_SSCODE=5)'), LOOP, LOOP_RECORD] },
  { steps: [move, group('packet 133 (Q_DIR=1; Q_RIU=1; D_INFILL=0)'), ...SESSION] },
]);

type Message = [type: string, decoded: { fields: readonly Field[] }];
type Step = ReturnType<typeof input> & { at: number; messages?: Message[] };

const balises = (NID_BG: number, content: TrackPacket[]): Message[] =>
  [0, 1].map((N_PIG) => {
    const header = { Q_UPDOWN: 1, M_VERSION: 33, Q_MEDIA: 0, N_PIG, N_TOTAL: 1, M_DUP: 0, M_MCOUNT: 255 };
    const telegram = { ...header, NID_C: 352, NID_BG, Q_LINK: 1, packets: N_PIG ? [] : content };
    return ['EUROBALISE', decodeTelegram(encodeTelegram(telegram))];
  });
const radio = (message: TrackMessageInput): Message[] => [
  ['EURORADIO', decodeRadio(encodeRadio(message, '2.1'), '2.1')],
];

function sequenceText(name: string, steps: Step[]) {
  const table = ([type, { fields }]: Message, index: number) =>
    `<DBMessage MessageOrder="${index + 1}" MessageType="${type}"><Fields>${fields
      .map(([variable, value]) => `<DBField Value="${value}"><Variable>${variable}</Variable></DBField>`)
      .join('')}</Fields></DBMessage>`;
  const rows = steps.map(
    ({ text, io, interface: port, at, messages = [] }, index) =>
      `<Step TCS_Order="${index + 1}" Distance="${at}" IO="${io}" Interface="${port}" LevelIN="L1" LevelOUT="L1" ModeIN="FS" ModeOUT="FS">` +
      `<Description>${text}</Description><Messsages>${messages.map(table).join('')}</Messsages></Step>`,
  );
  return `<Frame><SubSequence Name="${name}"><TestCase Feature="1" Case="1">${rows.join('\n')}</TestCase></SubSequence></Frame>`;
}

const marker: TrackPacket = {
  NID_PACKET: 134,
  Q_DIR: 1,
  Q_SCALE: 1,
  NID_LOOP: 4,
  D_LOOP: 200,
  L_LOOP: 300,
  Q_LOOPDIR: 1,
  Q_SSCODE: 5,
};
const loop = encodeLoop({
  Q_UPDOWN: 1,
  M_VERSION: 33,
  Q_MEDIA: 1,
  NID_C: 352,
  NID_LOOP: 4,
  packets: [{ NID_PACKET: 254, Q_DIR: 1 }],
});
const area: TrackPacket = {
  ...{ NID_PACKET: 133, Q_DIR: 1, Q_SCALE: 1, Q_RIU: 1, NID_C: 352, NID_RIU: 44, D_INFILL: 0 },
  ...{ NID_RADIO: 0x0035244fffffffffn, mainSignal: { NID_C: 352, NID_BG: 9 } },
};
const version = radio({ NID_MESSAGE: 32, T_TRAIN: 0, M_ACK: 0, NID_LRBG: 2 ** 24 - 1, M_VERSION: 33 });

const files = {
  'in/cases.txt': cases,
  'in/loop.efs_tst': sequenceText('Loop', [
    { ...move, at: 0 },
    { ...group('packet 134'), at: 100, messages: balises(1, [marker]) },
    { ...LOOP, at: 300, messages: [['EUROLOOP', decodeLoop(loop)]] },
    { ...LOOP_RECORD, at: 300 },
  ]),
  'in/riu.efs_tst': sequenceText('Infill', [
    { ...move, at: 0 },
    { ...group('packet 133'), at: 100, messages: balises(1, [area, packets.linking({ group: 9, at: 900 })]) },
    ...SESSION.map((step) => ({ ...step, at: 100, messages: step.text.includes('=32') ? version : [] })),
  ]),
};

test('loop and infill steps run in test cases and in sequences', async () => {
  const { runs, stderr } = await new Project(files).run('in');
  expect(
    runs.map(({ verdict, reason }) => reason ?? verdict),
    stderr,
  ).toEqual(['passed', 'passed', 'passed', 'passed']);
});

test('they catch a fault, and are skipped where the option is not fitted', async () => {
  const bench = { format: 1, unit: { fitted: { radioInfill: false } } };
  const project = new Project({ ...files, 'etcs.bench.ts': `export default ${JSON.stringify(bench)};` });
  const { runs } = await project.run('in', '--fault', 'no-loop-record');
  expect(runs.map((run) => [run.verdict, stepsThat('failed', run)])).toEqual([
    ['failed', [4]],
    ['skipped', []],
    ['failed', [4]],
    ['skipped', []],
  ]);
});
