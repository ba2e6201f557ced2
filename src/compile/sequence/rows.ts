import type { SourceStep, TestCase, TestSequence } from '../../import/sequence';
import type { Level, Mode } from '../../language';
import type { CommentMeaning, Input, Meaning, Output } from '../meaning';
import { Defect, PlannedStep } from '../plan';
import type { ScenarioFile, ScenarioStep } from '../scenario';
import type { Calls } from '../steps/calls';
import { unmetCondition, type Wording } from '../steps/wording';

/** One sentence that applies. A step that calls a test case, or that a scenario words anew, has several. */
export interface Row {
  source: SourceStep;
  step: PlannedStep;
  own: ScenarioStep;
  /** Absent if it is not understood. */
  meaning?: Meaning;
  comment: CommentMeaning;
  inputs: Input[];
  outputs: Output[];
  /** The last level and mode that the columns have named. */
  state: State;
  /** The test case that it comes from, whose tables leave values open. */
  called?: TestCase;
}

export interface State {
  level?: Level;
  mode?: Mode;
}

/** Reads the wording of a sequence's steps. What is not understood, or does not apply, is settled here. */
export class RowReader {
  private state: State = {};

  constructor(
    private readonly sequence: TestSequence,
    private readonly scenario: ScenarioFile,
    private readonly wording: Wording,
    private readonly calls: Calls,
  ) {}

  read(index: number): { step: PlannedStep; rows: Row[] } {
    const source = this.sequence.steps[index]!;
    const own = this.scenario.steps?.[source.number] ?? {};
    const step = new PlannedStep(source.number, source.text, source.place);
    if (source.origin) step.remark('test-case', `${source.origin.feature}.${source.origin.testCase}`);
    const before = (this.state = stateAfter(this.state, source.before));
    this.state = stateAfter(before, source.after);

    const rows: Row[] = [];
    if (own.skip !== undefined) {
      step.remark('correction', `The scenario leaves this step out. ${own.skip}`);
      step.remark('not-applicable', own.skip);
    } else {
      const base = { source, step, own, state: this.state };
      step.guard(() => rows.push(...this.rowsOf(base, [before, this.state], this.sequence.steps[index + 1])));
    }
    return { step, rows };
  }

  private rowsOf(base: Base, states: State[], next?: SourceStep): Row[] {
    const { source, step, own, called } = base;
    const { meaning, comment, told, open } = this.wording.step(source, !called);
    const unmet = unmetCondition(comment, states);
    if (unmet) {
      step.remark(called ? 'comment' : 'not-applicable', called ? `${source.text}: ${unmet}` : unmet);
      return [];
    }
    if (called) step.remark('comment', `Of the called case: ${source.text}`);
    if (told) step.remark('comment', told);
    step.unknownComment(comment.open, own.covers, 'scenario');
    if (own.notJudged && !called) step.notJudged(own.notJudged);
    if (own.means) return this.reworded(base, comment);

    if (open !== undefined) {
      // Its rows can be sent though its words are not understood. Where no column says that it is an input, the run goes on.
      const tabled = tabledInput(source);
      step.unknownSentence(source.text, open, source.io === 'I' && !tabled);
      return [{ ...base, comment, inputs: tabled ? [tabled] : [], outputs: [] }];
    }
    if (meaning.io !== 'use') {
      if (!this.isAdrift(base)) return [rowOf(base, meaning, comment)];
      step.notJudged('the sequence gives it no distance, level or mode, so whether and where it applies is not known.');
      return [];
    }
    if (next?.origin?.feature === meaning.feature && next.origin.testCase === meaning.testCase) {
      step.remark('not-applicable', 'The steps of the case that it calls follow.');
      return [];
    }
    return this.calls.expand(step, meaning, 'scenario', (testCase) =>
      testCase.steps.flatMap((inner) => {
        const placed = { ...inner, distance: source.distance, before: source.before, after: source.after };
        return this.rowsOf({ ...base, source: placed, own: { ...own, means: undefined }, called: testCase }, states);
      }),
    );
  }

  /** The tables go with the first message, and the scenario's checks with the last sentence. */
  private reworded(base: Base, comment: CommentMeaning): Row[] {
    const { expect, checks, ...rest } = base.own;
    let { tables } = base.source;
    return [base.own.means ?? []].flat().map((text, index, all) => {
      const read = this.wording.sentence(text);
      if ('open' in read) throw new Defect(`the scenario's sentence "${text}" is not understood: ${read.open}`);
      if (read.meaning.io === 'use') throw new Defect(`the scenario's sentence "${text}" calls a test case.`);
      base.step.remark('correction', `By the scenario: ${text}`);
      const own = index === all.length - 1 ? base.own : rest;
      const row = rowOf({ ...base, own, source: { ...base.source, tables } }, read.meaning, comment);
      if (row.inputs.some(({ kind }) => ['balise', 'loop', 'radio'].includes(kind))) tables = [];
      return row;
    });
  }

  /** Baseline 2 keeps the rows of a test case that are not on the sequence's path, without a place or a state. */
  private isAdrift({ source, own }: Base): boolean {
    const states = [source.before, source.after].flatMap(({ levels, modes }) => [...levels, ...modes]);
    const placed = (source.distance ?? own.distance) !== undefined;
    return !placed && states.length + source.tables.length === 0 && this.state.mode !== undefined;
  }
}

type Base = Pick<Row, 'source' | 'step' | 'own' | 'state' | 'called'>;

function rowOf(base: Base, meaning: Exclude<Meaning, { io: 'use' }>, comment: CommentMeaning): Row {
  const inputs = meaning.io === 'I' ? [meaning.input, ...(meaning.followedBy ?? [])] : [];
  return { ...base, meaning, comment, inputs, outputs: meaning.outputs ?? [] };
}

function stateAfter(state: State, { levels, modes }: SourceStep['after']): State {
  return { level: levels[0] ?? state.level, mode: modes[0] ?? state.mode };
}

function tabledInput({ tables, io }: SourceStep): Input | undefined {
  const medium = tables[0]?.medium;
  if (io === 'O') return undefined;
  if (medium === 'balise' || medium === 'loop') return { kind: medium };
  return medium === 'radio' && io === 'I' ? { kind: 'radio', primitive: 'SA-DATA.Indication' } : undefined;
}

export const has = (row: Row, ...kinds: Input['kind'][]): boolean =>
  row.inputs.some(({ kind }) => kinds.includes(kind));
