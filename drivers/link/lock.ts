// Two runs never share a bench. A claim is an empty file that counts while its process lives, so none goes stale.
import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/** Two that claim at the same instant both step back, and try again. */
const ATTEMPTS = 4;
const RESERVED = 'reserved';

export interface Claim {
  /** The process of the whole run. Its workers come and go. */
  run: number;
  /** Keeps the places for the run until its process ends. Otherwise they are this process's alone, until released. */
  reserve?: boolean;
}

interface Rival {
  place: string;
  run: number;
  holder: number;
}

function lockFolder(): string {
  const folder = process.env.ETCS_LOCK_DIR ?? path.join(os.tmpdir(), 'playwright-etcs-locks');
  // All users of a machine share its benches.
  if (fs.mkdirSync(folder, { recursive: true })) fs.chmodSync(folder, 0o1777);
  return folder;
}

/** Tells a process from a later one with the same id, where the system says when it began. */
function birthOf(pid: number): string {
  try {
    return fs.readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1)?.split(' ')[19] ?? '';
  } catch {
    return '';
  }
}

function lives(pid: number, birth: string): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EPERM') return false;
  }
  return [birth, ''].includes(birthOf(pid));
}

/** One key for the ways in which a place is usually written. */
function keyOf(place: string): string {
  const named = fs.existsSync(place) ? fs.realpathSync(place) : place.replace(/^(localhost|\[::1\]):/i, '127.0.0.1:');
  return createHash('sha256').update(named.toLowerCase()).digest('hex').slice(0, 24);
}

function remove(file: string): void {
  try {
    fs.unlinkSync(file);
  } catch {
    // It is gone already, or another user's.
  }
}

/** Gives the function that releases the places. Workers of one run take turns; it throws if another run has one. */
export async function claim(places: readonly string[], { run, reserve }: Claim): Promise<() => void> {
  const folder = lockFolder();
  const holder = reserve ? run : process.pid;
  const keys = new Map(places.map((place) => [keyOf(place), place]));
  const use = reserve ? RESERVED : randomUUID();
  const own = [...keys.keys()].map((key) => [key, run, holder, birthOf(holder), use].join('.'));
  const release = (): void => own.forEach((name) => remove(path.join(folder, name)));

  const rivalIn = (name: string): Rival[] => {
    const [key = '', otherRun, otherHolder, birth = '', otherUse] = name.split('.');
    if (!otherUse || own.includes(name)) return [];
    if (!lives(Number(otherHolder), birth)) {
      remove(path.join(folder, name));
      return [];
    }
    const place = keys.get(key);
    const sharesReservation = Number(otherRun) === run && (reserve || otherUse === RESERVED);
    return place && !sharesReservation ? [{ place, run: Number(otherRun), holder: Number(otherHolder) }] : [];
  };
  if (reserve && own.every((name) => fs.existsSync(path.join(folder, name)))) return release;
  for (let attempts = 0; ;) {
    for (const name of own) fs.writeFileSync(path.join(folder, name), '');
    const [rival] = fs.readdirSync(folder).flatMap(rivalIn);
    if (!rival) return release;
    release();
    const takesTurns = rival.run === run && rival.holder !== process.pid;
    if (!takesTurns && ++attempts === ATTEMPTS)
      throw new Error(`${rival.place} is in use by another run (process ${rival.run}); wait for it, or end it.`);
    await sleep(10 + Math.random() * 60);
  }
}
