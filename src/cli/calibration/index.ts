import { BenchLink, type BenchLinkOptions } from '../../../drivers/link';
import { Facility, LabHalt } from '../../lab';
import { TOOL_VERSION } from '../../project/defaults';
import type { Calibration, CalibrationCheck, LogEntry } from '../../record';
import { checksOf } from './checks';
import { exercise, type Marks } from './procedure';

/** Runs the procedure on a bench, and judges it. However it ends, the unit is stopped and powered down. */
export async function calibrate(options: BenchLinkOptions, interrupt?: AbortSignal): Promise<Calibration> {
  const { bench } = options;
  const date = new Date().toISOString();
  const link = new BenchLink(options);
  const log: LogEntry[] = [];
  let stimuli = 0;
  const facility = new Facility({
    link,
    bench,
    seed: 1,
    scenario: { odometryError: 0 },
    journal: {
      log: (entry) => log.push(entry),
      stimulus: (stimulus) => ({ ...stimulus, id: stimuli++, step: 0 }),
      step: 0,
    },
  });
  interrupt?.addEventListener('abort', () => facility.halt('aborted', 'It was interrupted.'));
  const marks: Marks = { deskOpenings: [] };
  try {
    await exercise(facility, marks);
  } catch (error) {
    if (!(error instanceof LabHalt)) throw error;
  } finally {
    await facility.stop();
  }
  const checks = checksOf({ bench, settings: options.link, link, log, marks, halt: facility.halted?.reason });
  const passed = checks.every(({ result }) => result !== 'failed');
  return { format: 1, bench, date, toolVersion: TOOL_VERSION, passed, checks };
}

export function describeCheck({ name, clause, result, reason, timing }: CalibrationCheck): string {
  const figure = timing && `at worst ${timing.worst} ${timing.unit} of ${timing.limit}, in ${timing.samples}`;
  const detail = reason ?? figure;
  return `${result.padEnd(12)}  ${clause.padEnd(10)}  ${name}${detail ? `: ${detail}` : ''}`;
}
