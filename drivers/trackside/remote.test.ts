import { once } from 'node:events';
import net from 'node:net';
import { afterEach, expect, test } from 'vitest';
import { judged, perform, startRun, VALLEY } from '../../fixtures/trackside/testing/runs';
import { generateTests } from '../../src/moving-block';
import { RemoteTrackside, type RemoteSettings } from './remote';
import { serveTrackside, type ServeOptions } from './serve';

const closers: (() => unknown)[] = [];
afterEach(() => Promise.all(closers.splice(0).map((close) => close())));

async function served(options: Partial<ServeOptions> = {}) {
  const server = await serveTrackside({ site: VALLEY, host: '127.0.0.1', port: 0, radioPort: 0, ...options });
  closers.push(() => server.close());
  return server;
}

const linkTo = ({ port, radioPort }: RemoteSettings, more: RemoteSettings = {}) => ({
  link: new RemoteTrackside({ port, radioPort, patience: 60, ...more }, VALLEY),
});
const generated = (title: string) => generateTests(VALLEY).find((it) => it.title.startsWith(title))!;

test('one server gives each run a new trackside: through a radio hole, and over a handover', async () => {
  const server = await served();
  for (const title of ['radio hole tunnel, heading up', 'handover border summit, from West'])
    expect(await perform(generated(title), linkTo(server))).toMatchObject({ verdict: 'passed' });
});

test('another key is an error of the link, and no failure of the trackside', async () => {
  const server = await served({ keys: [{ trackside: 0x5805eb, kmac: '0123456789ABCDEF'.repeat(3) }] });
  const { verdict, reason } = await perform(generated('start place platform 1'), linkTo(server));
  expect([verdict, reason]).toEqual(['error', expect.stringMatching(/Euroradio from train 1 to RBC West .*MAC/)]);
});

test('a trackside that goes away, or is not there, is an error', async () => {
  const server = await served();
  const run = startRun(linkTo(server));
  const result = await judged(run, () =>
    run.facility
      .wait(1)
      .then(() => server.close())
      .then(() => run.facility.wait(1)),
  );
  expect(result).toMatchObject({
    verdict: 'error',
    reason: expect.stringMatching(/The link to the trackside failed/) as string,
  });
  const { verdict, reason } = await perform(generated('timer mute'), linkTo(server));
  expect([verdict, reason]).toEqual([
    'error',
    expect.stringMatching(/127\.0\.0\.1:\d+: .*Check that the trackside runs/),
  ]);
});

test.for([
  ['{"type":"hello","protocol":2}\n', /speaks protocol 2/],
  ['{"type":"hello","protocol":1}\n', /did not finish the cycle at 0 s within 2 s/],
  ['{"type":"hello","protocol":1}\n{"type":"report","report":{"type":"area"}}\n', /does not allow \(report\.rbc/],
  ['hello\n', /no JSON/],
] as const)('a trackside that says %j is an error', async ([said, reason]) => {
  const server = net.createServer((socket) =>
    socket
      .on('error', () => {})
      .resume()
      .write(said),
  );
  closers.push(() => server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const run = startRun(linkTo({ port: (server.address() as net.AddressInfo).port }, { patience: 2 }));
  expect(await judged(run, () => run.facility.wait(1))).toMatchObject({
    verdict: 'error',
    reason: expect.stringMatching(reason) as string,
  });
});

test('a second lab is turned away, and the first keeps the trackside', async () => {
  const server = await served();
  const first = startRun(linkTo(server));
  await first.facility.wait(1);
  expect((await perform(generated('timer mute'), linkTo(server))).reason).toMatch(/another lab is connected/);
  expect(
    await judged(first, () =>
      first.facility.addTrain({ track: 'west', at: 1300, heading: 'up' }).then(() => first.facility.wait(3)),
    ),
  ).toMatchObject({ verdict: 'passed' });
});
