import fs from 'node:fs';
import path from 'node:path';
import { readRecord } from '../../src/record';
import type { Project } from './project';

/** The run records of a results folder, the oldest first. */
export function recordsOf(project: Project, results = 'etcs-results') {
  const folder = project.path(path.join(results, 'records'));
  return fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.jsonl'))
    .map((name) => readRecord(path.join(folder, name)))
    .sort((a, b) => a.run.provenance!.started.localeCompare(b.run.provenance!.started));
}
