import { DARK_DISPLAY, type DmiDisplay } from '../../language';
import type { LogEntry, ObservedInterface, RunRecord } from '../../record';
import type { Tolerances } from '../tolerances';
import { CommandHistory } from './commands';
import { decodeEntry, type Decoded, type MessageEntry } from './decode';
import { LinkHistory } from './links';
import { OperationHistory } from './operation';
import { Recorder, type Output } from './recorder';
import { Series, SeriesMap, type Item, type Sample } from './series';
import { StmHistory } from './stm';
import { Track } from './track';
import { UnwatchedLines } from './unwatched';
import { valueOf } from './variables';

const STOP_TEST = 2;

export type Halt = LogEntry & { kind: 'halt' };

/** The log of a run, indexed by kind and time. It follows a log that grows. */
export class Evidence {
  readonly track = new Track();
  readonly recorder: Recorder;
  readonly operation: OperationHistory;
  readonly commands = new CommandHistory();
  readonly links = new LinkHistory();
  readonly stms = new StmHistory();
  readonly display = new Series<Sample<DmiDisplay>>();
  readonly alive = new Series<Sample<readonly ObservedInterface[]>>();
  /** The reports of `alive` that take earlier ones back, each at the time from which it holds. */
  readonly retractions: Sample<readonly ObservedInterface[]>[] = [];
  readonly unwatched = new UnwatchedLines();
  readonly power = new Series<Sample<boolean>>();
  /** From the unit, by primitive. */
  readonly radio = new SeriesMap<string, Output>();
  /** From the unit, by NID_TEST_MESSAGE. */
  readonly tiu = new SeriesMap<number | 'any', Output>();
  /** From the unit on a device's line: by M_PACKETUSER, or the CMD-1 of a detector. */
  readonly device = new SeriesMap<number | 'CMD-1' | 'any', Output>();
  /** By stimulus. */
  readonly edges = { begun: new Map<number, Item>(), applied: new Map<number, Item>() };
  /** The beginnings of the stimuli that the unit can notice. */
  readonly inputs = new Series<Item>();
  halt: Halt | undefined;
  /** The lab time up to which the log is whole. */
  now = 0;
  /** No entry will be added. */
  isWhole = false;
  /** What follows a halt, the power-down that ends the run, or the stop of the test, is no reaction to the test. */
  private ended = false;
  private switchingPower = false;
  private read = 0;

  constructor(
    readonly record: RunRecord,
    readonly tolerances: Tolerances,
  ) {
    const version = record.run.bench.unit.recorderVersion;
    this.recorder = new Recorder(version);
    this.operation = new OperationHistory(this.recorder, this.power, version, tolerances.recordDelay);
    this.power.add({ time: -Infinity, index: -1, slack: 0, value: false });
  }

  /** Takes in the entries that were added, and the time that has passed without any. */
  advance(now = 0): void {
    for (const { log } = this.record; this.read < log.length; this.read++) {
      const entry = log[this.read]!;
      this.unwatched.add(entry);
      if (entry.kind === 'alive' && entry.since !== undefined)
        this.retractions.push({ time: entry.since, index: this.read, slack: 0, value: entry.interfaces });
      else if (!this.ended) this.add(entry, this.read);
      if (entry.kind === 'halt') {
        this.halt ??= entry;
        this.ended = true;
      }
    }
    if (!this.ended) this.passTime(now);
  }

  decode(entry: MessageEntry): Decoded {
    return decodeEntry(entry, this.record.run.bench.unit.recorderVersion);
  }

  private passTime(time: number): void {
    this.now = Math.max(this.now, time);
    this.links.advance(time);
  }

  private add(entry: LogEntry, index: number): void {
    const { time } = entry;
    this.passTime(time);
    this.track.add(entry);
    switch (entry.kind) {
      case 'adaptor':
        if (entry.port === 'JRI') this.recorder.add(entry, index);
        else if (entry.port === 'SIM') this.ended = valueOf(this.decode(entry).own, 'M_STARTTEST') === STOP_TEST;
        else if (entry.io === 'O' && entry.port.startsWith('TIU')) this.addTiu({ time, index, slack: 0, entry });
        else if (entry.io === 'O' && entry.port === 'CMD') this.addDevice({ time, index, slack: 0, entry }, 'CMD-1');
        return;
      case 'fffis':
        // M_PACKETUSER follows the 4 bytes of the header.
        if (entry.io === 'O')
          this.addDevice({ time, index, slack: 0, entry }, parseInt(entry.hex?.slice(8, 10) ?? '', 16));
        return;
      case 'radio':
        if (entry.io === 'O') this.radio.of(entry.primitive).add({ time, index, slack: 0, entry });
        return this.links.add(entry, index, Number(valueOf(this.decode(entry).carried, 'NID_MESSAGE')));
      case 'stm':
        return this.stms.add(entry, index);
      case 'display': {
        const value = { ...(this.display.items.at(-1)?.value ?? DARK_DISPLAY), ...entry.changes };
        return this.display.add({ time, index, slack: 0, value });
      }
      case 'alive':
        return this.alive.add({ time, index, slack: 0, value: entry.interfaces });
      case 'power':
        return this.addPower({ time, index, slack: 0, value: entry.on });
      case 'stimulus':
        return this.addEdge({ time, index, slack: 0 }, entry.stimulus, entry.edge);
    }
  }

  private addDevice(output: Output, key: number | 'CMD-1'): void {
    this.device.of('any').add(output);
    this.device.of(key).add(output);
  }

  private addTiu(output: Output): void {
    const message = parseInt(output.entry.hex?.slice(0, 2) ?? '', 16);
    this.tiu.of('any').add(output);
    this.tiu.of(message).add(output);
    this.commands.add(output, message, this.decode(output.entry));
  }

  private addPower(change: Sample<boolean>): void {
    if (change.value === this.power.items.at(-1)?.value) return;
    this.ended = !change.value && !this.switchingPower;
    if (this.ended) return;
    this.power.add(change);
    if (!change.value) this.links.powerOff(change);
  }

  private addEdge(item: Item, stimulus: number, edge: 'begun' | 'applied'): void {
    const kind = this.record.stimuli[stimulus]?.kind;
    if (kind === 'power') this.switchingPower = edge === 'begun';
    if (edge === 'begun' && kind !== 'time') this.inputs.add(item);
    if (!this.edges[edge].has(stimulus)) this.edges[edge].set(stimulus, item);
  }
}
