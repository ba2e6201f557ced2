import { LEVELS, MODES } from '../../language';
import type { Condition, Observable } from '../../record/expectation';
import type { Output, Placeholder } from '../meaning';
import { Defect } from '../plan';
import type { ScenarioStep } from '../scenario';
import { meets } from '../steps/choose';
import { planExpectation } from '../steps/expectation';
import { noteRadioOutput, tightened, withValue } from '../steps/tighten';
import type { Journey } from './journey';
import { readPrinted, valueOf } from './printed';
import type { PlacedRow } from './route';
import { has } from './rows';
import { identityOf } from './trackside';

/** In seconds, the longest response times of docs/verdicts.md: of a state, of an event, and of any record. */
const STATE_TIME = 2;
const EVENT_TIME = 3.5;
const RECORD_TIME = 5;

/** The records of an input, and of the brake commands. */
const RECORDS_OF = { 6: 'balise', 9: 'radio' } as const;
const BRAKE_RECORDS: Record<number, string> = { 3: 'emergencyBrake', 4: 'serviceBrake' };

/** A scenario that adds a check of its own answers for what the sentence leaves open. A mere window does not. */
const addsCheck = ({ expect = {}, checks = [] }: ScenarioStep): boolean =>
  checks.length > 0 || (expect.fields ?? expect.packets ?? expect.carries ?? expect.shows) !== undefined;

/** Declares what the rows expect. Within its block an output may come in any order. */
export class Outputs {
  /** The states that the sequence has expected and not yet ended, with the block in which each was said to end. */
  private readonly lasting = new Map<string, number>();

  constructor(private readonly journey: Journey) {}

  plan(row: PlacedRow): void {
    const { step, meaning, own, outputs } = row;
    if (meaning?.io === 'O') this.showSamples(row);
    if (meaning?.io === 'O' && meaning.relations?.length && !addsCheck(own))
      step.open('nothing checks the relation that it states. Do so in a scenario, as "expect".');
    for (const output of outputs) this.declare(row, output);
    if (own.expect && outputs.length === 0)
      throw new Defect('the scenario has "expect" for a step that expects nothing. Use "checks".');
    if (meaning && meaning.io !== 'use' && meaning.unobservable && !addsCheck(own))
      step.notJudged(`this lab cannot observe ${meaning.unobservable}.`);
    for (const { observable, negated, holds, ...window } of own.checks ?? [])
      planExpectation(step, { observable, negated, holds }, window);
  }

  private declare(row: PlacedRow, output: Output): void {
    const { journey } = this;
    const { block } = journey;
    const { comment, own } = row;
    const { negated } = output;
    const { fields, packets, carries, shows, ...given } = own.expect ?? {};
    const placeholders = row.meaning?.io === 'O' ? [...row.meaning.placeholders, ...(comment.placeholders ?? [])] : [];
    const named = placeholders.reduce((result, each) => this.withSymbol(row, result, each), output.observable);
    const told = tightened(named, { fields: comment.checks, shows: comment.shows });
    const early = this.precedesItsCause(row, told);
    const carried = told.kind === 'jru' && !negated && !early && !told.carries?.fields;
    const context = carried ? journey.carried.get(told.message as number) : undefined;
    const observable = tightened(tightened(told, { carries: context }), { fields, packets, carries, shows });
    this.warnOfColumns(row, output);

    const isEvent = ['jru', 'radio', 'tiu-message'].includes(observable.kind);
    const holds = comment.holds ?? output.holds ?? (negated && this.isEnding(row, observable) ? 'reached' : undefined);
    const lasts = holds === 'throughout' || (negated && !holds);
    const time =
      observable.kind === 'jru' && observable.message === 'any' ? RECORD_TIME : isEvent ? EVENT_TIME : STATE_TIME;
    const late = (early ? 2 * RECORD_TIME : 0) + (lasts ? 0 : (block.slack ?? 0));
    const within = (negated ? comment.duration : undefined) ?? (late ? Math.ceil(time + late) : undefined);
    const since = journey.since(row);
    const window = {
      from: since ? journey.timeOf(since) : isEvent && !negated ? block.notBefore : undefined,
      within: (given.until ?? given.between) === undefined ? within : undefined,
      optional: comment.optional,
    };
    planExpectation(row.step, { observable, negated, holds }, { ...window, ...given });

    if (lasts || !isEvent) block.rest = Math.max(block.rest, lasts ? (within ?? time) : time);
    else if (!early) block.eventTime = Math.max(block.eventTime, time);
    block.awaited = noteRadioOutput(journey.carried, observable, negated) ?? block.awaited;
    if (!comment.optional) this.noteLasting(observable, negated);
  }

  /** "NOT commanded" in the block that ends a command speaks of the state that is reached, not of the whole window. */
  private isEnding({ source }: PlacedRow, observable: Observable): boolean {
    const { blocks, block } = this.journey;
    const { before } = block.rows[0]?.source ?? source;
    if (observable.kind === 'dmi' && observable.shows.mode)
      return [observable.shows.mode]
        .flat()
        .some((mode) => before.modes.includes(mode) && !source.after.modes.includes(mode));
    return (this.lasting.get(JSON.stringify(observable)) ?? 0) >= blocks.length;
  }

  private noteLasting(observable: Observable, negated: boolean | undefined): void {
    const { length } = this.journey.blocks;
    const command = observable.kind === 'jru' && !negated ? BRAKE_RECORDS[observable.message as number] : undefined;
    const released = command && observable.kind === 'jru' && observable.fields?.M_BRAKE_COMMAND_STATE === 0;
    if (!released && observable.kind !== 'tiu' && observable.kind !== 'dmi') return;
    const key = JSON.stringify(released ? { kind: 'tiu', command } : observable);
    this.lasting.set(key, negated || released ? Math.min(this.lasting.get(key) ?? 0, length) : Infinity);
  }

  /** The record of a telegram or message may be listed just before it. */
  private precedesItsCause(row: PlacedRow, observable: Observable): boolean {
    const kind = observable.kind === 'jru' ? RECORDS_OF[observable.message as 6 | 9] : undefined;
    const next = kind && this.journey.nextInput(row);
    return !!next && !has(this.journey.block.rows[0]!, kind) && has(next, kind) && next.at === row.at;
  }

  private withSymbol(row: PlacedRow, observable: Observable, placeholder: Placeholder): Observable {
    const value = this.valueOf(row, placeholder, observable);
    if (value !== undefined) return withValue(observable, placeholder, value);
    const { variable, symbol } = placeholder;
    if (!addsCheck(row.own))
      row.step.open(`nothing gives the value of ${variable}=<${symbol}>. Give it in a scenario, under "symbols".`);
    return observable;
  }

  private valueOf(
    { state }: PlacedRow,
    { variable, symbol }: Placeholder,
    { kind }: Observable,
  ): Condition | undefined {
    const { scenario, trackside, entered } = this.journey;
    const given = scenario.symbols?.[symbol];
    // The recorder and the DMI have km/h, and radio messages steps of 5.
    if (given !== undefined) return variable.startsWith('V_') && kind === 'radio' ? given / 5 : given;
    if (symbol === 'entered') return entered.get(variable);
    if (variable === 'M_LEVEL' && symbol === 'required') return state.level && LEVELS.indexOf(state.level);

    const bound = trackside.symbols.get(symbol) ?? [];
    const [country, id] = [valueOf(bound, 'NID_C'), valueOf(bound, 'NID_BG')];
    const passed = /^ID of the passed (BG|balise group)$/i.test(symbol) ? trackside.groups.at(-1)?.identity : undefined;
    const group = passed ?? (country === undefined || id === undefined ? undefined : identityOf(country, id));
    if (group === undefined) return valueOf(bound, variable);
    if (variable === 'NID_BG') return group % 2 ** 14;
    return /^NID_(LRBG|PRVLRBG|SOLR)$/.test(variable) ? group : undefined;
  }

  /** The table of an expected message holds sample values. Only what the sentence names is expected. */
  private showSamples(row: PlacedRow): void {
    if (row.called && row.source.tables.length > 0)
      return row.step.open(
        'the table of an output of the called case is not judged. Give its steps in a scenario, as "means".',
      );
    for (const table of row.source.tables) {
      try {
        row.step.messages.push(readPrinted(row, table, this.journey.version).hex);
      } catch (error) {
        if (!(error instanceof Defect)) throw error;
        row.step.warn(error.rule ?? 'bad-value', error.message, error.place);
      }
    }
  }

  private warnOfColumns({ source, step }: PlacedRow, { observable, negated }: Output): void {
    const { block } = this.journey;
    const modes = [...block.rows.map((row) => row.source), source].flatMap((it) => [
      ...it.before.modes,
      ...it.after.modes,
    ]);
    const content =
      observable.kind === 'radio' ? observable.packets?.[0] : observable.kind === 'jru' ? observable.fields : {};
    const shown = observable.kind === 'dmi' ? observable.shows.mode : undefined;
    const fits = (mode: (typeof modes)[number]): boolean =>
      (!shown || shown.includes(mode)) && meets(MODES.indexOf(mode), content?.M_MODE ?? {});
    if (!negated && modes.length > 0 && !modes.some(fits))
      step.warn(
        'step-against-columns',
        `it expects another mode than the columns name (${[...new Set(modes)].join(', ')}).`,
      );
  }
}
