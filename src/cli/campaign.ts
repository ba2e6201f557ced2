import type { RunSummary } from '../../reporters/verdicts';
import { summaryOf, tally } from '../../reporters/verdicts';
import { judgeRun, nameOf, openCampaign, type Campaign, type CampaignRun, type Judged } from '../campaign';
import { requireExisting, UsageError } from './usage';

/** Opens a results folder for a command, and tells on standard error what must not go unnoticed. */
export function openResults(folder: string, options: { unit?: string } = {}): Campaign {
  requireExisting([folder]);
  const { unit } = options;
  const campaign = openCampaign(
    folder,
    unit === undefined ? undefined : (units) => theOne('--unit', unit, units, String),
  );
  if (campaign.runs.length === 0)
    throw new UsageError(
      [
        `${folder}: it holds no run. Give the folder that "etcs run --out" or Playwright wrote.`,
        ...campaign.damage,
      ].join('\n'),
    );
  for (const [other, count] of campaign.setAside)
    console.error(
      `${count} attempts on ${other} are left out: the results are those of ${campaign.unit}. Choose with --unit.`,
    );
  for (const line of campaign.damage) console.error(line);
  const { changes } = campaign.rule;
  if (changes.length > 0) console.error(`Judged with other tolerances: ${changes.join('; ')}.`);
  return campaign;
}

/** The item that a text names in full, or else the only one that it is part of. */
export function theOne<T>(option: string, text: string, items: readonly T[], nameFor: (item: T) => string): T {
  const exact = items.filter((item) => nameFor(item) === text);
  const found = exact.length > 0 ? exact : items.filter((item) => nameFor(item).includes(text));
  if (found.length === 1) return found[0]!;
  const shown = (found.length > 0 ? found : items).slice(0, 20).map((item) => `\n  ${nameFor(item)}`);
  throw new UsageError(
    `${option}: "${text}" fits ${found.length > 0 ? 'more than one' : 'none'} of these:${shown.join('')}`,
  );
}

export const labelOf = ({ key, identity }: CampaignRun): string =>
  `${identity.source} › ${nameOf(identity)} (${key.slice(0, 8)})`;

export function runNamed({ runs }: Campaign, text: string): CampaignRun {
  const titled = runs.filter(({ identity }) => identity.title === text);
  return theOne('--run', text, titled.length > 0 ? titled : runs, labelOf);
}

/** Prints the verdicts of a campaign as `etcs run` does, and gives the exit status. */
export function printVerdicts(
  campaign: Campaign,
  json = false,
  each?: (run: CampaignRun, judged: Judged) => void,
): number {
  const verdicts: Pick<RunSummary, 'verdict'>[] = [];
  // A run at a time, since a campaign's steps need not fit in memory together.
  if (json) process.stdout.write('{"runs":[');
  for (const run of campaign.runs) {
    const judged = judgeRun(campaign, run);
    const { result, record, standing, reviews } = judged;
    const summary = summaryOf({ run: record?.run ?? run.identity, remarks: record?.remarks ?? [], result });
    const afterReview = reviews.length > 0 ? standing : undefined;
    const reviewed = afterReview ? ` (after review: ${afterReview})` : '';
    if (json) process.stdout.write(`${verdicts.length > 0 ? ',' : ''}${JSON.stringify({ ...summary, afterReview })}`);
    else
      console.log(
        `${result.verdict.padEnd(12)} ${labelOf(run)}${reviewed}${result.reason ? `\n${result.reason.replace(/^/gm, ' '.repeat(15))}` : ''}`,
      );
    verdicts.push({ verdict: result.verdict });
    each?.(run, judged);
  }
  console.log(json ? ']}' : `\nETCS verdicts: ${tally(verdicts)}`);
  return allPassed(verdicts) && campaign.damage.length === 0 ? 0 : 1;
}

export function allPassed(runs: readonly Pick<RunSummary, 'verdict'>[]): boolean {
  const applicable = runs.filter(({ verdict }) => verdict !== 'skipped');
  return applicable.length > 0 && applicable.every(({ verdict }) => verdict === 'passed');
}
