import type { SourceStep } from '../../import/sequence';
import type { Level, Mode } from '../../language';
import type { CommentMeaning, Meaning } from '../meaning';
import { readComment, understand, type StepDictionary } from '../wording';

/** `told` is the comment, after any further paragraphs of the description. */
export type ReadStep = { comment: CommentMeaning; told: string } & (
  { meaning: Meaning; open?: undefined } | { meaning?: undefined; open: string }
);

/** The grammar, with a project's dictionary. */
export class Wording {
  constructor(private readonly dictionary?: StepDictionary) {}

  sentence(text: string, columns: { io?: 'I' | 'O'; interface?: string } = {}): ReturnType<typeof understand> {
    return understand(text, { io: columns.io, interface: columns.interface, dictionary: this.dictionary });
  }

  comment(text: string, meaning?: Meaning, concrete = false): CommentMeaning {
    return readComment(text, meaning, { dictionary: this.dictionary, concrete });
  }

  /** A `concrete` step is one of a test sequence. */
  step(source: SourceStep, concrete: boolean): ReadStep {
    const read = this.sentence(source.text, source);
    const told = [read.note, source.comment].filter(Boolean).join('\n');
    const comment = this.comment(told, 'meaning' in read ? read.meaning : undefined, concrete);
    return 'meaning' in read ? { meaning: read.meaning, comment, told } : { open: read.open, comment, told };
  }
}

/** The step's own condition, if it is false in each of these states. What a state does not name may be anything. */
export function unmetCondition({ only }: CommentMeaning, states: { level?: Level; mode?: Mode }[]): string | undefined {
  const { levels, modes } = only ?? {};
  const met = states.some(
    ({ level, mode }) => (!level || (levels?.includes(level) ?? true)) && (!mode || (modes?.includes(mode) ?? true)),
  );
  return met ? undefined : `Only in ${[...(levels ?? []), ...(modes ?? [])].join(', ')}.`;
}
