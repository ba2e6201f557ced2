import type { Command } from 'commander';
import type { RunChange } from '../../campaign';

interface Options {
  unitBefore?: string;
  unitAfter?: string;
  json?: boolean;
}

export function register(program: Command): void {
  program
    .command('diff')
    .description('compare two campaigns step by step')
    .argument('<before>', 'a results folder')
    .argument('<after>', 'another, or the same with another unit')
    .option('--unit-before <name>', 'the unit, if the first folder has results of several')
    .option('--unit-after <name>', 'the same for the second')
    .option('--json', 'print the differences as JSON')
    .action(async (first: string, second: string, options: Options) => {
      const { diffCampaigns } = await import('../../campaign/index.js');
      const { openResults } = await import('../campaign.js');
      const before = openResults(first, { unit: options.unitBefore });
      const after = openResults(second, { unit: options.unitAfter });
      const { compared, runs } = diffCampaigns(before, after);
      const text = [
        `Before: ${before.unit}`,
        `After:  ${after.unit}`,
        ...runs.map(describe),
        `\n${runs.length} of ${compared} runs differ.`,
      ];
      console.log(
        options.json ? JSON.stringify({ before: before.unit, after: after.unit, compared, runs }) : text.join('\n'),
      );
      process.exitCode = runs.length === 0 ? 0 : 1;
    });
}

function describe({ source, title, before, after, steps }: RunChange): string {
  const lines = steps.flatMap((step) => [
    `  ${step.number === undefined ? '' : `${step.number}. `}${step.title}: ${step.before?.verdict ?? 'absent'} → ${step.after?.verdict ?? 'absent'}`,
    ...(step.after?.reason ? [step.after.reason.replace(/^/gm, '      ')] : []),
  ]);
  return [`\n${source} › ${title}: ${before ?? 'absent'} → ${after ?? 'absent'}`, ...lines].join('\n');
}
