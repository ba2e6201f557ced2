// `etcs onboard` as a separate process, and bench files for it.
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import type { BenchFile } from '../../src/authoring';
import { checkout, type Project } from './project';

export { freePorts, tcpInterfaces } from '../../bench/ports';

/** The text of a bench file for the simulated on-board behind a link. */
export const benchText = (link: BenchFile['link'], rest: Partial<BenchFile> = {}) =>
  `export default ${JSON.stringify({ format: 1, name: 'outside', unit: { simulated: true }, link, ...rest }, null, 2)};\n`;

export interface Started {
  child: ChildProcess;
  /** All that it has printed. */
  output(): string;
  /** Resolves when it has printed this. Rejects if it ends first. */
  printed(text: string): Promise<void>;
}

/** Starts a program that is ended with the test. */
export function start(command: string, args: string[], cwd?: string): Started {
  const child = spawn(command, args, {
    cwd,
    stdio: ['ignore', 'pipe', 'pipe'],
    env: { ...process.env, FORCE_COLOR: '0' },
  });
  let output = '';
  let ended = false;
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', (text) => (output += text));
  const closed = once(child, 'close').finally(() => (ended = true));
  onTestFinished(async () => void (child.kill('SIGKILL') && (await closed)));
  return {
    child,
    output: () => output,
    async printed(text) {
      while (!output.includes(text)) {
        if (ended) throw new Error(`${command} ended before it printed "${text}":\n${output}`);
        await sleep(20);
      }
    },
  };
}

export const startEtcs = (project: Project, ...args: string[]) =>
  start(process.execPath, [path.join(checkout, 'dist/src/cli/main.js'), ...args], project.root);

/** Serves the project's `etcs.bench.ts`, or the one that the arguments name, until the test ends. */
export async function startOnboard(project: Project, ...args: string[]) {
  const onboard = startEtcs(project, 'onboard', ...args);
  await onboard.printed('is ready');
  return onboard;
}

/** A pair of pseudo-terminals, by socat. `option` is what `etcs onboard` needs to serve it. */
export async function startCable(folder: string, name: string) {
  const [lab, unit] = [`${name}-lab`, `${name}-unit`].map((end) => path.join(folder, end)) as [string, string];
  const socat = start(
    'socat',
    [`${name}-lab`, `${name}-unit`].map((end) => `pty,raw,echo=0,link=${end}`),
    folder,
  );
  while (!fs.existsSync(lab) || !fs.existsSync(unit)) await sleep(20);
  return { lab, unit, socat, option: `--cable=${lab}=${unit}` };
}

/**
 * A machine that is too busy to keep real time makes a run an error, as it must. That says nothing of what is being
 * tested, so only then is the attempt made again.
 */
export async function inRealTime<T>(attempt: () => Promise<T>): Promise<T> {
  for (let left = 5; ; left--) {
    const result = await attempt();
    if (left === 0 || !JSON.stringify(result).includes('real time was not kept')) return result;
  }
}
