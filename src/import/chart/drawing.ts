import { compose, IDENTITY, toMatrix, transform, translation, type Matrix, type Point } from '../geometry';
import { normalise } from '../text';
import type { XmlElement } from '../xml';

/** Points joined by straight lines. */
export interface Stroke {
  points: Point[];
  /** What tells one series from another: colour, dashes, or class. */
  pen: string;
  /** The ids and titles of the element and of the groups around it. */
  names: string;
}

/** At the middle of its letters' height, and at its anchor. */
export interface Label extends Point {
  text: string;
  size: number;
}

export interface Drawing {
  strokes: Stroke[];
  labels: Label[];
}

interface Inherited {
  matrix: Matrix;
  style: Record<string, string | undefined>;
  names: string;
}

const NOT_DRAWN = ['defs', 'clipPath', 'marker', 'mask', 'pattern', 'symbol'];
const NUMBER = /[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/gi;
const numbersIn = (text = ''): number[] => text.match(NUMBER)?.map(Number) ?? [];

/** The lines and texts of an SVG image, in the coordinates of its root. */
export function drawingOf(root: XmlElement): Drawing {
  const drawing: Drawing = { strokes: [], labels: [] };
  const visit = (element: XmlElement, outer: Inherited): void => {
    if (NOT_DRAWN.includes(element.name)) return;
    const here = inherit(element, outer);
    const { matrix, style, names } = here;
    if (element.name === 'text') return void drawing.labels.push(labelOf(element, here));
    const colour = style.stroke ?? style.class ?? 'none';
    for (const points of colour === 'none' ? [] : outlinesOf(element).filter(({ length }) => length > 1)) {
      const pen = `${colour} ${style['stroke-dasharray'] ?? 'none'}`.toLowerCase();
      drawing.strokes.push({ points: points.map(({ x, y }) => transform(matrix, x, y)), pen, names });
    }
    for (const child of element.children) visit(child, here);
  };
  for (const child of root.children)
    visit(child, { ...inherit(root, { matrix: IDENTITY, style: {}, names: '' }), names: '' });
  return drawing;
}

function inherit({ attributes, children }: XmlElement, outer: Inherited): Inherited {
  const declared = (attributes.style ?? '').split(';').map((rule) => rule.split(':').map((part) => part.trim()));
  const title = children.find(({ name }) => name === 'title')?.text;
  return {
    matrix: compose(outer.matrix, matrixOf(attributes.transform)),
    style: { ...outer.style, ...attributes, ...(Object.fromEntries(declared) as Inherited['style']) },
    names: [outer.names, attributes.id, title].filter(Boolean).join(' '),
  };
}

function matrixOf(text = ''): Matrix {
  return [...text.matchAll(/\b([a-z]+)\s*\(([^()]*)\)/gi)].reduce((matrix, [, name, list]) => {
    const numbers = numbersIn(list);
    const [first = 0, second, third = 0] = numbers;
    if (name === 'matrix') return compose(matrix, toMatrix(numbers));
    if (name === 'translate') return compose(matrix, translation(first, second ?? 0));
    if (name === 'scale') return compose(matrix, [first, 0, 0, second ?? first, 0, 0]);
    if (name !== 'rotate') return matrix;
    const [cos, sin] = [Math.cos((first * Math.PI) / 180), Math.sin((first * Math.PI) / 180)];
    const turned = compose(matrix, [cos, sin, -sin, cos, second ?? 0, third]);
    return compose(turned, translation(-(second ?? 0), -third));
  }, IDENTITY);
}

function labelOf(element: XmlElement, { matrix, style }: Inherited): Label {
  const textOf = ({ text, children }: XmlElement): string => text + children.map(textOf).join('');
  const positioned = (node: XmlElement): XmlElement =>
    node.attributes.x === undefined && node.children[0] ? positioned(node.children[0]) : node;
  const { x, y } = positioned(element).attributes;
  const [size = 12] = numbersIn(style['font-size']);
  const centred = /middle|central/.test(style['dominant-baseline'] ?? '') || element.attributes.dy !== undefined;
  const point = transform(matrix, numbersIn(x)[0] ?? 0, (numbersIn(y)[0] ?? 0) - (centred ? 0 : size / 3));
  return { ...point, text: normalise(textOf(element)), size: size * Math.hypot(matrix[0], matrix[1]) };
}

function outlinesOf({
  name,
  attributes: { x1 = '0', y1 = '0', x2 = '0', y2 = '0', points, d },
}: XmlElement): Point[][] {
  if (name === 'line') return subpathsOf(`M${x1},${y1} ${x2},${y2}`.replaceAll('px', ''));
  if (name === 'polyline') return subpathsOf(`M${points ?? ''}`);
  return name === 'path' ? subpathsOf(d ?? '') : [];
}

const OPERANDS: Record<string, number> = { m: 2, l: 2, h: 1, v: 1, c: 6, s: 4, q: 4, t: 2, a: 7 };

/** A curve counts as the straight line to its end. */
function subpathsOf(data: string): Point[][] {
  const subpaths: Point[][] = [];
  let at = { x: 0, y: 0 };
  for (const [, letter = '', list] of data.matchAll(/([mlhvcsqtaz])([^mlhvcsqtaz]*)/gi)) {
    const command = letter.toLowerCase();
    const numbers = numbersIn(list);
    const count = OPERANDS[command] ?? Infinity;
    if (command === 'z') at = subpaths.at(-1)?.[0] ?? at;
    for (let end = count; end <= numbers.length; end += count) {
      const origin = letter === command ? at : { x: 0, y: 0 };
      const last = numbers[end - 1] ?? 0;
      if (command === 'h') at = { x: origin.x + last, y: at.y };
      else at = { x: command === 'v' ? at.x : origin.x + (numbers[end - 2] ?? 0), y: origin.y + last };
      if (command === 'm' && end === count) subpaths.push([]);
      subpaths.at(-1)?.push(at);
    }
  }
  return subpaths;
}
