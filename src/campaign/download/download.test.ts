import { describe, expect, it } from 'vitest';
import { takeInRecorderFile, verifyFolder } from '..';
import { between, Run, telegram } from '../../evaluate/testing/run';
import { decodeJru, encodeJru, fromHex, fromJruTime, symbolStatus, toJruTime, unwrapJru } from '../../language';
import type { RunRecord } from '../../record';
import { Folder } from '../testing/folder';
import { recorderMessages } from './file';

/** Step 1 wants the record of a group within 2 s, and step 2 no record of another. */
function heard(title: string, delay: number, group = 1): RunRecord {
  const run = new Run();
  run.writer.update({ title });
  run.at(1000).display({ symbols: ['MO11'] });
  run.jru({ NID_MESSAGE: 21, DMI_SYMB_STATUS: symbolStatus(['MO11'], '3.1.0') });
  for (const [time, on] of [[2000, 1] as const, [4500, 0] as const]) {
    run.at(time).brake(2 - on);
    run.jru({ NID_MESSAGE: 3, M_BRAKE_COMMAND_STATE: on });
  }
  run.at(7000 + delay).jru(telegram(group));
  run.expect({ kind: 'jru', message: 6, fields: { NID_BG: 1 } }, between(7000, 9000));
  run.expect({ kind: 'jru', message: 6, fields: { NID_BG: 2 } }, between(7000, 16_000), { negated: true });
  run.finish(20_000);
  return run.record;
}

const isRecord = (entry: RunRecord['log'][number]) => entry.kind === 'adaptor' && entry.port === 'JRI';

/** The same run on a bench that does not hear the recorder. */
function deaf({ run, log, ...rest }: RunRecord): RunRecord {
  const observes = ['DMI', 'TIU', 'RTM'] as const;
  const left = log.filter((entry) => !isRecord(entry));
  return {
    ...rest,
    run: { ...run, bench: { ...run.bench, observes } },
    log: left.map((entry) => (entry.kind === 'alive' ? { ...entry, interfaces: observes } : entry)),
  };
}

/** What a recorder keeps of a run, if its clock shows `zero` at lab time 0. */
function kept({ log }: RunRecord, zero: number): Buffer[] {
  return log.flatMap((entry) => {
    const decoded = isRecord(entry) && 'hex' in entry && decodeJru(unwrapJru(fromHex(entry.hex ?? ''))!, '3.1.0');
    if (!decoded || !decoded.ok) return [];
    const { L_MESSAGE, ...value } = decoded.value as typeof decoded.value & { L_MESSAGE?: number };
    return [Buffer.from(encodeJru({ ...value, ...toJruTime(zero + entry.time) }, '3.1.0'))];
  });
}

const ANY_TIME = Date.UTC(2009, 11, 31, 23, 59, 55);
const verdicts = (folder: Folder, index = 0) =>
  folder
    .judged(index)
    .result.steps.slice(1)
    .map(({ verdict }) => verdict);

function takeIn(folder: Folder, messages: Buffer[], clockAhead?: number) {
  const campaign = folder.open();
  return takeInRecorderFile(campaign, new Folder().write('unit.jru', Buffer.concat(messages)), {
    runs: campaign.runs,
    clockAhead,
  });
}

function deafCampaign(...records: RunRecord[]) {
  const folder = new Folder();
  folder.batch(records.map(deaf));
  return folder;
}

describe('a recorder file', () => {
  it.each([
    ['in time', heard('a', 1900), ['passed', 'passed']],
    ['late, which is not taken for an error of the clock', heard('a', 2200), ['failed', 'passed']],
    ['of the forbidden group', heard('a', 100, 2), ['failed', 'failed']],
  ])('decides what the bench could not hear: a record %s', (_, record, expected) => {
    const folder = deafCampaign(record);
    expect(verdicts(folder)).toEqual(['not-judged', 'not-judged']);
    expect(takeIn(folder, kept(record, ANY_TIME))).toEqual([expect.stringContaining('2009-12-31T23:59:55.000Z')]);
    expect(verdicts(folder)).toEqual(expected);
    expect(verifyFolder(folder.path).ok).toBe(true);
  });

  it('traces a step to its message in the file', () => {
    const record = heard('a', 100);
    const folder = deafCampaign(record);
    const messages = kept(record, ANY_TIME);
    takeIn(folder, messages);
    const { result, nameOfEntry } = folder.judged();
    const number = messages.findIndex(([first]) => first === 6) + 1;
    expect(nameOfEntry(result.steps[1]!.checks[0]!.entry!)).toMatch(new RegExp(`^message ${number} of downloads/`));
  });

  it('proves no silence after its end', () => {
    const record = heard('a', 100);
    const folder = deafCampaign(record);
    const messages = kept(record, ANY_TIME);
    takeIn(folder, messages.slice(0, messages.findIndex(([first]) => first === 6) + 1));
    expect(verdicts(folder)).toEqual(['passed', 'not-judged']);
  });

  it('is shared out among runs that look alike by the wall clock, and never by guess', () => {
    const records = [heard('late', 2500), heard('in time', 100)];
    const folder = deafCampaign(...records);
    const hour = 3_600_000;
    const [first, second] = folder
      .open()
      .runs.map(({ counted }, index) => kept(records[index]!, Date.parse(counted!.started) + hour));
    expect(() => takeIn(folder, [...first!, ...second!])).toThrow(
      /ahead by 3600 s or 3660 s; say which with --clock-ahead/,
    );
    expect(takeIn(folder, second!, 3597)[0]).toContain('late: not taken in');
    expect(folder.standings()).toEqual({ late: 'inconclusive', 'in time': 'passed' });
    takeIn(folder, [...first!, ...second!], 3597);
    expect(folder.standings()).toEqual({ late: 'failed', 'in time': 'passed' });
  });

  it('of another run is refused', () => {
    const folder = deafCampaign(heard('a', 100));
    const general = kept(heard('a', 100), ANY_TIME).filter(([first]) => first !== 3);
    expect(() => takeIn(folder, general)).toThrow(/no run was found in it.*too few of its outputs/s);
  });
});

describe('the forms of a recorder file', () => {
  const messages = kept(heard('a', 100), ANY_TIME);
  const lines = messages.map((bytes) => bytes.toString('hex'));
  const read = (content: string | Buffer) => recorderMessages('unit.jru', Buffer.from(content), '3.1.0');

  it.each<[string, string | Buffer]>([
    ['binary', Buffer.concat(messages)],
    ['a message a line', lines.join('\n')],
    ['upper case, CRLF and a byte order mark', `\uFEFF${lines.join('\r\n').toUpperCase()}\r\n`],
    ['UTF-16', Buffer.from(`\uFEFF${lines.join('\n')}`, 'utf16le')],
    ['spaced and wrapped', lines.join('').replace(/../g, '$& ').replace(/.{48}/g, '$&\n')],
    ['with prefixes and a comment', `# unit 7\n${lines.map((line) => line.replace(/../g, '0x$&, ')).join('\n')}`],
  ])('%s', (_, content) => {
    expect(read(content).map(({ bytes }) => bytes)).toEqual(messages);
    expect(read(content)[0]?.stamp).toBe(
      fromJruTime({ YEAR: 9, MONTH: 12, DAY: 31, HOUR: 23, MINUTES: 59, SECONDS: 55, TTS: 0 }),
    );
  });

  it.each<[string | Buffer, RegExp]>([
    ['', /holds no juridical message/],
    [`${lines[0]}\nxyz`, /unit\.jru:2: "x" is no hexadecimal digit/],
    [Buffer.concat(messages.slice(0, 2)).subarray(0, -1), /message 2 at byte 39: the file ends inside it/],
    [Buffer.alloc(40), /message 1 at byte 0: L_MESSAGE is 0/],
  ])('is refused with place and cause (%#)', (content, message) => expect(() => read(content)).toThrow(message));
});
