import { describe } from 'vitest';
import { packets, type Telegram, type TrackPacket } from '../../language';
import { behaviour, within } from '../testing/behaviour';
import { authority, type Rig } from '../testing/rig';

function telegram(N_PIG: number, changes: Partial<Telegram> = {}): Telegram {
  const header = {
    Q_UPDOWN: 1,
    M_VERSION: 33,
    Q_MEDIA: 0,
    N_TOTAL: 1,
    M_DUP: 0,
    M_MCOUNT: 1,
    NID_C: 352,
    NID_BG: 50,
    Q_LINK: 1,
  };
  return { ...header, N_PIG, packets: [], ...changes };
}

const errors = (lab: Rig) => lab.records(12).map(({ M_ERROR }) => M_ERROR);

/** Passes a group in SR, and runs on until a missing balise is given up. */
const afterGroup = (telegrams: (Telegram | null)[]) => async (lab: Rig) => {
  await lab.start('L1');
  await lab.pass();
  await lab.pass({ telegrams });
  await lab.control.wait(3);
  return [errors(lab), lab.brakes().service, lab.mode()];
};

const linked = (...links: Parameters<typeof packets.linking>[0][]) => links.map((link) => packets.linking(link));

describe('the consistency of a group', () => {
  const ma = authority(1000);
  const bothWays = ma.map((packet) => ({ ...packet, Q_DIR: 2 }));
  const inhibition: TrackPacket = { NID_PACKET: 145, Q_DIR: 2 };

  behaviour('accepts a whole message', afterGroup([telegram(0, { packets: ma }), telegram(1)]), [[], false, 'FS']);
  behaviour(
    'brakes for a missed balise',
    afterGroup([telegram(0, { packets: ma }), null]),
    [[1], true, 'SR'],
    'no-brake-on-missed-balise',
  );
  behaviour('names an unlinked group as such', afterGroup([null, telegram(1, { Q_LINK: 0 })]), [[2], true, 'SR']);
  behaviour('does not brake after packet 145', afterGroup([telegram(0, { packets: [inhibition] }), null]), [
    [1],
    false,
    'SR',
  ]);
  behaviour('lets a duplicate stand in', afterGroup([null, telegram(1, { M_DUP: 2, packets: bothWays })]), [
    [],
    false,
    'FS',
  ]);
  behaviour('but not with directional data', afterGroup([null, telegram(1, { M_DUP: 2, packets: ma })]), [
    [1],
    true,
    'SR',
  ]);
  behaviour(
    'rejects different message counters',
    afterGroup([telegram(0, { packets: ma }), telegram(1, { M_MCOUNT: 2 })]),
    [[1], true, 'SR'],
    'message-counter-ignored',
  );
  behaviour('lets counter 255 fit', afterGroup([telegram(0, { packets: ma }), telegram(1, { M_MCOUNT: 255 })]), [
    [],
    false,
    'FS',
  ]);
  behaviour(
    'rejects a spare value',
    afterGroup([telegram(0, { packets: [{ ...ma[0]!, Q_DIR: 3 } as TrackPacket] }), telegram(1)]),
    [[1], true, 'SR'],
  );
  behaviour(
    'trips at a higher X',
    afterGroup([telegram(0, { M_VERSION: 48 }), telegram(1, { M_VERSION: 48 })]),
    [[], false, 'TR'],
    'higher-version-no-trip',
  );
  behaviour(
    'ignores version 0',
    afterGroup([telegram(0, { M_VERSION: 8, packets: [ma[0]!] }), telegram(1, { M_VERSION: 8 })]),
    [[], false, 'SR'],
  );

  behaviour(
    'releases the brake at standstill',
    async (lab) => {
      await afterGroup([telegram(0), null])(lab);
      await lab.train.stop();
      await lab.control.wait(0.2);
      return [lab.brakes().service, lab.driver.display.statusMessages];
    },
    [false, ['Balise read error']],
  );

  behaviour(
    'records each telegram, and takes the second of two single balises within one cycle as LRBG',
    async (lab) => {
      await lab.start('L0');
      lab.track.baliseGroup({ at: 500, id: 1, balises: 1 });
      await lab.pass({ at: 501, id: 2, balises: 1 }, 90);
      await lab.control.wait(5);
      return [lab.records(6).length, lab.records().at(-1)!.NID_LRBG];
    },
    [2, 352 * 16384 + 2],
    'no-balise-record',
  );

  behaviour(
    'ignores telegrams under a virtual cover',
    async (lab) => {
      await lab.start('L1');
      await lab.pass({ packets: [{ NID_PACKET: 6, Q_DIR: 2, Q_VBCO: 1, NID_VBCMK: 5, NID_C: 352, T_VBC: 1 }] });
      const covered = (NID_VBCMK: number) =>
        [0, 1].map((pig) => telegram(pig, { packets: [{ NID_PACKET: 0, NID_VBCMK }, ...(pig ? ma : [])] }));
      await lab.pass({ telegrams: covered(5) });
      const mode = lab.mode();
      await lab.pass({ telegrams: covered(6) });
      return [mode, lab.mode()];
    },
    ['SR', 'FS'],
  );
});

describe('linking', () => {
  // The window ends when s - (12 + 5 + 0.05 s) = 280 + 12, so s = 325.3 from the group at 20 m.
  behaviour(
    'trips at the end of the window of a missed group',
    async (lab) => {
      await lab.fullSupervision('L1', linked({ group: 9, at: 280, reaction: 'trip' }));
      await lab.train.drive({ speed: 20, to: 500, orUntilStopped: true });
      return [
        lab.mode(),
        lab.records(12)[0]?.location,
        lab.records(12)[0]?.NID_ERRORBG,
        lab.driver.display.statusMessages,
      ];
    },
    ['TR', within(350.2, 351), 9, ['Balise read error']],
    'linking-trip-only-brakes',
  );

  behaviour(
    'rejects a group that comes early, and one that is not announced',
    async (lab) => {
      const first = await lab.fullSupervision('L1', linked({ group: 9, at: 480 }));
      await lab.pass({ at: 100, id: 8 });
      const quiet = errors(lab);
      await lab.pass({ at: 200, id: 9 });
      await lab.control.wait(5);
      return [quiet, errors(lab), lab.records().at(-1)!.NID_LRBG === first.lrbg];
    },
    [[], [0], true],
  );

  behaviour(
    'trips at a group that is passed in the wrong direction',
    async (lab) => {
      await lab.fullSupervision('L1', linked({ group: 9, at: 180 }));
      await lab.pass({ at: 200, id: 9, orientation: 'reverse' });
      return lab.mode();
    },
    'TR',
    'wrong-direction-no-trip',
  );

  behaviour(
    'brakes when two groups in a row are missed, though they ask for no reaction',
    async (lab) => {
      await lab.fullSupervision(
        'L1',
        linked({
          links: [
            { group: 8, at: 100 },
            { group: 9, at: 200 },
          ],
        }),
      );
      await lab.train.drive({ speed: 20, to: 268 });
      return [errors(lab), lab.brakes().service];
    },
    [[0, 0, 7], true],
  );

  behaviour(
    'lengthens the MA at a repositioning group, and brakes at a second one',
    async (lab) => {
      await lab.fullSupervision('L1', linked({ group: 16383, at: 300 }), 400);
      await lab.pass({ at: 100, packets: [packets.repositioning({ length: 1200 })] });
      const { targetDistance, monitoring } = lab.driver.display;
      await lab.pass({ at: 200, packets: [packets.repositioning({ length: 1100 })] });
      return [monitoring, targetDistance, errors(lab), lab.brakes().service];
    },
    ['CSM', null, [8], true],
  );

  behaviour(
    'counts infill from the group at the next main signal',
    async (lab) => {
      await lab.fullSupervision('L1', linked({ group: 9, at: 400 }), 410);
      const infill = [packets.infill({ group: 9 }), packets.movementAuthority({ length: 200, releaseSpeed: 40 })];
      await lab.pass({ at: 100, linked: false, packets: infill });
      await lab.pass({ at: 420, id: 9 });
      await lab.train.drive({ speed: 20, to: 800, orUntilStopped: true });
      return lab.records(1).find(({ M_MODE }) => M_MODE === 7)?.location;
    },
    within(653.4, 654),
  );
});
