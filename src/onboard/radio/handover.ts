import type { RbcContact } from '../data/mission-data';
import type { OnboardFunction } from '../kernel/function';
import { metres, type Information } from '../kernel/information';
import { identity } from '../kernel/language';
import type { Unit } from '../kernel/unit';
import type { Location } from '../position/location';

interface Order {
  readonly to: RbcContact;
  readonly from: number | undefined;
  border: Location;
  /** What has passed the border. */
  readonly passed: { maxFront: boolean; front: boolean; minRear: boolean };
}

/** The handover from one RBC to the next (3.15.1.3, 5.15). */
export class Handover implements OnboardFunction {
  private order: Order | undefined;

  constructor(private readonly unit: Unit) {}

  readonly accepts = { rbcTransition: (information: Information<'rbcTransition'>) => this.take(information) };

  readonly deletes = { rbcTransition: () => this.end() };

  get accepting(): number | undefined {
    return this.order?.to.id;
  }

  get handingOver(): number | undefined {
    return this.order?.from;
  }

  deleteBeyond(at: number): void {
    if (this.order && this.order.border.at > at) this.end();
  }

  cycle(): void {
    const { order, unit } = this;
    if (!order || !unit.isActive('handover')) return;
    const { position, sessions, intake } = unit;
    const { border, passed, to } = order;
    if (!passed.maxFront && position.maxFront(border) >= border.at) {
      passed.maxFront = true;
      unit.reports.request('reportRbcBorder');
    }
    // 3.15.1.3.5: the report that this cycle sends to the accepting RBC makes it the supervising one.
    if (passed.maxFront && sessions.supervisingId !== to.id && sessions.with(to.id)?.state === 'established') {
      sessions.supervisingId = to.id;
      intake.release(intake.rbcBuffer);
    }
    // 3.15.1.3.7, 3.11.5.14, 3.5.3.8 f.
    if (!passed.front && position.front >= border.at) {
      passed.front = true;
      unit.data.rbc.set(to);
      if (intake.tsrsInhibitedBy === order.from) intake.tsrsInhibitedBy = undefined;
      if (sessions.with(order.from)?.state === 'establishing') sessions.with(order.from)?.end();
    }
    // 3.15.1.3.9.
    if (!passed.minRear && unit.minRear(border) >= border.at) {
      passed.minRear = true;
      const old = sessions.with(order.from);
      if (old?.state === 'established' && unit.isActive('reportRbcBorder')) old.reportUntil('termination order');
    }
    if (passed.minRear && sessions.supervisingId === to.id && order === this.order) this.order = undefined;
  }

  private take(information: Information<'rbcTransition'>): void {
    const { unit } = this;
    const { content } = information;
    const { mode, sessions } = unit;
    const to = { id: identity(content.NID_C, content.NID_RBC), phone: content.NID_RADIO };
    if (content.D_RBCTR === 0) unit.data.rbc.set(to);
    // 4.4.8.1.5.2.
    if (mode === 'SH' || mode === 'PS') return;
    const border = information.at(metres(content, content.D_RBCTR));
    if (this.order?.to.id === to.id) {
      this.order.border = border;
      return;
    }
    // 5.15.1.5, 4.8.5.4 b.
    const superseded = this.accepting;
    this.end();
    if (superseded !== sessions.supervisingId) sessions.with(superseded)?.terminate();
    if (to.id === sessions.supervisingId && sessions.with(to.id)) return;
    this.order = {
      to,
      from: sessions.supervisingId,
      border,
      passed: { maxFront: false, front: false, minRear: false },
    };
    if (unit.network.registered && (mode !== 'SL' || content.Q_SLEEPSESSION === 1)) sessions.open(to, Infinity);
  }

  private end(): void {
    if (this.order?.passed.front) this.unit.sessions.supervisingId = this.order.to.id;
    this.order = undefined;
    this.unit.intake.rbcBuffer.clear();
  }
}
