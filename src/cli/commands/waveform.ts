import path from 'node:path';
import { InvalidArgumentError, type Command } from 'commander';
import { PASSAGE_DEFAULTS, SAMPLE_FORMATS, type Passage } from '../../airgap/waveform/passage';
import { parseHex } from '../hex-filter';
import { inputLines } from '../lines';
import { UsageError } from '../usage';

function figure(text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text)))
    throw new InvalidArgumentError('Give a number, such as 0.5 or 40e6.');
  return Number(text);
}

async function theOneLine(): Promise<string> {
  const lines: string[] = [];
  for await (const { text } of inputLines()) lines.push(text);
  if (lines.length !== 1) throw new UsageError(`Standard input has ${lines.length} telegrams. Give one for each file.`);
  return lines[0]!;
}

async function write(file: string, hex: string | undefined, passage: Passage): Promise<void> {
  const format = SAMPLE_FORMATS.find((each) => `.${each}` === path.extname(file).toLowerCase());
  if (!format) throw new UsageError(`${file}: the name must end in one of .${SAMPLE_FORMATS.join(', .')}.`);
  const { Waveform, writeSampleFile } = await import('../../airgap/waveform/index.js');
  try {
    const waveform = new Waveform(parseHex(hex ?? (await theOneLine())), passage);
    await writeSampleFile(file, waveform, format);
    const { length, sampleRate } = waveform;
    console.log(
      `${file}: ${length} samples at ${sampleRate / 1e6} MS/s, ${((1000 * length) / sampleRate).toFixed(3)} ms`,
    );
  } catch (error) {
    if (error instanceof RangeError) throw new UsageError(error.message);
    const { code } = error as NodeJS.ErrnoException;
    if (!code) throw error;
    throw new Error(`${file}: it cannot be written (${code}). Check that its folder exists and has room.`, {
      cause: error,
    });
  }
}

export function register(program: Command): void {
  program
    .command('waveform')
    .description('write the FSK signal of a Eurobalise telegram as a sample file for an arbitrary waveform generator')
    .argument('<file>', `the sample file: .${SAMPLE_FORMATS.join(', .')}`)
    .argument('[telegram]', 'the shaped telegram in hex, as "etcs shape" prints it (default: standard input)')
    .option('--speed <km/h>', 'the speed at which the balise is passed', figure, 100)
    .option('--sample-rate <Hz>', 'samples a second', figure, PASSAGE_DEFAULTS.sampleRate)
    .option('--contact-length <m>', 'the length with full amplitude', figure, PASSAGE_DEFAULTS.contactLength)
    .option('--ramp-length <m>', 'the length of the rise, and of the fall', figure, PASSAGE_DEFAULTS.rampLength)
    .action(write);
}
