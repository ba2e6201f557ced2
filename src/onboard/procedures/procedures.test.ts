import { describe } from 'vitest';
import { packets } from '../../language';
import { behaviour, within } from '../testing/behaviour';
import { authority, type Rig } from '../testing/rig';

const stop = packets.movementAuthority({ length: 0, speed: 0 });
const reasons = (lab: Rig) => [lab.mode(), ...lab.driver.display.statusMessages];

describe('a trip', () => {
  behaviour(
    'brakes, is shown and recorded at once, and ends by Post Trip and Start',
    async (lab) => {
      const { driver } = lab;
      await lab.fullSupervision('L1');
      await lab.pass({ packets: [stop] });
      const tripped = [lab.brakes().emergency, driver.display.symbols, lab.records(3).length];
      await lab.train.stop();
      await driver.acknowledge('TR');
      const after = [...reasons(lab), lab.brakes().emergency];
      await driver.select('Start');
      await driver.acknowledge('SR');
      return [tripped, after, reasons(lab)];
    },
    [[true, ['LE03', 'MO04', 'ST01'], 2], ['PT', 'Unauthorized passing of EOA / LOA', false], ['SR']],
    'no-emergency-brake',
    'no-trip-symbol',
    'late-brake-record',
  );

  behaviour(
    'in level 2 takes no MA until the RBC has recognised its end and revoked the stop',
    async (lab) => {
      const { rbc } = lab;
      const ma = { NID_MESSAGE: 3, packets: authority(1000, 'radio') } as const;
      await lab.fullSupervision('L2');
      await rbc.send({ NID_MESSAGE: 16, NID_EM: 1 });
      await lab.driver.acknowledge('TR');
      const modes = [];
      for (const message of [ma, { NID_MESSAGE: 6 }, ma, { NID_MESSAGE: 18, NID_EM: 1 }, ma] as const) {
        await rbc.send(message);
        modes.push(lab.mode());
      }
      return [modes, lab.sent(147)[0]?.packets[0]!.M_MODE];
    },
    [['PT', 'PT', 'PT', 'PT', 'FS'], 7],
  );
});

describe('Staff Responsible and Override', () => {
  behaviour(
    'pass one signal at danger, and no second one',
    async (lab) => {
      await lab.fullSupervision('L1');
      await lab.train.stop();
      await lab.driver.select('EOA');
      await lab.pass({ packets: [stop, packets.stopIfInStaffResponsible()] });
      const first = [lab.mode(), lab.driver.display.symbols.includes('MO03'), lab.records(11).at(-1)!.M_DRIVERACTIONS];
      await lab.pass({ packets: [packets.stopIfInStaffResponsible()] });
      return [first, reasons(lab)];
    },
    [
      ['SR', false, 14],
      ['TR', 'SR stop order'],
    ],
    'stop-if-in-sr-ignored',
    'wrong-driver-action',
  );

  behaviour(
    'end the override after T_NVOVTRP',
    async (lab) => {
      await lab.start('L1');
      await lab.driver.select('EOA');
      await lab.control.wait(59.5);
      const before = lab.driver.display.symbols.includes('MO03');
      await lab.control.wait(1);
      return [before, lab.driver.display.symbols.includes('MO03')];
    },
    [true, false],
    'override-never-times-out',
  );

  behaviour(
    'trip at the end of the distance that the driver has entered',
    async (lab) => {
      await lab.start('L1');
      await lab.driver.select('SR speed/distance');
      await lab.driver.enter('SR speed/distance', { speed: 25, distance: 100 });
      lab.control.configure({ holdProfile: true });
      await lab.train.drive({ speed: 20, to: 110 });
      return [...reasons(lab), lab.records(1).find(({ M_MODE }) => M_MODE === 7)?.location];
    },
    ['TR', 'SR distance exceeded', within(100, 100.6)],
  );

  behaviour(
    "trip at a group that is not on the RBC's list",
    async (lab) => {
      await lab.start('L2');
      const list = packets.staffResponsibleArea({ groups: [{ id: 1, country: 352 }], direction: 'both' });
      await lab.rbc.send({ NID_MESSAGE: 2, Q_SCALE: 1, D_SR: 32767, packets: [list] });
      await lab.pass({ id: 1, packets: [packets.stopIfInStaffResponsible()] });
      const listed = lab.mode();
      await lab.pass({ id: 2 });
      return [listed, lab.mode()];
    },
    ['SR', 'TR'],
  );

  behaviour(
    'run at the national speed until a group of another country',
    async (lab) => {
      await lab.start('L1');
      await lab.driver.press('Speed information');
      await lab.pass({ packets: [packets.nationalValues({ staffResponsibleSpeed: 60 })] });
      const national = lab.driver.display.permittedSpeed;
      await lab.pass({ country: 353 });
      return [national, lab.driver.display.permittedSpeed];
    },
    [60, 40],
    'national-values-kept-abroad',
  );
});

describe('mode profiles', () => {
  const area = (mode: 'OS' | 'LS' | 'SH', from: number) =>
    packets.modeProfile({ mode, from, length: 200, acknowledgement: 150 });

  for (const mode of ['OS', 'LS', 'SH'] as const) {
    behaviour(
      `lead to ${mode} when the driver acknowledges it in advance`,
      async (lab) => {
        await lab.fullSupervision('L1', [area(mode, 400)]);
        await lab.train.drive({ speed: 20, to: 260 });
        const early = lab.driver.display.acknowledgement;
        await lab.driver.acknowledge(mode);
        await lab.control.wait(1);
        const entered = lab.mode();
        await lab.train.drive({ speed: 20, to: 700 });
        return [early, entered, lab.mode()];
      },
      [null, mode, mode === 'SH' ? 'SH' : 'FS'],
    );
  }

  behaviour(
    'for the current location brake after 5 s, until the driver acknowledges',
    async (lab) => {
      await lab.fullSupervision('L1', [area('OS', 0)]);
      await lab.control.wait(4.3);
      const brakes = [lab.brakes().service];
      await lab.control.wait(1);
      brakes.push(lab.brakes().service);
      await lab.driver.acknowledge('OS');
      return [lab.mode(), ...brakes, lab.brakes().service];
    },
    ['OS', false, true, false],
    'mode-ack-time-15s',
  );
});

describe('Shunting', () => {
  behaviour(
    'needs the leave of the RBC in level 2, and ends the mission',
    async (lab) => {
      await lab.start('L2');
      await lab.driver.select('Shunting');
      await lab.rbc.send({ NID_MESSAGE: 27 });
      const refused = reasons(lab);
      await lab.driver.select('Shunting');
      await lab.rbc.send({ NID_MESSAGE: 28 });
      await lab.control.wait(2);
      return [
        refused,
        reasons(lab),
        lab
          .sent()
          .slice(-4)
          .map(({ NID_MESSAGE }) => NID_MESSAGE),
      ];
    },
    [['SR', 'SH refused'], ['SH'], [130, 130, 150, 156]],
  );

  behaviour(
    'is tripped by danger for shunting in the direction of the movement',
    async (lab) => {
      await lab.standBy('L1');
      await lab.driver.select('Shunting');
      await lab.pass({ packets: [packets.dangerForShunting({ direction: 'reverse' })] });
      const forwards = lab.mode();
      await lab.train.stop();
      await lab.train.drive({ speed: 20, to: 0, orUntilStopped: true });
      return [forwards, reasons(lab)];
    },
    ['SH', ['TR', 'SH stop order']],
    'danger-for-shunting-ignored',
  );

  behaviour(
    'goes on through Passive Shunting at a change of cab, once',
    async (lab) => {
      await lab.standBy('L1');
      await lab.driver.select('Shunting');
      await lab.tiu.set({ passiveShunting: true });
      await lab.driver.select('Maintain Shunting');
      const modes = [];
      for (const cab of ['none', 'B', 'none'] as const) modes.push(await lab.tiu.set({ cab }).then(lab.mode));
      return modes;
    },
    ['PS', 'SH', 'SB'],
  );
});

describe('the other modes', () => {
  behaviour(
    'Reversing is offered at standstill in its area',
    async (lab) => {
      await lab.fullSupervision('L1', [
        packets.reversingArea({ from: 0, length: 300 }),
        packets.reversingSupervision({ distance: 500, speed: 30 }),
      ]);
      await lab.train.stop();
      await lab.tiu.set({ direction: 'backward' });
      const { symbols } = lab.driver.display;
      await lab.driver.acknowledge('RV');
      return [symbols, lab.mode()];
    },
    [['LE03', 'MO11', 'MO15', 'ST06'], 'RV'],
  );

  behaviour(
    'Sleeping keeps a fault until it is left',
    async (lab) => {
      await lab.control.powerOn();
      await lab.tiu.set({ sleeping: true });
      await lab.control.failSystem();
      const asleep = [lab.mode(), lab.records(27).length, lab.brakes().emergency];
      await lab.tiu.set({ sleeping: false });
      return [asleep, lab.mode(), lab.brakes().emergency];
    },
    [['SL', 1, false], 'SF', true],
    'no-sleeping',
  );

  behaviour(
    'Non Leading lasts as long as its signal',
    async (lab) => {
      await lab.standBy('L1');
      await lab.tiu.set({ nonLeading: true });
      await lab.driver.select('Non-Leading');
      const entered = lab.mode();
      await lab.tiu.set({ nonLeading: false });
      return [entered, lab.mode(), lab.driver.display.window];
    },
    ['NL', 'SB', 'Driver ID'],
  );

  behaviour(
    'Isolation lets go of the brakes',
    async (lab) => {
      await lab.start('L1');
      await lab.control.failSystem();
      const failed = [lab.brakes().emergency, lab.driver.display.symbols];
      await lab.control.isolate();
      return [failed, lab.mode(), lab.brakes().emergency];
    },
    [[true, ['MO18']], 'IS', false],
  );

  behaviour(
    'a change of the axle load from outside brakes a running train, until the driver acknowledges (5.17)',
    async (lab) => {
      await lab.fullSupervision('L1');
      await lab.control.sendTrainData({ M_AXLELOADCAT: 9 });
      const braked = [lab.brakes().service, lab.driver.display.statusMessages.includes('Train data changed')];
      await lab.driver.acknowledge('brake');
      return [braked, lab.brakes().service, lab.records(2).at(-1)!.M_AXLELOADCAT];
    },
    [[true, true], false, 9],
  );
});
