import type { Command } from 'commander';
import { requireExisting, UsageError } from '../usage';

export function register(program: Command): void {
  program
    .command('check')
    .description('read and compile documents without running them')
    .argument('<path...>', 'documents, folders or zips')
    .option('--bench <file>', 'a bench file, in place of etcs.bench.ts')
    .option('--json', 'print every step as JSON')
    .action(check);
}

async function check(paths: string[], options: { bench?: string; json?: boolean }): Promise<void> {
  requireExisting(paths);
  const { compileDocuments, loadProject } = await import('../../project/index.js');
  const project = await loadProject({ paths, bench: options.bench });
  const documents = [];
  for await (const { source, refused, sequences, findings } of compileDocuments(paths, project)) {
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
  console.log(options.json ? JSON.stringify({ documents }) : summary.join('\n'));
  process.exitCode = refused === 0 && count('understood') === steps.length ? 0 : 1;
}
