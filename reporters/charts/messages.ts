import { describeEntry, type RunResult, type StepResult } from '../../src/evaluate';
import { decodeTelegram, fromHex, jruTitle, messageTitle } from '../../src/language';
import type { LogEntry, RunRecord } from '../../src/record';
import { brakeChanges, modeChanges, recordNumber, untilPowerDown } from './states';

export const UNIT = 'On-board';

/** One line of a message sequence chart. */
export interface Message {
  entry: LogEntry;
  /** The other end; the unit itself for a change of its own state. */
  party: string;
  toUnit: boolean;
  text: string;
  /** The steps whose verdict rests on it. */
  steps: StepResult[];
}

type Arrow = [party: string, toUnit: boolean, text: string];

function telegramText(hex: string): string {
  const decoded = decodeTelegram(fromHex(hex));
  if (!decoded.ok) return 'a telegram that cannot be read';
  const { NID_BG, N_PIG } = decoded.value;
  const packets = decoded.packetFields.map((fields) => fields[0]?.[1]).filter((number) => number !== 255);
  return `BG ${NID_BG}/${N_PIG + 1}${packets.length > 0 ? `: packets ${packets.join(', ')}` : ''}`;
}

function radioArrow(entry: LogEntry & { kind: 'radio' }): Arrow | undefined {
  if (entry.primitive.includes('REGISTRATION')) return undefined;
  const number = parseInt(entry.hex?.slice(0, 2) ?? '', 16);
  const text = Number.isNaN(number) ? entry.primitive : `${number} ${messageTitle(number, entry.version) ?? ''}`;
  // NID_C, and the 14 bits of NID_RBC or NID_RIU.
  return [`Radio ${entry.peer >> 14}/${entry.peer & 0x3fff}`, entry.io === 'I', text];
}

/** Juridical records, the display and the train's signals are too many: they are shown only where a verdict rests on them. */
function arrowOf(entry: LogEntry, record: RunRecord, observed: string | undefined): Arrow | undefined {
  switch (entry.kind) {
    case 'telegram':
      return ['Track', true, telegramText(entry.hex)];
    case 'radio':
      return radioArrow(entry);
    case 'driver':
      return ['Driver', true, describeEntry(entry, record).replace(/^driver /, '')];
    case 'display':
      return observed === undefined ? undefined : ['Driver', false, `DMI: ${observed.replace(/ (from|at) \d.*/s, '')}`];
    case 'observation':
      return ['Driver', false, describeEntry(entry, record)];
    case 'power':
      return ['Train', true, describeEntry(entry, record)];
    case 'halt':
      return [UNIT, true, describeEntry(entry, record)];
    case 'stimulus': {
      const { kind = '', description = '' } = record.stimuli[entry.stimulus] ?? {};
      return entry.edge === 'begun' && ['tiu', 'desk', 'train-data'].includes(kind)
        ? ['Train', true, description]
        : undefined;
    }
    case 'adaptor': {
      if (observed === undefined) return undefined;
      const number = recordNumber(entry);
      if (number === undefined) return ['Train', entry.io === 'I', describeEntry(entry, record)];
      return ['Recorder', false, `${number} ${jruTitle(number, record.run.bench.unit.recorderVersion) ?? ''}`];
    }
    case 'fffis':
      return observed === undefined ? undefined : ['Train', entry.io === 'I', describeEntry(entry, record)];
    case 'loop':
      return ['Track', true, describeEntry(entry, record)];
    case 'stm':
      return ['STM', entry.io === 'I', describeEntry(entry, record)];
    default:
      return undefined;
  }
}

/** Where the test proper begins, unless the pre-sequence itself is of interest. */
function startOf({ steps, stimuli, log }: RunRecord, result: RunResult): number {
  if (result.steps.some(({ id, verdict }) => steps[id]?.setup && verdict !== 'passed')) return 0;
  const isTest = (entry: LogEntry): boolean =>
    entry.kind === 'stimulus' && !steps[stimuli[entry.stimulus]!.step]?.setup;
  return Math.max(0, log.findIndex(isTest));
}

export function messagesOf(record: RunRecord, result: RunResult): Message[] {
  const evidence = new Map<number, StepResult[]>();
  for (const step of result.steps.filter(({ id }) => !record.steps[id]?.setup)) {
    for (const { entry, verdict } of step.checks) {
      if (entry !== undefined && verdict === step.verdict)
        evidence.set(entry, [...new Set([...(evidence.get(entry) ?? []), step])]);
    }
  }
  const modes = new Map(modeChanges(record).map(({ index, value }) => [index, value]));
  const brakes = new Map<number, string[]>();
  for (const brake of ['emergency', 'service'] as const) {
    for (const { index, value } of brakeChanges(record, `${brake}Brake`))
      brakes.set(index, [...(brakes.get(index) ?? []), `${brake} brake ${value ? 'on' : 'off'}`]);
  }
  const start = startOf(record, result);
  return untilPowerDown(record).log.flatMap((entry, index): Message[] => {
    const steps = evidence.get(index) ?? [];
    if (index < start && steps.length === 0) return [];
    const braking = brakes.get(index);
    const arrow: Arrow | undefined = braking
      ? ['Train', false, braking.join(', ')]
      : arrowOf(entry, record, steps[0] && (steps[0].checks.find((check) => check.entry === index)?.observed ?? ''));
    const mode = modes.get(index);
    return [
      ...(mode && mode !== 'NP' ? [{ entry, party: UNIT, toUnit: true, text: `mode ${mode}`, steps: [] }] : []),
      ...(arrow ? [{ entry, party: arrow[0], toUnit: arrow[1], text: arrow[2], steps }] : []),
    ];
  });
}
