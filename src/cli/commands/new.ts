import fs from 'node:fs';
import path from 'node:path';
import type { Command } from 'commander';
import type { CompiledDocument } from '../../compile';
import { UsageError } from '../usage';

export function register(program: Command): void {
  program
    .command('new')
    .description('create a scenario file for a test sequence')
    .argument('<sequence>', 'a document that holds it, or its name')
    .option('--out <file>', 'the file to write; by default NAME.scenario.ts in the folder of sequences')
    .action(create);
}

async function create(sequence: string, { out }: { out?: string }): Promise<void> {
  const { compileDocuments, loadProject } = await import('../../project/index.js');
  const { scenarioTemplate } = await import('../../compile/code/scenario-template.js');
  const paths = fs.existsSync(sequence) ? [sequence] : [];
  if (paths.length === 0 && /[\\/]|\.[a-z]\w*$/i.test(sequence))
    throw new UsageError(`${sequence}: there is no such file.`);
  if (out !== undefined && !out.endsWith('.scenario.ts'))
    throw new UsageError(`--out: the name of a scenario file ends in .scenario.ts, and ${out} does not.`);
  const project = await loadProject({ paths });

  const documents: CompiledDocument[] = [];
  for await (const document of compileDocuments(paths, project)) documents.push(document);
  const refused = documents.find((document) => document.refused !== undefined)?.refused;
  if (refused) throw new Error(refused);
  const found = documents.flatMap(({ sequences }) => sequences.filter(({ kind }) => kind === 'test-sequence'));
  const [name, other] = paths.length > 0 ? new Set(found.map((each) => each.name)) : [sequence];
  if (!name) throw new UsageError(`${sequence} holds no test sequence. A test case takes a binding, not a scenario.`);
  if (other) throw new UsageError(`${sequence} holds several sequences. Give one by its name, such as "${name}".`);

  const file =
    out ?? path.relative('.', path.join(project.sequences, `${name.replace(/[^\p{L}\d_-]+/gu, '_')}.scenario.ts`));
  if (fs.existsSync(file)) throw new UsageError(`${file} exists already. Edit it, or give another name with --out.`);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(
    file,
    scenarioTemplate(
      name,
      documents.flatMap(({ problems }) => problems),
    ),
    { flag: 'wx' },
  );
  console.log(`Created ${file}. Edit it, and check it with "etcs check".`);
}
