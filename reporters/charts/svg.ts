import { escaped } from '../markup';
import { COLORS, TEXT_SIZE, type Drawing, type Point, type Shape } from './drawing';

const round = (value: number): number => Math.round(value * 10) / 10;
const listed = (points: readonly Point[]): string => points.map(([x, y]) => `${round(x)},${round(y)}`).join(' ');

function elementOf(shape: Shape): string {
  if (shape.kind === 'area') return `<polygon points="${listed(shape.points)}" fill="${shape.color}"/>`;
  if (shape.kind === 'line') {
    const style = `${shape.width ? ` stroke-width="${shape.width}"` : ''}${shape.dashed ? ' stroke-dasharray="4 3"' : ''}`;
    return `<polyline points="${listed(shape.points)}" fill="none" stroke="${shape.color}"${style}/>`;
  }
  const { at, text, color, size, anchor, bold } = shape;
  const style = [
    color && ` fill="${color}"`,
    size && ` font-size="${size}"`,
    anchor && ` text-anchor="${anchor}"`,
    bold && ' font-weight="bold"',
  ];
  return `<text x="${round(at[0])}" y="${round(at[1])}"${style.filter(Boolean).join('')}>${escaped(text)}</text>`;
}

/** One picture of the drawings, one below the other. */
export function svgOf(drawings: readonly Drawing[]): string {
  let top = 0;
  const groups = drawings.map(({ shapes, height }) => {
    const group = `<g transform="translate(0 ${top})">${shapes.map(elementOf).join('')}</g>`;
    top += height;
    return group;
  });
  const { title = '', width = 0 } = drawings[0] ?? {};
  return (
    `<svg xmlns="http://www.w3.org/2000/svg" role="img" width="${width}" height="${top}" viewBox="0 0 ${width} ${top}"` +
    ` font-family="Arial,Helvetica,sans-serif" font-size="${TEXT_SIZE}" fill="${COLORS.ink}" stroke-linejoin="round">` +
    `<title>${escaped(title)}</title><rect width="100%" height="100%" fill="#fff"/>${groups.join('')}</svg>`
  );
}
