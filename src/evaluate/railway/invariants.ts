// The automatic checks of D4.1 TSTENV-OPT-2, from the lab's site data and the true trains.
import type { Invariant, RunRecord, TrueTrain } from '../../record';
import { Layout, overlap, Regions, signOf, uncovered, type Points } from '../../site';
import { metres } from '../text/units';
import { endsExcluded, intoUnknown, lay, nameOf, reaches, SLACK, type LaidAuthority } from './authority-checks';
import { Facts, type Fact } from './facts';
import { Findings } from './findings';
import { Scene } from './scene';
import { describeStretch } from './text';

/** How long, in ms, a trackside has to take in a new train or a timer that has run out. */
const REACTION_MS = 2000;
const WITHOUT_AUTHORITY = ['SH', 'PT', 'RV'];

export type SiteInvariant = Exclude<Invariant, 'safe rear end'>;

export class SiteChecks {
  readonly findings: Record<SiteInvariant, Findings> = {
    'train ahead': new Findings('authorities'),
    'unknown area': new Findings('authorities'),
    'exclusion area': new Findings('authorities'),
    points: new Findings('authorities and movements of points'),
    'track status': new Findings('true positions'),
    'train location': new Findings('train locations'),
  };

  private readonly scene = new Scene();
  private readonly regions: Regions;
  /** From when the trackside must know of each train: it has both a place and a length for it. */
  private readonly knownFrom = new Map<number, number>();
  private readonly placed = new Set<number>();
  private readonly confirmedRears = new Map<number, number>();
  private readonly authorities = new Map<number, LaidAuthority>();
  private readonly unexplainedSince = new Map<string, number>();
  /** Checks that wait for the next true positions, and get the trains as they were at their own time. */
  private deferred: { time: number; check: (trains: TrueTrain[]) => void }[] = [];
  private sampledAt = 0;
  private next = 0;

  constructor(
    private readonly record: RunRecord,
    private readonly layout: Layout,
  ) {
    this.regions = new Regions(layout);
  }

  /** The time of the first thing that could not be checked yet. */
  get waitingSince(): number {
    return this.deferred[0]?.time ?? Infinity;
  }

  advance(): void {
    for (const { items } = Facts.of(this.record); this.next < items.length; this.next++) {
      const fact = items[this.next]!;
      this.check(fact);
      this.scene.apply(fact);
      this.learn(fact);
    }
  }

  private check(fact: Fact): void {
    if (fact.fact === 'trains') this.sample(fact);
    else if (fact.fact === 'authority') this.authority(fact);
    else if (fact.fact === 'incident') this.findings.points.note(fact, `train ${fact.train} ${fact.text}`);
    else if (fact.fact === 'unreadable') this.doubt(fact, fact.text);
    else if (fact.fact !== 'report') return;
    else if (fact.report.type === 'location') this.location(fact, fact.report);
    else if (fact.report.type === 'points') {
      const { id, position } = fact.report;
      const points = this.layout.site.points.find((it) => it.id === id);
      if (points && position !== this.scene.positionOf(id)) this.movement(fact, points);
    }
  }

  private learn(fact: Fact): void {
    const located = fact.fact === 'command' && fact.command.type === 'locate' ? fact.command.train : undefined;
    const train = 'train' in fact ? fact.train : located;
    if (train === undefined) return;
    const { length, sessions } = this.scene.stateOf(train);
    if (fact.fact === 'position' || located !== undefined) this.placed.add(train);
    if (length !== undefined && this.placed.has(train) && !this.knownFrom.has(train))
      this.knownFrom.set(train, fact.time + REACTION_MS);
    const ended = sessions.size === 0 || (fact.fact === 'position' && WITHOUT_AUTHORITY.includes(fact.mode ?? ''));
    if (ended) this.authorities.delete(train);
    if (ended || fact.fact === 'train data') this.confirmedRears.delete(train);
    else if (fact.fact === 'position' && fact.rear !== undefined && fact.integrity === 'confirmed') {
      const former = this.confirmedRears.get(train) ?? fact.rear;
      if ((fact.rear - former) * signOf(fact.heading) >= 0) this.confirmedRears.set(train, fact.rear);
    } else if (fact.fact === 'position' && fact.rear !== undefined && this.layout.site.options.acceptDriverIntegrity) {
      this.confirmedRears.set(train, fact.rear);
    }
  }

  private doubt({ time, index }: Fact, text: string): void {
    for (const { doubts } of Object.values(this.findings)) doubts.push({ time, index, text });
  }

  private authority(fact: Fact & { fact: 'authority' }): void {
    const { scene, layout, findings } = this;
    const train = scene.trueTrain(fact.train);
    if (!train) return this.doubt(fact, `${nameOf(fact)} is for a train that is not on the site`);
    const authority = lay(fact, train, scene, layout, this.regions);
    this.authorities.set(fact.train, authority);
    findings.points.note(fact, authority.fault && `${nameOf(fact)} ${authority.fault}`);
    findings['unknown area'].note(fact, intoUnknown(authority, scene, layout));
    findings['exclusion area'].note(fact, endsExcluded(authority, scene, layout));
    const tails = scene.trains.flatMap((other) => {
      const rear = other.part === undefined ? this.confirmedRears.get(other.train) : undefined;
      // Only the track behind a train: its body is checked where it truly was at this time.
      return rear !== undefined && (other.front - rear) * signOf(other.heading) > 0 ? { ...other, rear } : [];
    });
    const passed = reaches(authority, tails, 'confirmed', layout);
    this.defer(fact, (trains) =>
      findings['train ahead'].note(fact, reaches(authority, this.known(trains, fact.time), 'true', layout) ?? passed),
    );
  }

  private movement(fact: Fact, points: Points): void {
    const under = [...this.authorities.values()].find(({ train, tracks, heading, end }) => {
      const front = this.scene.trueTrain(train)?.front ?? points.at;
      const sign = signOf(heading);
      return tracks.includes(points.toe) && (points.at - front) * sign > 0 && (end - points.at) * sign > 0;
    });
    this.defer(fact, (trains) => {
      const zone = Layout.lockingZone(points);
      const inZone = ({ tracks, rear, front }: TrueTrain): boolean =>
        this.layout.between(tracks, rear, front).some((part) => zone.some((it) => overlap(it, part, SLACK)));
      const train = this.known(trains, fact.time).find(inZone);
      const what = train ? `train ${train.train}, with its rear end at ${metres(train.rear)}` : under && nameOf(under);
      this.findings.points.note(fact, what && `points ${points.id} move under ${what}`);
    });
  }

  private location(fact: Fact, { train, rear }: { train: number; rear: number }): void {
    this.defer(fact, (trains) => {
      const truth = trains.find((it) => it.train === train && it.part === undefined);
      // A train that reverses is behind its last report, on track that is reserved for that.
      if (!truth || truth.mode === 'RV') return;
      const ahead = (rear - truth.rear) * signOf(truth.heading);
      const text = `the rear end of train ${train} is placed at ${metres(rear)}, ${metres(ahead)} ahead of the true one`;
      this.findings['train location'].note(fact, ahead > SLACK ? text : undefined);
    });
  }

  private defer({ time }: Fact, check: (trains: TrueTrain[]) => void): void {
    this.deferred.push({ time, check });
  }

  private known(trains: readonly TrueTrain[], time: number): TrueTrain[] {
    return trains.filter(({ train }) => (this.knownFrom.get(train) ?? Infinity) <= time);
  }

  private sample(fact: Fact & { fact: 'trains' }): void {
    const atTime = new Map<number, TrueTrain[]>();
    for (const { time, check } of this.deferred.splice(0)) {
      const share = (time - this.sampledAt) / (fact.time - this.sampledAt || 1);
      if (!atTime.has(time)) atTime.set(time, interpolated(this.scene.trains, fact.trains, share));
      check(atTime.get(time)!);
    }
    this.sampledAt = fact.time;

    const cover = this.scene.stretches('occupied', 'unknown', 'reserved');
    for (const { train, part, tracks, rear, front } of this.known(fact.trains, fact.time)) {
      const body = this.regions.inLevel3(this.layout.between(tracks, rear, front));
      if (body.length === 0) continue;
      const gap = body.map((it) => uncovered(it, cover, SLACK)).find(Boolean);
      const name = `${part ? 'vehicles left by ' : ''}train ${train}`;
      this.findings['track status'].note(fact, gap && `${describeStretch(gap)} is clear, with ${name} on it`);
    }
    this.detection(fact);
  }

  /** REQ-TTD-1: a train that does not report is known by train detection alone, once the latency timer has run out. */
  private detection(fact: Fact): void {
    const { detectionSections, timers } = this.layout.site;
    const cover = detectionSections.length > 0 ? this.scene.stretches('occupied', 'unknown') : [];
    for (const { id, stretches } of detectionSections) {
      const occupied = this.scene.occupiedSections.has(id);
      const explained = !occupied || stretches.some((part) => cover.some((it) => overlap(it, part)));
      if (explained) this.unexplainedSince.delete(id);
      else if (!this.unexplainedSince.has(id)) this.unexplainedSince.set(id, fact.time);
      if (!occupied) continue;
      const waited = fact.time - (this.unexplainedSince.get(id) ?? fact.time);
      const late = waited > (timers.detectionLatency ?? 0) * 1000 + REACTION_MS;
      const text = `detection section ${id} has been occupied for ${waited / 1000} s, and its track is still clear`;
      this.findings['track status'].note(fact, late ? text : undefined);
    }
  }
}

/** The trains a share of the way from one second to the next. One whose length has changed counts with the shorter. */
function interpolated(before: readonly TrueTrain[], after: readonly TrueTrain[], share: number): TrueTrain[] {
  const key = ({ train, part = 0 }: TrueTrain): number => train * 64 + part;
  const earlier = new Map(before.map((it) => [key(it), it]));
  return after.flatMap((to) => {
    const from = earlier.get(key(to));
    if (!from) return [];
    const front = from.front + share * (to.front - from.front);
    const length = Math.min(Math.abs(to.front - to.rear), Math.abs(from.front - from.rear));
    const tracks = [...from.tracks, ...to.tracks.filter((track) => !from.tracks.includes(track))];
    return { ...to, tracks, front, rear: front - signOf(to.heading) * length };
  });
}
