import type { Place } from '../import/sequence';
import type { Remark } from '../record/record';
import { call, Code } from './code/literal';

export type Fixture = 'lab' | 'track' | 'train' | 'driver' | 'rbc' | 'secondRbc' | 'tiu' | 'jru' | 'dmi';
export type StepStatus = 'understood' | 'open' | 'defect';

/** A fault of the document itself, found while a step was planned. */
export class Defect extends Error {
  constructor(
    message: string,
    readonly place?: Place,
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
  /** Each names the file, the place and the cause. */
  readonly findings: string[] = [];
  status: StepStatus = 'understood';

  constructor(
    readonly number: number | undefined,
    readonly title: string,
    readonly place: Place,
  ) {}

  /** A call that moves the clock. */
  act(fixture: Fixture, method: string, ...args: unknown[]): void {
    this.add('await ', fixture, `${fixture}.${method}`, args);
  }

  /** A call that takes no time. */
  do(fixture: Fixture, method: string, ...args: unknown[]): void {
    this.add('', fixture, `${fixture}.${method}`, args);
  }

  /** The same, keeping its value in a constant of this step. */
  keep(name: string, fixture: Fixture, method: string, ...args: unknown[]): Code {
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

  /** Part of the step is not checked, so it cannot pass. `advice` is for the compiler's output alone. */
  open(cause: string, advice?: string): void {
    this.remark('not-judged', this.find('open', cause, this.place, advice));
  }

  /** An input that cannot be applied, so that nothing after it means anything. */
  abandon(cause: string, advice?: string): void {
    this.do('lab', 'abandon', this.find('open', cause, this.place, advice));
  }

  defect(cause: string, place = this.place): void {
    this.remark('defect', this.find('defect', cause, place));
  }

  /** Plans with `plan`; a `Defect` that it throws becomes this step's. */
  guard(plan: () => void): void {
    try {
      plan();
    } catch (error) {
      if (!(error instanceof Defect)) throw error;
      this.defect(error.message, error.place);
    }
  }

  private find(status: StepStatus, cause: string, { file, at }: Place, advice?: string): string {
    if (this.status !== 'defect') this.status = status;
    const finding = `${file}, ${at}${this.number === undefined ? '' : `, step ${this.number}`}: ${cause}`;
    this.findings.push(advice ? `${finding}\n${advice}` : finding);
    return finding;
  }

  private add(prefix: string, fixture: Fixture, target: string, args: unknown[]): void {
    this.fixtures.add(fixture);
    this.statements.push(call(prefix + target, args, INDENT));
  }
}

export interface PlannedTest {
  title: string;
  tags: string[];
  /** They become annotations: `feature`, `test case`, `level` and `mode`. */
  facts: Record<string, string | number>;
  /** Why it does not apply. */
  skip?: string;
  steps: PlannedStep[];
}

export interface PlannedFile {
  source: string;
  tests: PlannedTest[];
}
