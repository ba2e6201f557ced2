import { describe } from 'vitest';
import { sessionOrder } from '../../lab';
import { packets, raw } from '../../language';
import { behaviour, within } from '../testing/behaviour';
import { authority, type Rig, type Sent } from '../testing/rig';

const numbers = (messages: Sent[]) => messages.map(({ NID_MESSAGE }) => NID_MESSAGE);
const intervals = (messages: Sent[]) =>
  messages.slice(1).map(({ time }, index) => Math.round(time - messages[index]!.time));

/** What the unit sends during an action, and the seconds after it. */
async function during(lab: Rig, action: () => Promise<unknown>, seconds = 1) {
  const before = lab.sent().length;
  await action();
  await lab.control.wait(seconds);
  return lab.sent().slice(before);
}

describe('sessions', () => {
  behaviour(
    'are established and terminated by packet 42',
    async (lab) => {
      await lab.start('L1');
      await lab.pass({ packets: [sessionOrder(lab.rbc, 'establish')] });
      await lab.control.wait(2);
      await lab.rbc.send({ NID_MESSAGE: 24, packets: [sessionOrder(lab.rbc, 'terminate')] });
      await lab.control.wait(2);
      return [numbers(lab.sent()), lab.primitives().slice(1)];
    },
    [
      [155, 159, 136, 129, 156],
      ['SA-CONNECT.Request', 'SA-DISCONNECT.Request'],
    ],
  );

  behaviour(
    'repeat End of Mission three times, 15 s apart, and then terminate',
    async (lab) => {
      await lab.start('L2');
      lab.rbc.answer({ endOfMission: false });
      const sent = await during(lab, () => lab.tiu.set({ cab: 'none' }), 70);
      return [numbers(sent), intervals(sent)];
    },
    [
      [150, 150, 150, 150, 156],
      [15, 15, 15, 15],
    ],
    'end-of-mission-not-repeated',
  );

  behaviour(
    'outlast a lost connection',
    async (lab) => {
      await lab.start('L2');
      const sent = await during(lab, () => lab.rbc.disconnect(), 3);
      return [numbers(sent), lab.primitives().slice(1), lab.rbc.connected];
    },
    [[], ['SA-CONNECT.Request', 'SA-CONNECT.Request'], true],
  );

  behaviour(
    'end at a version that is not supported',
    async (lab) => {
      await lab.start('L1');
      lab.rbc.answer({ sessionStart: false });
      await lab.pass({ packets: [sessionOrder(lab.rbc, 'establish')] });
      await lab.rbc.send({ NID_MESSAGE: 32, M_VERSION: 48 }, { on: { message: 155, within: 5 } });
      return [numbers(lab.sent()), lab.driver.display.statusMessages];
    },
    [[155, 154, 156], ['Trackside not compatible']],
  );

  behaviour(
    'speak version 1 to an RBC of that version',
    async (lab) => {
      lab.rbc.configure({ version: '1.1' });
      await lab.start('L2');
      const { NID_OPERATIONAL, NC_TRAIN, M_AXLELOAD } = lab.sent(129).at(-1)!.packets[1]!;
      return [
        lab.sent(159)[0]!.packets[0]!.NID_PACKET,
        NID_OPERATIONAL,
        NC_TRAIN,
        M_AXLELOAD,
        lab.sent(132)[0]!.Q_TRACKDEL,
        lab.records().at(-1)!.M_VERSION,
      ];
    },
    [3, 0x1234ffff, 0b000_1000_0000_1000, 32, 0, 17],
  );
});

describe('radio messages', () => {
  const header = (T_TRAIN: number, M_ACK: number) =>
    raw.fields([
      ['NID_MESSAGE', 8, 24],
      ['L_MESSAGE', 10, 10],
      ['T_TRAIN', 32, T_TRAIN],
      ['M_ACK', 1, M_ACK],
      ['NID_LRBG', 24, 16777215],
    ]);

  behaviour(
    'are acknowledged when they ask for it, and reported when they are out of sequence',
    async (lab) => {
      await lab.start('L2');
      const stamp = Math.round(lab.control.time * 100);
      const sent = await during(lab, async () => {
        await lab.rbc.send(header(stamp, 1), { stamp: false });
        await lab.rbc.send(header(stamp, 1), { stamp: false });
      });
      return [numbers(sent), (sent[0]!.replyTo as { T_TRAIN: number }).T_TRAIN - stamp, sent[1]?.packets[1]];
    },
    [[146, 136], 0, { NID_PACKET: 4, M_ERROR: 4 }],
    'old-message-accepted',
  );

  behaviour(
    'trip the train when none has come for T_NVCONTACT',
    async (lab) => {
      await lab.fullSupervision('L2', [packets.nationalValues({ contactTime: 20, contactReaction: 'trip' })]);
      const heard = lab.records(9).at(-1)!.time;
      await lab.control.wait(25);
      const trip = lab.records(1).find(({ M_MODE }) => M_MODE === 7);
      return [trip && trip.time - heard, lab.records(13)[0]?.M_ERROR, lab.driver.display.statusMessages];
    },
    [within(19.5, 20.2), 5, ['Communication error']],
    'contact-timer-never-expires',
  );

  behaviour(
    'release the brake of T_NVCONTACT',
    async (lab) => {
      await lab.fullSupervision('L2', [packets.nationalValues({ contactTime: 10, contactReaction: 'service brake' })]);
      await lab.control.wait(11);
      const braked = lab.brakes().service;
      await lab.rbc.send({ NID_MESSAGE: 24 });
      return [braked, lab.brakes().service];
    },
    [true, false],
  );

  behaviour(
    'bring no MA before the train data are acknowledged',
    async (lab) => {
      await lab.start('L2');
      await lab.pass();
      await lab.train.stop();
      lab.rbc.answer({ trainData: false });
      await lab.driver.select('Train data');
      await lab.driver.enter('Train data', { length: 300 });
      await lab.driver.validate();
      const modes = [];
      for (const message of [3, 8, 3] as const) {
        await lab.rbc.send(message === 8 ? { NID_MESSAGE: 8 } : { NID_MESSAGE: 3, packets: authority(1000, 'radio') });
        modes.push(lab.mode());
      }
      return modes;
    },
    ['SR', 'SR', 'FS'],
    'ma-before-train-data-ack',
  );
});

describe('reports and requests', () => {
  behaviour(
    'follow packet 58 in time, and then leave out the groups',
    async (lab) => {
      await lab.fullSupervision('L2');
      const parameters = packets.positionReportParameters({ everySeconds: 7, when: 'now' });
      lab.track.baliseGroup({ at: 100 });
      return intervals(await during(lab, () => lab.rbc.send({ NID_MESSAGE: 24, packets: [parameters] }), 25));
    },
    [7, 7, 7],
    'report-parameters-ignored',
  );

  // The max safe front end, s + 5 + (12 + 5 + 0.05 s), reaches 300 m at s = 264.8.
  behaviour(
    'follow packet 58 at a location',
    async (lab) => {
      await lab.fullSupervision('L2', [packets.positionReportParameters({ locations: [{ at: 300 }] })]);
      return (await during(lab, () => lab.train.drive({ speed: 20, to: 400 }))).map(
        (report) => report.packets[0]!.D_LRBG,
      );
    },
    [within(269, 271)],
  );

  behaviour(
    'repeat an MA request every 60 s',
    async (lab) => {
      await lab.standBy('L2');
      return intervals(await during(lab, () => lab.driver.select('Start'), 130));
    },
    [60, 60],
    'ma-request-not-repeated',
  );

  behaviour(
    'ask for an MA before the perturbation location',
    async (lab) => {
      await lab.fullSupervision('L2', [packets.authorityRequestParameters({ beforeIndication: 10 })], 4000);
      const sent = await during(lab, () => lab.train.drive({ speed: 80, to: 3000 }));
      return sent.map(({ Q_MARQSTREASON }) => Q_MARQSTREASON);
    },
    [2],
  );

  behaviour(
    'confirm that the track ahead is free',
    async (lab) => {
      await lab.start('L2');
      await lab.pass();
      await lab.rbc.send({ NID_MESSAGE: 34, Q_SCALE: 1, D_REF: 0, Q_DIR: 1, D_TAFDISPLAY: 50, L_TAFDISPLAY: 300 });
      const early = lab.driver.display.symbols.includes('DR02');
      return [early, numbers(await during(lab, () => lab.driver.press('Track ahead free')))];
    },
    [false, [149]],
  );
});

describe('the handover', () => {
  behaviour(
    "reports the border to both RBCs, and uses the accepting one's MA from there",
    async (lab) => {
      const { rbc, secondRbc } = lab;
      await lab.fullSupervision(
        'L2',
        [packets.rbcTransition({ rbc: secondRbc.id, phone: secondRbc.phone, at: 300 })],
        500,
      );
      await lab.control.wait(2);
      await secondRbc.send({ NID_MESSAGE: 3, packets: authority(3000, 'radio') });
      const before = lab.driver.display.monitoring;
      const sent = await during(lab, () => lab.train.drive({ speed: 30, to: 600, orUntilStopped: true }));
      await rbc.send({ NID_MESSAGE: 24, packets: [sessionOrder(rbc, 'terminate')] });
      await lab.control.wait(1);
      const peers = sent.map(({ peer }) => (peer === rbc.id ? 'old' : 'new'));
      return [before, peers, lab.mode(), rbc.connected, secondRbc.session];
    },
    ['CSM', ['old', 'new', 'old'], 'FS', false, true],
    'no-report-at-rbc-border',
  );
});
