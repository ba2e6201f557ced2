import fs from 'node:fs';
import path from 'node:path';
import { RecordError } from '../record';
import { openCampaign } from './campaign';
import { EVIDENCE, filesIn, LAYOUT } from './layout';
import { entryOf, seal, type Entry } from './manifest';
import { copyWhole } from './stored';

const SETTINGS = [LAYOUT.laboratory, LAYOUT.tolerances];

/** Copies the evidence of campaigns of one unit into a folder, new or not. Nothing is copied unless all can be. */
export function mergeCampaigns(sources: readonly string[], into: string): number {
  const campaigns = [...(fs.existsSync(into) ? [into] : []), ...sources].map((folder) => openCampaign(folder));
  const differ = (kind: 'on-board' | 'trackside'): boolean =>
    new Set(campaigns.flatMap(({ units }) => units.get(kind) ?? [])).size > 1;
  if (differ('on-board') || differ('trackside') || campaigns.some(({ setAside }) => setAside.size > 0)) {
    const list = campaigns
      .flatMap(({ folder, units, setAside }) =>
        [...units.values(), ...setAside.keys()].map((name) => `\n  ${folder}: ${name}`),
      )
      .join('');
    throw new RecordError(
      into,
      'the results are of different units or software versions',
      `Report each by itself, or compare them with "etcs diff".${list}`,
    );
  }

  const files = new Map<string, Entry & { from: string }>();
  for (const { folder, manifest, damage } of campaigns) {
    const refuse = (cause: string): RecordError =>
      new RecordError(folder, cause, `See "etcs verify". Nothing was merged.`);
    if (damage[0]) throw refuse(damage[0].replace(/\.$/, ''));
    const own = [...EVIDENCE, ...SETTINGS, LAYOUT.allureResults].flatMap((place) => filesIn(folder, place));
    const present = new Set(own);
    for (const file of manifest.keys())
      if (file.startsWith(`${LAYOUT.records}/`) && !present.has(file)) throw refuse(`${file} was removed`);
    for (const file of own) {
      const entry = entryOf(folder, file);
      const entered = file.startsWith(`${LAYOUT.records}/`) && manifest.get(file);
      if (entered && entryOf(folder, file, entered.size).sha256 !== entered.sha256) throw refuse(`${file} was changed`);
      const other = files.get(file);
      if (!other) files.set(file, { ...entry, from: folder });
      else if (other.sha256 !== entry.sha256 && !file.startsWith(`${LAYOUT.allureResults}/`))
        throw new RecordError(
          path.join(folder, file),
          `it differs from ${path.join(other.from, file)}`,
          'Make them agree. Nothing was merged.',
        );
    }
  }
  const copied = [...files.values()].filter(({ from }) => path.resolve(from) !== path.resolve(into));
  for (const { file, from } of copied) copyWhole(path.join(from, file), path.join(into, file));
  fs.mkdirSync(into, { recursive: true });
  seal(into);
  return copied.filter(({ file }) => file.startsWith(`${LAYOUT.records}/`)).length;
}
