// The one chart of the docs: shortfall against time, on logarithmic axes, as SVG.
export interface Line {
  readonly name: string;
  readonly points: readonly { ms: number; ppm: number }[];
}

const COLOURS = ['#178a70', '#4655b8', '#d1502f', '#a06b00', '#8a3f9e'];
const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [760, 340, 70, 570, 40, 290];
const TIMES_MS = [1, 10, 100, 1000];
const SHORTFALLS_PPM = [0, 10, 100, 1000, 10_000, 100_000];

const xOf = (ms: number) => Math.round(LEFT + ((RIGHT - LEFT) * Math.log10(Math.max(1, ms))) / 3);
/** One part in a million or less lies on the axis. */
const yOf = (ppm: number) => Math.round(BOTTOM - ((BOTTOM - TOP) * Math.log10(Math.max(1, ppm))) / 5);
const text = (x: number, y: number, words: string, anchor: string, colour = '#626f68') =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}" fill="${colour}">${words}</text>`;

export function drawChart(lines: readonly Line[]): string {
  const parts = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" font-family="sans-serif" font-size="13">`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    text(LEFT, 22, 'How far short of the best set seen, by the time taken', 'start', '#1d2a24'),
    ...TIMES_MS.map((ms) => text(xOf(ms), BOTTOM + 24, `${ms} ms`, 'middle')),
    ...SHORTFALLS_PPM.flatMap((ppm) => [
      `<path d="M${LEFT} ${yOf(ppm)}H${RIGHT}" stroke="#e3e1d6"/>`,
      text(LEFT - 10, yOf(ppm) + 4, `${ppm / 1e4}%`, 'end'),
    ]),
    ...lines.flatMap(({ name, points }, index) => [
      `<polyline points="${points.map(({ ms, ppm }) => `${xOf(ms)},${yOf(ppm)}`).join(' ')}" fill="none" stroke="${COLOURS[index]}" stroke-width="2"/>`,
      ...points.map(
        ({ ms, ppm }) => `<circle cx="${xOf(ms)}" cy="${yOf(ppm)}" r="3" fill="${COLOURS[index]}"/>`,
      ),
      text(RIGHT + 20, TOP + 14 + 22 * index, name, 'start', COLOURS[index]),
    ]),
  ];
  return `${parts.join('\n')}\n</svg>\n`;
}
