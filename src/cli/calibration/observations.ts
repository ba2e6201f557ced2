// What the log of a calibration says of the delays of the test adaptor, in ms.
import { decodeJru, decodeTestMessage, fromHex, unwrapJru, type RecorderVersion } from '../../language';
import type { LogEntry } from '../../record';

const CAB_STATUS = 38;
export const MAGNETIC_SHOE_BRAKE_STATUS = 34;

export interface Recorded {
  time: number;
  /** Where the front end truly was when it came. */
  location: number;
  variables: Record<string, number | undefined>;
}

export function recordsOf(log: readonly LogEntry[], version: RecorderVersion): Recorded[] {
  return log.flatMap((entry) => {
    const message = entry.kind === 'adaptor' && entry.port === 'JRI' && unwrapJru(fromHex(entry.hex));
    const record = message && decodeJru(message, version);
    if (!record || !record.ok) return [];
    return { time: entry.time, location: entry.location, variables: record.value as unknown as Recorded['variables'] };
  });
}

/** From the opening of the desk to each of its effects. Infinity if that never came. */
export interface DeskDelays {
  display: number;
  cabRecord: number;
  brakeRecord: number;
}

/** The nth change answers the nth opening, so that an answer that is very late is not taken for a prompt one. */
export function deskDelays(log: readonly LogEntry[], records: readonly Recorded[], openings: number[]): DeskDelays[] {
  const rises = (states: { time: number; on: boolean }[]): number[] =>
    states.filter(({ on }, index) => on && !states[index - 1]?.on).map(({ time }) => time);
  const recorded = (message: number, name: string, value: number): number[] =>
    rises(
      records
        .filter(({ variables }) => variables.NID_MESSAGE === message)
        .map(({ time, variables }) => ({ time, on: variables[name] === value })),
    );
  const windows = log.flatMap((entry) =>
    entry.kind === 'display' && 'window' in entry.changes
      ? { time: entry.time, on: entry.changes.window !== null }
      : [],
  );
  // The desk was opened once before, to wait for the self-test.
  const displays = rises(windows).slice(1);
  const cabs = recorded(CAB_STATUS, 'M_CAB_A_STATUS', 1).slice(1);
  // Behind a slow link, the unit wakes up before it has heard that the brake is on.
  const brakes = recorded(MAGNETIC_SHOE_BRAKE_STATUS, 'M_MSB_STATUS', 0).filter((time) => time >= openings[0]!);
  return openings.map((opened, index) => {
    const after = (times: number[]): number => ((times[index] ?? -1) >= opened ? times[index]! - opened : Infinity);
    return { display: after(displays), cabRecord: after(cabs), brakeRecord: after(brakes) };
  });
}

/** From the last telegram by that time to the emergency brake command at the TIS. Infinity if there was none. */
export function brakeDelay(log: readonly LogEntry[], tripped: number): number {
  const passed = log.findLastIndex(({ kind, time }) => kind === 'telegram' && time <= tripped);
  const command = log.slice(passed).find((entry) => {
    const decoded = entry.kind === 'adaptor' && entry.port === 'TIU-2' && decodeTestMessage(fromHex(entry.hex));
    return decoded && decoded.ok && decoded.value.NID_TEST_MESSAGE === 22 && decoded.value.M_EMERGENCYBRAKE_CM === 1;
  });
  return (command?.time ?? Infinity) - log[passed]!.time;
}
