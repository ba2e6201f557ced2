import type { Answer, Prompt } from '../../src/web/prompts';
import { seconds } from '../errors';

type Question = Omit<Prompt, 'id' | 'deadline'>;

interface Pinned {
  prompt: Prompt;
  answered(answer: Answer): void;
  timer?: NodeJS.Timeout;
}

const FITS: Record<Prompt['kind'], (says: Answer['says']) => boolean> = {
  input: (says) => says === 'yes' || says === 'no',
  look: (says) => typeof says === 'object',
  check: (says) => typeof says === 'string',
};

/** The prompts that await an answer, each under a key of the asker's. */
export class Board {
  private readonly pinned = new Map<string, Pinned>();
  /** A page outlives runs, and its answer to a prompt of the last must not fit one of this. */
  private lastId = Date.now();

  constructor(
    private readonly timeoutMs: number,
    private readonly events: { changed(): void; unanswered(cause: string): void },
  ) {}

  get prompts(): Prompt[] {
    return [...this.pinned.values()].map(({ prompt }) => prompt);
  }

  has(key: string): boolean {
    return this.pinned.has(key);
  }

  /** The time for an answer runs from when the question is due. From then on it stays as it is. */
  pin(key: string, question: Question, answered: Pinned['answered']): void {
    const before = this.pinned.get(key)?.prompt;
    if (before?.phase === 'due' || (before?.phase === question.phase && before.text === question.text)) return;
    const pinned: Pinned = { prompt: { ...question, id: ++this.lastId }, answered };
    if (question.phase === 'due') {
      pinned.prompt.deadline = Date.now() + this.timeoutMs;
      pinned.timer = setTimeout(() => {
        this.remove(key);
        this.events.unanswered(`the operator did not answer "${question.text}" within ${seconds(this.timeoutMs)}`);
      }, this.timeoutMs);
    }
    this.pinned.set(key, pinned);
    this.events.changed();
  }

  answer(answer: Answer): void {
    const [key, pinned] = [...this.pinned].find(([, { prompt }]) => prompt.id === answer.prompt) ?? [];
    if (key === undefined || !pinned) throw new Error('That prompt is no longer asked.');
    if (pinned.prompt.phase !== 'due') throw new Error('That check can be answered when its window has closed.');
    if (!FITS[pinned.prompt.kind](answer.says)) throw new Error('That is no answer to this prompt.');
    this.remove(key);
    pinned.answered(answer);
  }

  remove(key: string): void {
    clearTimeout(this.pinned.get(key)?.timer);
    if (this.pinned.delete(key)) this.events.changed();
  }

  clear(): void {
    for (const key of this.pinned.keys()) this.remove(key);
  }
}
