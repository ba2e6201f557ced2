import fs from 'node:fs';
import path from 'node:path';
import type { BenchFacts } from '../record';

/** The folder that holds src, fixtures and sequences: the build's, or the checkout when run from source. */
export const CODE_ROOT = path.resolve(__dirname, '../..');

export const PACKAGE_ROOT = path.basename(CODE_ROOT) === 'dist' ? path.dirname(CODE_ROOT) : CODE_ROOT;

const manifest = path.join(PACKAGE_ROOT, 'package.json');
export const TOOL_VERSION = (JSON.parse(fs.readFileSync(manifest, 'utf8')) as { version: string }).version;

export const RESULTS_FOLDER = 'etcs-results';

/** The bench of a project that has no bench file. */
export const SIMULATED_BENCH: BenchFacts = {
  name: 'simulated',
  unit: {
    name: 'Simulated on-board',
    softwareVersion: TOOL_VERSION,
    simulated: true,
    systemVersion: '2.1',
    recorderVersion: '3.1.0',
    engineId: 1_234_567,
    // Subset-076-7, table 3.
    antennaOffset: 5,
    odometerAccuracy: { fixed: 1, proportional: 0.02 },
    fitted: { euroloop: true, radioInfill: true, stms: [9] },
  },
  observes: ['JRU', 'DMI', 'TIU', 'RTM', 'STM'],
  odometryError: 0,
};
