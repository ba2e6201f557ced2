import type { Answer, Prompt } from '../../web/prompts';

/** A DMI that is worked from outside, by a robot or a person, so that an input takes its own time. */
export interface Desk {
  /** How far the last input has got. The desk bounds its own waits. */
  progress(): 'busy' | 'done' | { refused: string };
  readonly person?: Person;
}

/** Somebody at the DMI, who is asked. */
export interface Person {
  /** How long an answer may take. */
  readonly answerMs: number;
  /** Called in each cycle in which the lab needs to know what the DMI shows. */
  look(): void;
  /** Announces a check, or moves it on to another phase. The answer is null for "cannot tell". */
  check(
    expectation: number,
    prompt: Pick<Prompt, 'text' | 'phase'>,
    answered: (seen: boolean | null, name: string) => void,
  ): void;
  withdraw(expectation: number): void;
  /** Is given the names of all who have answered, now and whenever there is a new one. */
  onNames(listener: (names: string[]) => void): void;
  /** For a second page that shows the same prompts. */
  prompts(): Prompt[];
  answer(answer: Answer): void;
}
