import { commandsIn, decodeEntry } from '../../evaluate';
import { decodeJru, encodeRadio, symbolStatus, toHex, type RecorderVersion } from '../../language';
import type { LogEntry, RunRecord } from '../../record';
import type { RecorderMessage } from './file';

/**
 * An output of the unit that both the lab and the recorder note. Inputs are of no use: aligning by them would take a
 * unit's delay in reacting for an error of its clock.
 */
interface Landmark {
  what: string;
  time: number;
}

/** How far apart the two notes of one output may be. */
const NEAR_MS = 1000;
const LEAST_SHARE = 0.6;
const LEAST_LANDMARKS = 3;
const BRAKES: Record<number, string> = { 3: 'emergencyBrake', 4: 'serviceBrake' };

function seenBy(entry: LogEntry, version: RecorderVersion): [state: string, value: string][] {
  if (entry.kind === 'display' && entry.changes.symbols)
    return [['symbols', String(symbolStatus(entry.changes.symbols, version))]];
  if (entry.kind === 'radio' && entry.io === 'O' && entry.hex) return [['radio', entry.hex.toUpperCase()]];
  if (entry.kind !== 'adaptor' || entry.io !== 'O' || !entry.port.startsWith('TIU')) return [];
  return commandsIn(parseInt(entry.hex.slice(0, 2), 16), decodeEntry(entry, version))
    .filter(([command]) => Object.values(BRAKES).includes(command))
    .map(([command, on]) => [command, String(Number(on))]);
}

function labLandmarks({ log, run }: RunRecord): Landmark[] {
  const states = new Map(['symbols', ...Object.values(BRAKES)].map((state) => [state, '0']));
  return log.flatMap((entry) =>
    seenBy(entry, run.bench.unit.recorderVersion).flatMap(([state, value]) => {
      if (states.get(state) === value) return [];
      states.set(state, value);
      return [{ what: `${state} ${value}`, time: entry.time }];
    }),
  );
}

function recordedAs(bytes: Buffer, version: RecorderVersion): string | undefined {
  const decoded = [3, 4, 10, 21].includes(bytes[0]!) ? decodeJru(bytes, version) : undefined;
  if (!decoded?.ok) return undefined;
  const { carried } = decoded;
  if (carried)
    return carried.ok
      ? `radio ${toHex(encodeRadio(carried.value as never, carried.version)).toUpperCase()}`
      : undefined;
  const value = decoded.value as { DMI_SYMB_STATUS?: bigint; M_BRAKE_COMMAND_STATE?: number };
  return `${BRAKES[bytes[0]!] ?? 'symbols'} ${value.DMI_SYMB_STATUS ?? value.M_BRAKE_COMMAND_STATE}`;
}

/** The stamps of a file's outputs, by what they are. */
export function recordedLandmarks(
  messages: readonly RecorderMessage[],
  version: RecorderVersion,
): Map<string, number[]> {
  const stamps = new Map<string, number[]>();
  for (const { bytes, stamp } of messages) {
    const what = recordedAs(bytes, version);
    if (!what || Number.isNaN(stamp)) continue;
    if (!stamps.has(what)) stamps.set(what, []);
    stamps.get(what)?.push(stamp);
  }
  return stamps;
}

export interface Alignment {
  /** The recorder's clock at lab time 0, in ms since 1970. */
  zero: number;
  matched: number;
  landmarks: number;
}

/** Every place in a recorder file where most of a run's outputs are found at the same intervals, in the order of time. */
export function alignments(record: RunRecord, recorded: Map<string, number[]>): Alignment[] {
  const landmarks = labLandmarks(record);
  const needed = Math.max(LEAST_LANDMARKS, Math.ceil(LEAST_SHARE * landmarks.length));
  const votes = landmarks
    .flatMap(({ what, time }, landmark) =>
      (recorded.get(what) ?? []).map((stamp) => ({ landmark, zero: stamp - time })),
    )
    .sort((a, b) => a.zero - b.zero);

  const found: Alignment[] = [];
  for (let first = 0, end = 0; first < votes.length; first++) {
    while (end < votes.length && votes[end]!.zero - votes[first]!.zero <= NEAR_MS) end++;
    if (end - first < needed) continue;
    const near = votes.slice(first, end);
    const here = {
      zero: near[near.length >> 1]!.zero,
      matched: new Set(near.map((it) => it.landmark)).size,
      landmarks: landmarks.length,
    };
    const last = found.at(-1);
    if (here.matched < needed) continue;
    if (!last || here.zero - last.zero > 2 * NEAR_MS) found.push(here);
    else if (here.matched > last.matched) found[found.length - 1] = here;
  }
  return found;
}
