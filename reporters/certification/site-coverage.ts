import { judgeRun, type Standing } from '../../src/campaign';
import { isSiteRun, type SiteSubject } from '../../src/record';
import { itemsOf, type Site } from '../../src/site';
import { heading, table, text, type Block, type Cell } from '../document/blocks';
import { WORST_FIRST } from './coverage';
import type { Digest } from './digest';
import type { Subject } from './subject';
import { badge, byNumbers, countOf, small, some, tallyText } from './wording';

const CASE_TAG = 'D4.1/';
const REQUIREMENT_TAG = 'D5.1/';

interface SiteUse {
  site: Site;
  runs: (SiteSubject & { digest: Digest })[];
}

const tagged = ({ run }: Digest, prefix: string): string[] =>
  run.identity.requirements.filter((it) => it.startsWith(prefix)).map((it) => it.slice(prefix.length));

export const hasSites = ({ digests }: Subject): boolean =>
  digests.some((digest) => tagged(digest, CASE_TAG).length > 0);

/** By the site's name. A test with no record tells neither its site nor its items, and is `unplaced`. */
function usesOf({ campaign, digests }: Subject): { uses: SiteUse[]; unplaced: Digest[] } {
  const uses = new Map<string, SiteUse>();
  const unplaced: Digest[] = [];
  for (const digest of digests.filter((it) => tagged(it, CASE_TAG).length > 0)) {
    const { record } = judgeRun(campaign, digest.run);
    const first = record && isSiteRun(record) ? record.log[0] : undefined;
    const event = first?.kind === 'railway' && first.event.type === 'site' ? first.event : undefined;
    if (!event?.subject) {
      unplaced.push(digest);
      continue;
    }
    const use = uses.get(event.site.name) ?? { site: event.site, runs: [] };
    uses.set(event.site.name, use);
    use.runs.push({ ...event.subject, digest });
  }
  return { uses: [...uses.values()], unplaced };
}

function row(name: string, digests: readonly Digest[]): Cell[] {
  // A test that was skipped has shown nothing of its item.
  const standings = digests.map(({ standing }): Standing => (standing === 'skipped' ? 'not-run' : standing));
  const worst = WORST_FIRST.find((standing) => standings.includes(standing));
  if (!worst) return [name, { text: 'not tested', tone: 'doubt', style: 'bold' }, '', ''];
  const cases = new Set(digests.flatMap((digest) => tagged(digest, CASE_TAG)));
  return [
    name,
    badge(worst),
    [...cases].join(', '),
    [
      tallyText(countOf(standings)),
      small(
        some(
          digests.map(({ ref }) => ref),
          12,
        ),
      ),
    ],
  ];
}

/** X2Rail-3 D4.1: what the generated tests have shown of each item of a site, and of each case and requirement. */
export function* siteCoverage(subject: Subject): Generator<Block> {
  const { uses, unplaced } = usesOf(subject);
  yield text(
    'Each row has the worst result of its runs. A test that left no record counts against every item of its test case. RBCs, tracks and balise groups take part in all tests, and have no rows.',
  );
  const columns = (first: string): Record<string, number> => ({ [first]: 3.6, Result: 1.5, 'Test case': 3, Runs: 3.6 });
  for (const { site, runs } of uses) {
    const ofItem = (item: string): Digest[] => {
      const own = runs.filter(({ items }) => items.includes(item));
      const missing = unplaced.filter((digest) =>
        own.some(({ testCase }) => tagged(digest, CASE_TAG).includes(testCase)),
      );
      return [...own.map(({ digest }) => digest), ...missing];
    };
    yield heading(`${site.name}, by data item`);
    yield table(
      columns('Data item'),
      itemsOf(site).map((item) => row(item, ofItem(item))),
    );
  }
  const all = [...uses.flatMap(({ runs }) => runs.map(({ digest }) => digest)), ...unplaced];
  const names = [CASE_TAG, REQUIREMENT_TAG].flatMap((prefix) =>
    [...new Set(all.flatMap((digest) => tagged(digest, prefix)))].sort(byNumbers).map((name) => ({ prefix, name })),
  );
  yield heading('By test case of D4.1, and by requirement of D5.1');
  yield table(
    columns('Case or requirement'),
    names.map(({ prefix, name }) =>
      row(
        name,
        all.filter((digest) => tagged(digest, prefix).includes(name)),
      ),
    ),
  );
}
