import { decodeTestMessage, toHex, type AdaptorSignal } from '../../language';
import type { Context } from '../context';
import { DEPENDENT_INPUTS, type DependentInput } from '../scenario';
import { Commands } from './commands';
import { INITIAL_INPUTS, inputMessages, type TiuChange } from './inputs';

const DEFAULT_DELAY = 0.5;

/** Train Interface Simulator (Subset-094 6.4.4). */
export class Tis {
  inputs = INITIAL_INPUTS;
  readonly commands = new Commands();
  /** The dependent inputs: whether the unit's commands leave each one on. */
  private readonly statuses = {
    traction: true,
    regenerativeBrake: true,
    eddyCurrentBrake: true,
    magneticShoeBrake: true,
  };
  /** Since when a status has differed from its command. */
  private readonly lagging = new Map<DependentInput, number>();
  private pipePressure = 0;
  private changed = true;
  private readonly sent = new Map<number, string>();

  constructor(private readonly lab: Context) {}

  /** Changes independent inputs, and tells the unit. */
  set(change: TiuChange): void {
    this.inputs = { ...this.inputs, ...change };
    this.flush();
  }

  /** Sets the open cab's controller for a run towards higher (1) or lower (-1) locations. Says whether it moved. */
  driveTowards(way: 1 | -1): boolean {
    const direction = way === this.facing ? 'forward' : 'backward';
    if (this.inputs.cab === 'none' || this.inputs.direction === direction) return false;
    this.inputs = { ...this.inputs, direction };
    return (this.changed = true);
  }

  cycle(location: number, pipePressure: number): void {
    const pressure = Math.round(pipePressure * 10);
    this.changed ||= pressure !== this.pipePressure;
    this.pipePressure = pressure;
    this.follow(location);
    if (this.changed) this.flush();
  }

  receive({ port, bytes }: AdaptorSignal, location: number): void {
    const { ler } = this.lab;
    ler.log('TIS', { kind: 'adaptor', io: 'O', port, hex: toHex(bytes) });
    const decoded = decodeTestMessage(bytes);
    if (!decoded.ok) throw ler.halt('error', `The link ${port} carried no test message: ${decoded.error.message}`);
    this.commands.take(decoded.value, { location, facing: this.facing });
    this.follow(location);
  }

  private get facing(): 1 | -1 {
    return this.inputs.cab === 'B' ? -1 : 1;
  }

  /** Lets each dependent input follow its command, after its delay and unless it is faulty (6.4.4.1.4). */
  private follow(location: number): void {
    const { commands, lab, lagging, statuses } = this;
    for (const name of DEPENDENT_INPUTS) {
      const off =
        name === 'traction'
          ? commands.tractionCutOff
          : commands.inhibits(name, 'service', location) || commands.inhibits(name, 'emergency', location);
      if (statuses[name] !== off) {
        if (lagging.size > 0) lagging.delete(name);
        continue;
      }
      const { delay = DEFAULT_DELAY, faulty } = lab.settings.dependentInputs[name] ?? {};
      if (!lagging.has(name)) lagging.set(name, lab.clock.time);
      if (faulty || lab.clock.time - lagging.get(name)! < Math.round(delay * 1000)) continue;
      statuses[name] = !off;
      lagging.delete(name);
      this.changed = true;
    }
  }

  /** Each message goes out once at the start, and then upon change (6.4.4.1.2). */
  private flush(): void {
    const { inputs, lab } = this;
    const pressure = inputs.brakePressure === null ? this.pipePressure : Math.round(inputs.brakePressure * 10);
    for (const message of inputMessages(inputs, this.statuses, pressure, lab.settings.train)) {
      const content = Object.values(message).join();
      if (this.sent.get(message.NID_TEST_MESSAGE) === content) continue;
      this.sent.set(message.NID_TEST_MESSAGE, content);
      lab.adaptor.transmit('TIS', message);
    }
    this.changed = false;
  }
}
