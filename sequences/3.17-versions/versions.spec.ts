import { expect, packets, test } from 'playwright-etcs';
import { M_MODE, radioAuthority } from '../support';

for (const version of ['1.0', '1.1'] as const) {
  test(`a telegram of version ${version} is understood`, { tag: '@6.6.3.2' }, async ({ lab, track, train, dmi }) => {
    await lab.startIn({ level: 'L1', mode: 'SR' });
    const given = [
      packets.movementAuthority({ length: 5000 }),
      packets.gradient({ length: 5000 }),
      packets.speedProfile({ speed: 100, length: 5000, categories: [{ cantDeficiency: 130, speed: 120 }] }),
    ];

    await train.drive({ speed: 30, past: track.baliseGroup({ at: 50, version, packets: given }) });

    await expect(dmi).toShow({ mode: 'FS', permittedSpeed: 120 });
  });
}

test('an RBC of version 1 is spoken to in that version', { tag: '@3.17.2' }, async ({ lab, rbc, jru }) => {
  rbc.configure({ version: '1.1' });
  await lab.startIn({ level: 'L2', mode: 'SR' });

  await rbc.send({ NID_MESSAGE: 3, packets: radioAuthority(2000) });

  await expect(rbc).toReceive(136, { packets: [{ M_MODE: M_MODE.FS }] });
  await expect(jru).toRecord('any', { M_MODE: M_MODE.FS, M_VERSION: { oneOf: [16, 17] } });
});

test('a telegram of a higher version X trips the train', { tag: '@3.17.3.5' }, async ({ lab, track, train, dmi }) => {
  await lab.startIn({ level: 'L1', mode: 'FS' });

  await train.drive({ speed: 30, past: track.baliseGroup({ at: 50, header: { M_VERSION: 0b111_0000 } }) });

  await expect(dmi).toShow({ mode: 'TR', statusMessage: 'Trackside not compatible' });
});
