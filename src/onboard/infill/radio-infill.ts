import type { PrimitiveToUnit, RadioSignal } from '../../language';
import type { OnboardFunction } from '../kernel/function';
import { metres, type Information } from '../kernel/information';
import { identity, type Message } from '../kernel/language';
import type { Unit } from '../kernel/unit';
import type { Location, Reference } from '../position/location';
import { InfillSession } from './infill-session';

const ESTABLISH = 1;
const [ENTER, EXIT] = [0, 1];
/** General message and Infill MA. An infill unit sends no others within a session (8.5.3). */
const INFORMATION = [24, 37];

interface Order {
  readonly establish: boolean;
  readonly riu: number;
  readonly location: Location;
  readonly mainSignal: number;
  /** The message that gave it. */
  readonly source: object;
}

/** The radio infill area that the train is in. */
interface Area {
  readonly riu: number;
  readonly mainSignal: number;
  /** The main signal's last passage before the area was entered. */
  readonly passage: Reference | undefined;
  announced: boolean;
  reported: boolean;
}

/** Infill by radio (3.9.3), for a unit that can handle two sessions. */
export class RadioInfill implements OnboardFunction {
  private sessions: InfillSession[] = [];
  private orders: Order[] = [];
  private area: Area | undefined;
  private showsConnection = false;

  constructor(private readonly unit: Unit) {}

  readonly accepts = {
    radioInfillArea: (information: Information<'radioInfillArea'>) => {
      // 3.9.1.3.
      if (!this.unit.fitted.radioInfill) return;
      const { content, packets: source } = information;
      const order = {
        establish: content.Q_RIU === ESTABLISH,
        riu: identity(content.NID_C, content.NID_RIU),
        location: information.at(metres(content, content.D_INFILL)),
        mainSignal: identity(content.mainSignal.NID_C, content.mainSignal.NID_BG),
        source,
      };
      this.orders = [...this.orders.filter((other) => other.source === source), order];
    },
    // 3.9.3.6.
    neighbouringRiu: ({ content }: Information<'neighbouringRiu'>) => {
      const riu = identity(content.NID_C, content.NID_RIU);
      if (content.Q_RIU !== ESTABLISH) this.with(riu)?.terminate();
      else if (this.sessions.length > 0)
        this.call(riu, this.sessions.length > 1 ? this.area?.riu : this.sessions[0]!.riu);
    },
  };

  readonly deletes = {
    radioInfillArea: () => {
      this.orders = [];
      this.area = undefined;
    },
  };

  /** Says whether the primitive was from an infill unit. */
  receive({ primitive, peer, bytes }: RadioSignal<PrimitiveToUnit>): boolean {
    const session = primitive === 'SA-REGISTRATION.Indication' ? undefined : this.with(peer);
    if (!session) return false;
    if (primitive === 'SA-CONNECT.Confirm') session.confirmed();
    if (primitive === 'SA-DISCONNECT.Indication') session.lost();
    const message = primitive === 'SA-DATA.Indication' && bytes ? session.receive(bytes) : undefined;
    if (message && INFORMATION.includes(message.NID_MESSAGE)) this.use(message, session);
    return true;
  }

  cycle(): void {
    if (this.sessions.length === 0 && this.orders.length === 0 && !this.showsConnection) return;
    const { unit } = this;
    // The group at a main signal can end one area and begin the next.
    this.leaveArea();
    const due = this.orders.filter(({ location }) => unit.position.front >= location.at);
    this.orders = this.orders.filter((order) => !due.includes(order));
    for (const order of due) this.execute(order);
    for (const session of this.sessions) session.cycle();
    this.sessions = this.sessions.filter(({ state }) => state !== 'ended');
    this.reportEntry();
    // 3.5.7.7.
    this.showsConnection = (this.with(this.area?.riu) ?? this.sessions[0])?.connected === true;
    unit.dmi.symbol('ST03', this.showsConnection && unit.sessions.symbol === undefined);
  }

  /** 3.9.3.16. */
  levelEntered(): void {
    if (this.unit.level === 'L1') return;
    this.deletes.radioInfillArea();
    for (const session of this.sessions) session.terminate();
  }

  modeEntered(): void {
    if (this.unit.working) return;
    if (this.unit.mode !== 'NP') for (const session of this.sessions) session.end();
    this.sessions = [];
    this.deletes.radioInfillArea();
  }

  private with(riu: number | undefined): InfillSession | undefined {
    return this.sessions.find((session) => session.riu === riu && session.state !== 'ended');
  }

  /** 3.9.3.5. */
  private execute({ establish, riu, mainSignal }: Order): void {
    if (!establish) return this.with(riu)?.terminate();
    this.call(riu);
    this.area = { riu, mainSignal, passage: this.unit.passedGroup(mainSignal), announced: false, reported: false };
  }

  private call(riu: number, kept?: number): void {
    for (const other of this.sessions) if (other.riu !== riu && other.riu !== kept) other.terminate();
    if (this.with(riu)?.state === 'terminating') this.with(riu)?.end();
    if (!this.with(riu)) this.sessions.push(new InfillSession(this.unit, riu));
  }

  /** 3.9.3.10 a. */
  private reportEntry(): void {
    const { area } = this;
    const session = this.with(area?.riu);
    if (!area || area.reported || session?.state !== 'established' || !session.connected) return;
    area.reported = true;
    session.request(area.mainSignal, ENTER);
  }

  /** 3.9.3.10 b. A group that linking no longer expects was read or missed. */
  private leaveArea(): void {
    const { unit, area } = this;
    if (!area) return;
    const expected = unit.linking.locate(area.mainSignal) !== undefined;
    area.announced ||= expected;
    if (unit.passedGroup(area.mainSignal) === area.passage && (expected || !area.announced)) return;
    this.area = undefined;
    if (area.reported && unit.rules.reportsInfillExit) this.with(area.riu)?.request(area.mainSignal, EXIT);
  }

  /** An infill unit is no RBC for the filters (4.8.3.1.1). Timers count from the time stamp (3.8.4.6.5 c). */
  private use({ packets, NID_LRBG, T_TRAIN }: Message, { major }: InfillSession): void {
    const { intake, position, time } = this.unit;
    const group = position.passages(NID_LRBG).at(-1);
    const direction = position.orientation;
    intake.receive({ parts: [packets], major, group, direction, time: Math.min(T_TRAIN * 10, time) });
  }
}
