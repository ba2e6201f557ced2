import {
  decodeRadio,
  isTrackMessage,
  packets,
  versionCode,
  type PrimitiveFromUnit,
  type TrainMessage,
} from '../language';
import type { TrainSignal } from '../language/traffic';
import type { Context } from './context';
import { acceptingRbc } from './description';
import { anyTouch, within, type Sense } from './network';
import { readReport, type Report } from './report';
import { Session } from './session';
import { authorise, hasLeft, muteTime } from './supervision';
import { Train } from './train';

/** Every train's authority is looked at this often, and after each of its messages. */
const REVIEW_MS = 1000;
/** How far, in metres, a location from traffic management may be out. */
const LOCATION_DOUBT = 10;

/** One radio block centre: its sessions, the trains that it supervises, and their handover (SRS 3.15.1). */
export class Rbc {
  readonly trains = new Map<number, Train>();
  private readonly sessions = new Map<number, Session>();
  /** The trains that a neighbour has announced, and still supervises. */
  private readonly announced = new Set<number>();
  /** The trains that were handed over, with the distance of the border that their rear end has yet to cross. */
  private readonly leaving = new Map<number, number>();
  private readonly heard = new Set<number>();
  private reviewedAt = -Infinity;

  constructor(
    private readonly context: Context,
    readonly id: string,
    readonly identity: number,
    private readonly neighbour: (id: string) => Rbc,
  ) {}

  receive({ train: engine, primitive, bytes }: TrainSignal<PrimitiveFromUnit>): void {
    const known = this.sessions.get(engine);
    if (primitive !== 'SA-DATA.Request') {
      if (known) known.connected = primitive === 'SA-CONNECT.Request';
      if (primitive === 'SA-CONNECT.Request')
        this.context.emit({ type: 'radio', train: engine, rbc: this.identity, primitive: 'SA-CONNECT.Confirm' });
      return;
    }
    const decoded = bytes && decodeRadio(bytes, '2.1');
    if (!decoded?.ok || isTrackMessage(decoded.value)) return;
    const message = decoded.value;
    if (message.NID_MESSAGE === 155) this.drop(engine);
    const session = this.sessions.get(engine) ?? new Session(this.context, this.identity, engine);
    this.sessions.set(engine, session);
    session.hear(message);
    if (message.NID_MESSAGE === 156) {
      session.send({ NID_MESSAGE: 39 });
      this.drop(engine);
    } else if (message.NID_MESSAGE !== 155 && (!known || session.closing)) {
      // The train holds on to a session that is over here.
      if (message.NID_MESSAGE !== 146) session.orderTermination();
    } else {
      this.locate(session, message);
      this.answer(session, message);
    }
  }

  cycle(): void {
    const { context } = this;
    const review = context.time - this.reviewedAt >= REVIEW_MS;
    if (review) this.reviewedAt = context.time;
    for (const session of this.sessions.values()) {
      if (context.since(session.heardAt) < context.network.site.timers.session) continue;
      if (!session.closing) session.orderTermination();
      this.drop(session.engine);
    }
    for (const train of this.trains.values()) {
      this.superviseTimers(train);
      const session = this.sessions.get(train.engine);
      if (
        !session?.connected ||
        session.length === undefined ||
        train.mute ||
        !(review || this.heard.has(train.engine))
      )
        continue;
      authorise(context, train, session);
      this.announce(train);
    }
    if (review) for (const session of this.sessions.values()) this.takeLocation(session);
    this.heard.clear();
  }

  private answer(session: Session, message: TrainMessage): void {
    const { site } = this.context.network;
    const train = this.trains.get(session.engine);
    const replyTo = { T_TRAIN: message.T_TRAIN };
    if (message.NID_MESSAGE === 155) session.send({ NID_MESSAGE: 32, M_VERSION: versionCode('2.1') });
    else if (message.NID_MESSAGE === 157 && !train) session.send({ NID_MESSAGE: 41 });
    else if (message.NID_MESSAGE === 129) session.send({ NID_MESSAGE: 8, replyTo });
    else if (message.NID_MESSAGE === 130) session.send({ NID_MESSAGE: this.mayShunt(train) ? 28 : 27, replyTo });
    else if (message.NID_MESSAGE === 132 && train) {
      train.hasRequested = true;
      session.sent = undefined;
    }
    if (message.NID_MESSAGE === 157 || message.NID_MESSAGE === 129) {
      const parameters = packets.positionReportParameters({
        direction: 'both',
        everySeconds: site.options.reportPeriod,
      });
      session.send({ NID_MESSAGE: 24, packets: [parameters] });
    }
    if (message.NID_MESSAGE === 136 && train?.position.mode === 'PT' && !train.hasRequested) {
      session.send({ NID_MESSAGE: 6 });
      if (session.emergencyStop === 'sent') session.send({ NID_MESSAGE: 18, NID_EM: 0 });
      session.emergencyStop &&= 'revoked';
    }
    if (message.NID_MESSAGE === 150 || train?.position.mode === 'SH') {
      session.orderTermination();
      this.abandon(session.engine);
    }
  }

  private mayShunt(train: Train | undefined): boolean {
    if (!train) return false;
    const body = train.path.stretches(train.rear, train.position.maxFront);
    const metres = (stretches: typeof body): number => stretches.reduce((sum, { from, to }) => sum + to - from, 0);
    const areas = this.context.territories.flatMap(({ areas }) =>
      [...areas.values()].filter(({ kind }) => kind === 'fixed'),
    );
    return areas.some(({ stretches }) => anyTouch(body, stretches) && metres(within(body, stretches)) === metres(body));
  }

  private locate(session: Session, message: TrainMessage): void {
    const { context } = this;
    const { engine } = session;
    const report = readReport(message, context.network);
    session.length = message.packets.find((it) => it.NID_PACKET === 11)?.L_TRAIN ?? session.length;
    if (this.announced.has(engine)) return;
    if (this.leaving.has(engine)) return report && this.seeOff(session, report);

    let train = this.trains.get(engine);
    if (report && train && (report.sense !== train.path.sense || !train.path.has(report.lrbg.track)))
      this.abandon(engine);
    if (report && !this.trains.has(engine))
      this.trains.set(engine, new Train(context, engine, report, context.network.tracks.get(report.lrbg.track)!));
    if (!(train = this.trains.get(engine))) return;
    train.heardAt = context.time;
    train.mute = false;
    this.heard.add(engine);
    if (report) train.follow(report);
    if (session.length !== undefined && session.length !== train.length) train.setLength(session.length);
    train.extendPath();
    train.publish();
    if (report) this.crossBorders(train, session, report);
  }

  /** TSTENV-TMS-2: a train that has a session and train data, but no position. */
  private takeLocation({ engine, length, closing }: Session): void {
    const { context } = this;
    const given = context.locations.get(engine);
    if (!given || length === undefined || closing || this.announced.has(engine) || this.leaving.has(engine)) return;
    context.locations.delete(engine);
    if (this.trains.has(engine)) return context.refuse(given, `train ${engine} has a location already`);
    const sense: Sense = given.heading === 'up' ? 1 : -1;
    const front = given.front.at * sense;
    const ends = { front, minFront: front - LOCATION_DOUBT, maxFront: front + LOCATION_DOUBT, rear: undefined };
    const position = { sense, ...ends, integrity: 'none', speed: 0, level: 'L3', mode: 'SB' } as const;
    const train = new Train(context, engine, position, context.network.tracks.get(given.front.track)!);
    // Its request for an authority may have come before it had a place.
    train.hasRequested = true;
    train.setLength(length);
    train.extendPath();
    train.publish();
    this.trains.set(engine, train);
  }

  private superviseTimers(train: Train): void {
    const { context } = this;
    const silence = context.since(train.heardAt);
    train.superviseIntegrity();
    if (silence >= context.network.site.timers.session) return this.abandon(train.engine);
    if (train.mute || silence <= context.network.site.options.reportPeriod || silence < muteTime(context, train))
      return;
    train.mute = true;
    train.publish();
  }

  /** Pre-announces a train whose authority crosses a border. */
  private announce({ engine, path, position, end = -Infinity }: Train): void {
    const border = path
      .places(this.context.network.site.handoverBorders)
      .find(({ distance }) => distance > position.maxFront);
    if (border && border.distance < end) this.neighbour(acceptingRbc(border.place, path)).announced.add(engine);
  }

  private crossBorders(train: Train, session: Session, report: Report): void {
    const { engine, path } = train;
    if (hasLeft(this.context, train)) {
      this.trains.delete(engine);
      train.vanish();
      return session.orderTermination();
    }
    const borders = path.places(this.context.network.site.handoverBorders);
    const border = borders.findLast(({ distance }) => distance <= report.maxFront);
    const accepting = border && this.neighbour(acceptingRbc(border.place, path));
    if (!accepting?.announced.delete(engine)) return;
    this.trains.delete(engine);
    accepting.trains.set(engine, train);
    this.leaving.set(engine, border!.distance);
    this.seeOff(session, report);
  }

  /** D4.1 6.9. */
  private seeOff(session: Session, { rear, maxFront }: Report): void {
    const end = this.context.rules.leavingEnd(rear, maxFront);
    if (end !== undefined && end >= this.leaving.get(session.engine)!) session.orderTermination();
  }

  private drop(engine: number): void {
    if (!this.sessions.delete(engine)) return;
    this.leaving.delete(engine);
    this.abandon(engine);
  }

  private abandon(engine: number): void {
    const train = this.trains.get(engine);
    if (!train) return;
    train.abandon();
    this.trains.delete(engine);
    for (const { id } of this.context.network.site.rbcs) this.neighbour(id).announced.delete(engine);
  }
}
