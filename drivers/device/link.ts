import { lineFrame, LineReader } from '../../src/airgap';
import type { DeviceKind } from '../../src/devices/device';
import { DeviceStation, type SimulationAnswer, type SimulationOrder } from '../../src/devices/station';
import type { LinkSignal, UnitLink } from '../../src/lab/link';
import type { SignalFromUnit } from '../../src/language';
import type { BenchFacts, ObservedInterface } from '../../src/record';

const [SIM_4, CMD_1] = [4, 70];

/** The link to a device under test: the simulated one in this process, unless a subclass opens a port. */
export class DeviceLink implements UnitLink {
  protected receive: (signal: SignalFromUnit) => void = () => {};
  protected note: (text: string) => void = () => {};
  /** Onto the line of the device, and that of its test adaptor. Undefined while the link is closed. */
  protected lines: Record<'device' | 'adaptor', (bytes: Uint8Array) => void> | undefined;
  private readonly reader = new LineReader();
  private orders = 0;
  private readonly earlySettings = {};

  constructor(
    protected readonly bench: BenchFacts & { device: DeviceKind },
    private readonly seed: number,
  ) {}

  open(receive: (signal: SignalFromUnit) => void, note: (text: string) => void): void | Promise<void> {
    [this.receive, this.note] = [receive, note];
    const station = new DeviceStation(this.bench.device, (chunk) => {
      this.fromDevice(chunk);
      this.fromAdaptor(chunk);
    });
    const write = (bytes: Uint8Array): void => station.read(bytes);
    this.lines = { device: write, adaptor: write };
    this.begin();
  }

  send(signal: LinkSignal): void {
    if (signal.port === 'FFFIS') this.lines?.device(signal.bytes);
    else if (signal.port === 'SIM' || signal.port === 'ODO') this.lines?.adaptor(lineFrame('adaptor', signal.bytes));
    else throw new Error(`the unit under test is the ${this.bench.device}, which has no interface ${signal.port}`);
  }

  /** Changes the device's settings. */
  set(settings: object): void {
    if (this.lines) this.order({ settings });
    else Object.assign(this.earlySettings, settings);
  }

  advance(_time: number): void | Promise<void> {}

  alive(): readonly ObservedInterface[] {
    return this.lines ? this.bench.observes : [];
  }

  close(): void | Promise<void> {
    this.lines = undefined;
  }

  /** Gives the id of the order. */
  protected begin(): number {
    const { device, fault } = this.bench;
    return this.order({ begin: { format: 1, device, seed: this.seed, fault }, settings: this.earlySettings });
  }

  protected order(order: Omit<SimulationOrder, 'id'>): number {
    const id = ++this.orders;
    this.lines?.adaptor(lineFrame('simulation', Buffer.from(JSON.stringify({ id, ...order }))));
    return id;
  }

  protected answered(_answer: SimulationAnswer): void {}

  protected fromDevice(bytes: Uint8Array): void {
    if (this.bench.device === 'odometer') this.receive({ port: 'FFFIS', bytes });
  }

  protected fromAdaptor(chunk: Uint8Array): void {
    for (const frame of this.reader.push(chunk)) {
      if (frame.to === 'simulation') this.answered(JSON.parse(Buffer.from(frame.bytes).toString()) as SimulationAnswer);
      else if (frame.to === undefined && this.bench.device === 'detector')
        throw new Error(`a frame is damaged (${frame.damage})`);
      else if (frame.to === 'adaptor') {
        const [number] = frame.bytes;
        if (number !== SIM_4 && number !== CMD_1) throw new Error(`test message ${number} is no output of a device`);
        this.receive({ port: number === SIM_4 ? 'SIM' : 'CMD', bytes: frame.bytes });
      }
    }
  }
}
