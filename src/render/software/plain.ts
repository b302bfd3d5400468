// The rasteriser for pages without WebAssembly. It follows assembly/_polygon.ts a pixel at a time.
// The loop over pixels is one long function, and fractions pass between functions in typed arrays,
// since V8 would box them as arguments.
import { shapeDistance } from '../../world/shapes.js';
import type { Kernel } from './kernel.js';
import * as layout from './layout.js';

export function createPlainKernel(buffer: ArrayBuffer): Kernel {
  // The constants are local because V8 folds those. A bundler may turn a module's into variables,
  // which made this 12 to 20% slower.
  const { Blend, Draw, Header, Kind, Vertex } = layout;
  const { WORD, WINDOW, QUAD_BYTES, VERTEX_BYTES, MAX_SKEW, MAX_UV_SKEW, STRETCH_TOLERANCE } =
    layout;
  const { CORNER_STEPS, SUBPIXELS } = layout;

  // Vertices are passed as indices of words, and these are their fields.
  const X = Vertex.X / WORD;
  const Y = Vertex.Y / WORD;
  const UV = Vertex.U / WORD;
  const COLOR = Vertex.Color / WORD;
  const VERTEX_WORDS = VERTEX_BYTES / WORD;

  // The channels of a pixel.
  const RED = 0;
  const GREEN = 1;
  const BLUE = 2;
  const ALPHA = 3;

  // The values that vary across a polygon: u, v, and the four channels of its premultiplied colour.
  const U = 0;
  const V = 1;
  const CHANNELS = 2;
  const VARYINGS = CHANNELS + 4;

  // The ends of a row.
  const LEFT = 0;
  const RIGHT = 1;

  /** Red and blue, or after a shift by 8 green and alpha: two channels to work on at once. */
  const LANES = 0xff00ff;
  const HALF_IN_LANES = 0x800080;
  const ONE_IN_LANES = 0x10001;
  const OPAQUE_IN_LANES = 0xff0000;
  const MAX_FLOAT = 3e38;

  function saturate(value: number): number {
    if (value >= 1) return 1;
    return value > 0 ? value : 0;
  }

  /** Mixes or adds two channels at once, with a weight from 0 to 256. */
  function blendLanes(target: number, color: number, weight: number, adds: boolean): number {
    const kept = adds ? 0 : Math.imul(target & LANES, 256 - weight);
    const mixed = ((kept + Math.imul(color & LANES, weight) + HALF_IN_LANES) >> 8) & LANES;
    const sum = adds ? mixed + (target & LANES) : mixed;
    const overflow = (sum >> 8) & ONE_IN_LANES;
    return (sum | (overflow * 255)) & LANES;
  }

  const bytes = new Uint8Array(buffer);
  const shorts = new Uint16Array(buffer);
  const words = new Int32Array(buffer);
  const floats = new Float32Array(buffer);
  /** Each varying at the first vertex, and how it changes with x and with y. */
  const origin = new Float64Array(VARYINGS);
  const across = new Float64Array(VARYINGS);
  const down = new Float64Array(VARYINGS);
  /** The first column of the row in hand, and the one after its last. */
  const ends = new Float64Array(2);
  /** What `sample` takes, and what it gives: each channel from 0 to 1. */
  const uv = new Float64Array(2);
  const texel = new Float64Array(4);
  /** For u and for v: the texels to one unit, and the first and the last texel that may be read. */
  const texelScale = new Float64Array(2);
  const firstTexel = new Float64Array(2);
  const lastTexel = new Float64Array(2);

  function readVaryings(vertex: number, values: Float64Array, count: number): void {
    values[U] = floats[vertex + UV + U];
    values[V] = floats[vertex + UV + V];
    if (count < VARYINGS) return;
    const alpha = bytes[vertex * WORD + Vertex.Alpha];
    for (let channel = RED; channel < ALPHA; channel++) {
      values[CHANNELS + channel] = (bytes[(vertex + COLOR) * WORD + channel] / 255) * alpha;
    }
    values[CHANNELS + ALPHA] = alpha;
  }

  /** Sets the planes of the first `count` varyings. False if the triangle cannot be drawn. */
  function setPlanes(a: number, b: number, c: number, count: number): boolean {
    const bx = floats[b + X] - floats[a + X];
    const by = floats[b + Y] - floats[a + Y];
    const cx = floats[c + X] - floats[a + X];
    const cy = floats[c + Y] - floats[a + Y];
    const area = bx * cy - cx * by;
    readVaryings(a, origin, count);
    readVaryings(b, across, count);
    readVaryings(c, down, count);
    for (let i = 0; i < count; i++) {
      const toB = across[i] - origin[i];
      const toC = down[i] - origin[i];
      across[i] = (toB * cy - toC * by) / area;
      down[i] = (toC * bx - toB * cx) / area;
    }
    return area !== 0 && Math.abs(area) < MAX_FLOAT;
  }

  /** Widens `ends` to where an edge crosses a row, measured from the edge's upper end. */
  function cross(from: number, to: number, row: number): void {
    const upper = floats[from + Y] < floats[to + Y] ? from : to;
    const lower = from + to - upper;
    const drop = row + 0.5 - floats[upper + Y];
    if (!(drop >= 0 && row + 0.5 < floats[lower + Y])) return;
    const lean = (floats[lower + X] - floats[upper + X]) / (floats[lower + Y] - floats[upper + Y]);
    const column = Math.ceil(floats[upper + X] - 0.5 + drop * lean);
    if (column < ends[LEFT]) ends[LEFT] = column;
    if (column > ends[RIGHT]) ends[RIGHT] = column;
  }

  function sample(pixels: number, width: number, nearest: boolean): void {
    // In 256ths of a texel from the centre of the first.
    const bias = nearest ? 128.5 : 0.5;
    const u =
      Math.max(firstTexel[U], Math.min(uv[U] * texelScale[U] - 0.5, lastTexel[U])) * 256 + bias;
    const v =
      Math.max(firstTexel[V], Math.min(uv[V] * texelScale[V] - 0.5, lastTexel[V])) * 256 + bias;
    const rightShare = nearest ? 0 : u & 255;
    const lowerShare = nearest ? 0 : v & 255;
    const first = pixels + ((v >> 8) * width + (u >> 8)) * WORD;
    for (let channel = RED; channel <= ALPHA; channel++) {
      const above = first + channel;
      const below = above + width * WORD;
      const upper = bytes[above] * (256 - rightShare) + bytes[above + WORD] * rightShare;
      const lower = bytes[below] * (256 - rightShare) + bytes[below + WORD] * rightShare;
      texel[channel] = (upper * (256 - lowerShare) + lower * lowerShare) / (255 * 256 * 256);
    }
  }

  function polygon(a: number, b: number, c: number, d: number, pixels: number): void {
    const kind = bytes[a * WORD + Vertex.Kind];
    const textured = kind > Kind.Solid;
    const mode = words[Draw.Blend / WORD];
    const adds = mode === Blend.Add;
    const color = words[a + COLOR];
    const graded = color !== words[b + COLOR] || color !== words[c + COLOR];
    // Most polygons have one colour, and need no arithmetic for each channel.
    const flat = kind !== Kind.Image && mode <= Blend.Add && !graded;
    if (!setPlanes(a, b, c, flat ? CHANNELS : VARYINGS)) return;

    const textureWidth = textured ? words[(pixels + Header.Width) / WORD] : 0;
    const nearest = textured && words[(pixels + Header.Pixelated) / WORD] === 1;
    const span = shorts[(a * WORD + Vertex.Span) / shorts.BYTES_PER_ELEMENT] / layout.SPAN_STEPS;
    const opacity = (bytes[a * WORD + Vertex.Alpha] * 256) / 255;
    const stepU = across[U];
    const stepV = across[V];
    // A shape's corners lie half a pixel outside it, so their u and v tell its size. A part states it.
    const halfWidth = span || 0.5 / Math.max(Math.abs(origin[U]) - 1, 1e-7);
    const halfHeight = span || 0.5 / Math.max(Math.abs(origin[V]) - 1, 1e-7);
    const stretched = Math.abs(halfWidth - halfHeight) > halfWidth * STRETCH_TOLERANCE;

    const clipLeft = floats[Draw.ClipLeft / WORD];
    const clipRight = floats[Draw.ClipRight / WORD];
    const top = Math.min(floats[a + Y], floats[b + Y], floats[c + Y], floats[d + Y]);
    const bottom = Math.max(floats[a + Y], floats[b + Y], floats[c + Y], floats[d + Y]);
    const end = Math.min(bottom, floats[Draw.ClipBottom / WORD]);
    if (!(top < end)) return;
    const firstRow = Math.ceil(Math.max(top, floats[Draw.ClipTop / WORD]) - 0.5) | 0;
    const target = (words[Draw.Target / WORD] / WORD) | 0;
    const targetWidth = words[Draw.TargetWidth / WORD];

    for (let row = firstRow; row + 0.5 < end; row++) {
      ends[LEFT] = clipRight;
      ends[RIGHT] = clipLeft;
      cross(a, b, row);
      cross(b, c, row);
      cross(c, d, row);
      cross(d, a, row);
      const right = Math.min(ends[RIGHT], clipRight) | 0;
      const y = row + 0.5 - floats[a + Y];
      const rowU = origin[U] + down[U] * y;
      const rowV = origin[V] + down[V] * y;
      const rowStart = target + row * targetWidth;
      for (let column = Math.max(ends[LEFT], clipLeft) | 0; column < right; column++) {
        const x = column + 0.5 - floats[a + X];
        const u = rowU + stepU * x;
        const v = rowV + stepV * x;
        let covered = 1;
        if (kind === Kind.Square) {
          covered =
            saturate((1 - Math.abs(u)) * halfWidth + 0.5) *
            saturate((1 - Math.abs(v)) * halfHeight + 0.5);
        } else if (kind === Kind.Glow) {
          covered = 1 - u * u - v * v;
          covered *= covered * covered;
        } else if (kind < Kind.Glow) {
          const p = u * u + 1e-8;
          const q = v * v + 1e-8;
          const scale = stretched
            ? Math.sqrt((p + q) / (p / halfWidth ** 2 + q / halfHeight ** 2))
            : halfWidth;
          const distance = kind === Kind.Circle ? Math.sqrt(p + q) - 1 : shapeDistance(kind, u, v);
          covered = saturate(0.5 - distance * scale);
        } else if (textured) {
          uv[U] = u;
          uv[V] = v;
          sample(pixels, textureWidth, nearest);
          if (kind !== Kind.Image) {
            const low = Math.min(texel[RED], texel[GREEN]);
            const median = Math.max(low, Math.min(texel[RED] + texel[GREEN] - low, texel[BLUE]));
            const value = kind === Kind.DistanceField ? texel[ALPHA] : median;
            covered = saturate((value - 0.5) * span + 0.5);
          }
        }
        if (!(covered > 0)) continue;

        if (flat) {
          const below = words[rowStart + column];
          const weight = (covered * opacity + 0.5) | 0;
          words[rowStart + column] =
            blendLanes(below, color, weight, adds) |
            (blendLanes(below >> 8, (color >> 8) | OPAQUE_IN_LANES, weight, adds) << 8);
          continue;
        }
        const pixel = (rowStart + column) * WORD;
        const clear = 255 - bytes[pixel + ALPHA];
        // Alpha comes first, since it tells how much of the other channels is hidden.
        let hidden = 0;
        for (let channel = ALPHA; channel >= RED; channel--) {
          const below = bytes[pixel + channel];
          const varying = CHANNELS + channel;
          let source = origin[varying] + across[varying] * x + down[varying] * y;
          source *= kind === Kind.Image ? texel[channel] : covered;
          if (!adds && (channel === ALPHA || mode === Blend.Screen)) hidden = source / 255;
          if (mode === Blend.Multiply) source *= (below + clear) / 255;
          const mixed = (source + below * (1 - hidden) + 0.5) | 0;
          bytes[pixel + channel] = mixed > 255 ? 255 : mixed;
        }
      }
    }
  }

  /** A picture's width for `U`, and its height for `V`. */
  function sideOf(pixels: number, axis: number): number {
    return words[(pixels + Header.Width) / WORD + axis];
  }

  // The next two follow assembly/_texels.ts.
  function aimAtWhole(pixels: number): void {
    for (let axis = U; axis <= V; axis++) {
      texelScale[axis] = sideOf(pixels, axis);
      firstTexel[axis] = 0;
      lastTexel[axis] = sideOf(pixels, axis) - 1;
    }
  }

  function fillFrame(a: number, b: number, c: number, d: number, pixels: number): void {
    for (let vertex = a; vertex <= d; vertex += VERTEX_WORDS) {
      const corner = words[vertex + Vertex.Corner / WORD];
      for (let axis = U; axis <= V; axis++) {
        floats[vertex + X + axis] = Math.round(floats[vertex + X + axis] * SUBPIXELS) / SUBPIXELS;
        const step = sideOf(pixels, axis) / CORNER_STEPS;
        const exact = (axis === U ? corner & CORNER_STEPS : corner >>> 16) * step;
        const whole = Math.round(exact);
        floats[vertex + UV + axis] = Math.abs(exact - whole) <= step ? whole : exact;
      }
    }
    let level = 0;
    while (level < bytes[a * WORD + Vertex.Level] && words[(pixels + Header.NextLevel) / WORD]) {
      pixels += words[(pixels + Header.NextLevel) / WORD];
      level++;
    }
    const sharesRim = level > 0 && !bytes[a * WORD + Vertex.OwnsRim];
    for (let axis = U; axis <= V; axis++) {
      texelScale[axis] = 1 / (1 << level);
      const low = Math.min(floats[a + UV + axis], floats[c + UV + axis]) * texelScale[axis];
      const high = Math.max(floats[a + UV + axis], floats[c + UV + axis]) * texelScale[axis];
      const first = level > 0 ? Math.ceil(low) : Math.floor(low);
      const end = sharesRim ? Math.floor(high) : Math.ceil(high);
      firstTexel[axis] = Math.min(first, sideOf(pixels, axis) - 1);
      lastTexel[axis] = end - 1;
    }
    bytes[a * WORD + Vertex.Kind] = Kind.Image;
    polygon(a, b, c, d, pixels);
  }

  /** Where one plane holds all four vertices, a quad need not be cut in two. */
  function isWhole(a: number, b: number, c: number, d: number): boolean {
    for (let field = X; field < COLOR; field++) {
      const skew = floats[a + field] + floats[c + field] - floats[b + field] - floats[d + field];
      if (!(Math.abs(skew) < (field < UV ? MAX_SKEW : MAX_UV_SKEW))) return false;
    }
    return words[a + COLOR] === words[b + COLOR] && words[c + COLOR] === words[d + COLOR];
  }

  return {
    quads(count: number): void {
      for (let quad = 0; quad < count; quad++) {
        const a = (WINDOW + quad * QUAD_BYTES) / WORD;
        const b = a + VERTEX_WORDS;
        const c = b + VERTEX_WORDS;
        const d = c + VERTEX_WORDS;
        const kind = bytes[a * WORD + Vertex.Kind];
        const pixels = words[Draw.Textures / WORD + bytes[a * WORD + Vertex.Texture]];
        if (kind > Kind.Solid && !pixels) continue;
        if (kind === Kind.Frame) {
          fillFrame(a, b, c, d, pixels);
          continue;
        }
        if (kind > Kind.Solid) aimAtWhole(pixels);
        const whole = isWhole(a, b, c, d);
        polygon(a, b, c, whole ? d : a, pixels);
        if (!whole) polygon(a, c, d, a, pixels);
      }
    },

    straighten(from: number, to: number): void {
      for (let pixel = from; pixel < to; pixel += WORD) {
        const alpha = bytes[pixel + ALPHA];
        if (alpha === 0 || alpha === 255) continue;
        for (let at = pixel + RED; at < pixel + ALPHA; at++) {
          bytes[at] = (Math.min(bytes[at], alpha) * 255) / alpha + 0.5;
        }
      }
    },
  };
}
