import type { Desk, Person } from '../../src/lab/dis/desk';
import type { DmiInput } from '../../src/language';
import type { Answer, Prompt, Sighting } from '../../src/web/prompts';
import type { ChannelContext } from '../channel';
import type { Board } from './board';
import { instructionFor } from './instruction';

/** In lab ms: the lab asks what the DMI shows when it has waited this long for it, and this long after the last answer. */
const WAIT_MS = 300;
const AGAIN_MS = 1000;
/** Wall ms after the lab last wanted to know, at which the question is taken back. */
const FORGET_MS = 2000;

/** Puts the lab's needs to a person, and notes who answered what. */
export class Operator implements Desk, Person {
  readonly person = this;
  private input: ReturnType<Desk['progress']> = 'done';
  private seen: Sighting | undefined;
  private wanted = { since: 0, last: -Infinity };
  private forget: NodeJS.Timeout | undefined;
  private readonly names = new Set<string>();
  private tellNames: (names: string[]) => void = () => {};
  private closed = false;

  constructor(
    readonly answerMs: number,
    private readonly board: Board,
    private readonly context: Pick<ChannelContext, 'receive' | 'note' | 'time'>,
  ) {}

  progress(): ReturnType<Desk['progress']> {
    return this.input;
  }

  give(input: DmiInput): void {
    const text = instructionFor(input, this.seen);
    this.input = 'busy';
    this.board.remove('look');
    this.ask('input', { kind: 'input', text, phase: 'due' }, ({ says, name }) => {
      this.input = says === 'yes' ? 'done' : { refused: `the operator ${name} says that the DMI does not offer it` };
      this.context.note(`${name} has ${says === 'yes' ? 'done' : 'not been able to do'} this: ${text}`);
    });
  }

  look(): void {
    if (this.closed) return;
    const { board, context } = this;
    const now = context.time();
    this.wanted = { since: now - this.wanted.last > FORGET_MS / 2 ? now : this.wanted.since, last: now };
    clearTimeout(this.forget);
    this.forget = setTimeout(() => board.remove('look'), FORGET_MS);
    if (this.input === 'busy') this.wanted.since = now;
    if (now - this.wanted.since < WAIT_MS) return;
    const question = { kind: 'look', text: 'What does the DMI show now?', phase: 'due', before: this.seen } as const;
    this.ask('look', question, ({ says, name }) => {
      this.wanted.since = context.time() + AGAIN_MS - WAIT_MS;
      context.note(`${name} says what the DMI shows`);
      context.receive({ port: 'DMI', changes: (this.seen = says as Sighting) });
    });
  }

  check(...[expectation, prompt, answered]: Parameters<Person['check']>): void {
    this.ask(`check ${expectation}`, { kind: 'check', ...prompt }, ({ says, name }) =>
      answered(says === 'cannot tell' ? null : says === 'yes', name),
    );
  }

  withdraw(expectation: number): void {
    this.board.remove(`check ${expectation}`);
  }

  onNames(listener: (names: string[]) => void): void {
    this.tellNames = listener;
    if (this.names.size > 0) listener([...this.names]);
  }

  prompts(): Prompt[] {
    return this.board.prompts;
  }

  answer(answer: Answer): void {
    this.board.answer(answer);
  }

  close(): void {
    this.closed = true;
    clearTimeout(this.forget);
    this.board.clear();
  }

  private ask(...[key, question, answered]: Parameters<Board['pin']>): void {
    if (this.closed) return;
    this.board.pin(key, question, (answer) => {
      if (!this.names.has(answer.name)) this.tellNames([...this.names.add(answer.name)]);
      answered(answer);
    });
  }
}
