import { describe } from 'vitest';
import { sessionOrder } from '../../lab';
import { packets } from '../../language';
import { behaviour } from '../testing/behaviour';
import { authority, type Rig } from '../testing/rig';

const state = (lab: Rig) => `${lab.level()} ${lab.mode()}`;

describe('level transitions', () => {
  behaviour(
    'are announced, acknowledged, and braked for 5 s after the border if they are not',
    async (lab) => {
      const { driver, train } = lab;
      await lab.fullSupervision('L1', [packets.levelTransition({ level: 'L0', at: 400, acknowledgement: 100 })]);
      const announced = driver.display.symbols.includes('LE06');
      await train.drive({ speed: 20, to: 350 });
      const asked = [driver.display.acknowledgement, state(lab)];
      await train.drive({ speed: 20, to: 420 });
      await lab.control.wait(4.7);
      const early = lab.brakes().service;
      await lab.control.wait(0.5);
      return [announced, asked, state(lab), early, lab.brakes().service];
    },
    [true, ['L0', 'L1 FS'], 'L0 UN', false, true],
    'level-0-not-acknowledged',
  );

  behaviour(
    'use the MA that comes with an immediate order',
    async (lab) => {
      await lab.start('L0');
      await lab.pass({ packets: [...authority(1000), packets.levelTransition({ level: 'L1' })] });
      return [state(lab), lab.driver.display.acknowledgement];
    },
    ['L1 FS', null],
  );

  behaviour(
    'trip a train that has no MA',
    async (lab) => {
      await lab.start('L0');
      await lab.pass({ packets: [packets.levelTransition({ level: 'L1' })] });
      return [state(lab), lab.driver.display.statusMessages];
    },
    ['L1 TR', ['No MA received at level transition']],
    'no-trip-without-ma-at-border',
  );

  behaviour(
    "keep the RBC's MA in the buffer until the border",
    async (lab) => {
      await lab.start('L1');
      await lab.pass({
        at: 20,
        packets: [sessionOrder(lab.rbc, 'establish'), packets.levelTransition({ level: 'L2', at: 200 })],
      });
      await lab.control.wait(2);
      await lab.rbc.send({ NID_MESSAGE: 3, packets: authority(1000, 'radio') });
      const before = [state(lab), lab.driver.display.symbols.includes('LE12')];
      await lab.train.drive({ speed: 20, to: 225 });
      const { M_LEVEL, M_MODE } = lab.sent(136).at(-1)!.packets[0]!;
      return [before, state(lab), M_LEVEL, M_MODE];
    },
    [['L1 SR', true], 'L2 FS', 3, 0],
    'no-level-announcement',
  );

  behaviour(
    'choose the first level that is available, and leave a supported one alone on a conditional order',
    async (lab) => {
      await lab.start('L1');
      const levels = [{ level: 'LNTC', ntc: 20 }, { level: 'L0' }, { level: 'L1' }] as const;
      await lab.pass({ packets: [packets.conditionalLevelTransition({ levels })] });
      const kept = state(lab);
      await lab.pass({ packets: [packets.levelTransition({ levels })] });
      return [kept, state(lab)];
    },
    ['L1 SR', 'L0 UN'],
  );

  behaviour(
    'wait for the end of Shunting',
    async (lab) => {
      await lab.standBy('L1');
      await lab.driver.select('Shunting');
      await lab.pass({ packets: [packets.levelTransition({ level: 'L0' })] });
      await lab.train.stop();
      const before = state(lab);
      await lab.driver.select('Exit Shunting');
      return [before, state(lab)];
    },
    ['L1 SH', 'L0 SB'],
  );

  behaviour(
    'are forgotten on entering Staff Responsible',
    async (lab) => {
      await lab.fullSupervision('L1', [packets.levelTransition({ level: 'L0', at: 100 })]);
      await lab.train.stop();
      await lab.driver.select('EOA');
      await lab.train.drive({ speed: 20, to: 130 });
      return state(lab);
    },
    'L1 SR',
    'level-order-kept-in-sr',
  );
});
