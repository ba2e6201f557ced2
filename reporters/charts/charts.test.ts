import { expect, it } from 'vitest';
import { between, positionReport, Run, telegram } from '../../src/evaluate/testing/run';
import { COLORS, thinned, ticks, type Drawing, type Point } from './drawing';
import { messagesOf } from './messages';
import { speedChart } from './speed';
import { svgOf } from './svg';

/** At 36 km/h, so 10 m a second: a trip at 300 m, and a record that is missing from 200 m on. */
function tripped() {
  const run = new Run();
  run.display({ permittedSpeed: 72 });
  run.at(10_000).jru(telegram(1));
  run.send(positionReport());
  run.at(30_000).brake(1);
  run.mode(7);
  run.expect({ kind: 'jru', message: 6 }, between(9000, 11_000));
  run.expect({ kind: 'jru', message: 6, fields: { NID_BG: 2 } }, between(20_000, 22_000));
  return { result: run.finish(10_000), record: run.record };
}

function textAt({ shapes }: Drawing, text: string): Point {
  const found = shapes.find((shape) => shape.kind === 'text' && shape.text === text);
  if (found?.kind !== 'text') throw new Error(`The drawing has no text "${text}".`);
  return found.at;
}

it('the speed chart puts speeds, modes, brakes and failures where its axes say', () => {
  const { record, result } = tripped();
  const chart = speedChart(record, result)!;
  const x = (metres: number) => textAt(chart, `${metres} m`)[0];
  const long = (kind: string, color: string) =>
    chart.shapes.flatMap((shape) =>
      'points' in shape && shape.kind === kind && shape.color === color && shape.points[0]![1] > 20
        ? [shape.points]
        : [],
    );
  const kmh = ([, y]: Point) =>
    (20 * (textAt(chart, '0')[1] - 3 - y)) / (textAt(chart, '0')[1] - textAt(chart, '20')[1]);

  expect(long('line', COLORS.blue)[0]!.map((point) => Math.round(kmh(point)))).toEqual([36, 36]);
  expect(kmh(long('line', COLORS.green)[0]![0]!)).toBeCloseTo(72);
  expect(long('area', COLORS.red).map(([corner]) => corner![0])).toEqual([x(300)]);
  expect(textAt(chart, 'TR')[0]).toBeGreaterThan(x(300));
  expect(textAt(chart, 'FS')[0]).toBeLessThan(x(300));
  expect(textAt(chart, 'failed: 2')[0]).toBeCloseTo(x(200));
});

it('the message sequence has what passed, in order, with the steps that rest on it', () => {
  const { record, result } = tripped();
  const shown = messagesOf(record, result).map(({ party, toUnit, text, steps }) => [
    party,
    toUnit,
    text,
    ...steps.map(({ number }) => number),
  ]);
  expect(shown.slice(2)).toEqual([
    ['Recorder', false, '6 TELEGRAM FROM BALISE', 1, 2],
    ['Radio 0/7', false, '136 Train Position Report'],
    ['Train', false, 'emergency brake on'],
    ['On-board', true, 'mode TR'],
  ]);
});

it('thinning keeps corners and turning points', () => {
  // prettier-ignore
  const points: Point[] = [[0, 0], [1, 0], [2, 0], [9, 0], [5, 0], [5, 4], [5, 8]];
  expect(thinned(points).join(' ')).toBe('0,0 9,0 5,0 5,8');
  expect(ticks(-160, 530, 10)).toEqual([-100, 0, 100, 200, 300, 400, 500]);
});

it('text stays text in SVG', () => {
  const svg = svgOf([
    { title: '<a>', width: 1, height: 1, shapes: [{ kind: 'text', at: [0, 0], text: '</text>&\u0007' }] },
  ]);
  expect(svg).toContain('>&lt;/text&gt;&amp;[U+0007]</text>');
  expect(svg).not.toContain('<a>');
});
