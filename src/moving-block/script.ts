import type { Fact, ReportedPosition } from '../evaluate/railway';
import type { EtcsTrain, Railway, Traffic, TrainOptions } from '../railway';
import type { Between, Claim } from '../record';
import { signOf, stretchOn, type Heading, type Stretch } from '../site';
import type { CaseBench, GeneratedTest } from './bench';
import type { Journey, Planner } from './planner';

/** m/s and seconds: a train that is slower than this, with so long to spare, is not going to arrive. */
const SLOWEST = 4;
const SPARE = 90;
/** The seconds until a report shows a train at rest, beyond the report period: the monitor's delay and period. */
const SETTLING = 1.5;
/** How far short of a threshold, in metres, a train first stops, and how often it may go on from there. */
const APPROACH = 40;
const MOST_STOPS = 12;

/** One side of a limit on a value of the position reports. */
export interface Threshold {
  train: EtcsTrain;
  value: 'rear' | 'minFront';
  /** A chainage. */
  limit: number;
  /** Whether the limit itself counts as passed. Otherwise nothing is asked there. */
  inclusive?: boolean;
  before: (reported: number) => Promise<void>;
  after: (reported: number) => Promise<void>;
}

/** The moves and checks that the cases are written in. Every check names the test's item. */
export class Script {
  readonly railway: Railway;
  readonly traffic: Traffic;
  readonly step: CaseBench['step'];

  constructor(
    private readonly bench: CaseBench,
    private readonly planner: Planner,
    private readonly item: string,
  ) {
    this.railway = bench.railway;
    this.traffic = bench.railway.traffic;
    this.step = (title, body) => bench.step(title, body);
  }

  /** The seconds in which a change on a train has been reported and reacted to. */
  get reporting(): number {
    return this.railway.site.options.reportPeriod + SETTLING + this.planner.options.tolerances.time;
  }

  /** Starts a train, and sets its route. */
  async depart(journey: Journey, options: Partial<TrainOptions> = {}, reversingArea?: string): Promise<EtcsTrain> {
    let train: EtcsTrain | undefined;
    const { track, at } = journey.start;
    await this.step(`A train starts its mission on ${track} at ${at} m, with a route to ${journey.to} m`, async () => {
      train = await this.railway.addTrain({ ...journey.start, ...options });
      await this.traffic.setRoute(train, { tracks: journey.tracks, to: journey.to, reversingArea });
    });
    if (!train) throw this.railway.halted ?? new Error('The train was not started.');
    return train;
  }

  /** It holds at some time within so many seconds, by default those of a report and the reaction to it. */
  soon(claim: Claim, seconds = this.reporting, negated = false): Promise<void> {
    const now = this.railway.timeMs;
    // What held before this cycle, and was changed in it, does not count.
    return this.bench.check(this.item, claim, { from: now + 1, to: now + seconds * 1000, holds: 'sometime', negated });
  }

  /** It holds from now on, for long enough that the trackside would have done otherwise. */
  stays(claim: Claim, negated = false, seconds = this.reporting): Promise<void> {
    const from = this.railway.timeMs;
    return this.bench.check(this.item, claim, { from, to: from + seconds * 1000, holds: 'throughout', negated });
  }

  async settles(claim: Claim, negated = false): Promise<void> {
    await this.soon(claim, undefined, negated);
    await this.stays(claim, negated);
  }

  /** It has held all the time since a lab time in ms. */
  hasHeld(claim: Claim, from: number, negated = false): Promise<void> {
    return this.bench.check(this.item, claim, { from, to: this.railway.timeMs, holds: 'throughout', negated });
  }

  /** It begins when a timer runs out that was started at one of two lab times in ms, or between them. */
  timed(
    claim: Claim,
    seconds: number,
    [earliest, latest = earliest]: [number, number?],
    negated = false,
  ): Promise<void> {
    const to = latest + (seconds + this.planner.options.tolerances.time) * 1000;
    return this.bench.check(this.item, claim, { from: earliest + seconds * 1000, to, holds: 'begins', negated });
  }

  /** At a chainage, or short of it by the tolerance. */
  upTo(at: number, heading: Heading): Between {
    return [at - signOf(heading) * this.planner.options.tolerances.distance, at];
  }

  about(at: number): Between {
    const { distance } = this.planner.options.tolerances;
    return [at - distance, at + distance];
  }

  authority(train: EtcsTrain, end: number): Claim & { is: 'authority' } {
    return { is: 'authority', train: train.id, end: this.upTo(end, train.heading) };
  }

  /** The track that a train truly stands on, as far as it is that of its front end. */
  under({ track, front, heading, length }: EtcsTrain): Stretch {
    const [stretch] = this.planner.layout.between([track], front - signOf(heading) * length, front);
    return stretchOn(track, Math.ceil(stretch!.from), Math.floor(stretch!.to));
  }

  /** The train runs to a chainage. That it gets there is a check: it needs the trackside's authority. */
  async run(train: EtcsTrain, to: number): Promise<void> {
    train.run({ to });
    await this.arrives(train, [to - 0.2, to + 0.2]);
  }

  arrives(train: EtcsTrain, front: Between): Promise<void> {
    const seconds = Math.ceil(Math.abs(front[0] - train.front) / SLOWEST) + SPARE;
    return this.soon({ is: 'train', train: train.id, front, standing: true }, seconds);
  }

  /** Waits until the reports show a train that stands. */
  async rest(): Promise<void> {
    await this.railway.wait(this.railway.site.options.reportPeriod + SETTLING);
  }

  reportsOf({ id }: EtcsTrain): (ReportedPosition & { time: number })[] {
    return this.bench
      .facts()
      .filter((it): it is Fact & { fact: 'position' } => it.fact === 'position' && it.train === id);
  }

  /** The farthest value that a train has reported. */
  reported(train: EtcsTrain, value: Threshold['value'] | 'front'): number {
    const sign = signOf(train.heading);
    const values = this.reportsOf(train).flatMap((report) => report[value] ?? []);
    if (values.length === 0)
      throw this.railway.halt('blocked', `Train ${train.id} has not reported its position in full.`);
    return values.reduce((a, b) => ((b - a) * sign > 0 ? b : a));
  }

  /** The lab time in ms of the last fact of a kind. */
  lastTime(test: (fact: Fact) => boolean): number {
    const fact = this.bench.facts().findLast(test);
    if (!fact) throw this.railway.halt('blocked', 'What was to start the timer has not happened.');
    return fact.time;
  }

  /** Stops a train a metre short of a limit and a metre beyond it, by what it reports, and checks at every stop. */
  async cross({ train, value, limit, inclusive, before, after }: Threshold): Promise<void> {
    const sign = signOf(train.heading);
    const first = limit + sign * ((value === 'rear' ? train.length : 0) - APPROACH);
    if ((first - train.front) * sign > 0) await this.run(train, first);
    for (let stop = 0; stop < MOST_STOPS; stop++) {
      await this.rest();
      const reported = this.reported(train, value);
      const gap = (limit - reported) * sign;
      const passed = gap < 0 || (gap === 0 && inclusive);
      if (passed && stop === 0) break;
      if (passed) return after(reported);
      if (gap > 0) await before(reported);
      // A balise group on the way can narrow the confidence interval at a stroke, so the last metres are run apart.
      await this.run(train, train.front + sign * (gap > 10 ? gap - 8 : Math.max(1, gap - 1)));
    }
    throw this.railway.halt('blocked', `Train ${train.id} could not be stopped on both sides of ${limit} m.`);
  }
}

type Described = Omit<GeneratedTest, 'run'>;

/** A test that needs a place. Where the site has none, the test says so, and is not judged. */
export function planned<Plan>(
  planner: Planner,
  test: Described,
  plan: Plan | string,
  body: (script: Script, plan: Plan) => Promise<void>,
): GeneratedTest {
  const item = test.items.join(', ');
  return {
    ...test,
    run: async (bench) => {
      if (typeof plan === 'string') bench.notJudged(`${item} cannot be tested: ${plan}.`);
      else await body(new Script(bench, planner, item), plan);
    },
  };
}
