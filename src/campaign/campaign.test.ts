import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { adoptTolerances, diffCampaigns, judgeRun, LAYOUT, mergeCampaigns, openCampaign, seal, verifyFolder } from '.';
import { Run, telegram } from '../evaluate/testing/run';
import type { BenchFacts, Input } from '../record';
import { RUN_INFO } from '../record/testing/run-info';
import { Folder, scripted } from './testing/folder';

const { bench } = RUN_INFO;
const version2: BenchFacts = { ...bench, unit: { ...bench.unit, softwareVersion: '2' } };
const passing = (title: string, on = bench) => scripted(title, ['passes'], { bench: on });
const failing = (title: string, on = bench) => scripted(title, ['fails'], { bench: on });

describe('a campaign', () => {
  it('counts a test once, by its last attempt, and keeps the others', () => {
    const folder = new Folder();
    folder.batch([failing('a'), passing('b')]);
    folder.batch([passing('a'), failing('b')]);
    expect(folder.standings()).toEqual({ a: 'passed', b: 'failed' });
    expect(folder.open().runs.map(({ attempts }) => attempts.length)).toEqual([2, 2]);
  });

  it('lists what was planned and did not run', () => {
    const folder = new Folder();
    folder.batch([passing('a')], { alsoPlanned: [passing('b')] });
    expect(folder.standings()).toEqual({ a: 'passed', b: 'not-run' });
  });

  it('does not count a pass of a test that has changed since', () => {
    const source = (digit: string): Input[] => [{ role: 'source', file: 'a.doc', sha256: digit.repeat(64) }];
    const folder = new Folder();
    folder.batch([passing('a')], { inputs: source('1') });
    folder.batch([], { alsoPlanned: [passing('a')], inputs: source('1') });
    expect(folder.standings()).toEqual({ a: 'passed' });
    folder.batch([], { alsoPlanned: [passing('a')], inputs: source('2') });
    expect(folder.standings()).toEqual({ a: 'not-run' });
  });

  it('lets no pass hide the failure of a test that it cannot be told from', () => {
    const folder = new Folder();
    folder.batch([failing('a'), passing('a')]);
    expect(folder.standings()).toEqual({ a: 'failed' });
  });

  it('reports an on-board and a trackside together, or either alone, and still parts their versions', () => {
    const rbc = (softwareVersion: string, title: string) =>
      scripted(title, ['passes'], {
        item: 'trackside',
        bench: { ...bench, unit: { ...bench.unit, name: 'RBC', softwareVersion } },
      });
    const folder = new Folder();
    folder.batch([failing('a'), rbc('1', 'b'), rbc('1', 'c')]);
    expect(folder.standings()).toEqual({ a: 'failed', b: 'passed', c: 'passed' });
    const alone = openCampaign(folder.path, () => 'RBC (software 1, simulated)');
    expect(alone.runs.map(({ identity }) => identity.title)).toEqual(['b', 'c']);
    folder.batch([rbc('2', 'b')]);
    expect(folder.standings()).toEqual({ a: 'failed', b: 'passed', c: 'not-run' });
  });

  it.each([
    ['software version', version2],
    ['fault', { ...bench, fault: 'no-trip' }],
  ])('takes no result from a unit with another %s', (_, other) => {
    const folder = new Folder();
    folder.batch([passing('a'), passing('b')]);
    folder.batch([failing('a', other)], { alsoPlanned: [passing('b', other)] });
    expect(folder.standings()).toEqual({ a: 'failed', b: 'not-run' });
    expect([...folder.open().setAside]).toEqual([['unit (software 1, simulated)', 2]]);
    expect(openCampaign(folder.path, (units) => units[1]!).runs.map(({ attempts }) => attempts.length)).toEqual([1, 1]);
  });
});

describe('a record that is spoilt', () => {
  const spoilers: [string, (text: string) => string | undefined][] = [
    ['is cut off at a line end', (text) => text.slice(0, text.indexOf('{"end"'))],
    ['is cut off in its head', (text) => text.slice(0, 60)],
    ['is empty', () => ''],
    ['is edited', (text) => text.replace('"seed":1', '"seed":2')],
    ['is gone', () => undefined],
  ];

  it.each(spoilers)('is an error when it %s, and neither it nor an earlier pass counts', (_, spoil) => {
    const folder = new Folder();
    folder.batch([passing('a'), passing('b')]);
    const [file = ''] = folder.batch([passing('a')]);
    const spoilt = spoil(folder.read(file));
    if (spoilt === undefined) fs.rmSync(folder.at(file));
    else folder.write(file, spoilt);
    expect(folder.standings()).toEqual({ a: 'error', b: 'passed' });

    // Without the plans, the manifest still knows.
    fs.rmSync(folder.at(LAYOUT.plans), { recursive: true });
    expect(folder.standings()).toEqual({ a: 'error', b: 'passed' });
    expect(folder.open().damage).toHaveLength(2);
  });

  it('never passes, wherever it is cut off, even if nothing else knows of it', () => {
    const whole = new Folder();
    const [file = ''] = whole.batch([passing('a')]);
    const text = whole.read(file);
    const folder = new Folder();
    const standings = new Set<string | undefined>();
    for (let length = 0; length < text.length - 1; length += 41) {
      folder.write(file, text.slice(0, length));
      standings.add(folder.judged().standing);
    }
    expect([...standings].sort()).toEqual(['error', 'inconclusive']);
    folder.write(file, text);
    expect(folder.judged().standing).toBe('passed');
  });
});

describe('other tolerances', () => {
  function lateBy3Seconds() {
    const run = new Run();
    const stimulus = run.at(1000).stimulus('balise');
    run.expect(
      { kind: 'jru', message: 6 },
      { from: { stimulus, edge: 'begun' }, to: { stimulus, edge: 'applied', plus: 'response' } },
    );
    run.at(4000).jru(telegram(1));
    run.finish();
    const folder = new Folder();
    folder.batch([run.record]);
    return folder;
  }

  it('change the verdict, are named, and can be taken back', () => {
    const folder = lateBy3Seconds();
    expect(folder.judged().standing).toBe('failed');
    adoptTolerances(
      folder.path,
      new Folder().write('t.json', '\uFEFF{"format":1,\r\n"response":{"record":{"balise":3500}}}'),
    );
    expect(folder.judged().standing).toBe('passed');
    expect(folder.open().rule.changes).toEqual(['response.record.balise 3500 ms in place of 2000 ms']);
    expect(verifyFolder(folder.path).ok).toBe(true);
    adoptTolerances(folder.path, undefined);
    expect(folder.judged().standing).toBe('failed');
  });

  it.each([
    ['{"format":1,"response":{"recrod":{"balise":1}}}', /t\.json: response.*recrod/],
    ['{"format":1,"recordDelay":-1}', /t\.json: recordDelay/],
    ['{"format":2}', /format 2.*Update/],
    ['{"format":1,\n\n"recordGap" 1}', /t\.json:3: /],
  ])('are refused with place and cause: %s', (content, message) => {
    const folder = new Folder();
    expect(() => adoptTolerances(folder.path, folder.write('t.json', content))).toThrow(message);
    expect(fs.existsSync(folder.at(LAYOUT.tolerances))).toBe(false);
  });
});

describe('merging', () => {
  it('joins days and benches, with their reviews, and may be repeated', () => {
    const [one, other, all] = [new Folder(), new Folder(), new Folder()];
    one.batch([scripted('a', ['passes', 'open']), failing('b')]);
    one.review(2, 'passed');
    other.batch([passing('b', { ...bench, name: 'second bench' })]);
    expect(mergeCampaigns([other.path, one.path], all.path)).toBe(3);
    expect(mergeCampaigns([one.path], all.path)).toBe(0);
    expect(all.standings()).toEqual({ a: 'reviewed', b: 'passed' });
    expect(verifyFolder(all.path).ok).toBe(true);
  });

  it('refuses two software versions, and a record that was changed, and copies nothing', () => {
    const [one, other, all] = [new Folder(), new Folder(), new Folder()];
    const [file = ''] = one.batch([passing('a')]);
    other.batch([passing('b', version2)]);
    expect(() => mergeCampaigns([one.path, other.path], all.path)).toThrow(/different units.*software 1.*software 2/s);
    one.write(file, one.read(file).replace('"seed":1', '"seed":2'));
    seal(one.path);
    expect(() => mergeCampaigns([one.path], all.path)).toThrow(`${file} was changed`);
    expect(fs.readdirSync(all.path)).toEqual([]);
  });
});

it('a diff names the steps that changed, also where the run fails both times', () => {
  const [before, after] = [new Folder(), new Folder()];
  before.batch([scripted('a', ['fails', 'passes', 'passes']), passing('same'), passing('dropped')]);
  after.batch([scripted('a', ['passes', 'passes', 'fails'], { bench: version2 }), passing('same', version2)]);
  expect(diffCampaigns(before.open(), after.open())).toMatchObject({
    compared: 3,
    runs: [
      {
        title: 'a',
        steps: [
          { number: 1, before: { verdict: 'failed' }, after: { verdict: 'passed' } },
          { number: 3, before: { verdict: 'passed' }, after: { verdict: 'failed' } },
        ],
      },
      { title: 'dropped', before: 'passed', after: undefined },
    ],
  });
});

it('a campaign of format 1, as release 0.1.0 stored it, still opens with the same results', () => {
  const folder = path.join(__dirname, 'testing', 'format-1');
  const campaign = openCampaign(folder);
  const { result, standing, record } = judgeRun(campaign, campaign.runs[0]!);
  expect(result.steps.map(({ verdict }) => verdict)).toEqual(['passed', 'passed', 'passed', 'not-judged', 'failed']);
  expect([standing, record?.run.title, record?.attachments.length]).toEqual(['reviewed', 'Zażółć: a kept run', 1]);
  expect(verifyFolder(folder)).toMatchObject({ ok: true, files: 4 });
});
