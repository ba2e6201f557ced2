import { once } from 'node:events';
import type { Command } from 'commander';
import { UsageError } from '../usage';

interface Options {
  bench?: string;
  fault?: string;
  cable?: string[];
}

export function register(program: Command): void {
  program
    .command('onboard')
    .description("serve the simulated on-board on the far side of a bench file's links, until Ctrl-C")
    .option('--bench <file>', 'a bench file, in place of etcs.bench.ts')
    .option('--fault <name>', 'switch on a fault (see etcs faults)')
    .option(
      '--cable <lab=unit>',
      'the two ends of a serial cable: the path in the bench file, and the one to serve',
      (cable, others: string[] = []) => [...others, cable],
    )
    .action(onboard);
}

async function onboard(options: Options): Promise<void> {
  const cables = new Map((options.cable ?? []).map(endsOf));
  const { readLinkedBench } = await import('../linked-bench.js');
  const { FAULTS } = await import('../../../drivers/simulated/index.js');
  const { serveOnboard } = await import('../../../drivers/simulated/serve.js');
  const { SIMULATED_BENCH } = await import('../../project/defaults.js');
  const { bench, link, file } = await readLinkedBench(options.bench);
  const fault = options.fault ?? bench.fault;
  if (fault !== undefined && !FAULTS.some(({ name }) => name === fault)) {
    throw new UsageError(`The simulated on-board has no fault "${fault}". "etcs faults" lists them.`);
  }
  if (!bench.unit.simulated) throw new UsageError(`${file}: its unit is a real one. Set unit.simulated to serve it.`);
  for (const name of ['systemVersion', 'recorderVersion'] as const) {
    const only = SIMULATED_BENCH.unit[name];
    if (bench.unit[name] !== only)
      throw new UsageError(`${file}, unit.${name}: the simulated on-board has ${only} only.`);
  }

  const close = await serveOnboard({ bench: { ...bench, fault }, link, file, cables, print: console.log });
  console.log(`The simulated on-board is ready (${link.clock}). Ctrl-C ends it.`);
  await Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  await close();
}

function endsOf(cable: string): [string, string] {
  const [, near, far] = /^([^=]+)=(.+)$/.exec(cable) ?? [];
  if (!near || !far) throw new UsageError(`--cable ${cable}: give both ends, as in /dev/ttyUSB0=/dev/ttyUSB1.`);
  return [near, far];
}
