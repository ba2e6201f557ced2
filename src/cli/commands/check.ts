import type { Command } from 'commander';
import { corpusOptions, withCorpusFlags, type CorpusFlags } from '../corpus-options';
import { requireExisting, UsageError } from '../usage';

export function register(program: Command): void {
  withCorpusFlags(program.command('check'))
    .description('read and compile documents without running them')
    .argument('<path...>', 'documents, folders or zips')
    .option('--bench <file>', 'a bench file, in place of etcs.bench.ts')
    .option('--workers <count>', 'how many documents are worked on at once (default: all cores, for a large corpus)')
    .option('--json', 'print every step as JSON')
    .action(check);
}

async function check(
  paths: string[],
  options: CorpusFlags & { bench?: string; workers?: string; json?: boolean },
): Promise<void> {
  requireExisting(paths);
  const { compileDocuments, loadProject } = await import('../../project/index.js');
  const project = await loadProject({ paths, bench: options.bench });
  const documents = [];
  let effort;
  const corpus = {
    ...(await corpusOptions(options)),
    workers: options.workers ? Number(options.workers) : undefined,
    onEnd: (ended: object) => (effort = ended),
  };
  for await (const { source, refused, sequences, findings } of compileDocuments(paths, project, corpus)) {
    for (const finding of findings) console.error(finding);
    documents.push({ source, refused, sequences });
  }
  if (documents.length === 0) throw new UsageError(`There is no document in ${paths.join(', ')}.`);

  const refused = documents.filter((document) => document.refused !== undefined).length;
  const steps = documents.flatMap(({ sequences }) => sequences.flatMap((sequence) => sequence.steps));
  const count = (status: string): number => steps.filter((step) => step.status === status).length;
  const summary = [
    `Documents: ${documents.length} found, ${documents.length - refused} read, ${refused} refused.`,
    `Steps: ${count('understood')} understood, ${count('open')} open, ${count('defect')} defective.`,
  ];
  console.log(options.json ? JSON.stringify({ documents, effort }) : summary.join('\n'));
  process.exitCode = refused === 0 && count('understood') === steps.length ? 0 : 1;
}
