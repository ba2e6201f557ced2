import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll } from 'vitest';
import { entryOf, judgeRun, keyOf, newBatchId, openCampaign, PlanWriter, recordFileOf, seal, unitOf } from '..';
import { findingOf, writeReview, type Review } from '..';
import { evaluate } from '../../evaluate';
import { between, Run, telegram } from '../../evaluate/testing/run';
import { serialize, type Batch, type Input, type RunInfo, type RunRecord } from '../../record';

const folders: string[] = [];
afterAll(() => folders.splice(0).forEach((folder) => fs.rmSync(folder, { recursive: true, force: true })));

export type Kind = 'passes' | 'fails' | 'open' | 'fails and open';

/** A record with one step of each given kind, numbered from 1. Step n asks for the record of balise group n. */
export function scripted(title: string, kinds: Kind[], info: Partial<RunInfo> = {}): RunRecord {
  const run = new Run();
  run.writer.update({ title, ...info });
  for (const [index, kind] of kinds.entries()) {
    const step = run.step();
    const time = 1000 * (index + 1);
    if (kind === 'passes') run.at(time + 300).jru(telegram(step));
    if (kind !== 'open')
      run.expect({ kind: 'jru', message: 6, fields: { NID_BG: step } }, between(time, time + 900), { step });
    if (kind.endsWith('open')) run.writer.remark({ step, kind: 'not-judged', text: 'Nobody looked.' });
  }
  run.finish();
  return run.record;
}

let clock = Date.UTC(2026, 2, 2, 9);
const tick = () => new Date((clock += 60_000)).toISOString();

/** A results folder that is filled as the fixtures and the reporter fill it. */
export class Folder {
  readonly path = fs.mkdtempSync(path.join(os.tmpdir(), 'etcs results é '));

  constructor() {
    folders.push(this.path);
  }

  /** One call of Playwright. Gives the files of the records. */
  batch(records: RunRecord[], options: { alsoPlanned?: RunRecord[]; inputs?: Input[] } & Omit<Batch, 'id'> = {}) {
    const { alsoPlanned = [], inputs = [], ...rest } = options;
    const batch = { id: newBatchId(), ...rest };
    const planned = [...records, ...alsoPlanned];
    const tests = planned.map(({ run }) => ({ ...run, inputs }));
    const plan = new PlanWriter(this.path, { batch, started: tick(), unit: unitOf(planned[0]!.run.bench), tests });
    const files = records.map((record) => {
      const run = { ...record.run, provenance: { batch, started: tick(), retry: 0, inputs } };
      const file = recordFileOf(run);
      this.write(file, serialize({ ...record, run }));
      const ended = {
        key: keyOf(run),
        started: run.provenance.started,
        duration: 1,
        verdict: evaluate(record).verdict,
      };
      plan.add({ ended: { ...ended, record: { file, sha256: entryOf(this.path, file).sha256 } } });
      return file;
    });
    seal(this.path, { places: [plan.file, ...files] });
    return files;
  }

  at(file: string) {
    return path.join(this.path, file);
  }

  write(file: string, content: string | Uint8Array) {
    fs.mkdirSync(path.dirname(this.at(file)), { recursive: true });
    fs.writeFileSync(this.at(file), content);
    return this.at(file);
  }

  read(file: string) {
    return fs.readFileSync(this.at(file), 'utf8');
  }

  open() {
    return openCampaign(this.path);
  }

  judged(index = 0) {
    const campaign = this.open();
    return judgeRun(campaign, campaign.runs[index]!);
  }

  standings() {
    const campaign = this.open();
    return Object.fromEntries(campaign.runs.map((run) => [run.identity.title, judgeRun(campaign, run).standing]));
  }

  review(id: number, decision: Review['decision'], index = 0) {
    const { attempt, sha256, result } = this.judged(index);
    const step = result.steps[id]!;
    // Reviews are told apart by their time.
    for (const now = Date.now(); Date.now() === now;);
    return writeReview(this.path, {
      record: { file: attempt!.file!, sha256: sha256! },
      step: { id, number: step.number, title: step.title },
      finding: findingOf(step),
      decision,
      reviewer: 'The reviewer',
      reason: 'A reason.',
    });
  }
}
