import { expect, packets, test } from 'playwright-etcs';

test('trips after the end of authority', { tag: '@3.13.10.2.7' }, async ({ lab, track, train, jru, dmi, tiu }) => {
  await lab.startIn({ level: 'L1', mode: 'SR' });

  const signal = track.baliseGroup({
    at: 100,
    packets: [
      packets.movementAuthority({ length: 400, releaseSpeed: 40 }),
      packets.gradient({ length: 600 }),
      packets.speedProfile({ speed: 80, length: 600 }),
    ],
  });
  await train.drive({ speed: 30, past: signal });

  await expect(jru).toRecord('TELEGRAM FROM BALISE', { NID_BG: signal.id });
  await expect(dmi).toShow({ mode: 'FS' });
  await expect(tiu).not.toCommand('emergencyBrake', { until: 500 });
  await expect(tiu).toCommand('emergencyBrake', { between: [500, 560] });
});
