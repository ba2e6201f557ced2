import type { BenchFacts, Timing } from '../../src/record';
import { facts, heading, table, text, type Block, type Cell } from '../document/blocks';
import { stated } from './front';
import type { Subject } from './subject';
import { badge, code, minuteOf, small } from './wording';

const percent = (share: number): string => `${Number((100 * share).toFixed(3))} %`;
const listOf = (values: Iterable<string | number | undefined>): string =>
  [...new Set(values)].filter((each) => each !== undefined).join(', ');

function optionsOf({ fitted }: BenchFacts['unit']): string | undefined {
  if (!fitted) return undefined;
  const options = [
    fitted.euroloop && 'Euroloop',
    fitted.radioInfill && 'radio infill',
    ...fitted.stms.map((id) => `STM ${id}`),
  ];
  return options.filter(Boolean).join(', ') || 'none';
}

function setupFacts({ unit, device, link, observes, odometryError, fault }: BenchFacts): Block {
  const drivers = Object.entries(link?.drivers ?? {}).map(([name, driver]) => `${name}: ${driver}`);
  return facts({
    Unit: `${unit.name}, software ${unit.softwareVersion}${device ? '' : `, NID_ENGINE ${unit.engineId}`}`,
    Nature: unit.simulated ? { text: 'a simulation', tone: 'bad' } : 'real equipment, as the bench file states',
    'Fault switched on': fault && { text: fault, tone: 'bad' },
    ...(!device && {
      Versions: `system version ${unit.systemVersion}; juridical records of Subset-027 v${unit.recorderVersion}`,
      'Optional interfaces': stated(optionsOf(unit)),
      Odometer: `accurate to ${unit.odometerAccuracy.fixed} m + ${percent(unit.odometerAccuracy.proportional)}; antenna ${unit.antennaOffset} m behind the front end; error injected ${percent(odometryError)}`,
    }),
    Clock: link?.clock ?? 'virtual',
    Links: link ? drivers.join('; ') : "in the facility's own process",
    'Interfaces observed': listOf(observes) || 'none',
  });
}

export function* itemAndFacility({
  particulars: { item = {} },
  benches,
  infos,
  toolVersion,
  campaign,
}: Subject): Generator<Block> {
  yield facts({
    Manufacturer: stated(item.manufacturer),
    'Serial number': stated(item.serialNumber),
    'Condition on receipt': stated(item.condition),
    'Optional functions': stated(item.optionalFunctions && (item.optionalFunctions.join(', ') || 'none')),
    Facility: `All that surrounds the item is simulated, by playwright-etcs ${listOf(infos.map((info) => info.toolVersion))}. The records were evaluated by version ${toolVersion}.`,
    Operators: listOf(infos.map(({ operator }) => operator)),
    'Recorder files': listOf([...campaign.downloads.values()].map(({ name, file }) => `${name} (${file})`)),
  });
  for (const { name, setups, first, last } of benches) {
    yield heading(`Bench “${name}”, used ${minuteOf(first)} to ${minuteOf(last)} UTC`);
    yield* setups.map(setupFacts);
  }
}

const CAUSES = {
  balise: 'Balise',
  radio: 'Radio',
  'emergency-radio': 'Emerg. radio',
  driver: 'Driver',
  tiu: 'TIU',
  'train-data': 'Train data',
  desk: 'Desk',
  power: 'Power',
  motion: 'Motion',
  time: 'Wait',
  general: 'Other',
} as const;

const REACTIONS = {
  command: 'Command to the train',
  display: 'DMI, other TIU output',
  record: 'Juridical record, level, mode',
  generalMessage: 'General message',
  connectionRequest: 'Connection request',
  radioMessage: 'Other radio output',
  connection: 'Safe connection',
  session: 'Session',
} as const;

export function* method({ particulars, campaign: { rule } }: Subject): Generator<Block> {
  const { response, recordDelay, recordGap, aliveGap } = rule.tolerances;
  yield facts({
    Method:
      'Test sequences were run on a test facility after Subset-094. Its log was judged by automatic evaluation (Subset-094 6.4.20).',
    'Test specification': stated(particulars.method),
    'Additions, deviations and exclusions': particulars.deviations?.length
      ? particulars.deviations
      : stated(particulars.deviations && 'none'),
  });
  yield heading('Decision rule');
  yield text(
    'An expected output passes if one entry of the log shows it within its window of time or place. No allowance is made for the uncertainty of measurement. The absence of an output passes only if its interface was shown to be alive throughout. Of several attempts at a test, the last counts.',
  );
  yield table({ Result: 1, 'Meaning, for a run': 6 }, [
    [badge('passed'), 'Every step that applies passed the automatic evaluation, and at least one output was judged.'],
    [
      badge('reviewed'),
      'It did not pass by itself. A named person settled each step that was not judged, and accepted each deviation.',
    ],
    [badge('failed'), 'An output of the unit was wrong, missing or out of its window.'],
    [badge('inconclusive'), 'Nothing failed, but a step was not judged or not run, or the record is incomplete.'],
    [
      badge('error'),
      'The facility, a link, the sequence or the stored record was at fault. It says nothing of the unit.',
    ],
    [badge('not-run'), 'It was planned, and there is no attempt at it as it now stands.'],
    [badge('skipped'), 'It does not apply, for the reason given.'],
  ]);
  yield heading('Tolerances: the time allowed for a reaction, in seconds, by its cause');
  const causes = Object.entries(CAUSES) as [keyof typeof CAUSES, string][];
  yield table(
    { Reaction: 3.2, ...Object.fromEntries(causes.map(([, title]) => [title, 1])) },
    Object.entries(response).map(([reaction, times]) => [
      (REACTIONS as Record<string, string>)[reaction] ?? reaction,
      ...causes.map(([cause]) => String((times[cause] ?? times.general) / 1000)),
    ]),
  );
  yield text(
    `A juridical record must arrive in less than ${recordDelay / 1000} s. An interface counts as alive if records come at least every ${recordGap / 1000} s, and its link is reported at least every ${aliveGap / 1000} s.`,
  );
  if (rule.changes.length === 0) yield text("These are the tool's default tolerances.");
  else
    yield text([
      { text: 'These are not the default tolerances:', tone: 'doubt', style: 'bold' },
      ...rule.changes,
      rule.reason && `Reason: ${rule.reason}`,
    ]);
}

const figure = (value: number, unit: string): string => `${Number(value.toPrecision(3))} ${unit}`;

function measured({ worst, p99, limit, unit, samples }: Timing): Cell {
  const words = `worst ${figure(worst, unit)}, 99 % within ${figure(p99, unit)}, limit ${figure(limit, unit)}; ${samples} samples`;
  return { text: words, tone: worst > limit ? 'bad' : undefined };
}

export function* calibration({ benches, digests }: Subject): Generator<Block> {
  yield text('Subset-094 7.1.1.2 asks that the facility be calibrated before and after the tests.');
  for (const { name, before, after, calibrations, first, last } of benches) {
    const between = calibrations.filter(({ date }) => date > first && date <= last);
    for (const [when, made] of [
      ['before', before],
      ...between.map((each) => ['between', each] as const),
      ['after', after],
    ] as const) {
      if (!made) {
        yield text({ text: `Bench “${name}” has no calibration ${when} the tests.`, tone: 'doubt', style: 'bold' });
        continue;
      }
      yield heading(
        `Bench “${name}” ${when} the tests, ${minuteOf(made.date)} UTC: ${made.passed ? 'passed' : 'failed'}`,
      );
      yield table(
        { Check: 3, 'Subset-094': 1.3, Result: 1.3, Measured: 4.5 },
        made.checks.map(({ name: check, clause, result, reason, timing }) => [
          check,
          clause,
          result === 'not-measured' ? { text: 'not measured', tone: 'doubt', style: 'bold' } : badge(result),
          [...(timing ? [measured(timing)].flat() : []), small(reason)],
        ]),
      );
    }
  }
  const worst = new Map<string, { ref: string; bench: string; timing: Timing }>();
  for (const { ref, counted } of digests) {
    for (const timing of counted?.info?.timing ?? []) {
      const bench = counted?.info?.bench.name ?? '';
      const name = `${bench} ${timing.name}`;
      if (timing.worst > (worst.get(name)?.timing.worst ?? -Infinity)) worst.set(name, { ref, bench, timing });
    }
  }
  if (worst.size === 0) return;
  yield heading('Timing achieved during the tests: the worst run for each figure');
  yield table(
    { Bench: 2, Figure: 3, Run: 0.8, Measured: 5 },
    [...worst.values()].map(({ ref, bench, timing }) => [
      bench,
      timing.name,
      { text: ref, link: ref },
      measured(timing),
    ]),
  );
}

export function* sources({ infos }: Subject): Generator<Block> {
  const inputs = infos.flatMap(({ provenance }) => provenance?.inputs ?? []).filter(({ file }) => file);
  const distinct = new Map(inputs.map((input) => [`${input.role} ${input.file} ${input.sha256}`, input]));
  yield text(
    `The files that the tests were made from. Seeds of the simulation: ${listOf(infos.map(({ seed }) => seed))}.`,
  );
  yield table(
    { Role: 1, File: 5, 'SHA-256': 5.8 },
    [...distinct.values()].map(({ role, file = '', sha256 }) => [role, file, [code(sha256)]]),
  );
}
