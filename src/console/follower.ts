import { commandsIn, decodeEntry, describeEntry, valueOf } from '../evaluate';
import { DARK_DISPLAY } from '../language';
import type { LogEntry, RunRecord } from '../record';
import { KEPT_MESSAGES, type Message } from './protocol';

const SYSTEM_FAILURE = 3;
const ON = 1;

function kindOf(entry: LogEntry): Message['kind'] | undefined {
  switch (entry.kind) {
    case 'adaptor':
      if (entry.port === 'JRI') return 'JRU';
      return entry.port.startsWith('TIU') || entry.port === 'TDA' ? 'TIU' : undefined;
    case 'stimulus':
      return entry.edge === 'begun' ? 'Lab' : undefined;
    default:
      return KINDS[entry.kind];
  }
}

const KINDS: Partial<Record<LogEntry['kind'], Message['kind']>> = {
  telegram: 'Balise',
  loop: 'Loop',
  radio: 'Radio',
  stm: 'STM',
  driver: 'DMI',
  observation: 'DMI',
  status: 'Lab',
  halt: 'Lab',
};

/** Reads a record as it grows, so that the console shows nothing that the record does not have. */
export class Follower {
  display = DARK_DISPLAY;
  powered = false;
  failed = false;
  readonly commands = new Set<string>();
  private read = 0;

  constructor(private readonly record: RunRecord) {}

  /** Takes in the new entries, and gives their messages decoded. */
  advance(): Message[] {
    const { record } = this;
    const entries = record.log.slice(this.read);
    this.read = record.log.length;
    for (const entry of entries) this.take(entry);
    return entries
      .filter(kindOf)
      .slice(-KEPT_MESSAGES)
      .map((entry) => ({
        time: entry.time / 1000,
        location: entry.location,
        kind: kindOf(entry)!,
        text: describeEntry(entry, record),
      }));
  }

  private take(entry: LogEntry): void {
    if (entry.kind === 'display') this.display = { ...this.display, ...entry.changes };
    if (entry.kind === 'power') this.powered = entry.on;
    if (entry.kind !== 'adaptor' || !/^(SIM|TIU)/.test(entry.port)) return;
    const decoded = decodeEntry(entry, this.record.run.bench.unit.recorderVersion);
    const message = Number(valueOf(decoded.own, 'NID_TEST_MESSAGE'));
    if (message === SYSTEM_FAILURE) this.failed = valueOf(decoded.own, 'M_SYSTEMFAILURE') === ON;
    for (const [command, on] of commandsIn(message, decoded)) this.commands[on ? 'add' : 'delete'](command);
  }
}
