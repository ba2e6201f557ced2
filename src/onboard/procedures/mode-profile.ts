import type { ModeArea, OnboardFunction } from '../kernel/function';
import type { Request } from '../kernel/kernel';
import type { Unit } from '../kernel/unit';
import type { Location } from '../position/location';

const REASON = 'mode not acknowledged';
/** The conditions of 4.6.3 by which a mode profile changes the mode before the driver has acknowledged it. */
const UNASKED = [34, 40, 51, 61, 71, 72, 73, 74];

/** On Sight, Shunting and Limited Supervision by order of the trackside (5.7, 5.9, 5.19). */
export class ModeProfile implements OnboardFunction {
  /** A request before the transition has the start of its area; one after it has the time of the transition. */
  private pending: { request: Request; start?: Location; since?: number } | undefined;
  /** The start of the area whose mode the driver has acknowledged in advance. */
  private acknowledged: Location | undefined;

  constructor(private readonly unit: Unit) {}

  /** The area whose mode the train must be in: from the max safe front end to the min safe front end (3.12.4.5). */
  get required(): ModeArea | undefined {
    const { supervision, position } = this.unit;
    const areas = supervision.modeAreas;
    for (let index = areas.length - 1; index >= 0; index--) {
      const { start, end } = areas[index]!;
      const begun = start === this.acknowledged || position.maxFront(start) >= start.at;
      if (begun && position.minFront(end) <= end.at) return areas[index];
    }
    return undefined;
  }

  /** The estimated front end is in the acknowledgement area of that mode. */
  approaches(mode: ModeArea['mode']): boolean {
    return this.unit.supervision.modeAreas.some((area) => area.mode === mode && this.isInWindow(area));
  }

  cycle(): void {
    const { unit, pending } = this;
    const areas = unit.supervision.modeAreas;
    if (pending?.since !== undefined) {
      if (unit.since(pending.since) >= unit.rules.modeAcknowledgementTime)
        unit.brakes.demand(REASON, { service: true });
    } else if (pending) {
      // 5.9.3.4: it is taken back only with its area.
      if (!unit.etcsLevel || !areas.some(({ start }) => start === pending.start)) this.end();
    } else if (areas.length > 0 && unit.etcsLevel) {
      const area = this.toPropose(areas);
      if (area) this.ask(area.mode, { start: area.start });
    }
  }

  modeEntered(): void {
    const { unit } = this;
    const { mode } = unit;
    this.end();
    if (this.required?.mode !== mode) this.acknowledged = undefined;
    if (UNASKED.includes(unit.modes.enteredBy)) this.ask(mode as ModeArea['mode'], { since: unit.time });
  }

  /** 5.9.5.1 in Stand By and Post Trip, and else the rectangle of acknowledgement (5.9.3.2). */
  private toPropose(areas: readonly ModeArea[]): ModeArea | undefined {
    const { unit } = this;
    if (unit.mode === 'SB' || unit.mode === 'PT') return unit.supervision.hasAuthority ? this.required : undefined;
    if (!unit.isActive('authority')) return undefined;
    return areas.find((area) => area.mode !== unit.mode && this.isInWindow(area) && unit.position.speed < area.speed);
  }

  private isInWindow({ acknowledgeFrom, start }: ModeArea): boolean {
    const { front } = this.unit.position;
    return front >= acknowledgeFrom.at && front < start.at;
  }

  private ask(mode: ModeArea['mode'], when: { start?: Location; since?: number }): void {
    const { unit } = this;
    const plain = unit.modes.request(mode);
    const acknowledged = (): void => {
      this.end();
      if (!when.start) return;
      this.acknowledged = when.start;
      plain.acknowledged();
    };
    this.pending = { request: { ...plain, acknowledged }, ...when };
    unit.dmi.ask(this.pending.request);
    if (unit.mode === 'SB' || unit.mode === 'PT') unit.dialogue.show();
  }

  private end(): void {
    if (this.pending) this.unit.dmi.withdraw(this.pending.request);
    this.pending = undefined;
    this.unit.brakes.release(REASON);
  }
}
