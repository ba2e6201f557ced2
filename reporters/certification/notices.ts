import { missingParticulars } from '../../src/campaign';
import type { Batch } from '../../src/record';
import type { Block, Tone } from '../document/blocks';
import type { Digest } from './digest';
import type { Subject } from './subject';
import { counted, some } from './wording';

const LONGEST = 330;

const distinct = (values: readonly (string | undefined | false)[]): string[] => [
  ...new Set(values.flatMap((value) => value || [])),
];

function missingShards(batches: readonly Batch[]): string[] {
  const seen = new Set(batches.flatMap(({ shard }) => (shard ? `${shard.current}/${shard.total}` : [])));
  const totals = new Set(batches.flatMap(({ shard }) => shard?.total ?? []));
  return [...totals]
    .flatMap((total) => Array.from({ length: total }, (_, index) => `${index + 1}/${total}`))
    .filter((shard) => !seen.has(shard));
}

function calibrationGaps({ benches }: Subject): string[] {
  return benches.flatMap(({ name, before, after, calibrations, first, last }) => {
    const absent = [!before && 'before', !after && 'after'].filter(Boolean).join(' or ');
    const relevant = calibrations.filter(
      (each) => each === before || each === after || (each.date > first && each.date <= last),
    );
    const unmeasured = relevant.some(({ checks }) => checks.some(({ result }) => result === 'not-measured'));
    return distinct([
      absent && `Bench “${name}” has no calibration ${absent} the tests.`,
      relevant.some(({ passed }) => !passed) && `Bench “${name}” failed a calibration.`,
      unmeasured && `On bench “${name}”, some checks of the calibration were not measured.`,
    ]);
  });
}

/** What a reader must know before any result. */
export function noticesOf(subject: Subject): (Block & { kind: 'notice' })[] {
  const { campaign, digests, infos, particulars } = subject;
  const { plans, rule, setAside, damage } = campaign;
  const runsThat = (test: (digest: Digest) => unknown, what: string): string | false => {
    const refs = digests.filter(test).map(({ ref }) => ref);
    return refs.length > 0 && `${counted(refs.length, 'run')} ${what}: ${some(refs)}.`;
  };
  const listing = (items: readonly string[], sentence: (list: string) => string): string | false =>
    items.length > 0 && sentence(some(items, 12));
  const batches = [
    ...plans.map(({ batch }) => batch),
    ...digests.flatMap(({ attempts }) => attempts.flatMap(({ info }) => info?.provenance?.batch ?? [])),
  ];
  const inForce = new Set(digests.flatMap(({ reviews }) => reviews));
  const lapsed = campaign.reviews.filter(({ file }) => !inForce.has(file)).length;
  const units = new Set(infos.map(({ bench }) => JSON.stringify(bench.unit)));

  const notices: [Tone, string, string | false | undefined][] = [
    [
      'bad',
      'Simulated unit',
      infos.some(({ bench }) => bench.unit.simulated) &&
        'The item is a simulation. These results say nothing of real equipment.',
    ],
    [
      'bad',
      'Fault switched on',
      listing(
        distinct(infos.map(({ bench }) => bench.fault)),
        (faults) => `The simulation ran with the deliberate fault ${faults}.`,
      ),
    ],
    ['bad', 'Damaged evidence', damage.join(' ')],
    [
      'bad',
      'Errors outside tests',
      distinct(plans.flatMap(({ errors }) => errors))
        .join(' ')
        .replace(/\s+/g, ' '),
    ],
    [
      'doubt',
      'Filtered run',
      listing(
        distinct(batches.map(({ filter }) => filter)),
        (filters) => `Tests were chosen by “${filters}”. Any that no call chose are not in this report.`,
      ),
    ],
    [
      'doubt',
      'Shards missing',
      listing(missingShards(batches), (shards) => `There are no results of shard ${shards}.`),
    ],
    [
      'doubt',
      'No plan',
      runsThat(
        ({ run }) => run.counted && !run.counted.plan,
        'with no stored plan, so what else was meant to run is unknown',
      ),
    ],
    ['doubt', 'Calibration', calibrationGaps(subject).join(' ')],
    [
      'doubt',
      'Timing not kept',
      runsThat(
        ({ counted }) => counted?.info?.timing?.some(({ worst, limit }) => worst > limit),
        'in which the facility exceeded a limit of its own',
      ),
    ],
    ['doubt', 'Other tolerances', rule.changes.length > 0 && `${some(rule.changes, 2)}. ${rule.reason ?? ''}`],
    [
      'doubt',
      'Verdicts changed',
      runsThat(
        ({ counted }) => counted?.live && counted.live !== counted.verdict,
        'judged otherwise now than at the time',
      ),
    ],
    [
      'doubt',
      'Repeated runs',
      runsThat(
        ({ standing, attempts }) =>
          ['passed', 'reviewed', 'skipped'].includes(standing) &&
          attempts.slice(0, -1).some((each) => !['passed', 'skipped'].includes(each.standing)),
        'with an earlier attempt that did not pass',
      ),
    ],
    [
      'doubt',
      'Other units',
      listing(
        [...setAside].map(([unit, count]) => `${counted(count, 'attempt')} on ${unit}`),
        (others) => `Left out: ${others}.`,
      ),
    ],
    [
      'doubt',
      'Unit data differ',
      units.size > campaign.units.size && 'The records describe the unit in more than one way; section 1 has each.',
    ],
    ['doubt', 'Laboratory data', listing(missingParticulars(particulars), (missing) => `Not stated: ${missing}.`)],
    [
      'review',
      'Read by a person',
      runsThat(
        ({ counted }) => counted?.info?.bench.link?.drivers.DMI === 'operator',
        "whose DMI steps rest on an operator's answers",
      ),
    ],
    [
      'review',
      'Reviews',
      distinct([
        runsThat(({ reviews }) => reviews.length > 0, 'with steps decided by a person'),
        lapsed > 0 && `${counted(lapsed, 'review')} no longer in force.`,
      ]).join(' '),
    ],
    [
      'review',
      'Corrections',
      runsThat(({ corrections }) => corrections.length > 0, 'for which the source document was corrected'),
    ],
  ];
  return notices.flatMap(([tone, title, text]) =>
    text ? [{ kind: 'notice', tone, title, text: text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text }] : [],
  );
}
