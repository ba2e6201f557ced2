import type { AreaStatus, TrafficCommand, TrafficReport } from '../../language/traffic';
import type { TrueTrain } from '../../record';
import type { Place, PointsPosition, Stretch } from '../../site';
import type { Announced, Fact, ReportedPosition, SentAuthority } from './facts';

export type StatusArea = TrafficReport & { type: 'area' };

/** What has been said by and to one train. */
export class TrainState {
  length: number | undefined;
  position: ReportedPosition | undefined;
  authority: SentAuthority | undefined;
  /** The end of authority that traffic management was told. */
  shownEnd: Place | undefined;
  readonly announced = new Map<string, Announced[]>();
  readonly sessions = new Set<string>();
  readonly questions = new Set<string>();
}

/** The state of a site after some of its facts. */
export class Scene {
  trains: readonly TrueTrain[] = [];
  readonly areas = new Map<string, StatusArea>();
  readonly activeHoles = new Set<string>();
  readonly occupiedSections = new Set<string>();
  private readonly points = new Map<string, PointsPosition>();
  private readonly states = new Map<number, TrainState>();

  /** Points lie normal until the trackside moves them. */
  readonly positionOf = (id: string): PointsPosition => this.points.get(id) ?? 'normal';

  stateOf(train: number): TrainState {
    let state = this.states.get(train);
    if (!state) this.states.set(train, (state = new TrainState()));
    return state;
  }

  trueTrain(train: number): TrueTrain | undefined {
    return this.trains.find((it) => it.train === train && it.part === undefined);
  }

  stretches(...statuses: AreaStatus[]): Stretch[] {
    const stretches: Stretch[] = [];
    for (const area of this.areas.values()) if (statuses.includes(area.status)) stretches.push(...area.stretches);
    return stretches;
  }

  apply(fact: Fact): void {
    switch (fact.fact) {
      case 'trains':
        this.trains = fact.trains;
        return;
      case 'command':
        return this.command(fact.command);
      case 'report':
        return this.report(fact.report);
      case 'position':
        this.stateOf(fact.train).position = fact;
        return;
      case 'train data':
        this.stateOf(fact.train).length = fact.length;
        return;
      case 'session':
        return toggle(this.stateOf(fact.train).sessions, fact.rbc, fact.up);
      case 'authority':
        this.stateOf(fact.train).authority = fact;
        return;
      case 'announced':
        this.stateOf(fact.train).announced.set(fact.what, fact.items);
    }
  }

  private command(command: TrafficCommand): void {
    if (command.type === 'radio hole') toggle(this.activeHoles, command.id, command.active);
    else if (command.type === 'detection') toggle(this.occupiedSections, command.id, command.occupied);
    else if (command.type === 'confirm') this.stateOf(command.train).questions.delete(command.what);
  }

  private report(report: TrafficReport): void {
    if (report.type === 'points') this.points.set(report.id, report.position);
    else if (report.type === 'authority') this.stateOf(report.train).shownEnd = report.end;
    else if (report.type === 'question') this.stateOf(report.train).questions.add(report.what);
    else if (report.type !== 'area') return;
    else if (report.stretches.length > 0) this.areas.set(`${report.rbc}\n${report.id}`, report);
    else this.areas.delete(`${report.rbc}\n${report.id}`);
  }
}

function toggle(set: Set<string>, id: string, on: boolean): void {
  if (on) set.add(id);
  else set.delete(id);
}
