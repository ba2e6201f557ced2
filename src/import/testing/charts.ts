/** A chart of 0 to 1000 m and -20 to 60 km/h, at 2 m and 0.2 km/h to a unit, with its origin at (50, 350). */
export function chart(series: string, { grid = true } = {}): string {
  const across = [0, 250, 500, 750, 1000].map((metres) => {
    const x = 50 + metres / 2;
    const label = `<text x="${x}" y="470" text-anchor="middle">${metres.toLocaleString('en')}</text>`;
    return grid ? `<line x1="${x}" x2="${x}" y1="50" y2="450" stroke="grey"/>${label}` : label;
  });
  const up = [-20, 0, 20, 40, 60].map((speed) => {
    const y = 350 - speed * 5;
    const label = `<text x="40" y="${y + (grid ? 6 : 4)}">${String(speed).replace('-', '−')}</text>`;
    return grid ? `<path d="M50 ${y}h500" stroke="grey"/>${label}` : label;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg">${[...across, ...up].join('\n')}${series}</svg>`;
}

export const legend = (text: string, colour: string, y: number) =>
  `<line x1="600" x2="630" y1="${y}" y2="${y}" stroke="${colour}"/><text x="635" y="${y + 4}">${text}</text>`;

export const MRSP = '<polyline stroke="red" points="50,100 300,100 300,50 550,50"/>';
export const TRAIN = '<polyline stroke="blue" points="50,350 100,150 400,150 450,350 425,400 400,350"/>';
