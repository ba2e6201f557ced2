import { encodeTrackPacket, STM_STATUS_MESSAGES, type StmSignal } from '../../language';
import type { OnboardFunction } from '../kernel/function';
import type { Information } from '../kernel/information';
import type { StmSpeed } from '../kernel/kernel';
import type { Unit } from '../kernel/unit';
import { sendData, sendStatus } from './etcs-data';
import { receiveFromStm } from './inbox';
import { centimetres, Odometer } from './odometer';
import { dueOrder } from './orders';
import { Protection } from './protection';
import { Stm } from './stm';
import { sendTrainStatus } from './train-access';

const TO_NATIONAL_SYSTEM = 102;
/** N_LITER of packet STM-45. */
const MOST_AIRGAP_BYTES = 222;

/** The STM control function (Subset-035 chapter 10). An STM is known once it connects or its level is at hand. */
export class StmControl implements OnboardFunction {
  /** A new array at each change. */
  speeds: readonly StmSpeed[] = [];
  private speedsFrom: readonly unknown[] = [];
  private stms: Stm[] = [];
  private protections: Protection[] = [];
  private odometer: Odometer | undefined;
  private modeSince = 0;

  constructor(private readonly unit: Unit) {}

  readonly accepts = {
    // 10.11.
    outsideData: ({ content, group, infill }: Information<'outsideData'>) => {
      const { unit } = this;
      if (content.NID_XUSER !== TO_NATIONAL_SYSTEM)
        return unit.unsupported('data for an application outside ETCS (packet 44)');
      const stm = this.find(content.NID_NTC);
      if (!stm) return unit.unsupported('data for a national system that has no STM (packet 44)');
      const data = [...encodeTrackPacket(content, '2.1')].map((M_DATA) => ({ M_DATA }));
      if (infill || !group || data.length > MOST_AIRGAP_BYTES) return;
      stm.send('control', { NID_PACKET: 45, D_ESTODO_BG: centimetres(group.reading), data });
    },
  };

  /** SRS 4.6.3 [35], [38]. */
  get inNationalTrip(): boolean {
    return this.stms.some((stm) => stm.inNationalTrip);
  }

  /** 10.1.1.3. Undefined for a national system that has no STM. */
  isAvailable(ntc: number): boolean | undefined {
    return this.find(ntc)?.available;
  }

  receive(signal: StmSignal): void {
    if (this.unit.fitted.stms.length > 0)
      receiveFromStm(this.unit, this.find(signal.stm) ?? this.add(signal.stm), signal);
  }

  /** I16. */
  levelOrdered(): void {
    const stm = this.find(this.unit.ntc);
    if (stm && !stm.available && stm.state !== 'NP' && stm.state !== 'FA') stm.order('FA');
  }

  /** 10.7.3.5, 10.7.4.1. The train data follow in the same cycle. */
  trainDataValidated(): void {
    for (const stm of this.stms) {
      stm.showsDataNeed = false;
      if (!stm.connected || stm.state === 'PO' || stm.state === 'FA') continue;
      stm.send('control', { NID_PACKET: 184, M_DATAENTRYFLAG: 1 });
      stm.dataEntrySince = this.unit.time;
    }
  }

  cycle(): void {
    const { unit } = this;
    this.find(unit.ntc);
    const next = this.find(unit.levels.order?.to.ntc);
    if (this.stms.length === 0) return;
    for (const stm of this.stms) {
      if (stm.connected && stm.state !== 'FA') {
        sendStatus(unit, stm);
        sendData(unit, stm);
        sendTrainStatus(unit, stm);
      }
      const order = dueOrder(unit, stm, this.stms);
      if (order) stm.order(order);
      // 10.12.1.6.
      if (stm !== next) stm.speeds = {};
    }
    for (const protection of this.protections) protection.cycle(this.modeSince);
    for (const text of STM_STATUS_MESSAGES) {
      unit.dmi.status(
        text,
        this.protections.some((protection) => protection.shows(text)),
      );
    }
    this.restrictSpeed(next);
    if (this.stms.some(({ connected }) => connected)) (this.odometer ??= new Odometer(unit)).cycle();
  }

  modeEntered(): void {
    const { mode, time, working } = this.unit;
    this.modeSince = time;
    for (const stm of this.stms) {
      stm.owesColdStandby ||= stm.state === 'HS' && (mode === 'SB' || mode === 'SH');
      // 5.3.1.2.
      if (!working && mode !== 'NP') for (const over of [...stm.connections.keys()]) stm.close(over);
    }
    if (working) return;
    // A15.
    this.stms = [];
    this.protections = [];
    this.speeds = this.speedsFrom = [];
    this.odometer = undefined;
  }

  private find(id: number | undefined): Stm | undefined {
    if (id === undefined) return undefined;
    return this.stms.find((stm) => stm.id === id) ?? (this.unit.fitted.stms.includes(id) ? this.add(id) : undefined);
  }

  private add(id: number): Stm {
    const stm = new Stm(this.unit, id);
    this.stms.push(stm);
    this.protections.push(new Protection(this.unit, stm));
    return stm;
  }

  /** 10.12.1. */
  private restrictSpeed(next: Stm | undefined): void {
    const border = next?.hasLevel === false ? this.unit.levels.order?.ahead?.border : undefined;
    const from = border && next ? [border, next.available, next.speeds] : [];
    if (from.length === this.speedsFrom.length && from.every((each, index) => each === this.speedsFrom[index])) return;
    this.speedsFrom = from;
    const { max, system } = next?.available ? next.speeds : { max: 0, system: undefined };
    this.speeds = border
      ? [
          ...(max === undefined ? [] : [{ start: border, end: border.plus(Infinity), speed: max }]),
          ...(system ? [{ start: border.plus(-system.distance), end: border, speed: system.speed }] : []),
        ]
      : [];
  }
}
