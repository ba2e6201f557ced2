import type { Place } from '../import/sequence';
import type { Remark } from '../record/record';
import { call, Code } from './code/literal';
import { locatedCause, type Finding } from './finding';
import { dictionaryEntry } from './wording';

export type Fixture =
  'lab' | 'track' | 'train' | 'driver' | 'rbc' | 'secondRbc' | 'euroloop' | 'riu' | 'stm' | 'tiu' | 'jru' | 'dmi';
export type StepStatus = 'understood' | 'open' | 'defect';

/** A fault of the document itself, found while a step was planned. */
export class Defect extends Error {
  constructor(
    message: string,
    readonly place?: Place,
    readonly rule?: string,
  ) {
    super(message);
  }
}

const INDENT = 4;

/** One `test.step` of a generated test: its statements, and what the compiler found out about it. */
export class PlannedStep {
  readonly statements: string[] = [];
  readonly fixtures = new Set<Fixture>();
  readonly imports = new Set<string>();
  /** Declarations that the test makes before its first step. */
  readonly variables: string[] = [];
  /** The telegrams or radio messages that it sends, in hex. */
  readonly messages: string[] = [];
  readonly findings: Finding[] = [];

  constructor(
    readonly number: number | undefined,
    readonly title: string,
    readonly place: Place,
  ) {}

  get status(): StepStatus {
    return (['defect', 'open'] as const).find((kind) => this.findings.some((it) => it.kind === kind)) ?? 'understood';
  }

  /** A call that moves the clock. */
  act(fixture: Fixture, method: string, ...args: unknown[]): void {
    this.add('await ', fixture, `${fixture}.${method}`, args);
  }

  /** A call that takes no time. */
  do(fixture: Fixture, method: string, ...args: unknown[]): void {
    this.add('', fixture, `${fixture}.${method}`, args);
  }

  doIf(condition: string, fixture: Fixture, method: string, ...args: unknown[]): void {
    this.add(`if (${condition}) `, fixture, `${fixture}.${method}`, args);
  }

  /** The same, keeping its value in a constant of this step. */
  keep(base: string, fixture: Fixture, method: string, ...args: unknown[]): Code {
    const taken = this.statements.filter((statement) => statement.startsWith(`const ${base}`)).length;
    const name = taken > 0 ? `${base}${taken + 1}` : base;
    this.add(`const ${name} = `, fixture, `${fixture}.${method}`, args);
    return new Code(name);
  }

  /** Declares an expectation; with `name`, into a variable that later steps can refer to. */
  expect(fixture: Fixture, matcher: string, args: unknown[], name?: string): void {
    this.imports.add('expectLater');
    if (name) {
      this.imports.add('type Declared');
      this.variables.push(`${name}: Declared`);
    }
    this.add(name ? `${name} = ` : '', fixture, `expectLater(${fixture}).${matcher}`, args);
  }

  remark(kind: Remark['kind'], text: string): void {
    this.do('lab', 'remark', kind, text);
  }

  /** Part of the step is not checked until the project says what it means. */
  open(cause: string): void {
    this.remark('not-judged', this.find({ kind: 'open', cause }));
  }

  /** Part of the step is understood, and cannot be checked here. */
  notJudged(cause: string): void {
    this.remark('not-judged', this.find({ kind: 'not-judged', cause }));
  }

  /** An input that cannot be applied, so that nothing after it means anything. */
  abandon(cause: string, kind: 'open' | 'not-judged' = 'open'): void {
    this.do('lab', 'abandon', this.find({ kind, cause }));
  }

  /** A description that the grammar does not account for. With `stops`, the run ends there. */
  unknownSentence(text: string, why: string, stops: boolean): void {
    const wording = { text, list: 'steps', entry: dictionaryEntry(text) } as const;
    const reason = this.find({ kind: 'open', cause: `the step is not understood: ${why}`, wording });
    if (stops) this.do('lab', 'abandon', reason);
    else this.remark('not-judged', reason);
  }

  /** The sentences of a comment that are part of the test, less those that the project's file covers. */
  unknownComment(sentences: readonly string[], covers: readonly RegExp[] | undefined, file: string): void {
    for (const text of sentences.filter((each) => !covers?.some((pattern) => each.search(pattern) >= 0))) {
      const cause = `nothing covers this part of the comment: "${text}". Cover it in a ${file} or a step dictionary.`;
      const wording = { text, list: 'comments', entry: dictionaryEntry(text) } as const;
      this.remark('not-judged', this.find({ kind: 'open', cause, wording }));
    }
  }

  defect(cause: string, place = this.place, rule?: string): void {
    this.remark('defect', this.find({ kind: 'defect', cause, place, rule }));
  }

  /** Something unusual, which a test may do on purpose. */
  warn(rule: string, cause: string, place = this.place): void {
    this.find({ kind: 'warning', rule, cause, place });
    this.remark('comment', `Warning (${rule}): ${cause}`);
  }

  /** Plans with `plan`; a `Defect` that it throws becomes this step's. */
  guard(plan: () => void): void {
    try {
      plan();
    } catch (error) {
      if (!(error instanceof Defect)) throw error;
      this.defect(error.message, error.place, error.rule);
    }
  }

  private find(found: Omit<Finding, 'place'> & { place?: Place }): string {
    const finding = { place: this.place, step: this.number, ...found };
    this.findings.push(finding);
    return locatedCause(finding);
  }

  private add(prefix: string, fixture: Fixture, target: string, args: unknown[]): void {
    this.fixtures.add(fixture);
    this.statements.push(call(prefix + target, args, INDENT));
  }
}

export interface PlannedTest {
  title: string;
  tags: string[];
  /** They become annotations, such as `feature`, `test case`, `level` and `mode`. A list gives one for each entry. */
  facts: Record<string, string | number | readonly string[] | undefined>;
  /** Why it does not apply. */
  skip?: string;
  steps: PlannedStep[];
}

export interface PlannedFile {
  source: string;
  tests: PlannedTest[];
}
