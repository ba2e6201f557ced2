import { expect, test } from 'playwright-etcs/trackside';
import site from './valley-line.site';

test.use({ site });

test('a train sweeps up to the vehicles that another has left behind', async ({ railway, traffic, trackside }) => {
  const first = await railway.addTrain({ track: 'west', at: 1500, heading: 'up', length: 200 });
  const second = await railway.addTrain({ track: 'west', at: 900, heading: 'up' });
  await traffic.setRoute(first, { tracks: ['west', 'main'], to: 2800 });
  await traffic.setRoute(second, { to: 1900 });

  await first.uncouple({ keep: 80 });
  await first.driveTo(2500);
  await expect(trackside).toShow({ is: 'status', stretch: { track: 'west', from: 1300, to: 1420 }, status: 'unknown' });
  await expect(trackside).toShow({ is: 'question', train: second.id, what: 'unknown area' });

  await traffic.confirm(second, 'unknown area');
  await expect(trackside).toShow({
    is: 'authority',
    train: second.id,
    onSight: { start: [1270, 1300], end: [1420, 1450] },
  });
  second.run();
  await expect(trackside).toShow(
    { is: 'train', train: second.id, front: [1270, 1290], standing: true },
    { within: 120 },
  );
});

test('late reports and late detection are no reason for an unknown section', async ({
  railway,
  traffic,
  detection,
  trackside,
}) => {
  const train = await railway.addTrain({
    track: 'middle',
    at: 4200,
    heading: 'up',
    confidence: { fixed: 5, proportional: 0.05 },
  });
  train.delayReports(2);
  detection.setLatency(3);
  await traffic.setRoute(train, { to: 5100 });
  train.run();
  const section = { track: 'middle', from: 4500, to: 4700 };
  await expect(trackside).not.toShow({ is: 'status', stretch: section, status: 'unknown' }, { within: 90 });
  await expect(trackside).toShow({ is: 'status', stretch: section, status: 'clear' });
});
