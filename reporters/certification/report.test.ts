import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { writeCertificationReport } from '.';
import { adoptParticulars, adoptTolerances } from '../../src/campaign';
import { Folder, scripted } from '../../src/campaign/testing/folder';
import { between, Run } from '../../src/evaluate/testing/run';
import { writeCalibration, type BenchFacts, type RunRecord } from '../../src/record';
import { RUN_INFO } from '../../src/record/testing/run-info';
import { describeWith } from '../../test/support/programs';
import { stepRanges } from './wording';

const real: BenchFacts = { ...RUN_INFO.bench, unit: { ...RUN_INFO.bench.unit, simulated: false } };
const passing = (title = 'a', bench = real) => scripted(title, ['passes'], { bench, requirements: ['3.4.2'] });

const LABORATORY = {
  format: 1,
  reportNumber: 'TR-7',
  replaces: { reportNumber: 'TR-6', reason: 'The serial number was wrong.' },
  laboratory: { name: 'Laboratorium Łódź', address: 'ul. Żółta 1' },
  place: 'Hall 2',
  customer: { name: 'Πελάτης <b>ΑΕ</b>', address: 'Οδός 3' },
  item: { serialNumber: 'SN-42', condition: 'sealed', received: '2026-02-27', optionalFunctions: ['cold movement'] },
  method: 'Subset-076 v3.2.0',
  deviations: ['The loop was left out.'],
  authorisedBy: { name: 'The head', function: 'of the laboratory' },
};

function calibrate(folder: Folder, date: string, passed = true) {
  const checks = [
    { name: 'Balise location', clause: '6.4.11', result: passed ? ('passed' as const) : ('failed' as const) },
  ];
  writeCalibration(folder.path, { format: 1, bench: real, date, toolVersion: '1', passed, checks });
}

/** A campaign that gives no cause for a notice. */
function faultless(records = [passing()]) {
  const folder = new Folder();
  folder.batch(records);
  adoptParticulars(folder.path, new Folder().write('lab.json', JSON.stringify(LABORATORY)));
  calibrate(folder, '2026-03-01T08:00:00.000Z');
  calibrate(folder, '2026-04-01T08:00:00.000Z');
  return folder;
}

async function reported(folder: Folder) {
  const out = new Folder();
  const issue = { date: new Date('2026-04-02T00:00:00Z'), toolVersion: '1', sheets: 5 };
  const notices = await writeCertificationReport(folder.open(), out.path, issue);
  const pages = () =>
    execFileSync('pdftotext', ['-layout', out.at('test-report.pdf'), '-'], { encoding: 'utf8' })
      .split('\f')
      .slice(0, -1);
  const matrix = () =>
    out
      .read('matrix.csv')
      .split('\r\n')
      .slice(1, -1)
      .map((row) => row.split(',').slice(0, 3).join());
  return { out, titles: notices.map((notice) => notice.split(':')[0]), pages, matrix };
}

describe('the first page marks', () => {
  it('nothing where all is in order', async () => expect((await reported(faultless())).titles).toEqual([]));

  const timing = [{ name: 'Cycle', unit: 'ms', samples: 9, p99: 1, worst: 12, limit: 10 }] as const;
  it.each<[string[], (folder: Folder) => unknown]>([
    [
      ['Simulated unit', 'Fault switched on', 'Other units'],
      (folder) => folder.batch([passing('a', { ...RUN_INFO.bench, fault: 'x' })]),
    ],
    [
      ['Read by a person'],
      (folder) =>
        folder.batch([
          passing('b', { ...real, link: { clock: 'real-time', drivers: { DMI: 'operator' }, uncarried: [] } }),
        ]),
    ],
    [['Filtered run'], (folder) => folder.batch([passing()], { filter: '--grep L1' })],
    [['Shards missing'], (folder) => folder.batch([passing()], { shard: { current: 1, total: 2 } })],
    [['Calibration'], (folder) => fs.rmSync(folder.at(`calibrations/${fs.readdirSync(folder.at('calibrations'))[1]}`))],
    [['Calibration'], (folder) => calibrate(folder, '2026-03-31T08:00:00.000Z', false)],
    [['Calibration'], (folder) => folder.batch([passing('b', { ...real, name: 'other' })])],
    [['Laboratory data'], (folder) => fs.rmSync(folder.at('laboratory.json'))],
    [
      ['Other tolerances'],
      (folder) => adoptTolerances(folder.path, new Folder().write('t', '{"format":1,"aliveGap":9000}')),
    ],
    [['Timing not kept'], (folder) => folder.batch([scripted('b', ['passes'], { bench: real, timing })])],
    [['Damaged evidence', 'No plan'], (folder) => fs.rmSync(folder.at('plans'), { recursive: true })],
    [
      ['Repeated runs'],
      (folder) => [scripted('a', ['fails'], { bench: real }), passing()].map((run) => folder.batch([run])),
    ],
  ])('%j', async (titles, spoil) => {
    const folder = faultless();
    spoil(folder);
    expect((await reported(folder)).titles).toEqual(titles);
  });
});

describe('the matrix', () => {
  const naming = (record: RunRecord, step: number, text: string) =>
    record.remarks.push({ step, kind: 'requirement', text });

  it('gives a requirement the worst result of its runs, planned ones too', async () => {
    const folder = new Folder();
    const about = (requirement: string, title: string, kind: 'passes' | 'fails' = 'passes') =>
      scripted(title, [kind], { requirements: [requirement] });
    folder.batch([about('3.10', 'a'), about('3.10', 'b', 'fails'), about('3.9', 'c')], {
      alsoPlanned: [about('3.9', 'd')],
    });
    expect((await reported(folder)).matrix()).toEqual([
      '3.9,not run,R4',
      '3.9,not run,R3',
      '3.10,failed,R2',
      '3.10,failed,R1',
    ]);
  });

  it('passes part of a sequence only with the whole', async () => {
    const [good, bad] = [scripted('a', ['passes']), scripted('b', ['passes', 'fails'])];
    naming(good, 1, '1.1');
    naming(bad, 1, '1.2');
    naming(bad, 2, '1.3');
    expect((await reported(faultless([good, bad]))).matrix()).toEqual([
      '1.1,passed,R1',
      '1.2,inconclusive,R2',
      '1.3,failed,R2',
    ]);
  });

  it('does not pass a requirement that is in part not testable here', async () => {
    const untestable = (title: string, requirement: string) =>
      scripted(title, [], {
        bench: real,
        requirements: [requirement],
        notTestable: 'No chamber.',
        skipped: 'No chamber.',
      });
    const { matrix, out } = await reported(
      faultless([passing(), untestable('b', '3.4.2'), untestable('c', 'Subset-036/6')]),
    );
    expect(matrix()).toEqual(['3.4.2,partly tested,R1', '3.4.2,partly tested,R2', 'Subset-036/6,not testable here,R3']);
    expect(out.read('test-report.html')).toContain('No chamber.');
  });

  it('leads to the bytes in the record', async () => {
    const folder = faultless();
    const { out } = await reported(folder);
    const [, entry, bytes, file] = /,#(\d+),0x(\w+),(records\/.*)\r/.exec(out.read('steps.csv')) ?? [];
    expect(out.read('matrix.csv')).toContain(`,${file},`);
    const log = folder
      .read(file!)
      .split('\n')
      .filter((line) => line.startsWith('{"log"'));
    // JRI-1 is test message 90, and after its length comes juridical message 6.
    expect(bytes).toMatch(/^5A...06/);
    expect(log[Number(entry)]).toContain(`"hex":"${bytes}"`);
  });
});

it('a failed step is traced to the entry that shows what was seen', async () => {
  const run = new Run();
  run.display({ permittedSpeed: 40 });
  const shown = run.at(1000).display({ permittedSpeed: 80 });
  run.at(2000).display({ speed: 36 });
  run.expect({ kind: 'dmi', shows: { permittedSpeed: 60 } }, between(3000, 4000));
  run.finish();
  const { out } = await reported(faultless([run.record]));
  expect(out.read('steps.csv')).toMatch(new RegExp(`permitted speed 80 at .*,#${shown},`));
});

describeWith(['pdftotext'], 'the PDF', () => {
  it('holds what ISO/IEC 17025 asks, names itself on every page, and marks its end', async () => {
    const pages = (await reported(faultless())).pages();
    const all = pages.join(' ').replace(/\s+/g, ' ');
    const { laboratory, customer, item, replaces, authorisedBy, deviations, method, place } = LABORATORY;
    const stated = [laboratory, customer, item, replaces, authorisedBy, deviations].flatMap((part) =>
      Object.values<string | string[]>(part).flat(),
    );
    for (const text of [
      ...stated,
      method,
      place,
      'issued 2026-04-02',
      'apply only to the item tested',
      'Decision rule',
      'Balise location',
    ])
      expect(all).toContain(text);
    for (const [index, page] of pages.entries())
      expect(page).toMatch(new RegExp(`Test report TR-7 .* Page ${index + 1}\\b`));
    expect(pages.at(-1)).toContain(`Page ${pages.length} of ${pages.length} · End of the report`);
    expect(all.match(/.{10}certificate/gi)).toEqual(['neither a certificate']);
  });

  it('loses nothing of a text longer than a page, and survives a picture that is none', async () => {
    const record = scripted('a', ['passes', 'open'], { bench: real });
    record.remarks[0]!.text = Array.from({ length: 3000 }, (_, index) => `w${index}`).join(' ');
    record.attachments.push({ name: 'DMI', contentType: 'image/png', sha256: '0'.repeat(64), base64: 'AAAA' });
    const all = (await reported(faultless([record]))).pages().join(' ');
    expect(new Set(all.match(/\bw\d+\b/g)).size).toBe(3000);
    expect(all).toContain('no PNG or JPEG');
  });
});

it('steps are listed as ranges', () => {
  const steps = [{ id: 0 }, { id: 1 }, ...[1, 2, 3, 5, 7, 8].map((number) => ({ id: number + 1, number })), { id: 10 }];
  expect(stepRanges(steps)).toBe('s0–s1, 1–3, 5, 7–8, s10');
});
