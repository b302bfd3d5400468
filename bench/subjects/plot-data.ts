import { HEIGHT, WIDTH } from '../suite.js';
import { scatter } from './work.js';

export const POINT_SIZE = 3;
/** Each library first draws so many, so that its shaders are compiled. */
export const WARM_UP_POINTS = 100;
const CLUMPS = 60;
/** The radii of the clumps lie between these, in pixels. */
const TIGHTEST = 4;
const WIDEST = 200;
/** One point in so many lies this many screens away. */
const OUTLIER_EVERY = 100_000;
const OUTLIER_SCREENS = 1000;
const LASSO_CORNERS = 100;
const LASSO_SHARE = 0.1;

export interface Points {
  x: Float32Array;
  y: Float32Array;
}

/** Points in pixels, as real data lies: in clumps of very different density, with a few outliers. */
export function clumps(count: number): Points {
  const dice = scatter(count);
  const x = new Float32Array(count);
  const y = new Float32Array(count);
  for (let i = 0; i < count; i++) {
    const clump = i % CLUMPS;
    const radius = TIGHTEST * (WIDEST / TIGHTEST) ** (clump / CLUMPS);
    const distance = -Math.log(1 - dice.x[i] / (WIDTH + 1)) * radius;
    const angle = (dice.y[i] / HEIGHT) * 2 * Math.PI;
    const stray = i % OUTLIER_EVERY ? 1 : OUTLIER_SCREENS;
    x[i] = (dice.x[clump] + Math.cos(angle) * distance) * stray;
    y[i] = (dice.y[clump] + Math.sin(angle) * distance) * stray;
  }
  return { x, y };
}

/** A wavy loop round the middle of the screen, which holds a tenth of the points. */
export function lassoRound({ x, y }: Points): [number, number][] {
  const wave = (angle: number): number => 1 + 0.2 * Math.sin(5 * angle);
  const reaches = x.map((_, i) => {
    const [dx, dy] = [x[i] - WIDTH / 2, y[i] - HEIGHT / 2];
    return Math.hypot(dx, dy) / wave(Math.atan2(dy, dx));
  });
  const radius = reaches.sort()[Math.floor(x.length * LASSO_SHARE)];
  return Array.from({ length: LASSO_CORNERS }, (_, n) => {
    const angle = (n / LASSO_CORNERS) * 2 * Math.PI;
    const reach = radius * wave(angle);
    return [WIDTH / 2 + Math.cos(angle) * reach, HEIGHT / 2 + Math.sin(angle) * reach];
  });
}
