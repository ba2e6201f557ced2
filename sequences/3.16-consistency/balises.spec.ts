import { expect, test, type Telegram } from 'playwright-etcs';
import { authority } from '../support';

function telegram(N_PIG: number, changes: Partial<Telegram> = {}): Telegram {
  const header = {
    Q_UPDOWN: 1,
    M_VERSION: 32,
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

const first = telegram(0, { packets: authority(3000) });
const withDirection = (Q_DIR: number): Telegram['packets'] => first.packets.map((packet) => ({ ...packet, Q_DIR }));

test.beforeEach(({ lab }) => lab.startIn({ level: 'L1', mode: 'SR' }));

for (const { what, tag, telegrams } of [
  { what: 'a whole message', tag: '@3.16.2.4.1', telegrams: [first, telegram(1)] },
  { what: 'a counter that fits all others', tag: '@3.16.2.4.7', telegrams: [first, telegram(1, { M_MCOUNT: 255 })] },
  {
    what: 'a duplicate of a missed balise',
    tag: '@3.16.2.4.4',
    telegrams: [null, telegram(1, { M_DUP: 2, packets: withDirection(2) })],
  },
]) {
  test(`a group with ${what} is accepted`, { tag }, async ({ track, train, jru, dmi, tiu }) => {
    await train.drive({ speed: 30, past: track.baliseGroup({ at: 50, telegrams }) });

    await expect(jru).toRecord('TELEGRAM FROM BALISE', { NID_BG: 50, N_PIG: 1 });
    await expect(dmi).toShow({ mode: 'FS' }, { until: 85 });
    await expect(tiu).not.toCommand('serviceBrake', { until: 100 });
  });
}

for (const { what, tag, telegrams, M_ERROR = 1 } of [
  { what: 'a missed balise', tag: '@3.16.2.4.4', telegrams: [first, null] },
  { what: 'different message counters', tag: '@3.16.2.4.7', telegrams: [first, telegram(1, { M_MCOUNT: 2 })] },
  { what: 'a spare value', tag: '@3.16.2.4.4', telegrams: [telegram(0, { packets: withDirection(3) }), telegram(1)] },
  {
    what: 'a missed balise, marked as unlinked,',
    tag: '@3.16.2.5',
    telegrams: [{ ...first, Q_LINK: 0 }, null],
    M_ERROR: 2,
  },
]) {
  test(`a group with ${what} is rejected, and brakes to a stand`, { tag }, async ({ track, train, jru, dmi, tiu }) => {
    await train.drive({ speed: 30, past: track.baliseGroup({ at: 50, telegrams }) });

    await expect(tiu).toCommand('serviceBrake', { until: 80 });
    await expect(dmi).toShow({ mode: 'SR', statusMessage: 'Balise read error' });
    await expect(jru).toRecord('BALISE GROUP ERROR', { NID_ERRORBG: 50, M_ERROR });

    await train.stop();
    await expect(tiu).not.toCommand('serviceBrake', { holds: 'reached' });
  });
}
