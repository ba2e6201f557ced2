import type { TrafficReport } from '../../language/traffic';
import type { RunRecord, TrueTrain } from '../../record';
import type { Site } from '../../site';
import { Facts, type Fact, type ReportedPosition, type SentAuthority } from './facts';

type Timed<T> = T & { time: number };
type Reported<Type> = Timed<Omit<Extract<TrafficReport, { type: Type }>, 'type'>>;

/** All variable data of a trackside run (D4.1 TSTENV-OPT-1), each list in the order of time. Seconds and chainages. */
export interface Analysis {
  site: Site;
  trueTrains: Timed<TrueTrain>[];
  positionReports: Timed<ReportedPosition>[];
  authorities: Timed<SentAuthority>[];
  trainLocations: Reported<'location'>[];
  /** Each change of an area. With no stretches it is gone. */
  trackStatus: Reported<'area'>[];
  points: Reported<'points'>[];
  refusals: Reported<'refusal'>[];
}

/** Undefined for a run that has no site. */
export function analyse(record: RunRecord): Analysis | undefined {
  const { items, layout } = Facts.of(record);
  if (!layout) return undefined;
  const plain = <F extends Fact>({ fact, index, time, ...rest }: F): Timed<Omit<F, 'fact' | 'index' | 'time'>> => ({
    time: time / 1000,
    ...rest,
  });
  const reported = <Type extends TrafficReport['type']>(wanted: Type): Reported<Type>[] =>
    items.flatMap((it) => {
      if (it.fact !== 'report' || it.report.type !== wanted) return [];
      const { type, ...rest } = it.report;
      return { time: it.time / 1000, ...rest } as unknown as Reported<Type>;
    });
  return {
    site: layout.site,
    trueTrains: items.flatMap((it) =>
      it.fact === 'trains' ? it.trains.map((train) => ({ time: it.time / 1000, ...train })) : [],
    ),
    positionReports: items.flatMap((it) => (it.fact === 'position' ? plain(it) : [])),
    authorities: items.flatMap((it) => (it.fact === 'authority' ? plain(it) : [])),
    trainLocations: reported('location'),
    trackStatus: reported('area'),
    points: reported('points'),
    refusals: reported('refusal'),
  };
}
