import type { Rect } from 'vectorium-engine';

export const COUNT = 500_000;
export const GROUPS = [
  { name: 'Coral', rgb: [255, 107, 107] },
  { name: 'Amber', rgb: [255, 170, 70] },
  { name: 'Lemon', rgb: [240, 225, 100] },
  { name: 'Mint', rgb: [90, 225, 160] },
  { name: 'Lagoon', rgb: [60, 205, 235] },
  { name: 'Cobalt', rgb: [100, 145, 255] },
  { name: 'Violet', rgb: [175, 125, 255] },
  { name: 'Orchid', rgb: [250, 120, 205] },
];
const PER_GROUP = COUNT / GROUPS.length;

export const groupOf = (index: number): number => Math.floor(index / PER_GROUP);

let seed = 11;
const random = (): number => (seed = (seed * 48271) % 2147483647) / 2147483647;
const normal = (): number => Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());

/** An arc, and then the two that fork from its end, and so on. */
function grow(x: number, y: number, angle: number, length: number): number[][] {
  if (length < 9) return [];
  const bend = 0.12 + (random() - 0.5) * Math.min(0.9, 30 / length);
  const endX = x + length * Math.cos(angle + bend);
  const endY = y + length * Math.sin(angle + bend);
  const fork = (turn: number): number[][] =>
    grow(endX, endY, angle + 1.3 * bend + turn, length * (0.58 + random() * 0.22));
  return [[x, y, angle, bend, length], ...fork(-0.45), ...fork(0.25)];
}

/** Synthetic data: each group is noise about a branching tree. y points down, as in a world. */
export const x = new Float32Array(COUNT);
export const y = new Float32Array(COUNT);
export const color = new Uint8Array(COUNT * 4);

GROUPS.forEach(({ rgb }, group) => {
  const angle = (group / GROUPS.length) * 2 * Math.PI;
  const arcs = grow(14 * Math.cos(angle), 14 * Math.sin(angle), angle, 105 + random() * 20);
  for (let i = group * PER_GROUP; i < (group + 1) * PER_GROUP; i++) {
    let arc: number[];
    // Longer arcs get more points.
    do arc = arcs[Math.floor(random() * arcs.length)];
    while (random() > (arc[4] / arcs[0][4]) ** 1.3);
    const [fromX, fromY, heading, bend, length] = arc;
    const along = random();
    const spread = (length * 0.035 + 0.5) * (1.2 - 0.4 * along) * (random() < 0.35 ? 4 : 1);
    x[i] = fromX + length * along * Math.cos(heading + bend * along) + normal() * spread;
    y[i] = fromY + length * along * Math.sin(heading + bend * along) + normal() * spread;
    color.set(rgb, i * 4);
    color[i * 4 + 3] = 170;
  }
});

/** The rectangle that holds a group, or every point. */
export function boundsOf(group?: number): Rect {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i < COUNT; i++) {
    if (group !== undefined && groupOf(i) !== group) continue;
    left = Math.min(left, x[i]);
    right = Math.max(right, x[i]);
    top = Math.min(top, y[i]);
    bottom = Math.max(bottom, y[i]);
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}
