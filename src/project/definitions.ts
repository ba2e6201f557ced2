import type { ReadOptions } from '../import';
import type { BenchFacts, UnitFacts } from '../record';

/** The bench file, `etcs.bench.ts`. What it leaves out is as on the simulated bench. */
export interface BenchFile extends Partial<Omit<BenchFacts, 'unit'>> {
  format: 1;
  unit?: Partial<Omit<UnitFacts, 'simulated'>>;
}

/** The project file, `etcs.config.ts`. */
export interface ProjectFile {
  format: 1;
  /** The folder of specs, documents, bindings and step dictionaries. The default is `sequences`. */
  sequences?: string;
  /** How documents are read. */
  reading?: ReadOptions;
}

export const defineBench = (bench: BenchFile): BenchFile => bench;
export const defineProject = (project: ProjectFile): ProjectFile => project;
