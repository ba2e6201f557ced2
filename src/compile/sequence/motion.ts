import type { Observable } from '../../record/expectation';
import { Code, literal } from '../code/literal';
import type { Input } from '../meaning';
import type { Journey } from './journey';
import { changeAround, speedAt, type Leg, type Way } from './profile';
import { chartedStretch, derivedStretch, type PlacedRow } from './route';
import { has } from './rows';
import { ceilingOf } from './values-in-force';
import { odometerTolerance } from './trackside';

/** In km/h: within the default ceiling speeds of SR, SH and OS (SRS A.3.2) by more than a speed sensor may be off. */
const CRUISE = 25;
/** The default location accuracy of a group (SRS A.3.2). */
const ACCURACY = 12;
/** In km/h: no estimate of a running time takes the train to be slower. */
const SLOWEST = 5;

/** A brake command, or the symbol of one. */
function isBrake(observable: Observable): boolean {
  if (observable.kind === 'dmi') return observable.shows.symbol === 'ST01';
  return observable.kind === 'tiu' && ['serviceBrake', 'emergencyBrake'].includes(observable.command);
}

/** On any interface: a sequence may ask only for the record or the symbol of a brake command. */
const foreseesBraking = ({ outputs, source }: PlacedRow): boolean =>
  outputs.some(({ negated }) => !negated) && /brake|trip|intervention|traction/i.test(source.text);

/** Moves the train from row to row. Distances are as printed. */
export class Motion {
  /** The train has come at least this far. */
  location: number;
  way: Way = 1;
  /** The profile that the train is on. It is `free` when the driver has left that for a supervision limit. */
  private stretch: Leg | 'free' | undefined;
  private leg = 0;
  private cruise: number;
  /** The sequence expects a brake to be on, so the train may stop short of where a step is printed. */
  private braked = false;

  constructor(private readonly journey: Journey) {
    this.location = journey.rows[0]?.at ?? 0;
    this.cruise = journey.scenario.speed ?? CRUISE;
  }

  get moving(): boolean {
    return this.stretch !== undefined;
  }

  /** Whether the train has yet to get to a row. */
  isShortOf(row: PlacedRow): boolean {
    return row.leg > this.leg || (row.at - this.location) * row.way > 0;
  }

  /** About how many seconds the train needs to a distance. */
  timeTo(distance: number, from = this.location): number {
    const { stretch } = this;
    const speed = typeof stretch === 'object' ? (speedAt(stretch, from) + speedAt(stretch, distance)) / 2 : this.cruise;
    return (Math.abs(distance - from) * 3.6) / Math.max(speed, SLOWEST);
  }

  noteOutputs({ outputs, comment }: PlacedRow): void {
    const brake = outputs.findLast(({ observable }) => isBrake(observable));
    if (brake && !comment.optional) this.braked = !brake.negated;
  }

  /** Gives a standing train its profile. `towards` is the row that decides which way it runs. */
  setOff(row: PlacedRow, towards = row): void {
    const { journey } = this;
    if (towards.leg > this.leg && this.stretch) this.stopToTurn(row);
    if (this.stretch) return;
    [this.leg, this.way, this.braked] = [towards.leg, towards.way, false];
    const ahead = [row, ...journey.after(row)];
    const rows = ahead.filter(({ leg }) => leg <= this.leg);
    const charted = journey.chart?.[this.leg];
    const stretch = charted && chartedStretch(charted, this.location, rows);
    this.stretch = stretch?.points[1]
      ? stretch
      : derivedStretch(this.way, this.location, rows, this.cruise, rows.length < ahead.length);
    const [, ...points] = this.stretch.points.map(({ distance, speed }) => ({
      distance: Math.round(journey.located(distance) * 10) / 10,
      speed: (this.way * Math.round(speed * 100)) / 100 || 0,
    }));
    if (points.length > 0)
      row.step.do('train', 'follow', [{ distance: new Code('train.location'), speed: 0 }, ...points]);
  }

  /** Brings the train to a row whose input could as well be applied where the unit has stopped it. */
  arrive(row: PlacedRow): void {
    if (!this.isShortOf(row)) return;
    this.setOff(row);
    this.runTo(row, row.at, this.braked);
  }

  plan(row: PlacedRow, input: Extract<Input, { kind: 'move' | 'relative-speed' | 'reach' | 'standstill' }>): void {
    if (input.kind === 'standstill') return this.standstill(row);
    if (input.kind === 'reach') return this.reach(row, input.point);
    if (this.moving && this.isShortOf(row)) this.setOff(row);
    else this.arrive(row);
    const away = this.journey.after(row).find(({ at }) => at !== row.at);
    const turns = input.kind === 'move' && (input.turn || !this.moving);
    this.setOff(row, turns && away ? away : row);
    if (input.kind === 'move') this.requireDirection(row, input.reverse ?? row.comment.reverse);

    const speed = row.own.speed ?? (input.kind === 'move' ? input.speed : undefined);
    this.cruise = speed ?? this.cruise;
    if (input.kind === 'relative-speed' && speed === undefined && !this.journey.chart) this.toLimit(row, input);
    else if (typeof this.stretch === 'object') this.alongProfile(row, this.stretch);
    else this.toCruise(row);
    if (speed !== undefined || input.kind === 'relative-speed') this.requireFreeRun(row);
  }

  private toCruise(row: PlacedRow): void {
    this.approach(row, row.at);
    row.step.act('train', 'drive', { speed: this.cruise, orUntilBraked: true });
  }

  /** A speed that the unit has kept the train from was not applied, unless that is what the sequence expects. */
  private requireFreeRun(row: PlacedRow): void {
    if (this.braked || this.blockOf(row).some(foreseesBraking)) return;
    const why = 'the unit held the train back, which no step expects, so it may not have had this speed.';
    row.step.fixtures.add('train');
    row.step.doIf('train.restrained', 'lab', 'remark', 'not-judged', why);
  }

  /** The step's window lasts as long as the profile's change of speed, or until the next input. */
  private alongProfile(row: PlacedRow, stretch: Leg): void {
    const { way } = this;
    const [from, to] = row.comment.ramp ? [row.at, row.comment.ramp.at] : changeAround(stretch, row.at);
    const next = this.journey.nextInput(row);
    const stops = next && has(next, 'standstill');
    const limit = next?.leg === this.leg ? next.at - (stops || has(next, 'balise') ? way * ACCURACY : 0) : to;
    const start = speedAt(stretch, row.at) === 0 ? row.at + way : row.at;
    this.approach(row, way * Math.min(way * from, way * row.at));
    this.runTo(row, way * Math.max(way * start, Math.min(way * to, way * limit)), this.expectsBrake(row));
  }

  private toLimit(row: PlacedRow, input: Extract<Input, { kind: 'relative-speed' }>): void {
    const { relation, limit, margin, offset } = input;
    const shown = ['permitted', 'MRSP', 'warning', 'SBI', 'EBI'].includes(limit);
    const ceiling = shown ? undefined : ceilingOf(limit, this.journey);
    if (!shown && ceiling === undefined)
      return row.step.abandon(`nothing says what ${limit} is. Give it in a scenario, under "symbols".`);
    this.approach(row, row.at);
    const of = { limit: margin ?? (/^(warning|SBI|EBI)$/.test(limit) ? limit : 'permitted'), ceiling, offset };
    row.step.fixtures.add('driver');
    const speed = new Code(`driver.speedFor(${literal(relation)}, ${literal(of)})`);
    row.step.act('train', 'drive', { speed, direction: this.way > 0 ? 'up' : 'down', orUntilBraked: true });
    this.stretch = 'free';
  }

  /** The unit knows its position only so well, so the outputs may come a little before or after the printed distance. */
  private reach(row: PlacedRow, point: string): void {
    const { journey } = this;
    if (this.isShortOf(row)) this.setOff(row);
    const { way } = this;
    const { range } = row.comment;
    const reference = journey.trackside.groups.findLast(({ linked }) => linked)?.at ?? journey.origin;
    const tolerance = odometerTolerance(row.at - reference) + (point.includes('safe') ? ACCURACY : 0);
    const ends = range ? [range.from, range.to, row.at] : [row.at - way * tolerance, row.at];
    const [from = 0, ...others] = ends.sort((a, b) => (a - b) * way);
    this.approach(row, Math.round(from));
    this.runTo(row, others.at(-1)!, this.expectsBrake(row));
    if (!range && this.moving) journey.block.slack = this.timeTo(row.at + way * tolerance, row.at);
  }

  private standstill(row: PlacedRow): void {
    if (this.isShortOf(row)) this.setOff(row);
    const at = this.journey.located(row.at);
    if (this.stretch === 'free') row.step.act('train', 'stop', { at: this.braked ? undefined : at });
    else if (!this.stretch || this.stretch.points.at(-1)?.distance !== row.at) row.step.act('train', 'stop');
    else row.step.act('train', 'reach', at, { orUntilStopped: this.braked || this.expectsBrake(row) || undefined });
    [this.location, this.stretch] = [row.at, undefined];
  }

  private stopToTurn({ step }: PlacedRow): void {
    const end = typeof this.stretch === 'object' ? this.stretch.points.at(-1) : undefined;
    if (end?.speed === 0) step.act('train', 'reach', this.journey.located((this.location = end.distance)));
    else step.act('train', 'stop');
    this.stretch = undefined;
  }

  /** Backwards is towards lower distances from cab A, and towards higher ones from cab B. */
  private requireDirection(row: PlacedRow, reverse: boolean | undefined): void {
    const before = this.journey.rows.slice(0, this.journey.rows.indexOf(row)).flatMap(({ inputs }) => inputs);
    const cab = before
      .flatMap((it) => (it.kind === 'tiu' ? (it.change.cab ?? []) : []))
      .findLast((it) => it !== 'none');
    if (reverse !== undefined && (reverse !== this.way < 0) !== (cab === 'B'))
      row.step.defect(
        `the train is to move ${reverse ? 'backwards' : 'forwards'}, and the distances say otherwise.`,
        undefined,
        'distance',
      );
  }

  private blockOf(row: PlacedRow): PlacedRow[] {
    const next = this.journey.nextInput(row);
    const rows = [row, ...this.journey.after(row)];
    return rows.slice(0, next && rows.indexOf(next));
  }

  private expectsBrake(row: PlacedRow): boolean {
    return this.blockOf(row).some(({ outputs }) =>
      outputs.some(({ observable, negated }) => isBrake(observable) && !negated),
    );
  }

  private approach(row: PlacedRow, distance: number): void {
    if ((distance - this.location) * this.way > 0) this.runTo(row, distance, false);
  }

  private runTo({ step }: PlacedRow, distance: number, orUntilStopped: boolean): void {
    const options = { direction: this.way < 0 ? 'down' : undefined, orUntilStopped: orUntilStopped || undefined };
    step.act('train', 'runTo', Math.round(this.journey.located(distance) * 10) / 10, options);
    this.passed(distance);
  }

  passed(distance: number): void {
    if ((distance - this.location) * this.way <= 0) return;
    this.journey.block.gap += this.timeTo(distance);
    this.location = distance;
  }
}
