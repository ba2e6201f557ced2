// A lab and a served on-board in one process, with real sockets between them that a test can tamper with.
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { freePorts } from '../../bench/ports';
import { Run } from '../../fixtures/run';
import { LabHalt } from '../../src/lab';
import { benchSchema } from '../../src/project/bench';
import { BenchLink, type BenchLinkOptions } from '../link';
import type { LinkFile } from '../settings';
import { serveOnboard } from '../simulated/serve';

export function temporaryFolder() {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'etcs-link-')));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function benchOf(link: LinkFile, folder = temporaryFolder()): BenchLinkOptions {
  const loaded = benchSchema.parse({ format: 1, name: 'rig', unit: { simulated: true }, link });
  return { bench: loaded.bench, link: loaded.link!, file: path.join(folder, 'etcs.bench.ts') };
}

/** Serves until the test ends. Gives the lines that it prints, as they come. */
export async function serve(options: BenchLinkOptions, cables?: Map<string, string>) {
  const lines: string[] = [];
  onTestFinished(await serveOnboard({ ...options, cables, print: (line) => lines.push(line) }));
  return lines;
}

/** Runs a test's body on a bench, and judges it. */
export async function runOn(options: BenchLinkOptions, body: (run: Run) => Promise<unknown>) {
  const info = { title: 'rig', source: 'rig', requirements: [], bench: options.bench, seed: 1, toolVersion: '0' };
  const run = new Run({ info, link: new BenchLink(options) });
  await body(run).catch((error: unknown) => (error instanceof LabHalt ? undefined : Promise.reject(error as Error)));
  return { ...(await run.finish()), record: run.record };
}

/** Powers up and opens the desk, calls `meanwhile`, and expects that no emergency brake is commanded for a while. */
export const unbraked =
  (meanwhile: (run: Run) => unknown = () => {}, seconds = 0.5) =>
  async (run: Run) => {
    const { facility } = run;
    await facility.control.powerOn();
    await facility.tiu.set({ cab: 'A' });
    await facility.runUntil(() => facility.driver.display.window !== null, 5000);
    await facility.control.wait(0.2);
    await meanwhile(run);
    await facility.control.wait(0.1);
    run.declare({ kind: 'dmi', shows: { window: 'Driver ID' } }, false);
    run.declare({ kind: 'tiu', command: 'emergencyBrake' }, true, { within: seconds });
  };

type Filter = (chunk: Buffer, pass: (chunk: Uint8Array) => void) => void;
const untouched: Filter = (chunk, pass) => pass(chunk);

/** Stands between the lab and a port. */
export class Tap {
  toLab = untouched;
  toUnit = untouched;
  private lab: net.Socket | undefined;

  private constructor(readonly port: number) {}

  static async before(target: number) {
    const [port] = (await freePorts(1)) as [number];
    const tap = new Tap(port);
    const sockets: net.Socket[] = [];
    const server = net.createServer({ noDelay: true }, (lab) => {
      const unit = net.connect({ host: '127.0.0.1', port: target, noDelay: true });
      sockets.push((tap.lab = lab), unit);
      lab.on('data', (chunk) => tap.toUnit(chunk, (bytes) => unit.write(bytes)));
      unit.on('data', (chunk) => tap.toLab(chunk, (bytes) => lab.write(bytes)));
      lab.on('error', () => {}).on('close', () => unit.end());
      unit.on('error', () => {}).on('close', () => lab.end());
    });
    await once(server.listen(port, '127.0.0.1'), 'listening');
    onTestFinished(() => void (server.close(), sockets.forEach((socket) => socket.destroy())));
    return tap;
  }

  inject(data: Uint8Array | string) {
    this.lab?.write(data);
  }

  cut() {
    this.lab?.destroy();
  }

  mend() {
    this.toLab = this.toUnit = untouched;
  }
}

/** The same interfaces, with a tap before one and all that share its port. */
export async function tapped(interfaces: LinkFile['interfaces'], name: keyof LinkFile['interfaces']) {
  const { port } = interfaces[name] as { port: number };
  const tap = await Tap.before(port);
  const entries = Object.entries(interfaces).map(([each, transport]) => [
    each,
    transport && 'port' in transport && transport.port === port ? { ...transport, port: tap.port } : transport,
  ]);
  return { tap, interfaces: Object.fromEntries(entries) as LinkFile['interfaces'] };
}
