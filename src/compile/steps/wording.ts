import type { CommentMeaning, Meaning } from '../meaning';
import { readComment, understand, type StepDictionary } from '../wording';

/** The grammar, with a project's dictionary. */
export class Wording {
  constructor(private readonly dictionary?: StepDictionary) {}

  sentence(text: string, columns: { io?: 'I' | 'O'; interface?: string } = {}): ReturnType<typeof understand> {
    return understand(text, { io: columns.io, interface: columns.interface, dictionary: this.dictionary });
  }

  comment(text: string, meaning?: Meaning): CommentMeaning {
    return readComment(text, meaning, { dictionary: this.dictionary });
  }
}
