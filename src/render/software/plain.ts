// The rasteriser for pages without WebAssembly. It follows assembly/_polygon.ts a pixel at a time.
import { CIRCLE, GLOW, shapeDistance, SQUARE } from '../../world/shapes.js';
import { DISTANCE_FIELD, IMAGE, QUAD_WORDS, SOLID, VERTEX_WORDS } from '../vertex.js';
import { BLEND, CLIP, SLOTS, TARGET, TARGET_WIDTH, WINDOW, type PlainKernel } from './layout.js';

const ADD = 1;
const MULTIPLY = 2;
const SCREEN = 3;
const LANES = 0xff00ff;

function saturate(value: number): number {
  return value > 0 ? (value < 1 ? value : 1) : 0;
}

/** Mixes or adds two channels at once, bytes 0 and 2, with a weight from 0 to 256. */
function blendLanes(target: number, color: number, weight: number, mode: number): number {
  const kept = mode === ADD ? 0 : Math.imul(target & LANES, 256 - weight);
  const mixed = ((kept + Math.imul(color & LANES, weight) + 0x800080) >> 8) & LANES;
  const sum = mode === ADD ? mixed + (target & LANES) : mixed;
  return (sum | (((sum >> 8) & 0x10001) * 255)) & LANES;
}

export function createPlainKernel(buffer: ArrayBuffer): PlainKernel {
  const bytes = new Uint8Array(buffer);
  const words = new Int32Array(buffer);
  const floats = new Float32Array(buffer);
  /** u, v and premultiplied RGBA at the first vertex; then their change with x; then with y. */
  const planes = new Float64Array(18);
  /** The share of each channel of the colour that the pixel in hand takes. */
  const shares = new Float64Array(4);
  /** The first and the last column of the row in hand, then u and v of the pixel in hand. */
  const spot = new Float64Array(4);

  function setPlanes(a: number, b: number, c: number, count: number): boolean {
    const bx = floats[b] - floats[a];
    const by = floats[b + 1] - floats[a + 1];
    const cx = floats[c] - floats[a];
    const cy = floats[c + 1] - floats[a + 1];
    const area = bx * cy - cx * by;
    for (let i = 0; i < count; i++) {
      for (let n = 0; n < 3; n++) {
        const vertex = n ? (n > 1 ? c : b) : a;
        planes[i + n * 6] =
          i < 2
            ? floats[vertex + 2 + i]
            : (i < 5 ? bytes[vertex * 4 + 14 + i] / 255 : 1) * bytes[vertex * 4 + 19];
      }
      const toB = planes[i + 6] - planes[i];
      const toC = planes[i + 12] - planes[i];
      planes[i + 6] = (toB * cy - toC * by) / area;
      planes[i + 12] = (toC * bx - toB * cx) / area;
    }
    return area !== 0 && Math.abs(area) < 3e38;
  }

  /** Widens `spot` to where an edge crosses a row, measured from the edge's upper end. */
  function cross(from: number, to: number, row: number): void {
    const upper = floats[from + 1] < floats[to + 1] ? from : to;
    const lower = from + to - upper;
    const drop = row + 0.5 - floats[upper + 1];
    if (!(drop >= 0 && row + 0.5 < floats[lower + 1])) return;
    const lean = (floats[lower] - floats[upper]) / (floats[lower + 1] - floats[upper + 1]);
    const column = Math.ceil(floats[upper] - 0.5 + drop * lean);
    if (column < spot[0]) spot[0] = column;
    if (column > spot[1]) spot[1] = column;
  }

  function sample(pixels: number): void {
    const width = words[pixels / 4 - 4];
    const height = words[pixels / 4 - 3];
    const nearest = words[pixels / 4 - 2] * 128;
    const u = Math.max(0, Math.min(spot[2] * width - 0.5, width - 1)) * 256 + 0.5 + nearest;
    const v = Math.max(0, Math.min(spot[3] * height - 0.5, height - 1)) * 256 + 0.5 + nearest;
    const across = nearest ? 0 : u & 255;
    const down = nearest ? 0 : v & 255;
    for (let i = 0, at = pixels + ((v >> 8) * width + (u >> 8)) * 4; i < 4; i++, at++) {
      const below = at + width * 4;
      const upper = bytes[at] * (256 - across) + bytes[at + 4] * across;
      const lower = bytes[below] * (256 - across) + bytes[below + 4] * across;
      shares[i] = (upper * (256 - down) + lower * down) / (255 * 65536);
    }
  }

  function polygon(a: number, b: number, c: number, d: number): void {
    const kind = bytes[a * 4 + 20];
    const pixels = words[SLOTS + bytes[a * 4 + 21]];
    const mode = words[BLEND];
    const color = words[a + 4];
    // Most polygons have one colour, and need no arithmetic for each channel.
    const flat = kind !== IMAGE && mode <= ADD && color === words[b + 4] && color === words[c + 4];
    if (!setPlanes(a, b, c, flat ? 2 : 6) || (kind > SOLID && !pixels)) return;
    const opacity = ((color >>> 24) * 256) / 255;
    const stepU = planes[6];
    const stepV = planes[7];
    const halfWidth = 0.5 / Math.max(Math.abs(planes[0]) - 1, 1e-7);
    const halfHeight = 0.5 / Math.max(Math.abs(planes[1]) - 1, 1e-7);
    const stretched = Math.abs(halfWidth - halfHeight) > halfWidth * 0.002;
    const top = Math.min(floats[a + 1], floats[b + 1], floats[c + 1], floats[d + 1]);
    const bottom = Math.max(floats[a + 1], floats[b + 1], floats[c + 1], floats[d + 1]);
    const end = Math.min(bottom, floats[CLIP + 3]);
    if (!(top < end)) return;
    for (let row = Math.ceil(Math.max(top, floats[CLIP + 1]) - 0.5) | 0; row + 0.5 < end; row++) {
      spot[0] = floats[CLIP + 2];
      spot[1] = floats[CLIP];
      cross(a, b, row);
      cross(b, c, row);
      cross(c, d, row);
      cross(d, a, row);
      const right = Math.min(spot[1], floats[CLIP + 2]) | 0;
      const y = row + 0.5 - floats[a + 1];
      const rowU = planes[0] + planes[12] * y;
      const rowV = planes[1] + planes[13] * y;
      const rowStart = (words[TARGET] >> 2) + row * words[TARGET_WIDTH];
      for (let column = Math.max(spot[0], floats[CLIP]) | 0; column < right; column++) {
        const x = column + 0.5 - floats[a];
        const u = rowU + stepU * x;
        const v = rowV + stepV * x;
        let covered = 1;
        if (kind === SQUARE) {
          covered =
            saturate((1 - Math.abs(u)) * halfWidth + 0.5) *
            saturate((1 - Math.abs(v)) * halfHeight + 0.5);
        } else if (kind === GLOW) {
          covered = 1 - u * u - v * v;
          covered *= covered * covered;
        } else if (kind < GLOW) {
          const p = u * u + 1e-8;
          const q = v * v + 1e-8;
          const scale = stretched
            ? Math.sqrt((p + q) / (p / halfWidth ** 2 + q / halfHeight ** 2))
            : halfWidth;
          const distance = kind === CIRCLE ? Math.sqrt(p + q) - 1 : shapeDistance(kind, u, v);
          covered = saturate(0.5 - distance * scale);
        } else if (kind > SOLID) {
          spot[2] = u;
          spot[3] = v;
          sample(pixels);
          if (kind > IMAGE) {
            const low = Math.min(shares[0], shares[1]);
            const median = Math.max(low, Math.min(shares[0] + shares[1] - low, shares[2]));
            const value = kind === DISTANCE_FIELD ? shares[3] : median;
            covered = saturate(((value - 0.5) * (words[a + 5] >>> 16)) / 256 + 0.5);
          }
        }
        if (!(covered > 0)) continue;
        if (flat) {
          const below = words[rowStart + column];
          const weight = (covered * opacity + 0.5) | 0;
          words[rowStart + column] =
            blendLanes(below, color, weight, mode) |
            (blendLanes(below >> 8, (color >> 8) | 0xff0000, weight, mode) << 8);
          continue;
        }
        const at = (rowStart + column) * 4;
        const clear = 255 - bytes[at + 3];
        let alpha = 0;
        for (let i = 3; i >= 0; i--) {
          const target = bytes[at + i];
          let source = planes[i + 2] + planes[i + 8] * x + planes[i + 14] * y;
          source *= kind === IMAGE ? shares[i] : covered;
          if (i > 2 || mode === SCREEN) alpha = mode === ADD ? 0 : source / 255;
          if (mode === MULTIPLY) source *= (target + clear) / 255;
          const mixed = (source + target * (1 - alpha) + 0.5) | 0;
          bytes[at + i] = mixed > 255 ? 255 : mixed;
        }
      }
    }
  }

  return {
    quads(count: number): void {
      for (let a = WINDOW / 4; count--; a += QUAD_WORDS) {
        const b = a + VERTEX_WORDS;
        const c = b + VERTEX_WORDS;
        const d = c + VERTEX_WORDS;
        let whole = words[a + 4] === words[b + 4] && words[c + 4] === words[d + 4];
        for (let i = 0; i < 4; i++) {
          const skew = floats[a + i] + floats[c + i] - floats[b + i] - floats[d + i];
          whole &&= Math.abs(skew) < (i < 2 ? 0.004 : 1e-6);
        }
        polygon(a, b, c, whole ? d : a);
        if (!whole) polygon(a, c, d, a);
      }
    },
    straighten(from: number, to: number): void {
      for (; from < to; from += 4) {
        const alpha = bytes[from + 3];
        for (let i = from; alpha % 255 && i < from + 3; i++) {
          bytes[i] = (Math.min(bytes[i], alpha) * 255) / alpha + 0.5;
        }
      }
    },
  };
}
