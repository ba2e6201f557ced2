import type { OnboardFunction } from '../kernel/function';
import { metres, type Information } from '../kernel/information';
import type { Unit } from '../kernel/unit';
import type { Location } from '../position/location';
import type { ModeFunction } from '../tables/functions';
import type { Outgoing } from './outgoing';
import type { Session } from './session';

const NEVER_IN_TIME = 255;
const NEVER_IN_SPACE = 32767;
const M_LOC = { now: 0, atGroups: 1 };

/** Packet 58, in seconds and metres. */
interface Parameters {
  readonly period: number;
  readonly spacing: number;
  readonly atGroups: boolean;
  locations: { location: Location; front: boolean }[];
  lastTime: number;
  lastReading: number;
}

/** Position reports (3.6.5). They go out at the end of a cycle, and so show what came of its events (3.6.5.1.4.1). */
export class Reports implements OnboardFunction {
  private parameters: Parameters | undefined;

  constructor(private readonly unit: Unit) {}

  readonly accepts = {
    reportParameters: (information: Information<'reportParameters'>) => {
      const { content } = information;
      let distance = 0;
      this.parameters = {
        period: content.T_CYCLOC === NEVER_IN_TIME ? Infinity : content.T_CYCLOC,
        spacing: content.D_CYCLOC === NEVER_IN_SPACE ? Infinity : metres(content, content.D_CYCLOC),
        atGroups: content.M_LOC === M_LOC.atGroups,
        locations: content.locations.map(({ D_LOC, Q_LGTLOC }) => ({
          location: information.at((distance += metres(content, D_LOC))),
          front: Q_LGTLOC === 1,
        })),
        lastTime: this.unit.time,
        lastReading: this.unit.position.reading,
      };
      if (content.M_LOC === M_LOC.now) this.request('reportAsRequested');
    },
  };

  readonly deletes = { reportParameters: () => void (this.parameters = undefined) };

  /** A report to every RBC in session (3.15.1.3.4), if the function is active in this mode. */
  request(cause: ModeFunction): void {
    if (this.unit.isActive(cause)) for (const session of this.unit.sessions.established) session.owesReport = true;
  }

  /** 3.6.5.1.4 j, 3.6.5.1.5 d. */
  lrbgPassed(): void {
    if (!this.parameters) this.request('reportEveryLrbg');
    else if (this.parameters.atGroups) this.request('reportAsRequested');
  }

  confirmIntegrity(): void {
    this.unit.integrity.confirmByDriver();
    this.request('reportIntegrityConfirmed');
  }

  /** 3.16.4.1: to the RBC concerned, or else to all. */
  error(M_ERROR: number, rbc?: number): void {
    const { unit } = this;
    if (!unit.radioLevel || !unit.isActive('reportError')) return;
    for (const session of unit.sessions.established)
      if ((rbc ?? session.rbc) === session.rbc) session.errors.push(M_ERROR);
  }

  cycle(): void {
    const { parameters, unit } = this;
    if (!parameters) return;
    const { position } = unit;
    let due = false;
    if (unit.since(parameters.lastTime) >= parameters.period) {
      parameters.lastTime = unit.time;
      due = true;
    }
    const run = position.reading - parameters.lastReading;
    if (run !== 0 && Math.abs(run) >= parameters.spacing) {
      parameters.lastReading = position.reading - (run % parameters.spacing || 0);
      due = true;
    }
    if (parameters.locations.length > 0) {
      const { locations } = parameters;
      parameters.locations = locations.filter(
        ({ location, front }) => (front ? position.maxFront() : unit.minRear()) < location.at,
      );
      due ||= parameters.locations.length < locations.length;
    }
    if (due) this.request('reportAsRequested');
  }

  flush(): void {
    for (const session of this.unit.sessions.all) if (session.state === 'established') this.flushTo(session);
    this.unit.integrity.reportsSent();
  }

  private flushTo(session: Session): void {
    const { unit } = this;
    if (session.queue.length > 0) {
      // Version 1 has no message 158 (6.6.3.4.1.2).
      for (const message of session.queue.splice(0))
        if (message.NID_MESSAGE !== 158 || session.major === 2) session.send(message);
    }
    // 3.18.4.5.4, 6.6.3.4.2.
    const NID_OPERATIONAL = session.owesRunningNumber ? unit.data.runningNumber.valid : undefined;
    session.owesRunningNumber = false;
    if (NID_OPERATIONAL !== undefined && session.major === 1) session.owesTrainData = true;
    const sendsNumber = NID_OPERATIONAL !== undefined && session.major === 2;

    // A report holds one error, and errors wait for the connection (3.16.4.1).
    const M_ERROR = session.connected ? session.errors.shift() : undefined;
    if (session.owesReport || sendsNumber || M_ERROR !== undefined) {
      const packets: Outgoing['packets'] = [];
      if (M_ERROR !== undefined) packets.push({ NID_PACKET: 4, M_ERROR });
      if (sendsNumber) packets.push({ NID_PACKET: 5, NID_OPERATIONAL });
      session.owesReport = false;
      session.send({ NID_MESSAGE: 136, packets });
    }

    // 3.18.3.4: only a leading engine sends Train Data.
    if (!session.owesTrainData) return;
    const { trainData, mode } = unit;
    session.owesTrainData = false;
    if (trainData && mode !== 'SL' && mode !== 'NL')
      session.trainDataStamp = session.send({ NID_MESSAGE: 129, trainData });
  }
}
