import fs from 'node:fs';
import path from 'node:path';
import type { Command } from 'commander';
import { generatedFolder, preparedFile, type Prepared } from '../../project/prepared';

export function register(program: Command): void {
  program
    .command('compile', { hidden: true })
    .description("generate the project's test files; the Playwright configuration calls this")
    .option('--bench <file>')
    .action(async (options: { bench?: string }) => {
      const { generateTests, loadProject } = await import('../../project/index.js');
      const project = await loadProject(options);
      const { root, sequences, bench } = project;
      await generateTests(fs.existsSync(sequences) ? [sequences] : [], project, generatedFolder(root, options.bench));
      const folder = path.dirname(preparedFile(root, options.bench));
      fs.mkdirSync(folder, { recursive: true });
      fs.writeFileSync(path.join(root, '.etcs', '.gitignore'), '*\n');
      fs.writeFileSync(preparedFile(root, options.bench), JSON.stringify({ sequences, bench } satisfies Prepared));
    });
}
