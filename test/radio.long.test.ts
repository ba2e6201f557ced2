// Whole runs against `etcs onboard` as a separate process, with the radio on real sockets and serial lines.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { unshape } from '../src/airgap';
import { above, carries, demodulate, readWav } from '../src/airgap/waveform/testing/receiver';
import type { BenchFile } from '../src/authoring';
import { fromHex } from '../src/language';
import { benchText, freePorts, inRealTime, startCable, startOnboard, tcpInterfaces } from './support/onboard';
import { describeWith } from './support/programs';
import { checkout, Project } from './support/project';

vi.setConfig({ testTimeout: 900_000 });

type Interfaces = NonNullable<BenchFile['link']>['interfaces'];

const FIRST_RBC = 5768683;
const KMAC = '9EC7135B20F4A86D7A3DE5014CB9F2684F8A1CD6B3705E29';
/** Keeping real time is the subject of other tests. */
const limits = { cycleMs: 1000, tiuToTmsMs: 1500, radioTriggerMs: 1500, baliseMetres: 5 };
const realTime = (interfaces: Interfaces) => benchText({ clock: 'real-time', interfaces, limits });

const LEVELS = `
import { expect, expectLater, packets, test } from 'playwright-etcs';

test('level 1', async ({ lab, track, train, rbc, jru, dmi }) => {
  await lab.startIn({ level: 'L1', mode: 'SR' });
  const route = [packets.movementAuthority({ length: 900 }), packets.gradient({ length: 999 }), packets.speedProfile({ speed: 80, length: 999 })];
  const signal = track.baliseGroup({ at: 10, packets: route });
  await train.drive({ speed: 20, past: signal });
  expectLater(rbc).not.toReceive('SA-CONNECT.Request');
  await expect(jru).toRecord('TELEGRAM FROM BALISE', { NID_BG: signal.id });
  await expect(dmi).toShow({ mode: 'FS' });
});

test('level 2', async ({ lab, rbc, secondRbc, dmi, tiu }) => {
  await lab.startIn({ level: 'L2', mode: 'FS' });
  secondRbc.answer(true);
  await rbc.send({ NID_MESSAGE: 24, packets: [packets.rbcTransition({ rbc: secondRbc.id, phone: secondRbc.phone, at: 900 })] });
  await expect(secondRbc).toHaveSession({ within: 10 });

  await rbc.loseConnection({ duration: 2 });
  await expect(rbc).toReceive('SA-CONNECT.Request');
  await expect(rbc).toBeConnected({ within: 10 });

  await rbc.send({ NID_MESSAGE: 16, NID_EM: 1 }, { wrongMac: true });
  await rbc.send({ NID_MESSAGE: 16, NID_EM: 2 }, { lost: true });
  await expect(dmi).not.toShow({ mode: 'TR' });
  await rbc.send({ NID_MESSAGE: 16, NID_EM: 3 }, { late: 1 });
  await expect(rbc).toReceive(147, { fields: { NID_EM: 3 } });
  await expect(tiu).toCommand('emergencyBrake');
});`;

const specOf = (body: string) => `
import { expect, test } from 'playwright-etcs';
test('short', async ({ lab, tiu, driver, rbc }) => { rbc.answer(true); await lab.powerOn(); ${body} });`;

const CALLS = specOf(`
  await tiu.set({ cab: 'A' });
  await driver.enter('Driver ID', '1');
  await driver.enter('Level', { level: 'L2' });
  await driver.press('Enter RBC data');
  await driver.enter('RBC data', { id: rbc.id, phone: rbc.phone });
  await expect(rbc).toHaveSession({ within: 10 });`);

const filesUnder = (folder: string) =>
  fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((name) => path.join(folder, name))
    .filter((file) => fs.lstatSync(file).isFile());

const logsOf = (project: Project) =>
  filesUnder(project.path('etcs-results'))
    .filter((file) => file.endsWith('.jsonl'))
    .map((file) => fs.readFileSync(file, 'utf8'))
    .join('');

const outcome = ({ runs }: Awaited<ReturnType<Project['run']>>) =>
  runs.map(({ verdict, reason }) => [verdict, reason].filter(Boolean).join(': '));

async function overTcp(radio: object = {}) {
  const [first, second, port] = await freePorts(3);
  const RTM = { driver: 'gsm-r', terminals: [{ port: first }, { port: second }], packet: { port }, ...radio };
  return { ...(await tcpInterfaces()), RTM } as Interfaces;
}

describe('in lock-step', () => {
  it('the radio samples pass, and the one for the MAC fails a unit that does not check it', async () => {
    const spec = fs.readFileSync(path.join(checkout, 'sequences/3.05-radio/network.spec.ts'));
    for (const [options, third] of [
      [[], 'passed'],
      [['--fault', 'accepts-wrong-mac'], 'failed'],
    ] as const) {
      const bench = benchText({ clock: 'lock-step', interfaces: await tcpInterfaces() });
      const project = new Project({ 'radio.spec.ts': spec, 'etcs.bench.ts': bench });
      await startOnboard(project, ...options);
      const { runs } = await project.run('radio.spec.ts');
      expect(runs.map(({ verdict }) => verdict)).toEqual(['passed', 'passed', third, 'passed']);
    }
  });
});

describe('in real time over TCP', () => {
  it('levels 1 and 2 pass with packet-switched radio and a signal generator, and no key is written or printed', async () => {
    const [port = 0] = await freePorts(1);
    const generator = { driver: 'signal-generator', port, waveforms: { folder: 'waves', sampleRate: 12e6 } } as const;
    const interfaces = {
      ...(await overTcp({ keys: [{ trackside: FIRST_RBC, kmac: KMAC }] })),
      BTM: generator,
      LTM: generator,
    };
    const project = new Project({ 'levels.spec.ts': LEVELS, 'etcs.bench.ts': realTime(interfaces), 'temp/empty': '' });
    // Caches go there, and so into the search below.
    for (const name of ['TMPDIR', 'TEMP']) vi.stubEnv(name, project.path('temp'));
    const onboard = await startOnboard(project);
    const ran = await inRealTime(() => project.run('levels.spec.ts'));
    const report = await project.etcs('report', 'etcs-results');
    vi.unstubAllEnvs();
    expect(outcome(ran)).toEqual(['passed', 'passed']);
    expect(logsOf(project)).toContain('calls RBC 352/1616 by packet switching');

    const index = filesUnder(project.path('waves')).find((file) => file.endsWith('index.jsonl'))!;
    const { file, bytes } = JSON.parse(fs.readFileSync(index, 'utf8').split('\n')[1]!) as Record<
      'file' | 'bytes',
      string
    >;
    const bits = demodulate(above(readWav(path.join(path.dirname(index), file)), 0.5));
    expect([carries(bits, fromHex(bytes)), unshape(fromHex(bytes)).ok]).toEqual([true, true]);

    const key = Buffer.from(KMAC, 'hex').subarray(0, 9);
    const forms = [KMAC.slice(0, 16), KMAC.slice(0, 16).toLowerCase(), key.toString('base64'), key.join(), key];
    const tells = (content: Buffer) => forms.some((form) => content.includes(form));
    const written = filesUnder(project.root);
    expect([report.status, written.some((name) => name.endsWith('.html'))]).toEqual([0, true]);
    expect(written.filter((name) => tells(fs.readFileSync(name)))).toEqual([project.path('etcs.bench.ts')]);
    expect(tells(Buffer.from(JSON.stringify([ran, report, onboard.output()])))).toBe(false);
  });

  it('a key that differs is an error that names the link', async () => {
    const interfaces = await overTcp();
    const RTM = { ...interfaces.RTM, keys: [{ trackside: FIRST_RBC, kmac: KMAC }] } as Interfaces['RTM'];
    const project = new Project({
      'call.spec.ts': CALLS,
      'etcs.bench.ts': realTime({ ...interfaces, RTM }),
      'unit.bench.ts': realTime(interfaces),
    });
    await startOnboard(project, '--bench', 'unit.bench.ts');
    expect(outcome(await inRealTime(() => project.run('call.spec.ts')))).toEqual([
      expect.stringMatching(
        /^error: .*RTM \(gsm-r 127.*\): the connection to RBC 352\/1515 failed: .*a wrong MAC in AU2/,
      ),
    ]);
  });

  it.each([`"${KMAC}0"`, `A${KMAC.slice(1)}`, `A${KMAC.slice(8, 16)}-1`, `"${KMAC}`])(
    'a key that is mistyped is not quoted (%#)',
    async (typed) => {
      const bench = realTime(await overTcp({ keys: [{ kmac: 'KEY' }] })).replace('"KEY"', typed);
      const { status, stdout, stderr } = await new Project({ 'etcs.bench.ts': bench }).etcs('onboard');
      expect([status === 0, stderr]).toEqual([false, expect.stringContaining('etcs.bench.ts')]);
      expect(stdout + stderr).not.toContain(KMAC.slice(8, 16));
    },
  );
});

describeWith(['socat'], 'in real time over serial pseudo-terminals', () => {
  async function overSerial(spec: string) {
    const project = new Project({ 'it.spec.ts': spec });
    const [adaptor, first, second, spare] = await Promise.all(
      ['adaptor', 'first', 'second', 'spare'].map((name) => startCable(project.root, name)),
    );
    const serial = { driver: 'serial', path: adaptor!.lab };
    const others = Object.entries(await tcpInterfaces()).map(
      ([name, each]) => [name, each?.driver === 'tcp' ? serial : each] as const,
    );
    const RTM = { driver: 'gsm-r', terminals: [{ path: first!.lab }, { path: second!.lab }] };
    project.write({ 'etcs.bench.ts': realTime({ ...Object.fromEntries(others), RTM } as Interfaces) });
    const serve = (unitEnd = second!.unit) =>
      startOnboard(project, adaptor!.option, first!.option, `--cable=${second!.lab}=${unitEnd}`);
    return { project, serve, second: second!, spare: spare! };
  }

  it('levels 1 and 2 pass with circuit-switched radio', async () => {
    const { project, serve } = await overSerial(LEVELS);
    await serve();
    expect(outcome(await inRealTime(() => project.run('it.spec.ts')))).toEqual(['passed', 'passed']);
    expect(logsOf(project)).toContain('calls RBC 352/1616 by circuit switching, on the number 003521616');
  });

  it('"no call" is not judged while a terminal is not plugged in', async () => {
    const spec = specOf(`await lab.wait(1); await expect(rbc).not.toReceive('SA-CONNECT.Request');`);
    const { project, serve, spare } = await overSerial(spec);
    await serve(spare.unit);
    expect(outcome(await inRealTime(() => project.run('it.spec.ts')))).toEqual([
      expect.stringMatching(/^inconclusive: .*RTM link/),
    ]);
  });

  it('a port that vanishes is an error that names the link and the terminal', async () => {
    const { project, serve, second, spare } = await overSerial(specOf('await lab.wait(60);'));
    const onboard = await serve(spare.unit);
    const running = project.run('it.spec.ts');
    await onboard.printed('powered up');
    second.socat.child.kill();
    expect(outcome(await running)).toEqual([
      expect.stringMatching(/^error: .*RTM \(gsm-r .*\): terminal 2: the port has vanished/),
    ]);
    await onboard.printed('The test stops');
  });
});
