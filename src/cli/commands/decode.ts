import { Option, type Command } from 'commander';
import type { Listing, Medium } from '../../language/listing';
import { RECORDER_VERSIONS, SYSTEM_VERSIONS, type RecorderVersion, type SystemVersion } from '../../language/states';
import { inputLines } from '../lines';

interface Options {
  medium: Medium;
  systemVersion: SystemVersion;
  recorderVersion?: RecorderVersion;
  json?: boolean;
}

const MEDIA: Medium[] = ['balise', 'loop', 'radio', 'jru', 'adaptor', 'stm', 'odometer'];

export function register(program: Command): void {
  program
    .command('decode')
    .description('list the variables of messages: one a line on standard input, as left-aligned hex')
    .addOption(new Option('--medium <medium>', 'what the lines hold').choices(MEDIA).makeOptionMandatory())
    .addOption(
      new Option('--system-version <X.Y>', 'of radio messages; a balise or loop states its own')
        .choices(SYSTEM_VERSIONS)
        .default('2.1'),
    )
    .addOption(
      new Option(
        '--recorder-version <version>',
        'of Subset-027; by default 3.1.0, or 4.0.0 from system version 2.2 on',
      ).choices(RECORDER_VERSIONS),
    )
    .option('--json', 'write a line of JSON for each message')
    .action(decode);
}

async function decode({ medium, systemVersion, recorderVersion, json }: Options): Promise<void> {
  const { listFields } = await import('../../language/listing.js');
  const recorder = recorderVersion ?? (systemVersion >= '2.2' ? '4.0.0' : '3.1.0');
  for await (const { text, line } of inputLines()) {
    const listing = listFields(text, medium, systemVersion, recorder);
    process.stdout.write(`${json ? JSON.stringify(listing) : asText(listing)}\n`);
    const finding = 'error' in listing ? listing.error : listing.warning;
    if (finding === undefined) continue;
    console.error(`standard input, line ${line}: ${finding}`);
    process.exitCode = 1;
  }
}

function asText(listing: Listing): string {
  if ('error' in listing) return `error: ${listing.error}`;
  return listing.fields.map(([name, value]) => `${name}=${value}`).join(' ');
}
