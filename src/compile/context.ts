import type { TestCase } from '../import/sequence';
import type { BenchFacts } from '../record/bench';
import type { Binding } from './binding';
import type { ScenarioFile } from './scenario';
import type { StepDictionary } from './wording';

/** What a project adds to a document. Files are named from the project's root. */
export interface CompileContext {
  bench: BenchFacts;
  bindings: ReadonlyMap<number, { binding: Binding; file: string }>;
  /** Where several apply to a sequence, the later one wins. */
  scenarios?: readonly { scenario: ScenarioFile; file: string }[];
  dictionary?: StepDictionary;
  dictionaryFiles?: readonly string[];
  /** The test cases of a feature that other documents hold, for `Use_FT`. */
  features?: (feature: number) => readonly TestCase[];
}
