import fs from 'node:fs/promises';
import path from 'node:path';
import { Waveform, writeSampleFile } from '../../src/airgap/waveform';
import { PASSAGE_LIMITS } from '../../src/airgap/waveform/passage';
import type { PlacedBaliseSignal } from '../../src/lab/link';
import { toHex, type PlacedLoopSignal } from '../../src/language';
import type { ChannelContext } from '../channel';
import { messageOf } from '../errors';
import type { Settings } from './settings';

const INDEX_FORMAT = 1;

type Options = NonNullable<Settings['waveforms']>;
type Context = Pick<ChannelContext, 'fail' | 'note'>;

const unwritable = (folder: string, error: unknown): string =>
  `waveforms cannot be written to ${folder}: ${messageOf(error)}`;

/** The sample files of one run and their index, in a folder of its own. They are written while the run goes on. */
export class Recording {
  private folder: string | undefined;
  private balises = 0;
  private written: Promise<void> = Promise.resolve();

  private constructor(
    private readonly options: Options,
    private readonly context: Context,
  ) {}

  static async open(options: Options, context: Context): Promise<Recording> {
    await fs.mkdir(options.folder, { recursive: true }).catch((error: unknown) => {
      throw new Error(unwritable(options.folder, error));
    });
    return new Recording(options, context);
  }

  add(signal: PlacedBaliseSignal | PlacedLoopSignal): void {
    this.written = this.written
      .then(() => this.write(signal))
      .catch((error: unknown) => this.context.fail(unwritable(this.options.folder, error)));
  }

  finish(): Promise<void> {
    return this.written;
  }

  private async write(signal: PlacedBaliseSignal | PlacedLoopSignal): Promise<void> {
    const folder = (this.folder ??= await this.begin());
    const entry = { ...signal, bytes: signal.bytes && toHex(signal.bytes) };
    const waveform = signal.port === 'BTM' && (await this.writeWaveform(folder, signal));
    await fs.appendFile(path.join(folder, 'index.jsonl'), `${JSON.stringify({ ...entry, ...waveform })}\n`);
  }

  private async begin(): Promise<string> {
    const { folder: parent, format: sampleFormat, ...passage } = this.options;
    const folder = await fs.mkdtemp(path.join(parent, `${new Date().toISOString().replace(/[-:]|\..*/g, '')}-`));
    await fs.writeFile(
      path.join(folder, 'index.jsonl'),
      `${JSON.stringify({ format: INDEX_FORMAT, sampleFormat, ...passage })}\n`,
    );
    this.context.note(`the waveforms of this run are in the folder ${path.basename(folder)}`);
    return folder;
  }

  /** `start` is the lab time in ms of the first sample. */
  private async writeWaveform(folder: string, signal: PlacedBaliseSignal): Promise<{ file: string; start: number }> {
    const { format, sampleRate } = this.options;
    if (signal.speed === undefined) throw new Error('the lab gave no speed with a telegram');
    const speed = Math.max(signal.speed, PASSAGE_LIMITS.speed[0]);
    const file = `${String(++this.balises).padStart(4, '0')}.${format}`;
    if (speed !== signal.speed) this.context.note(`${file} is written for ${speed} km/h, though the train is slower`);
    const waveform = new Waveform(signal.bytes, { ...this.options, speed });
    await writeSampleFile(path.join(folder, file), waveform, format);
    return { file, start: signal.time - (500 * waveform.length) / sampleRate };
  }
}
