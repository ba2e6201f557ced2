import type { DmiEntries, Level } from '../../language';
import type { CommentMeaning, Input } from '../meaning';
import type { PlannedStep } from '../plan';

/** Inputs that need no track, no message and no movement. */
export type SimpleInput = Extract<
  Input,
  {
    kind:
      | 'power'
      | 'system-failure'
      | 'isolate'
      | 'tiu'
      | 'press'
      | 'enter'
      | 'confirm'
      | 'validate'
      | 'acknowledge'
      | 'unavailable';
  }
>;

export const PRIMITIVE_CALLS = {
  'SA-CONNECT.Confirm': 'confirmConnection',
  'SA-DISCONNECT.Indication': 'disconnect',
  'SA-REGISTRATION.Indication': 'confirmRegistration',
} as const;

/** `level` is the one that the test goes on in, for a step that lets the driver select one of several. */
export function planSimpleInput(
  step: PlannedStep,
  input: SimpleInput,
  entries: CommentMeaning['entries'],
  level?: Level,
): void {
  switch (input.kind) {
    case 'power':
      return step.act('lab', input.on ? 'powerOn' : 'powerOff');
    case 'system-failure':
      return step.act('lab', 'failSystem');
    case 'isolate':
      return step.act('lab', 'isolate');
    case 'tiu':
      return step.act('tiu', 'set', input.change);
    case 'press':
      return step.act('driver', 'select', input.button);
    case 'confirm':
      return step.act('driver', 'enter', input.window);
    case 'enter': {
      const value = entryOf(input, entries, level);
      if (value !== undefined) return step.act('driver', 'enter', input.window, value);
      return step.abandon(`nothing says what the driver enters in the window "${input.window}". Give it in a binding.`);
    }
    case 'validate':
      return step.act('driver', 'validate');
    case 'acknowledge':
      return step.act('driver', 'acknowledge', input.what.length > 1 ? input.what : input.what[0]);
    case 'unavailable':
      return step.abandon(`this lab cannot apply the input: it needs ${input.needs}.`, 'not-judged');
  }
}

/** What the driver enters where a step gives no value, and any will do. */
const ANY_ENTRY: CommentMeaning['entries'] = { 'Driver ID': '1234', 'Train running number': '4711', 'Train data': {} };
const OTHER_ENTRY: CommentMeaning['entries'] = { 'Driver ID': '5678', 'Train running number': '815' };
/** RBC 1 of Subset-094 table 17. */
const FIRST_RBC = { country: 352, id: 1515, phone: '1515' };

export function entryOf(
  input: Extract<Input, { window: unknown }>,
  entries: CommentMeaning['entries'],
  level?: Level,
): DmiEntries[keyof DmiEntries] | undefined {
  const { window, levels = [] } = input;
  if (window === 'RBC data') {
    const { country, id, phone } = { ...FIRST_RBC, ...entries?.[window] };
    return { id: id < 2 ** 14 ? country * 2 ** 14 + id : id, phone };
  }
  const chosen = level && (levels.length === 0 || levels.includes(level)) ? level : levels[0];
  return (
    entries?.[window] ??
    (window === 'Level' && chosen ? { level: chosen } : (input.change ? OTHER_ENTRY : ANY_ENTRY)?.[window])
  );
}
