import type { DmiSymbol } from '../../language';
import type { RbcContact } from '../data/mission-data';
import { isSupported } from '../data/version';
import type { OnboardFunction } from '../kernel/function';
import type { Information } from '../kernel/information';
import { identity, UNKNOWN_IDENTITY } from '../kernel/language';
import type { Unit } from '../kernel/unit';
import { Session } from './session';

const LAST_KNOWN_RBC = 16383;
const TERMINATE = 0;

/** The communication sessions (3.5): which there are, and which RBC supervises the train. */
export class Sessions implements OnboardFunction {
  all: readonly Session[] = [];
  supervisingId: number | undefined;
  /** An RBC that is to be called as soon as the old session with it has ended. */
  private next: { contact: RbcContact; attempts: number } | undefined;
  private lastStamp = -1;

  constructor(private readonly unit: Unit) {}

  readonly accepts = {
    sessionManagement: ({ content, radio }: Information<'sessionManagement'>) => {
      const { data, mode, network } = this.unit;
      const ordered = { id: identity(content.NID_C, content.NID_RBC), phone: content.NID_RADIO };
      const contact = content.NID_RBC === LAST_KNOWN_RBC ? data.rbc.value : ordered;
      if (!contact) return;
      if (content.Q_RBC === TERMINATE) return this.with(contact.id)?.terminate();
      // 3.15.1.3.5, 3.5.6.7, 3.5.3.5 d, 4.8.4 [3].
      const handedOver =
        radio !== undefined && radio.rbc === this.unit.handover.handingOver && radio.rbc !== this.supervisingId;
      if (handedOver || !network.registered) return;
      data.rbc.set(contact);
      if (mode !== 'SH' && mode !== 'PS' && (mode !== 'SL' || content.Q_SLEEPSESSION === 1)) this.call(contact);
    },
    trainDataAcknowledged: ({ content, radio }: Information<'trainDataAcknowledged'>) => {
      const session = radio && this.with(radio.rbc);
      if (session?.trainDataStamp === content.replyTo.T_TRAIN) session.trainDataStamp = undefined;
    },
  };

  get established(): Session[] {
    return this.all.filter(({ state }) => state === 'established');
  }

  /** The established session with the supervising RBC. */
  get supervising(): Session | undefined {
    const session = this.with(this.supervisingId);
    return session?.state === 'established' ? session : undefined;
  }

  get willCallAgain(): boolean {
    return this.next !== undefined;
  }

  /** 3.5.7. */
  get symbol(): DmiSymbol | undefined {
    const { unit } = this;
    const session = this.with(this.supervisingId) ?? this.all[0];
    if (!session) return unit.startOfMission.connectionFailed ? 'ST04' : undefined;
    if (session.connected) return 'ST03';
    if (unit.supervision.inRadioHole) return undefined;
    if (!unit.startOfMission.active && unit.since(session.downSince) >= unit.rules.connectionStatusTime) return 'ST04';
    return session.state === 'establishing' ? undefined : 'ST03';
  }

  with(rbc: number | undefined): Session | undefined {
    for (const session of this.all) if (session.rbc === rbc) return session;
    return undefined;
  }

  /** T_TRAIN, in steps of 10 ms, and higher in each message (3.16.3.3.2). */
  nextStamp(): number {
    return (this.lastStamp = Math.max(this.lastStamp + 1, Math.floor(this.unit.time / 10)));
  }

  /** Makes an RBC the supervising one, in place of any other (3.5.3.5.2). */
  call(contact: RbcContact, attempts = Infinity): void {
    for (const other of this.all) if (other.rbc !== contact.id) other.terminate();
    this.supervisingId = contact.id;
    this.open(contact, attempts);
  }

  /** 3.5.3.4.1: never a second session with one RBC. */
  open(contact: RbcContact, attempts: number): void {
    const existing = this.with(contact.id);
    if (existing?.state === 'terminating') this.next = { contact, attempts };
    if (existing) return;
    const session = new Session(this.unit, contact, attempts);
    this.all = [...this.all, session];
    session.connect();
  }

  /** 3.5.3.4 c: in level 2 or 3, the session for a report, which is opened if need be. */
  callForReport(attempts = this.unit.rules.connectionAttempts): Session | undefined {
    const { radioLevel, levels, data, network } = this.unit;
    const contact = data.rbc.valid;
    if (!radioLevel || levels.status !== 'valid') return undefined;
    if (contact && network.registered && this.all.every(({ state }) => state === 'terminating'))
      this.call(contact, attempts);
    return this.with(this.supervisingId);
  }

  terminateAll(): void {
    this.next = undefined;
    for (const session of this.all) session.terminate();
  }

  /** 3.5.3.8. */
  abortEstablishing(): void {
    this.next = undefined;
    for (const session of this.all) if (session.state === 'establishing') session.end();
  }

  /** A call by the short number learns from its confirmation which RBC it has reached (3.18.4.3.4). */
  connectionConfirmed(rbc: number): void {
    const unnamed = this.with(rbc) ? undefined : this.with(UNKNOWN_IDENTITY);
    if (unnamed) {
      unnamed.contact = { ...unnamed.contact, id: rbc };
      this.supervisingId = rbc;
    }
    this.with(rbc)?.connectionConfirmed();
  }

  /** 3.5.3.7 d. */
  versionReceived(session: Session, M_VERSION: number): void {
    const { unit } = this;
    session.state = 'established';
    session.versionCode = M_VERSION;
    if (!isSupported(session.major!)) {
      session.send({ NID_MESSAGE: 154 });
      unit.dmi.notify('Trackside not compatible');
      return session.terminate();
    }
    session.send({ NID_MESSAGE: 159 });
    if (session.rbc === this.supervisingId && session.rbc !== unit.handover.accepting)
      unit.data.rbc.set(session.contact);
    if (unit.startOfMission.reportsTo(session)) return;
    session.owesReport = unit.isActive('reportSession');
    session.owesRunningNumber = session.owesTrainData = true;
    unit.tripProcedure.reportPostTrip();
  }

  ended(session: Session): void {
    const { next } = this;
    this.all = this.all.filter((other) => other !== session);
    this.unit.intake.sessionEnded(session.rbc);
    if (next?.contact.id !== session.rbc) return;
    this.next = undefined;
    this.open(next.contact, next.attempts);
  }

  cycle(): void {
    for (const session of this.all) session.cycle();
  }

  modeEntered(): void {
    const { mode } = this.unit;
    if (this.unit.working) return;
    // A unit that fails or is isolated tells the RBC so as its last act (4.5.2). One without power cannot.
    for (const session of mode === 'NP' ? [] : this.all) {
      if (session.state === 'established' && this.unit.isActive('reportMode')) session.send({ NID_MESSAGE: 136 });
      session.release();
    }
    this.all = [];
    this.next = this.supervisingId = undefined;
  }
}
