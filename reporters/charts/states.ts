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

/** From the juridical records, or without those from the DMI. An empty text is unknown. */
export function modeChanges(record: RunRecord): Change<string>[] {
  const { observes, unit } = record.run.bench;
  const recorded = observes.includes('JRU');
  return changesOf<string>(record, 'NP', (entry) => {
    if (entry.kind === 'power') return entry.on ? '' : 'NP';
    // A change of mode is recorded with a general message (Subset-027 4.3), whose number follows the 20 bits of JRI-1.
    if (recorded && entry.kind === 'adaptor' && entry.port === 'JRI' && entry.hex.startsWith('01', 5))
      return MODES[Number(valueOf(decodeEntry(entry, unit.recorderVersion).own, 'M_MODE'))];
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
