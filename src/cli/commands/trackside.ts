import { once } from 'node:events';
import type { Command } from 'commander';
import { UsageError } from '../usage';

interface Options {
  check?: boolean;
  host: string;
  port: string;
  radioPort: string;
  fault?: string;
}

export function register(program: Command): void {
  program
    .command('trackside <site>')
    .description('serve the simulated level 3 trackside with these site data, until Ctrl-C')
    .option('--check', 'only check the site data')
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--port <port>', 'of the link for traffic management, detection and track status', '7910')
    .option('--radio-port <port>', 'of Euroradio; the variable ETCS_KMAC gives a key other than the test keys', '7911')
    .option('--fault <name>', 'switch on a fault')
    .action(trackside);
}

function portOf(flag: string, text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) < 2 ** 16) return Number(text);
  throw new UsageError(`${flag} ${text}: give a port from 0 to 65535.`);
}

async function trackside(file: string, { check, host, fault, ...options }: Options): Promise<void> {
  const ports = { port: portOf('--port', options.port), radioPort: portOf('--radio-port', options.radioPort) };
  const { TRACKSIDE_FAULTS } = await import('../../../drivers/trackside/simulated.js');
  if (fault !== undefined && !TRACKSIDE_FAULTS.some(({ name }) => name === fault)) {
    const known = TRACKSIDE_FAULTS.map(({ name, description }) => `  ${name}: ${description}`);
    throw new UsageError([`The simulated trackside has no fault "${fault}". It has:`, ...known].join('\n'));
  }
  const { readSiteFile } = await import('../site-file.js');
  const site = await readSiteFile(file);
  if (check) return console.log(`${file}: the site "${site.name}" is consistent.`);

  const { serveTrackside } = await import('../../../drivers/trackside/serve.js');
  const kmac = process.env.ETCS_KMAC;
  const keys = kmac ? site.rbcs.map(({ number }) => ({ trackside: site.country * 0x4000 + number, kmac })) : [];
  const served = await serveTrackside({ site, fault, host, keys, ...ports });
  console.log(
    `The simulated trackside is ready on ${host}: link ${served.port}, Euroradio ${served.radioPort}. Ctrl-C ends it.`,
  );
  await Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  await served.close();
}
