import type { DeviceKind } from '../../src/devices/device';
import type { SimulationAnswer } from '../../src/devices/station';
import type { Pacer } from '../../src/lab/link';
import type { SignalFromUnit } from '../../src/language';
import type { BenchFacts, Timing } from '../../src/record';
import { sleepUntil } from '../deadline';
import { messageOf, within } from '../errors';
import { claim } from '../link/lock';
import { MEASURES, timingOf } from '../link/timing';
import { openLine, type Line } from '../serial/line';
import { DeviceLink } from './link';
import type { DeviceSettings } from './settings';

/** One whole cycle (Subset-094 6.4.5.2.2). */
const LATEST_MS = 100;

/** The link to a device on a serial port. */
export class DevicePortLink extends DeviceLink {
  readonly pacer: Pacer | undefined;
  private readonly opened: Line[] = [];
  private readonly lateness: number[] = [];
  private release = (): void => {};
  private origin = 0;
  private failure: Error | undefined;
  private awaited: { id: number; settle(): void } | undefined;

  /** `run` is the process for which the ports are locked. */
  constructor(
    bench: BenchFacts & { device: DeviceKind },
    seed: number,
    private readonly settings: DeviceSettings,
    private readonly run: number,
  ) {
    super(bench, seed);
    if (settings.clock === 'lock-step') return;
    const now = (): number => performance.now() - this.origin;
    this.pacer = { leadMs: 0, now, until: (time) => sleepUntil(this.origin + time), misplaced: () => {} };
  }

  override async open(receive: (signal: SignalFromUnit) => void, note: (text: string) => void): Promise<void> {
    [this.receive, this.note] = [receive, note];
    const { path, adaptor, settable, simulated } = this.settings;
    const places = adaptor ? [path, adaptor.path] : [path];
    await claim(places, { run: this.run, reserve: true });
    this.release = await claim(places, { run: this.run });
    try {
      const device = await this.openPort(this.settings, (chunk) => {
        this.fromDevice(chunk);
        if (!adaptor) this.fromAdaptor(chunk);
      });
      this.lines = {
        device,
        adaptor: adaptor ? await this.openPort(adaptor, (chunk) => this.fromAdaptor(chunk)) : device,
      };
      const id = this.begin();
      if (settable ?? simulated) await this.answerTo(id, 'nothing answered');
    } catch (error) {
      await this.close();
      throw error;
    }
    this.origin = performance.now();
  }

  override advance(time: number): void | Promise<void> {
    if (this.failure) throw this.failure;
    if (!this.pacer) return this.answerTo(this.order({}), `the step at ${time} ms was not answered`);
    const late = this.pacer.now() - time;
    // The last call, when the simulation stops, is no cycle.
    if (time < this.lateness.length * LATEST_MS) return;
    this.lateness.push(late);
    if (late > LATEST_MS) throw new Error(`real time was not kept: a cycle went out ${Math.round(late)} ms late`);
  }

  override async close(): Promise<void> {
    this.lines = undefined;
    await Promise.all(this.opened.splice(0).map((line) => line.close())).finally(this.release);
  }

  achieved(): Timing[] {
    const [name, unit] = MEASURES.cycleMs;
    return this.lateness.length > 0 ? [timingOf(name, unit, this.lateness, LATEST_MS)] : [];
  }

  /** A record must not pass a simulation off as a real device. */
  protected override answered({ id, error, simulated, fault }: SimulationAnswer): void {
    if (error !== undefined) throw new Error(error);
    if (simulated && !this.settings.simulated) throw new Error('the device is a simulation; say so in the bench file');
    if (simulated && this.bench.fault !== undefined && fault !== this.bench.fault)
      throw new Error(`the fault "${this.bench.fault}" is not switched on at the far end`);
    if (fault !== undefined) this.note(`The far end has the fault "${fault}" switched on.`);
    if (id === this.awaited?.id) this.awaited.settle();
  }

  private async answerTo(id: number, complaint: string): Promise<void> {
    const answer = new Promise<void>((settle) => (this.awaited = { id, settle }));
    await within(this.settings.answerMs, answer, complaint).catch((error) => this.fail(this.settings.path, error));
    if (this.failure) throw this.failure;
  }

  private fail(path: string, cause: unknown): Error {
    this.awaited?.settle();
    return (this.failure ??= new Error(`the ${this.bench.device} on ${path}: ${messageOf(cause)}`));
  }

  private async openPort(
    port: { path: string; baudRate: number },
    take: (chunk: Uint8Array) => void,
  ): Promise<(bytes: Uint8Array) => void> {
    const fail = (cause: unknown): Error => this.fail(port.path, cause);
    const line = await openLine(port, fail).catch((error: unknown) => Promise.reject(fail(error)));
    this.opened.push(line);
    line.stream.on('data', (chunk: Buffer) => {
      try {
        if (this.lines) take(chunk);
      } catch (error) {
        fail(error);
      }
    });
    return (bytes) => void line.stream.write(bytes);
  }
}
