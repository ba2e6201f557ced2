import type { Points, PointsPosition, Stretch } from '../language/site';
import type { AreaStatus, TrafficReport } from '../language/traffic';
import { anyTouch, fromPoints, within, without, type Network } from './network';

export interface StatusArea {
  id: string;
  status: AreaStatus;
  /** What ends it: its `train`, the site data and their switch (`fixed`), or traffic management (`loose`). */
  kind: 'train' | 'fixed' | 'loose';
  train?: number;
  sweepable?: boolean;
  stretches: Stretch[];
}

const same = (a: Stretch, b: Stretch | undefined): boolean =>
  a.track === b?.track && a.from === b.from && a.to === b.to;

/** The track status and the points in one RBC's area of control. Whatever it is given, it keeps its own part of. */
export class Territory {
  readonly areas = new Map<string, StatusArea>();
  readonly points = new Map<Points, PointsPosition>();
  private readonly extent: Stretch[];

  constructor(
    readonly rbc: string,
    network: Network,
    private readonly publish: (report: TrafficReport) => void,
  ) {
    this.extent = network.areaOf(rbc);
    for (const points of network.site.points) {
      const { toe, at } = points;
      if (this.extent.some(({ track, from, to }) => track === toe && (from === at || to === at)))
        this.points.set(points, 'normal');
    }
  }

  set(area: StatusArea): void {
    const { id, status, train } = area;
    const stretches = within(area.stretches, this.extent);
    const former = this.areas.get(id);
    if (stretches.length > 0) this.areas.set(id, { ...area, stretches });
    else if (!this.areas.delete(id)) return;
    const unchanged = former?.status === status && former.stretches.length === stretches.length;
    if (unchanged && stretches.every((it, index) => same(it, former.stretches[index]))) return;
    this.publish({ type: 'area', rbc: this.rbc, id, status, ...(train !== undefined && { train }), stretches });
  }

  remove(id: string): void {
    const area = this.areas.get(id);
    if (area) this.set({ ...area, stretches: [] });
  }

  /** Takes stretches out of the areas that pass a test. */
  clear(stretches: readonly Stretch[], test: (area: StatusArea) => boolean): void {
    for (const area of [...this.areas.values()])
      if (test(area) && anyTouch(area.stretches, stretches))
        this.set({ ...area, stretches: without(area.stretches, stretches) });
  }

  find(stretches: readonly Stretch[], test: (area: StatusArea) => boolean = () => true): StatusArea | undefined {
    for (const area of this.areas.values()) if (test(area) && anyTouch(area.stretches, stretches)) return area;
    return undefined;
  }

  /** D4.1 6.4: points are locked while any track between their release points is not clear, or is reserved. */
  lockOn(points: Points): StatusArea | undefined {
    const legs = ['toe', 'normal', 'reverse'] as const;
    return this.find(legs.map((leg) => fromPoints(points, points[leg], points.releasePoints[leg])));
  }

  move(points: Points, position: PointsPosition): void {
    if (this.points.get(points) === position) return;
    this.points.set(points, position);
    this.publish({ type: 'points', id: points.id, position });
  }
}
