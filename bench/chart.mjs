// Draws the manual's chart from the figures of a run: node bench/chart.mjs figures.json
import { readFileSync, writeFileSync } from 'node:fs';

/** Each panel's rows are a label, a suite and a case. */
const PANELS = [
  {
    title: 'Main thread, 600,000 sprites of 2 px',
    figure: 'main',
    count: 600_000,
    rows: [
      ['Vectorium, nothing held', 'sprites', 'vectorium'],
      ['Phaser SpriteGPULayer', 'sprites', 'phaser'],
      ['Vectorium, x and y held', 'sprites', 'held'],
      ['Vectorium, every column', 'sprites', 'columns'],
      ['PixiJS', 'sprites', 'pixi'],
    ],
  },
  {
    title: 'Whole frame without a GPU, 100,000 sprites of 2 px',
    figure: 'frame',
    count: 100_000,
    rows: [
      ['Vectorium, software', 'software', 'software'],
      ['Vectorium, WebGL2', 'sprites', 'vectorium'],
      ['PixiJS', 'sprites', 'pixi'],
      ['Canvas 2D loop', 'sprites', 'canvas2d'],
    ],
  },
  {
    title: 'Whole frame without a GPU, 10,000 textured sprites of 32 px',
    figure: 'frame',
    count: 10_000,
    rows: [
      ['Vectorium, software', 'textured', 'software'],
      ['Vectorium, WebGL2', 'textured', 'webgl2'],
      ['PixiJS', 'textured', 'pixi'],
    ],
  },
];
const [WIDTH, BAR_LEFT, LONGEST_BAR, ROW] = [720, 200, 420, 26];

const { results } = JSON.parse(readFileSync(process.argv[2], 'utf8'));
const marks = [];
let y = 0;
for (const { title, figure, count, rows } of PANELS) {
  const values = rows.map(([, suite, name]) => {
    const found = results.find(
      (one) => one.suite === suite && one.name === name && one.count === count,
    );
    if (!found) throw new Error(`The run has no ${suite}/${name} at ${count}`);
    return found.figures[figure];
  });
  marks.push(`<text x="20" y="${(y += 38)}" font-weight="600">${title}</text>`);
  y += 4;
  rows.forEach(([label], i) => {
    const length = Math.round((values[i] / Math.max(...values)) * LONGEST_BAR);
    const fill = label.startsWith('Vectorium') ? '#8fa2ff' : '#4a5378';
    y += ROW;
    marks.push(
      `<text x="20" y="${y}">${label}</text>`,
      `<rect x="${BAR_LEFT}" y="${y - 14}" width="${length}" height="18" rx="3" fill="${fill}"/>`,
      `<text x="${BAR_LEFT + length + 8}" y="${y}">${+values[i].toPrecision(3)} ms</text>`,
    );
  });
}
writeFileSync(
  new URL('../docs/images/benchmark.svg', import.meta.url),
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${y + 26}" width="${WIDTH}" font-family="system-ui, sans-serif" font-size="14" fill="#e9ecf8">
<rect width="100%" height="100%" rx="12" fill="#0b1020"/>
${marks.join('\n')}
</svg>
`,
);
