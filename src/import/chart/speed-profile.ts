import { least, type Point } from '../geometry';
import { refuseFile } from '../refusal';
import type { TestSequence } from '../sequence';
import type { Vocabulary } from '../spellings';
import { decodeText } from '../text';
import { parseXml } from '../xml';
import { scalesOf } from './axis';
import { drawingOf, type Drawing, type Label, type Stroke } from './drawing';

const WITHOUT = 'or take the chart away to read the sequence without its speed profile';
const MOST_PARTS = 5000;

const rounded = (value: number, steps: number): number => Math.round(value * steps) / steps + 0;

/** The train's speed over distance, from the SVG chart of a test sequence. */
export async function speedProfileOf(
  file: string,
  bytes: Buffer,
  vocabulary: Vocabulary,
): Promise<NonNullable<TestSequence['speedProfile']>> {
  const drawing = drawingOf(await parseXml(file, await decodeText(bytes, file)));
  if (drawing.labels.length + drawing.strokes.length > MOST_PARTS) {
    refuseFile(file, `the chart has over ${MOST_PARTS} lines and texts`, `Simplify it, ${WITHOUT}`);
  }
  const { x: distance, y: speed } = scalesOf(drawing);
  if (!distance || !speed) {
    const cause = `the chart has no evenly numbered axis for ${distance ? 'speed' : 'distance'}`;
    refuseFile(file, cause, `Save it with its numbers as text, ${WITHOUT}`);
  }
  const strokes = trainStrokes(drawing, vocabulary);
  if (strokes.length === 0) {
    const remedy = `Add the words of its legend to reading.captions.trainSpeed in etcs.config.ts, ${WITHOUT}`;
    refuseFile(file, "no line of the chart can be told to be the train's speed", remedy);
  }
  const points =
    chained(strokes) ?? refuseFile(file, "the pieces of the train's speed line do not join up", `Mend it, ${WITHOUT}`);

  const titled = (unit: RegExp): boolean => drawing.labels.some(({ text }) => unit.test(text));
  const metres = titled(/[([]km[)\]]/i) ? 1000 : 1;
  const kmh = titled(/[([]m\/s[)\]]/i) ? 3.6 : 1;
  return points.map(({ x, y }) => ({
    distance: rounded(distance(x) * metres, 10),
    speed: rounded(speed(y) * kmh, 100),
  }));
}

/** By the legend, else by a name in the file, else by being the only line that slopes: the MRSP moves in steps. */
function trainStrokes({ strokes, labels }: Drawing, vocabulary: Vocabulary): Stroke[] {
  const isTrain = (text: string): boolean => vocabulary.mentions(text, 'trainSpeed');
  const samples = labels.filter(({ text }) => isTrain(text)).flatMap((label) => sampleBeside(label, strokes) ?? []);
  const lines = strokes.filter((stroke) => !samples.includes(stroke));
  if (samples.length > 0) return lines.filter((line) => samples.some(({ pen }) => pen === line.pen));

  const named = lines.filter(({ names }) => isTrain(names));
  if (named.length > 0) return named;
  const slopes = (a: Point, b = a): boolean => Math.abs(a.x - b.x) > 0.5 && Math.abs(a.y - b.y) > 0.5;
  const pens = new Set(
    lines.filter(({ points }) => points.some((a, index) => slopes(a, points[index + 1]))).map(({ pen }) => pen),
  );
  return pens.size === 1 ? lines.filter(({ pen }) => pens.has(pen)) : [];
}

/** The short line to the left of a legend's text. */
function sampleBeside(label: Label, strokes: Stroke[]): Stroke | undefined {
  const beside = strokes.filter(({ points }) =>
    points.every(
      ({ x, y }) => Math.abs(y - label.y) < label.size * 0.6 && x <= label.x && label.x - x < label.size * 8,
    ),
  );
  return least(beside, ({ points }) => label.x - (points[0]?.x ?? 0));
}

/** One line in the order driven, where it is drawn in pieces, as forward and reverse moves may be. */
function chained([first, ...others]: Stroke[]): Point[] | undefined {
  const meets = (a?: Point, b?: Point): boolean => Boolean(a && b && Math.hypot(a.x - b.x, a.y - b.y) < 1);
  let line = first?.points ?? [];
  while (others.length > 0) {
    const forwards = others.findIndex(({ points }) => meets(points[0], line.at(-1)));
    const index = forwards >= 0 ? forwards : others.findIndex(({ points }) => meets(points.at(-1), line.at(-1)));
    if (index < 0) return undefined;
    const points = others.splice(index, 1)[0]?.points ?? [];
    line = line.concat((forwards >= 0 ? points : points.toReversed()).slice(1));
  }
  return line;
}
