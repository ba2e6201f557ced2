import { spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll } from 'vitest';
import type { RunSummary } from '../../reporters/verdicts';

export const checkout = path.resolve(__dirname, '../..');

export interface Ended {
  status: number | null;
  stdout: string;
  stderr: string;
}

const folders: string[] = [];
afterAll(() => folders.splice(0).forEach((folder) => fs.rmSync(folder, { recursive: true, force: true })));

/** A small real project in a temporary folder, run with the built package. */
export class Project {
  readonly root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'etcs test é ')));

  constructor(files: Record<string, string | Uint8Array> = {}) {
    folders.push(this.root);
    this.write(files);
  }

  /** As after `npm install`, with the configuration of the README. */
  installed() {
    fs.mkdirSync(this.path('node_modules'), { recursive: true });
    fs.symlinkSync(checkout, this.path('node_modules/playwright-etcs'), 'junction');
    fs.symlinkSync(path.join(checkout, 'node_modules/@playwright'), this.path('node_modules/@playwright'), 'junction');
    this.write({ 'playwright.config.ts': fs.readFileSync(path.join(checkout, 'playwright.config.ts')) });
    return this;
  }

  path(name: string) {
    return path.join(this.root, name);
  }

  read(name: string) {
    return fs.readFileSync(this.path(name), 'utf8');
  }

  write(files: Record<string, string | Uint8Array>) {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), content);
    }
  }

  node(script: string, ...args: string[]) {
    const child = spawn(process.execPath, [script, ...args], {
      cwd: this.root,
      env: { ...process.env, FORCE_COLOR: '0' },
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    const ended: Ended = { status: null, stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'] as const)
      child[name].setEncoding('utf8').on('data', (text: string) => (ended[name] += text));
    return new Promise<Ended>((resolve) => child.on('close', (status) => resolve({ ...ended, status })));
  }

  etcs(...args: string[]) {
    return this.node(path.join(checkout, 'dist/src/cli/main.js'), ...args);
  }

  playwright(...args: string[]) {
    return this.node(require.resolve('@playwright/test/cli'), 'test', ...args);
  }

  /** `etcs run --json`. */
  async run(...args: string[]) {
    const ended = await this.etcs('run', '--json', ...args);
    if (!ended.stdout) throw new Error(`etcs run printed no JSON:\n${ended.stderr}`);
    return { ...ended, runs: (JSON.parse(ended.stdout) as { runs: RunSummary[] }).runs };
  }
}

/** The numbers of a run's steps that have this verdict. Rows that the planner adds are given by title. */
export const stepsThat = (verdict: string, run: RunSummary | undefined) =>
  run?.steps.filter((step) => step.verdict === verdict).map(({ number, title }) => number ?? title);
