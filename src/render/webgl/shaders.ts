import { IMAGE } from '../batch.js';

// Every program has one uniform array, `u`: u[0] scales and shifts pixels into clip space.
// The varyings are `uv` (with half a shape's size in pixels, or a distance field's span, in zw),
// a premultiplied `tint`, and `style`: the kind and the texture slot.

/** What a fragment of each kind multiplies its tint by. */
const KIND_FACTORS = [
  'box.x*box.y',
  'edge(length(p)-1.)',
  'edge(max(.866*p.x-.5*uv.y,uv.y)-.5)',
  'edge(star(vec2(p.x,-uv.y)))',
  'glow*glow*glow',
  '1.',
  'texel',
  'field(texel.a)',
  'field(max(min(texel.r,texel.g),min(max(texel.r,texel.g),texel.b)))',
];

/** An expression that picks, of the options in `mask`, the one that `selector` names. */
function choose(selector: string, mask: number, option: (index: number) => string): string {
  const index = 31 - Math.clz32(mask);
  const rest = mask ^ (1 << index);
  return rest
    ? `${selector}>${index - 0.5}?${option(index)}:${choose(selector, rest, option)}`
    : option(index);
}

/** Holds only the kinds and texture slots that a draw needs; the compiler drops the rest. */
export function fragmentShader(kinds: number, textureCount: number): string {
  const slots = (1 << textureCount) - 1;
  return /* glsl */ `
    varying vec4 uv, tint;
    varying vec2 style;
    uniform sampler2D t[${textureCount || 1}];
    float field(float value) {
      return clamp((value - .5) * uv.z + .5, 0., 1.);
    }
    float edge(float distance) {
      vec2 p = abs(uv.xy) + 1e-4;
      return clamp(.5 - distance * length(p) / length(p / uv.zw), 0., 1.);
    }
    float star(vec2 p) {
      vec2 fold = vec2(.809, -.5878);
      p -= 2. * max(dot(p, fold), 0.) * fold;
      fold.x = -fold.x;
      p -= 2. * max(dot(p, fold), 0.) * fold;
      return .9 * abs(p.x) + .436 * (p.y - 1.);
    }
    void main() {
      vec2 p = abs(uv.xy), box = clamp((1. - p) * uv.zw + .5, 0., 1.);
      float glow = max(1. - dot(p, p), 0.);
      vec4 texel = ${slots ? choose('style.y', slots, (slot) => `texture2D(t[${slot}],uv.xy)`) : 'uv'};
      result = tint * (${choose('style.x', kinds, (kind) => `vec4(${KIND_FACTORS[kind]})`)});
    }`;
}

/** A shape's corners lie half a pixel outside it, so their u and v tell its size. */
export const BATCH_VERTEX_SHADER = /* glsl */ `
  attribute vec4 a0, a1, a2;
  varying vec4 uv, tint;
  varying vec2 style;
  uniform vec4 u[3];
  void main() {
    style = a2.xy;
    uv = vec4(a0.zw, a2.x < 5. ? .5 / max(abs(a0.zw) - 1., 1e-7) : vec2(a2.z / 256. + a2.w));
    tint = vec4(a1.rgb, 1) * a1.a;
    gl_Position = vec4(a0.xy * u[0].xy + u[0].zw, 0, 1);
  }`;

/**
 * Fetches a sprite from the columns: `d` is x, y, rotation, size, colour and the frame table, and
 * `e` is frame and flags. u[1] and u[2] hold the matrix, the alpha and the first slot.
 */
export function columnVertexShader(kinds: number): string {
  return /* glsl */ `
    varying vec4 uv, tint;
    varying vec2 style;
    uniform vec4 u[3];
    uniform sampler2D d[6];
    uniform highp usampler2D e[2];
    void main() {
      int slot = gl_VertexID / 4 + int(u[2].w), width = textureSize(d[0], 0).x;
      ivec2 at = ivec2(slot % width, slot / width);
      vec2 corner = vec2(gl_VertexID + 1 & 2, gl_VertexID & 2) - 1.;
      float size = texelFetch(d[3], at, 0).x, angle = mod(texelFetch(d[2], at, 0).x, 6.2831853);
      int frame = int(texelFetch(e[0], at, 0).x);
      mat2 basis = mat2(u[1]) * mat2(cos(angle), sin(angle), -sin(angle), cos(angle)) * size;
      vec2 radius = vec2(length(basis[0]), length(basis[1])) * .5, drawn = max(radius, .5);
      vec2 offset = corner * (drawn + .5) / radius * .5, fade = radius / drawn;
      uv = vec4(corner * (drawn + .5) / drawn, drawn);
      style = vec2(frame, 0);
      if (frame > 4) {
        ${kinds >> IMAGE ? IMAGE_CORNER : 'size=0.;'}
      }
      tint = texelFetch(d[4], at, 0);
      tint = vec4(tint.rgb, 1) * (tint.a * u[2].z * fade.x * fade.y);
      offset = basis * offset + u[2].xy
        + mat2(u[1]) * vec2(texelFetch(d[0], at, 0).x, texelFetch(d[1], at, 0).x);
      gl_Position = size > 0. && (texelFetch(e[1], at, 0).x & 2u) > 0u && abs(offset.x + offset.y) < 1e30
        ? vec4(offset * u[0].xy + u[0].zw, 0, 1)
        : vec4(2, 2, 2, 1);
    }`;
}

/** A row of the frame table holds 256 frames, each as its box, its uv, and its slot plus one. */
const IMAGE_CORNER = /* glsl */ `
  ivec2 entry = ivec2(frame % 256 * 3, min(frame / 256, textureSize(d[5], 0).y - 1));
  vec4 box = texelFetch(d[5], entry, 0), region = texelFetch(d[5], entry + ivec2(1, 0), 0);
  style = vec2(6, texelFetch(d[5], entry + ivec2(2, 0), 0).x - 1.);
  corner = corner * .5 + .5;
  offset = mix(box.xy, box.zw, corner);
  uv.xy = mix(region.xy, region.zw, corner);
  fade = vec2(1);
  if (style.y < 0.) size = 0.;`;
