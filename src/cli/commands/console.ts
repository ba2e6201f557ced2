import { once } from 'node:events';
import type { Command } from 'commander';
import { corpusOptions, withCorpusFlags, type CorpusFlags } from '../corpus-options';
import { requireExisting, UsageError } from '../usage';

interface Options extends CorpusFlags {
  port: string;
  out: string;
  bench?: string;
  fault?: string;
}

export function register(program: Command): void {
  withCorpusFlags(program.command('console'))
    .description('serve a local web page that starts, shows and steers runs, until Ctrl-C')
    .argument('[path...]', "documents, specs, folders or zips, in place of the project's sequences")
    .option('--port <number>', 'the port on 127.0.0.1; 0 is any free one', '8094')
    .option('--out <dir>', 'where the results go', 'etcs-console')
    .option('--bench <file>', 'a bench file, in place of etcs.bench.ts')
    .option('--fault <name>', 'switch on a fault of the simulated on-board (see etcs faults)')
    .action(serve);
}

async function serve(given: string[], options: Options): Promise<void> {
  const { port, out, bench, fault } = options;
  if (!/^\d+$/.test(port) || Number(port) > 65535)
    throw new UsageError(`--port ${port}: give a number from 0 to 65535.`);
  requireExisting(given);
  const { existsSync } = await import('node:fs');
  const { serveConsole } = await import('../../console/index.js');
  const { loadProject } = await import('../../project/index.js');
  const { ProjectScenarios } = await import('../console/scenarios.js');
  const { requireFault } = await import('../suite.js');
  if (fault !== undefined) requireFault(fault);
  const project = await loadProject({ paths: given, bench });
  const paths = given.length > 0 ? given : [project.sequences].filter(existsSync);
  const scenarios = new ProjectScenarios({ paths, out, bench, fault, corpus: await corpusOptions(options) });
  const switchedOn = fault ?? project.bench.fault;
  const about = `${project.bench.unit.name} on bench “${project.bench.name}”${switchedOn ? `, with the fault ${switchedOn}` : ''}`;
  const served = await serveConsole(Number(port), about, scenarios).catch((error: Error) => {
    throw new Error(`The console cannot be served: ${error.message} with --port.`);
  });
  console.log(`The console is at ${served.url} and its results go to ${out}. Ctrl-C ends it.`);
  await Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  await served.close();
}
