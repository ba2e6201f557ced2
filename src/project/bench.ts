import fs from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { devicesSchema, type Devices } from '../../drivers/device/settings';
import { linkFacts, observable } from '../../drivers/facts';
import { linkSchema, type LinkSettings } from '../../drivers/settings';
import { RECORDER_VERSIONS, SYSTEM_VERSIONS } from '../language';
import type { BenchFacts, UnitFacts } from '../record';
import { SIMULATED_BENCH } from './defaults';
import type { Bench } from './definitions';
import { moduleAt } from './files';
import { loadUserFile, ProjectError, shownPath } from './user-files';

const unit = z.strictObject({
  name: z.string().min(1),
  softwareVersion: z.string().min(1),
  systemVersion: z.enum(SYSTEM_VERSIONS),
  recorderVersion: z.enum(RECORDER_VERSIONS),
  engineId: z
    .int()
    .min(0)
    .max(2 ** 24 - 1),
  antennaOffset: z.number().min(0).max(50),
  odometerAccuracy: z.strictObject({
    fixed: z.number().min(0),
    proportional: z.number().min(0).max(0.5, 'give a share, such as 0.02 for 2 %'),
  }),
});

const fitted = z.strictObject({
  euroloop: z.boolean(),
  radioInfill: z.boolean(),
  stms: z.array(z.int().min(0).max(254)),
});

const file = z.strictObject({
  format: z.literal(1),
  name: z.string().min(1).optional(),
  unit: unit.extend({ simulated: z.boolean(), fitted: fitted.partial() }).partial().optional(),
  observes: z.array(z.enum(['JRU', 'DMI', 'TIU', 'RTM', 'STM'])).optional(),
  odometryError: z.number().min(-0.5).max(0.5, 'give a share, such as 0.01 for 1 %').optional(),
  fault: z.string().optional(),
  link: linkSchema.optional(),
  devices: devicesSchema.optional(),
});

type Given = z.output<typeof file>;

/** A bench file as it was read. `link` may hold keys, so it stays in the process that needs it. */
export interface LoadedBench {
  bench: BenchFacts;
  link?: LinkSettings;
  devices?: Devices;
}

/** A simulated unit has every option for which the bench has a wire, and a real one those that are stated. */
function optionsOf({ link, unit: stated }: Given, simulated: boolean): UnitFacts['fitted'] {
  const wired = (name: 'LTM' | 'RTM' | 'STM'): boolean => simulated && (!link || link.interfaces[name] !== undefined);
  const stms = wired('STM') ? SIMULATED_BENCH.unit.fitted!.stms : [];
  return { euroloop: wired('LTM'), radioInfill: wired('RTM'), stms, ...given(stated?.fitted) };
}

function factsOf(stated: Given): BenchFacts {
  const { format, unit, link, devices, ...rest } = stated;
  const simulated = unit?.simulated ?? !link;
  return {
    ...SIMULATED_BENCH,
    ...(link && { observes: observable(link), link: linkFacts(link) }),
    ...given(rest),
    unit: { ...SIMULATED_BENCH.unit, ...given(unit), simulated, fitted: optionsOf(stated, simulated) },
  };
}

function* faultsOf(stated: Given): Generator<[place: string, message: string]> {
  const { link } = stated;
  const facts = factsOf(stated);
  if (facts.unit.simulated) {
    for (const name of ['systemVersion', 'recorderVersion'] as const) {
      const only = SIMULATED_BENCH.unit[name];
      if (!link && facts.unit[name] !== only) yield [`unit.${name}`, `the simulated on-board has ${only} only`];
    }
  } else {
    // No fact of the simulated on-board may stand in a real unit's record.
    const remedy = 'a real unit must state this; for a simulation, set unit.simulated';
    if (!link) yield ['link', 'a unit that is not simulated needs one'];
    if (!stated.name) yield ['name', 'the bench of a real unit needs a name'];
    for (const name of unit.keyof().options) if (stated.unit?.[name] === undefined) yield [`unit.${name}`, remedy];
    if (facts.fault !== undefined) yield ['fault', 'only a simulated unit can have a fault switched on'];
  }
  if (!link) return;
  for (const name of facts.observes)
    if (!observable(link).includes(name)) yield ['observes', `no link shows the ${name}`];
  const { euroloop, radioInfill, stms } = facts.unit.fitted!;
  for (const [option, has, name] of [
    ['euroloop', euroloop, 'LTM'],
    ['radioInfill', radioInfill, 'RTM'],
    ['stms', stms.length > 0, 'STM'],
  ] as const) {
    if (has && !link.interfaces[name]) yield [`unit.fitted.${option}`, `this needs a transport for ${name}`];
  }
}

export const benchSchema: z.ZodType<LoadedBench> = file
  .superRefine(
    (stated, context) => {
      for (const [place, message] of faultsOf(stated))
        context.addIssue({ code: 'custom', path: place.split('.'), message });
    },
    { when: ({ issues }) => issues.length === 0 },
  )
  .transform((stated) => ({ bench: factsOf(stated), link: stated.link, devices: stated.devices }));

/** The named file, or that of the variable ETCS_BENCH, or the project's `etcs.bench.ts`, or the simulated bench. */
export async function readBench(root: string, named?: string): Promise<LoadedBench & { file?: string }> {
  const chosen = named ?? process.env.ETCS_BENCH;
  const found = chosen ? path.resolve(root, chosen) : moduleAt(path.join(root, 'etcs.bench'));
  if (!found) return { bench: SIMULATED_BENCH };
  if (!fs.existsSync(found)) throw new ProjectError(`${shownPath(found, root)}: there is no such bench file.`);
  return { ...(await loadUserFile(found, root, benchSchema, true)), file: found };
}

/** The bench as it may be stored and passed on: without its link's settings, for which a worker reads `file`. */
export async function loadBench(root: string, named?: string): Promise<Bench> {
  const { bench, link, devices, file: found } = await readBench(root, named);
  return link || devices ? { ...bench, file: found } : bench;
}

function given<T extends object>(values: T | undefined): Partial<T> {
  return Object.fromEntries(Object.entries(values ?? {}).filter(([, value]) => value !== undefined)) as Partial<T>;
}
