import { LEVELS, type DmiSymbol, type Level, type Mode } from '../../language';
import type { OnboardFunction } from '../kernel/function';
import { metres, type Information } from '../kernel/information';
import type { Packet } from '../kernel/language';
import type { Unit } from '../kernel/unit';
import type { Location } from '../position/location';
import { DELETION_BY_LEVEL } from '../tables/deletion';
import { LevelAcknowledgement } from './level-acknowledgement';

const NOW = 32767;

export interface LevelChoice {
  readonly level: Level;
  readonly ntc?: number;
}

type LevelOrder = Information<'levelOrder' | 'conditionalLevelOrder'>;

interface Order {
  readonly to: LevelChoice;
  readonly table: readonly LevelChoice[];
  /** None for an immediate order. */
  readonly ahead?: { border: Location; acknowledgeFrom: Location; sense: 1 | -1 };
}

const same = (a: LevelChoice, b: LevelChoice): boolean => a.level === b.level && a.ntc === b.ntc;

/** An order for no further location. One at distance zero is behind the front end as it is read. */
export function isImmediate(content: Packet<41 | 46>): boolean {
  return content.NID_PACKET === 46 || content.D_LEVELTR === NOW || content.D_LEVELTR === 0;
}

/** Level transitions (5.10). */
export class Levels implements OnboardFunction {
  status: 'unknown' | 'invalid' | 'valid' = 'unknown';
  order: Order | undefined;
  /** The table of priority of the levels that the trackside supports. */
  table: readonly LevelChoice[] | undefined;
  private validAtPowerOff = false;
  /** 4.4.8.1.5: what was received in SH or PS. */
  private deferred: LevelOrder | undefined;
  private readonly acknowledgement: LevelAcknowledgement;

  constructor(private readonly unit: Unit) {
    this.acknowledgement = new LevelAcknowledgement(unit);
  }

  readonly accepts = {
    levelOrder: (order: LevelOrder) => this.take(order),
    conditionalLevelOrder: (order: LevelOrder) => this.take(order),
  };

  readonly deletes = { levelOrder: () => this.replace(undefined) };

  /** The announcement that the driver is to see (5.10.1.3). */
  get announcement(): DmiSymbol | undefined {
    const { order, unit } = this;
    if (!order || same(order.to, unit) || this.acknowledgement.waiting) return undefined;
    return unit.rules.announcementSymbols[order.to.level];
  }

  /** 3.18.4.2.5: the driver may select that level. */
  offers(choice: LevelChoice): boolean {
    return this.table?.some((supported) => same(supported, choice)) ?? true;
  }

  /** 5.10.3.15. */
  select(choice: LevelChoice): void {
    const from = this.unit.level;
    if (this.switchTo(choice)) this.unit.reportEvents.levelChanged(from, 'driver');
  }

  /** Called when a whole message has been filtered (4.8.1.3.1), and in each cycle. */
  executeIfDue(): void {
    const { order, unit } = this;
    if (!order) return;
    const { ahead, to } = order;
    // 4.4.14.2: there is no Post Trip in level 0 or NTC, and no transition for that case.
    if (unit.mode === 'PT' && (to.level === 'L0' || to.level === 'LNTC')) return;
    const { position } = unit;
    const due = !ahead || (position.front - ahead.border.at) * ahead.sense >= 0;
    const near = ahead && unit.mode !== 'SB' && position.maxFront(ahead.border) >= ahead.acknowledgeFrom.at;
    if ((due || near) && !same(to, unit)) this.acknowledgement.ask(to);
    if (!due) return;
    const from = unit.level;
    this.order = undefined;
    this.table = order.table;
    if (!this.switchTo(to)) return;
    this.acknowledgement.startTimer();
    unit.stms.levelOrdered();
    unit.reportEvents.levelChanged(from, ahead?.border ?? position.locate(position.antenna));
  }

  cycle(): void {
    this.executeIfDue();
    this.acknowledgement.supervise();
  }

  modeEntered(from: Mode): void {
    const { unit, deferred } = this;
    if (!unit.working || ['SB', 'SL', 'NL', 'PS'].includes(unit.mode)) this.acknowledgement.end();
    if (unit.mode === 'NP') this.validAtPowerOff = this.status === 'valid';
    if (unit.mode === 'NP' && this.status === 'valid') this.status = 'invalid';
    if (from === 'NP') this.powerUp();
    if (unit.mode === 'SH' || unit.mode === 'PS') return;
    this.deferred = undefined;
    if (deferred && unit.working) this.take(deferred);
  }

  /** 4.11. */
  private powerUp(): void {
    if (!this.unit.rules.confirmsStoredData(this.unit.simulation.coldMovement)) this.table = undefined;
    else if (this.status === 'invalid' && this.unit.rules.mayRevalidate(this.validAtPowerOff)) this.status = 'valid';
  }

  private take(information: LevelOrder): void {
    const { unit } = this;
    const { content } = information;
    if (unit.mode === 'SH' || unit.mode === 'PS') {
      this.deferred = information;
      return;
    }
    const table = content.levels.map(({ M_LEVELTR, NID_NTC }) => ({ level: LEVELS.at(M_LEVELTR)!, ntc: NID_NTC }));
    // 5.10.3.14.2, 5.10.2.4, 5.10.2.7.
    const current = content.NID_PACKET === 46 ? table.find((choice) => same(choice, unit)) : undefined;
    const to = current ?? table.find((choice) => this.isAvailable(choice)) ?? table.at(-1)!;
    if (content.NID_PACKET === 46 || content.D_LEVELTR === NOW) return this.replace({ to, table });
    const distance = metres(content, content.D_LEVELTR);
    const window = metres(content, content.levels[table.indexOf(to)]!.L_ACKLEVELTR);
    const border = information.at(distance);
    const sense = information.reversed ? -1 : 1;
    this.replace({ to, table, ahead: { border, acknowledgeFrom: information.at(distance - window), sense } });
  }

  /** 5.10.2.4.1. With no STM to ask, the train data tell which national systems are on board. */
  private isAvailable({ ntc }: LevelChoice): boolean {
    const { stms, train } = this.unit;
    if (ntc === undefined) return true;
    return stms.isAvailable(ntc) ?? train.offered.nationalSystems.some(({ NID_NTC }) => NID_NTC === ntc);
  }

  /** 5.10.1.6, 4.8.5.4 a. */
  private replace(order: Order | undefined): void {
    if (this.order && !(order && same(order.to, this.order.to))) {
      this.unit.intake.levelBuffer.clear();
      this.acknowledgement.withdraw();
    }
    this.order = order;
  }

  private switchTo(choice: LevelChoice): boolean {
    const { unit } = this;
    const from = unit.level;
    this.status = 'valid';
    if (same(choice, unit)) return false;
    unit.level = choice.level;
    unit.ntc = choice.ntc;
    unit.modes.note('level switched');
    unit.functions.delete(DELETION_BY_LEVEL[choice.level]);
    unit.functions.levelEntered(from);
    unit.intake.release(unit.intake.levelBuffer);
    return true;
  }
}
