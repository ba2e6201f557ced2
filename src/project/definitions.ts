import type { DevicesFile } from '../../drivers/device/settings';
import type { LinkFile } from '../../drivers/settings';
import type { StepDictionary } from '../compile';
import type { ReadOptions } from '../import';
import type { BenchFacts, UnitFacts } from '../record';

/** The bench file, `etcs.bench.ts`. What it leaves out of a simulated unit is as on the simulated bench. */
export interface BenchFile extends Partial<Omit<BenchFacts, 'unit' | 'link' | 'device'>> {
  format: 1;
  unit?: Partial<Omit<UnitFacts, 'fitted'>> & { fitted?: Partial<NonNullable<UnitFacts['fitted']>> };
  /** How a unit outside the lab's process is reached. Without it, the simulated on-board runs inside. */
  link?: LinkFile;
  /** An odometer and a cold movement detector that are to be tested themselves. */
  devices?: DevicesFile;
}

/** A bench as Playwright's workers get it. Where there is a link or a device, they read its settings from `file`. */
export type Bench = BenchFacts & { file?: string };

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
export const defineSteps = (dictionary: StepDictionary): StepDictionary => dictionary;
