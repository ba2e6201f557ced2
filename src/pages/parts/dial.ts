import type { DmiDisplay } from '../../language/dmi.js';
import { onChange, svg } from '../dom.js';

const TOP_SPEED = 400;

/** The 400 km/h dial: 144 degrees to each side, with the upper half of the speeds on a third of it. */
function angleOf(speed: number): number {
  const shown = Math.min(speed, TOP_SPEED);
  return shown <= 200 ? -144 + shown * 0.96 : 48 + (shown - 200) * 0.48;
}

function pointAt(speed: number, radius: number): [number, number] {
  const radians = (angleOf(speed) * Math.PI) / 180;
  return [radius * Math.sin(radians), -radius * Math.cos(radians)];
}

function arc(from: number, to: number, kind: string, radius = 132): SVGElement {
  const large = Number(angleOf(to) - angleOf(from) > 180);
  const d = `M${pointAt(from, radius).join()} A${radius},${radius} 0 ${large} 1 ${pointAt(to, radius).join()}`;
  return svg('path', { d, class: `arc ${kind}` });
}

function gauge({ permittedSpeed, targetSpeed, releaseSpeed, interventionSpeed, status }: DmiDisplay): SVGElement[] {
  if (permittedSpeed === null) return [];
  const over = status !== 'normal' && status !== 'indication' && interventionSpeed !== null;
  return [
    arc(0, permittedSpeed, 'permitted'),
    ...(targetSpeed !== null && targetSpeed < permittedSpeed ? [arc(targetSpeed, permittedSpeed, 'target')] : []),
    ...(releaseSpeed ? [arc(0, releaseSpeed, 'release', 136)] : []),
    ...(over && interventionSpeed > permittedSpeed ? [arc(permittedSpeed, interventionSpeed, 'over')] : []),
    arc(Math.max(0, permittedSpeed - 2), permittedSpeed, 'hook', 127),
  ];
}

export function dial(): { element: SVGElement; show(display: DmiDisplay): void } {
  const marks = Array.from({ length: TOP_SPEED / 10 + 1 }, (_, index) => {
    const ends = [124, index % 5 ? 114 : 102].map((radius) => pointAt(index * 10, radius).join());
    return svg('path', { d: `M${ends.join(' L')}`, class: 'mark' });
  });
  const figures = [0, 50, 100, 150, 200, 300, 400].map((speed) => {
    const [x, y] = pointAt(speed, 84);
    return svg('text', { x, y }, String(speed));
  });
  const arcs = svg('g');
  const needle = svg('path', { d: 'M-4,0 V-78 L-1.5,-86 V-104 H1.5 V-86 L4,-78 V0 Z', class: 'needle' });
  const hub = svg('circle', { r: 25, class: 'needle' });
  const turn = onChange((speed: number) => needle.setAttribute('transform', `rotate(${angleOf(speed)})`));
  const draw = onChange((display: DmiDisplay) => arcs.replaceChildren(...gauge(display)));
  return {
    element: svg(
      'svg',
      { viewBox: '-140 -140 280 260', 'aria-hidden': 'true' },
      ...marks,
      ...figures,
      arcs,
      needle,
      hub,
    ),
    show(display) {
      turn(display.speed ?? 0);
      draw(display);
    },
  };
}
