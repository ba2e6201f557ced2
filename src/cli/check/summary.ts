import type { CompiledDocument, Finding } from '../../compile';
import { locatedCause } from '../../compile/finding';

/** Findings of one kind. `count` is of the steps that have one. */
export interface Group {
  name: string;
  count: number;
  /** Each with file, place and cause. */
  examples: string[];
}

export interface OpenWording extends Group {
  /** The list of a step dictionary that `entry` belongs in. */
  list: 'steps' | 'comments';
  entry: string;
}

/** Every list of groups has the most frequent first. */
export interface Summary {
  documents: { found: number; read: number; refused: number };
  sequences: number;
  steps: { understood: number; open: number; defect: number };
  refusals: string[];
  wordings: OpenWording[];
  /** Open for another reason than their wording. */
  open: Group[];
  notJudged: Group[];
  defects: Group[];
  warnings: Group[];
}

const OTHER = 'other';

/** Adds up a corpus, a document at a time. It keeps only so many examples of each group. */
export class Tally {
  private readonly steps = { understood: 0, open: 0, defect: 0 };
  private readonly refusals: string[] = [];
  private readonly groups = new Map<Finding['kind'] | 'wording', Map<string, Group>>();
  private read = 0;
  private sequences = 0;

  constructor(private readonly examples: number) {}

  add({ refused, sequences, problems }: Pick<CompiledDocument, 'refused' | 'sequences' | 'problems'>): void {
    if (refused !== undefined) return void this.refusals.push(refused);
    this.read++;
    this.sequences += sequences.length;
    for (const { steps } of sequences) for (const { status } of steps) this.steps[status]++;

    // A step of a test case may have one finding in other words for each level and mode.
    const counted = new Set<string>();
    for (const finding of problems) {
      const { kind, place, step } = finding;
      const [key, group] = this.groupOf(finding);
      const where = JSON.stringify([kind, key, place.at, step]);
      if (!counted.has(where)) group.count++;
      counted.add(where);
      if (group.examples.length < this.examples) group.examples.push(locatedCause(finding));
    }
  }

  summary(): Summary {
    const ranked = (kind: Finding['kind'] | 'wording'): Group[] =>
      [...(this.groups.get(kind)?.values() ?? [])].sort((a, b) => b.count - a.count);
    return {
      documents: { found: this.read + this.refusals.length, read: this.read, refused: this.refusals.length },
      sequences: this.sequences,
      steps: this.steps,
      refusals: this.refusals,
      wordings: ranked('wording') as OpenWording[],
      open: ranked('open'),
      notJudged: ranked('not-judged'),
      defects: ranked('defect'),
      warnings: ranked('warning'),
    };
  }

  private groupOf({ kind, rule = OTHER, wording }: Finding): [key: string, Group] {
    const groups = this.groups.get(wording ? 'wording' : kind) ?? new Map<string, Group>();
    this.groups.set(wording ? 'wording' : kind, groups);
    // One dictionary entry serves a text whatever its case, its spaces and its full stop.
    const key = wording
      ? `${wording.list} ${wording.text.toLowerCase().replace(/\s+/g, ' ').replace(/ ?\.$/, '')}`
      : rule;
    const named = wording ? { name: wording.text, list: wording.list, entry: wording.entry } : { name: rule };
    const group = groups.get(key) ?? { ...named, count: 0, examples: [] };
    groups.set(key, group);
    return [key, group];
  }
}

/** Whether everything was read, and every step can be judged. Warnings do not count. */
export function isClean({ steps, refusals, wordings, open, notJudged, defects }: Summary): boolean {
  return (
    steps.open + steps.defect === 0 &&
    [refusals, wordings, open, notJudged, defects].every(({ length }) => length === 0)
  );
}
