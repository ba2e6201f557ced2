import { LEVELS, MODES, type Level, type Mode, type RecorderVersion } from '../../language';
import { valueOf } from './variables';
import type { Output, Recorder } from './recorder';
import { partition, Series, type Sample } from './series';

export interface Operation {
  level?: Level;
  mode?: Mode;
}

/** The level and mode of the unit over time, from the headers of its juridical records and from the power supply. */
export class OperationHistory {
  private readonly samples = new Series<Sample<Operation>>();
  private read = { records: 0, power: 0, revision: -1, offset: NaN };
  private lastHeader = '';

  constructor(
    private readonly recorder: Recorder,
    private readonly power: Series<Sample<boolean>>,
    private readonly version: RecorderVersion,
    private readonly recordDelay: number,
  ) {}

  series(): Series<Sample<Operation>> {
    const { items, revision } = this.recorder.messages.of('any');
    const { offset } = this.recorder;
    if (revision !== this.read.revision || offset !== this.read.offset) {
      this.read = { records: 0, power: 0, revision, offset };
      this.lastHeader = '';
      this.samples.clear();
    }
    for (; this.read.power < this.power.items.length; this.read.power++) {
      const change = this.power.items[this.read.power]!;
      this.samples.add({ ...change, value: change.value ? {} : { mode: 'NP' } });
    }
    for (; this.read.records < items.length; this.read.records++) this.addRecord(items[this.read.records]!);
    return this.samples;
  }

  private addRecord({ entry, index, time, slack }: Output): void {
    const changes = this.power.items;
    const power = changes[partition(0, changes.length, (position) => changes[position]!.index < index) - 1];
    if (!power?.value) return;

    // Before Baseline 4 the header has one length, and its last byte shows a change without decoding.
    const late = entry.time - time >= this.recordDelay;
    const header = `${power.index} ${late} ${this.version === '4.0.0' ? index : entry.hex?.slice(80, 82)}`;
    if (header === this.lastHeader) return;
    const { own, error } = this.recorder.decode(entry);
    this.lastHeader = error ? '' : header;
    const value =
      late || error
        ? {}
        : { level: LEVELS[Number(valueOf(own, 'M_LEVEL'))], mode: MODES[Number(valueOf(own, 'M_MODE'))] };
    this.samples.add({ time: Math.max(time, power.time), index, slack, value });
  }
}
