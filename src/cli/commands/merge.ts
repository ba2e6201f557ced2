import type { Command } from 'commander';

export function register(program: Command): void {
  program
    .command('merge')
    .description('join the results folders of several days or benches, all of one unit')
    .argument('<dir...>', 'results folders')
    .requiredOption('--out <dir>', 'the folder that gets them all; it may have results already')
    .action(async (folders: string[], { out }: { out: string }) => {
      const { mergeCampaigns } = await import('../../campaign/index.js');
      const { openResults } = await import('../campaign.js');
      for (const folder of folders) openResults(folder);
      console.log(`${mergeCampaigns(folders, out)} records were copied to ${out}.`);
    });
}
