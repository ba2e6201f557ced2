import fs from 'node:fs';
import path from 'node:path';
import type { FullProject, TestCase } from '@playwright/test/reporter';
import { unitOf, type RunIdentity } from '../src/campaign/identity';
import { LEVELS, MODES } from '../src/language/states';
import { sha256, type BenchFacts, type Input } from '../src/record';
import { destination } from './batch';

/** What Playwright knows of a test, in a worker and in a reporter alike. */
export interface Described {
  file: string;
  /** From the outermost `describe` to the test. */
  titles: string[];
  tags: string[];
  annotations: { type: string; description?: string }[];
  project: Pick<FullProject, 'name' | 'metadata'> | undefined;
  repeatEachIndex: number;
}

export function described(test: TestCase): Described {
  const { tags, annotations, repeatEachIndex, location, parent } = test;
  const titles = test.titlePath().slice(3).filter(Boolean);
  return { file: location.file, titles, tags, annotations, project: parent.project(), repeatEachIndex };
}

/** The bench of a project that `etcs()` made. Other projects have none. */
export const benchNameOf = (project: Described['project']): unknown => project?.metadata.etcsBench;

/** A merge of shards does not know it. */
export function unitFor(test: TestCase): string | undefined {
  const { bench } = (test.parent.project()?.use ?? {}) as { bench?: BenchFacts };
  return bench && unitOf(bench);
}

const REQUIREMENT_TAG = /^@(?:(?=(?:[A-Z]|\d+)(?:\.\d+)+)|req:(?=.))(.*)$/;

const root = (): string => destination()?.root ?? process.cwd();
const fromRoot = (file: string): string => path.relative(root(), file).replaceAll(path.sep, '/');

/** A test says what it is about by tags that are requirements, and by annotations. */
export function identityOf({ file, titles, tags, annotations, project, repeatEachIndex }: Described): RunIdentity {
  const note = (type: string): string | undefined => annotations.find((each) => each.type === type)?.description;
  const number = (type: string): number | undefined =>
    /^\d+$/.test(note(type) ?? '') ? Number(note(type)) : undefined;
  // An archive may hold one name twice, and several specs may name one source.
  const spec = path.basename(file);
  const ownSpec = spec === `${path.basename(note('source') ?? '')}.spec.ts` || note('source') === undefined;
  const variants = [
    !ownSpec && spec,
    project?.name !== benchNameOf(project) && project?.name,
    repeatEachIndex > 0 && `repetition ${repeatEachIndex + 1}`,
  ];
  return {
    title: titles.at(-1) ?? '',
    group: titles.length > 1 ? titles.slice(0, -1) : undefined,
    variant: variants.filter(Boolean).join(', ') || undefined,
    source: note('source') ?? fromRoot(file),
    feature: number('feature'),
    testCase: number('test case'),
    level: LEVELS.find((level) => level === note('level')),
    mode: MODES.find((mode) => mode === note('mode')),
    requirements: [...new Set(tags.flatMap((tag) => REQUIREMENT_TAG.exec(tag)?.[1] ?? []))],
    notTestable: note('not testable'),
  };
}

const hashes = new Map<string, { version: string; sha256: string }>();

/** A document in an archive stands for the archive. */
function hashed(role: Input['role'], named: string): Input[] {
  for (let file = path.resolve(root(), named); file !== path.dirname(file); file = path.dirname(file)) {
    if (!fs.existsSync(file)) continue;
    const stat = fs.statSync(file);
    if (!stat.isFile()) break;
    const version = `${stat.size} ${stat.mtimeMs}`;
    if (hashes.get(file)?.version !== version) hashes.set(file, { version, sha256: sha256(fs.readFileSync(file)) });
    return [{ role, file: fromRoot(file), sha256: hashes.get(file)!.sha256 }];
  }
  return [];
}

const ROLES = ['source', 'binding', 'dictionary', 'scenario'] as const;

/** The files that a test is made from. */
export function inputsOf({ file, annotations }: Described): Input[] {
  const named = annotations.flatMap(({ type, description }) => {
    const role = ROLES.find((each) => each === type);
    return role && description ? hashed(role, description) : [];
  });
  return [...named, ...hashed('test', file)];
}
