import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { PACKAGE_ROOT } from '../src/project/defaults';

/** Every process notes its peak memory as it ends. */
const PEAK = `if (require('node:worker_threads').isMainThread) process.on('exit', () => {
  const role = process.env.TEST_WORKER_INDEX === undefined ? 'other' : 'worker';
  require('node:fs').appendFileSync(process.env.PEAKS, role + ' ' + process.resourceUsage().maxRSS * 1024 + '\\n');
});`;

export interface Timed {
  seconds: number;
  output: string;
  /** The highest peak among Playwright's workers, and among the other processes, in bytes. */
  memory: { worker: number; other: number };
}

/** A project in a temporary folder, with the package and Playwright installed and a transform cache of its own. */
export class BenchProject {
  readonly root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'etcs-bench-')));

  constructor() {
    const modules = path.join(this.root, 'node_modules');
    fs.mkdirSync(modules);
    fs.symlinkSync(PACKAGE_ROOT, path.join(modules, 'playwright-etcs'), 'junction');
    for (const name of ['@playwright', 'allure-playwright'])
      fs.symlinkSync(path.join(PACKAGE_ROOT, 'node_modules', name), path.join(modules, name), 'junction');
    this.write('node_modules/peak.cjs', PEAK);
  }

  write(name: string, content: string | Uint8Array): void {
    const file = path.join(this.root, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content);
  }

  etcs(...args: string[]): Timed {
    return this.node(path.join(PACKAGE_ROOT, 'dist', 'src', 'cli', 'main.js'), args);
  }

  playwright(...args: string[]): Timed {
    return this.node(require.resolve('@playwright/test/cli'), ['test', ...args]);
  }

  remove(): void {
    fs.rmSync(this.root, { recursive: true, force: true });
  }

  /** Throws unless the process ends well: a run that fails has measured nothing. */
  private node(script: string, args: string[]): Timed {
    const PEAKS = path.join(this.root, 'node_modules', 'peaks');
    fs.writeFileSync(PEAKS, '');
    const env = {
      ...process.env,
      PEAKS,
      PWTEST_CACHE_DIR: path.join(this.root, 'node_modules', '.cache'),
      NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ''} --require ${JSON.stringify(path.join(this.root, 'node_modules', 'peak.cjs'))}`,
    };
    const start = performance.now();
    const ended = spawnSync(process.execPath, [script, ...args], {
      cwd: this.root,
      env,
      encoding: 'utf8',
      maxBuffer: 2 ** 30,
    });
    const seconds = (performance.now() - start) / 1000;
    if (ended.status !== 0)
      throw new Error(`${args.join(' ')} failed:\n${ended.stderr.slice(0, 3000)}\n${ended.stdout.slice(-6000)}`);
    const peaks = fs
      .readFileSync(PEAKS, 'utf8')
      .split('\n')
      .map((line) => line.split(' '));
    const peak = (role: string): number =>
      Math.max(0, ...peaks.flatMap(([each, bytes]) => (each === role ? Number(bytes) : [])));
    return { seconds, output: ended.stdout, memory: { worker: peak('worker'), other: peak('other') } };
  }
}
