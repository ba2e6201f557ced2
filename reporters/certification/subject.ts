import { readParticulars, type Campaign, type Particulars } from '../../src/campaign';
import { readCalibrations, sha256, type BenchFacts, type Calibration, type RunInfo } from '../../src/record';
import { coverageOf, type Covered } from './coverage';
import type { Digest } from './digest';

export interface BenchUse {
  /** Each different state of the bench that a record describes. */
  setups: BenchFacts[];
  name: string;
  /** Of the attempts that count. */
  first: string;
  last: string;
  before?: Calibration;
  after?: Calibration;
  calibrations: Calibration[];
}

export interface Issue {
  date: Date;
  toolVersion: string;
  /** The fingerprint of the key that signs the manifest. */
  signer?: string;
  /** The most runs that get a sheet with their charts and every step. */
  sheets: number;
}

/** All that the sections of the report are made from. */
export interface Subject extends Issue {
  campaign: Campaign;
  particulars: Particulars;
  digests: Digest[];
  /** Of the attempts that count. */
  infos: RunInfo[];
  cases: Covered[];
  requirements: Covered[];
  benches: BenchUse[];
  withSheet: Set<Digest>;
  /** A hash over all that the results follow from. Two reports with the same one have the same results. */
  evidence: string;
}

function benchesOf(folder: string, digests: readonly Digest[]): BenchUse[] {
  const attempts = digests.flatMap(({ counted }) => (counted?.info ? [{ ...counted, bench: counted.info.bench }] : []));
  const all = readCalibrations(folder);
  return [...new Set(attempts.map(({ bench }) => bench.name))].sort().map((name) => {
    const own = attempts.filter(({ bench }) => bench.name === name);
    const times = own.map(({ started }) => started).sort();
    const [first, last] = [times[0]!, times.at(-1)!];
    const calibrations = all.filter(({ bench }) => bench.name === name);
    const before = calibrations.findLast(({ date }) => Date.parse(date) <= Date.parse(first));
    const after = calibrations.find(({ date }) => Date.parse(date) > Date.parse(last));
    const setups = [...new Map(own.map(({ bench }) => [JSON.stringify(bench), bench])).values()];
    return { name, setups, first, last, before, after, calibrations };
  });
}

export function subjectOf(campaign: Campaign, digests: Digest[], issue: Issue): Subject {
  const recorded = digests.filter(({ counted, standing }) => counted?.sha256 && standing !== 'skipped');
  const passedLast = recorded.toSorted((a, b) => Number(a.standing === 'passed') - Number(b.standing === 'passed'));
  const results = digests.map(({ run, standing, attempts, reviews }) => [
    run.key,
    standing,
    attempts.map((each) => each.sha256),
    reviews,
  ]);
  const downloads = [...campaign.downloads.values()].map(({ file, zero }) => [file, zero]);
  return {
    ...issue,
    campaign,
    particulars: readParticulars(campaign.folder),
    digests,
    infos: digests.flatMap(({ counted }) => counted?.info ?? []),
    cases: coverageOf(digests, 'cases'),
    requirements: coverageOf(digests, 'requirements'),
    benches: benchesOf(campaign.folder, digests),
    withSheet: new Set(passedLast.slice(0, issue.sheets)),
    evidence: sha256(JSON.stringify([results, downloads, campaign.rule.tolerances])),
  };
}
