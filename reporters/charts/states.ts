import { commandsIn, decodeEntry, valueOf } from '../../src/evaluate';
import { MODE_SYMBOLS, MODES } from '../../src/language';
import type { LogEntry, RunRecord } from '../../src/record';

/** The entry of the log from which something has a new value. */
export interface Change<T> {
  index: number;
  value: T;
}

function changesOf<T>({ log }: RunRecord, first: T, valueAt: (entry: LogEntry) => T | undefined): Change<T>[] {
  const changes: Change<T>[] = [];
  for (const [index, entry] of log.entries()) {
    const value = valueAt(entry);
    if (value !== undefined && value !== (changes.at(-1)?.value ?? first)) changes.push({ index, value });
  }
  return changes;
}

/** What the unit does as the lab switches it off in the end is no part of the test. */
export function untilPowerDown(record: RunRecord): RunRecord {
  const last = record.log.findLastIndex(({ kind }) => kind === 'power');
  const entry = record.log[last];
  return entry?.kind === 'power' && !entry.on ? { ...record, log: record.log.slice(0, last) } : record;
}

const [GENERAL_MESSAGE, MONITORING] = [1, 20];

/** The number of a juridical record follows the 20 bits of JRI-1. */
export function recordNumber(entry: LogEntry): number | undefined {
  return entry.kind === 'adaptor' && entry.port === 'JRI' ? parseInt(entry.hex.slice(5, 7), 16) : undefined;
}

const SPEEDS = {
  permitted: ['V_PERM', 'permittedSpeed'],
  intervention: ['V_SBI', 'interventionSpeed'],
  release: ['V_RELEASE', 'releaseSpeed'],
} as const;
const FASTEST = 600;

/** A speed of the unit's supervision, as it records it, or else as its DMI shows it. Null is none. */
export function speedChanges(record: RunRecord, speed: keyof typeof SPEEDS): Change<number | null>[] {
  const [variable, shown] = SPEEDS[speed];
  const recorded = changesOf<number | null>(record, null, (entry) => {
    if (entry.kind !== 'adaptor' || recordNumber(entry) !== MONITORING) return undefined;
    const value = Number(valueOf(decodeEntry(entry, record.run.bench.unit.recorderVersion).own, variable));
    return value <= FASTEST ? value : null;
  });
  if (recorded.length > 0) return recorded;
  return changesOf<number | null>(record, null, (entry) =>
    entry.kind === 'display' ? entry.changes[shown] : undefined,
  );
}

/** From the juridical records, or without those from the DMI. An empty text is unknown. */
export function modeChanges(record: RunRecord): Change<string>[] {
  const { observes, unit } = record.run.bench;
  const recorded = observes.includes('JRU');
  let lastByte = '';
  return changesOf<string>(record, 'NP', (entry) => {
    if (entry.kind === 'power') return entry.on ? '' : 'NP';
    if (recorded && entry.kind === 'adaptor' && entry.port === 'JRI') {
      // Before Baseline 4 the header has one length, and its last byte shows a change of mode without decoding.
      const byte = entry.hex.slice(80, 82);
      if (byte === lastByte && recordNumber(entry) !== GENERAL_MESSAGE && unit.recorderVersion !== '4.0.0')
        return undefined;
      lastByte = byte;
      return MODES[Number(valueOf(decodeEntry(entry, unit.recorderVersion).own, 'M_MODE'))];
    }
    const symbols = !recorded && entry.kind === 'display' ? entry.changes.symbols : undefined;
    return symbols && (Object.entries(MODE_SYMBOLS).find(([, symbol]) => symbols.includes(symbol))?.[0] ?? '');
  });
}

const BRAKE_COMMANDS = 22;

export function brakeChanges(record: RunRecord, brake: 'emergencyBrake' | 'serviceBrake'): Change<boolean>[] {
  return changesOf(record, false, (entry) => {
    if (entry.kind !== 'adaptor' || entry.io !== 'O' || parseInt(entry.hex.slice(0, 2), 16) !== BRAKE_COMMANDS)
      return undefined;
    const commands = commandsIn(BRAKE_COMMANDS, decodeEntry(entry, record.run.bench.unit.recorderVersion));
    return commands.find(([command]) => command === brake)?.[1];
  });
}
