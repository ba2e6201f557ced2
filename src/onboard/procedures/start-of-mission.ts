import type { Mode } from '../../language';
import type { RbcContact } from '../data/mission-data';
import type { OnboardFunction } from '../kernel/function';
import type { Unit } from '../kernel/unit';
import type { Session } from '../radio/session';
import { KEPT_ON_DESK_CLOSURE, type StoredData } from '../tables/deletion';

const Q_STATUS = { invalid: 0, valid: 1, unknown: 2 };

/** The steps of 5.4.3.2 at which the procedure waits. From S10 on, the buttons that are enabled lead the driver. */
type Step =
  | 'S0 old session'
  | 'S1 driver id'
  | 'S2 level'
  | 'S3 radio data'
  | 'S4 network'
  | 'A31 session'
  | 'D33 position'
  | 'S10 choice';

const WAITING: readonly (Step | undefined)[] = ['S0 old session', 'S4 network', 'A31 session', 'D33 position'];

/** The start of mission (5.4), up to the driver's choice in the Main window. */
export class StartOfMission implements OnboardFunction {
  /** 3.5.7.5 [1]. */
  connectionFailed = false;
  private step: Step | undefined;

  constructor(private readonly unit: Unit) {}

  readonly accepts = {
    positionConfirmed: () => {
      const { position } = this.unit;
      if (position.status === 'invalid') position.status = 'valid';
      if (this.step === 'D33 position') this.admit();
    },
    trainAccepted: () => {
      if (this.step !== 'D33 position') return;
      this.unit.position.forget();
      this.admit();
    },
    trainRejected: () => {
      if (this.step !== 'D33 position') return;
      this.unit.position.forget();
      this.unit.sessions.terminateAll();
      this.unit.dmi.notify('Train is rejected', Infinity);
      this.goTo('S10 choice');
    },
  };

  get active(): boolean {
    return this.step !== undefined && this.step !== 'S0 old session';
  }

  /** For the radio, with the hourglass shown. */
  get waiting(): boolean {
    return this.step !== undefined && WAITING.includes(this.step);
  }

  /** The window of the current step cannot be closed. */
  get holdsDriver(): boolean {
    return this.step !== undefined && this.step !== 'S10 choice';
  }

  /** D2, D3. These three say whether they have chosen the next window. */
  driverIdEntered(): boolean {
    if (this.step !== 'S1 driver id') return false;
    const { position, levels, data, radioLevel } = this.unit;
    if (position.status === 'valid' && levels.status === 'valid') {
      this.goTo(!radioLevel ? 'S10 choice' : data.rbc.valid ? 'S4 network' : 'S3 radio data');
      return true;
    }
    if (levels.status === 'valid') levels.status = 'invalid';
    data.rbc.invalidate();
    this.goTo('S2 level');
    return true;
  }

  levelChosen(): boolean {
    if (this.active) this.goTo(this.unit.radioLevel ? 'S3 radio data' : 'S10 choice');
    return this.active;
  }

  /** A31. */
  rbcChosen(contact: RbcContact): boolean {
    if (!this.active) return false;
    const { sessions, rules } = this.unit;
    this.connectionFailed = false;
    sessions.call(contact, rules.connectionAttempts);
    this.goTo(sessions.supervising ? 'S10 choice' : 'A31 session');
    return true;
  }

  /** D32: says whether a new session is the procedure's own. */
  reportsTo(session: Session): boolean {
    if (this.step !== 'A31 session') return false;
    const { position, data } = this.unit;
    const NID_OPERATIONAL = data.runningNumber.valid;
    const packets = NID_OPERATIONAL === undefined ? [] : [{ NID_PACKET: 5 as const, NID_OPERATIONAL }];
    session.send({ NID_MESSAGE: 157, Q_STATUS: Q_STATUS[position.status], packets });
    if (position.status === 'valid') this.admit();
    else this.goTo('D33 position');
    return true;
  }

  /** S0, and 5.4.3.2.1. */
  followDesk(): void {
    const { unit } = this;
    if (unit.mode !== 'SB') return;
    if (unit.inputs.cab) {
      if (!this.active && unit.sessions.all.length === 0) this.goTo('S1 driver id');
      else if (!this.step) this.goTo('S0 old session');
      return;
    }
    if (this.active) this.abandon();
    this.step = undefined;
  }

  cycle(): void {
    this.followDesk();
    if (!this.holdsDriver) return;
    const { network, sessions, data, dmi } = this.unit;
    if ((this.step === 'S3 radio data' || this.step === 'S4 network') && network.failed) {
      dmi.notify('Radio network registration failed', Infinity);
      this.goTo('S10 choice');
    } else if (this.step === 'S4 network' && network.registered && data.rbc.valid) {
      this.rbcChosen(data.rbc.valid);
    } else if (this.step === 'A31 session' || this.step === 'D33 position') {
      // A32, 5.4.5.1.
      const session = sessions.with(sessions.supervisingId);
      if (session && (session.state !== 'terminating' || sessions.willCallAgain)) return;
      this.connectionFailed = !session;
      this.goTo('S10 choice');
    }
  }

  modeEntered(from: Mode): void {
    const { position, working } = this.unit;
    // E10, E12, E30 to E32, and 5.4.5.3 a.
    if (from === 'SB' && this.active && working && position.status === 'invalid') position.forget();
    this.step = undefined;
    this.connectionFailed = false;
  }

  private admit(): void {
    const { supervising } = this.unit.sessions;
    if (supervising) supervising.owesTrainData = true;
    this.goTo('S10 choice');
  }

  /** 5.4.3.2.2, A.3.4 k. */
  private abandon(): void {
    const { unit } = this;
    const stored = Object.keys(unit.rules.deletion) as StoredData[];
    unit.functions.delete(stored.filter((data) => !KEPT_ON_DESK_CLOSURE.includes(data)));
    unit.data.invalidate();
    unit.sessions.terminateAll();
    unit.start.withdraw();
    unit.dmi.dismissNotices();
    this.connectionFailed = false;
  }

  private goTo(step: Step): void {
    const { dialogue } = this.unit;
    this.step = step;
    if (step === 'S1 driver id') dialogue.show('Driver ID');
    else if (step === 'S2 level') dialogue.show('Level');
    else if (step === 'S3 radio data') dialogue.show('Radio data');
    else dialogue.show('Main');
  }
}
