import type { Content } from '../../record/expectation';
import { Defect, type PlannedStep } from '../plan';
import { requireAgreement } from './agreement';
import { calledTelegrams } from './called';
import { breachesOfLayout, breachesOfMessage } from './engineering-rules';
import type { Journey } from './journey';
import { markerIn } from './loops';
import type { Motion } from './motion';
import { rawCode, readPrinted, valueOf, warnOfInvalid, type Printed } from './printed';
import type { Radio } from './radio';
import type { PlacedRow } from './route';
import { has } from './rows';
import { identityOf } from './trackside';

const TELEGRAM_FROM_BALISE = 6;
/** Metres between two balises whose tables give no distances. */
const SPACING = 3;

/** The rows that speak of one group: they follow each other at one distance, and one of them has the tables. */
interface Group {
  rows: PlacedRow[];
  telegrams: Printed[];
  step: PlannedStep;
}

/** Lays each group when its step comes, and takes it away once it is passed: a sequence lists every passage. */
export class Balises {
  private group: Group | undefined;
  private last: { location: number; leg: number } | undefined;

  constructor(
    private readonly journey: Journey,
    private readonly motion: Motion,
    private readonly radio: Radio,
  ) {}

  /** Whether a row speaks of the group that has just been passed. */
  continues(row: PlacedRow): boolean {
    return this.group?.rows.includes(row) ?? false;
  }

  plan(row: PlacedRow, content: Content): void {
    if (!this.continues(row)) this.pass(row);
    const { telegrams, step } = this.group!;
    if (step !== row.step) row.step.remark('comment', `The group is that of step ${step.number}.`);
    requireAgreement(row, content, telegrams, this.journey.trackside.symbols);
  }

  private pass(row: PlacedRow): void {
    const { journey, motion } = this;
    const { step, at } = row;
    this.group = undefined;
    const rows = this.rowsOfGroup(row);
    const tabled = rows.find(({ source }) => source.tables.length > 0) ?? row;
    const tables = tabled.called ? calledTelegrams(tabled, journey) : tabled.source.tables;
    if (tables.length === 0)
      throw new Defect('the step sends a balise group, and has no table.', undefined, 'missing-table');
    const telegrams = tables.map((table) => readPrinted(tabled, table, journey.version, journey.scenario.symbols));
    for (const each of rows.filter((it) => it === tabled || it.source.tables.length > 0))
      each.step.messages.push(...telegrams.map(({ hex }) => hex));
    this.group = { rows, telegrams, step };

    this.radio.noteOrders(step, { packets: telegrams.flatMap(({ packets }) => packets) });

    const away = journey.after(row).find((it) => it.at !== at);
    motion.setOff(row, !motion.moving && !motion.isShortOf(row) && away ? away : row);
    const { way } = motion;
    const printed = tables.map(({ distance }) => distance ?? NaN);
    const given = new Set(printed).size === printed.length && !printed.includes(NaN);
    const locations = printed.map((it, index) => at + (given ? it - printed[0]! : way * SPACING * index));
    const balises = locations.map((location, index) => ({ location, ...telegrams[index]! }));
    balises.sort((a, b) => a.location - b.location);
    const lowest = balises[0]!.location;
    const offsets = balises.map(({ location }) => Math.round((location - lowest) * 100) / 100);
    const laid = step.keep('group', 'track', 'baliseGroup', {
      at: journey.located(lowest),
      offsets: offsets.every((offset, index) => offset === index * SPACING) ? undefined : offsets,
      telegrams: balises.map(({ typed, fields }) => (typeof typed === 'string' ? rawCode(row, fields, 8) : typed)),
    });
    step.act('train', 'pass', laid);
    motion.passed(locations.at(-1)! + journey.bench.unit.antennaOffset);
    this.note(tabled, telegrams, locations);
  }

  private rowsOfGroup(first: PlacedRow): PlacedRow[] {
    const rows = [first];
    let tables = textOf(first);
    for (const row of this.journey.after(first).filter(({ inputs }) => inputs.length > 0)) {
      const own = textOf(row);
      const called = row.called || first.called;
      if (!has(row, 'balise') || row.at !== first.at || called || (own && tables && own !== tables)) break;
      tables ||= own;
      rows.push(row);
    }
    return rows;
  }

  private note(row: PlacedRow, telegrams: Printed[], locations: number[]): void {
    const { trackside, carried } = this.journey;
    const { step, leg } = row;
    const { way } = this.motion;
    const { header } = telegrams[0]!;
    const packets = telegrams.flatMap((telegram) => telegram.packets);
    for (const telegram of telegrams) {
      warnOfInvalid(row, telegram);
      trackside.note(this.group!.step, telegram);
    }
    for (const cause of headerFaults(telegrams)) step.warn('group-header', cause);
    const previous = this.last?.leg === leg ? this.last.location : undefined;
    for (const breach of [...breachesOfLayout(locations, way, previous), ...breachesOfMessage(header, packets)])
      step.warn(...breach);
    this.last = { location: locations.at(-1)!, leg };

    const NID_BG = valueOf(header, 'NID_BG') ?? 0;
    const group = {
      identity: identityOf(valueOf(header, 'NID_C') ?? 0, NID_BG),
      at: locations[telegrams.findIndex((it) => valueOf(it.header, 'N_PIG') === 0)] ?? row.at,
      linked: valueOf(header, 'Q_LINK') === 1,
    };
    this.journey.loopMarker = markerIn({ packets }) ?? this.journey.loopMarker;
    trackside.pass(step, group);
    trackside.link(step, { packets }, group, way);
    carried.set(TELEGRAM_FROM_BALISE, { fields: { NID_BG } });
  }
}

const textOf = ({ source }: PlacedRow): string =>
  source.tables.map(({ rows }) => rows.map(({ value }) => value).join()).join();

function headerFaults(telegrams: Printed[]): string[] {
  const values = (name: string): Set<unknown> => new Set(telegrams.map(({ header }) => valueOf(header, name)));
  const differing = ['NID_C', 'NID_BG', 'N_TOTAL', 'Q_LINK', 'M_VERSION'].filter((name) => values(name).size > 1);
  const total = (valueOf(telegrams[0]!.header, 'N_TOTAL') ?? 0) + 1;
  return [
    differing.length > 0 && `the balises of the group differ in ${differing.join(', ')}.`,
    values('Q_UPDOWN').has(0) && 'Q_UPDOWN is 0, which is from train to track.',
    values('N_PIG').size < telegrams.length && 'two balises have the same N_PIG.',
    total !== telegrams.length && `N_TOTAL says ${total} balises, and there are tables for ${telegrams.length}.`,
  ].filter((cause) => cause !== false);
}
