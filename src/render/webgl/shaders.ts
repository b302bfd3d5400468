import { IMAGE } from '../vertex.js';
import { BATCH, POINTS } from './layout.js';

// Every program has one uniform array, `u`: u[0] scales and shifts pixels into clip space.
// The varyings are `uv` (with half a shape's size in pixels, or a distance field's span, in zw),
// a premultiplied `tint`, and `style`: the kind and the texture slot.

const VARYINGS = 'varying vec4 uv,tint;varying vec2 style;';
/** A point works out its own `uv` for each pixel. */
const POINT_VARYINGS = 'flat varying vec4 place,tint,toUv;flat varying vec2 style;vec4 uv;';

/** What a fragment of each kind multiplies its tint by. A tip fades out by the end of its quad. */
const KIND_FACTORS = [
  'box.x*box.y',
  'edge(length(uv.xy)-1.)',
  'min(2.*box.x*box.y,edge(max(.866*abs(uv.x)-.5*uv.y,uv.y)-.5))',
  'min(2.*box.x*box.y,edge(star(vec2(abs(uv.x),-uv.y))))',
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
export function fragmentShader(kinds: number, textureCount: number, path = BATCH): string {
  const slots = (1 << textureCount) - 1;
  return /* glsl */ `${path === POINTS ? POINT_VARYINGS : VARYINGS}
    uniform sampler2D t[${textureCount || 1}];
    float field(float value) {
      return clamp((value - .5) * uv.z + .5, 0., 1.);
    }
    float edge(float away) {
      vec2 p = abs(uv.xy) + 1e-4;
      return clamp(.5 - away * length(p) / length(p / uv.zw), 0., 1.);
    }
    float star(vec2 p) {
      vec2 fold = vec2(.809, -.5878);
      p -= 2. * max(dot(p, fold), 0.) * fold;
      fold.x = -fold.x;
      p -= 2. * max(dot(p, fold), 0.) * fold;
      return .9 * abs(p.x) + .436 * (p.y - 1.);
    }
    void main() {
      ${path === POINTS ? 'uv=vec4(mat2(toUv)*(gl_FragCoord.xy-place.xy),place.zw);' : ''}
      vec2 box = clamp((1. - abs(uv.xy)) * uv.zw + .5, 0., 1.);
      float glow = max(1. - dot(uv.xy, uv.xy), 0.);
      vec4 texel = ${slots ? choose('style.y', slots, (slot) => `texture2D(t[${slot}],uv.xy)`) : 'uv'};
      result = tint * (${choose('style.x', kinds, (kind) => `vec4(${KIND_FACTORS[kind]})`)});
    }`;
}

/**
 * Corners are put on the rasteriser's own grid, and get their uv from there, so that a quad
 * gives the same pixels as a point.
 */
const QUAD_CORNER = /* glsl */ `
  vec2 corner = vec2(gl_VertexID + 1 & 2, gl_VertexID & 2) - 1.;
  vec2 position = round((centre + axes * (corner * (1. + .6 / drawn))) * 16.) / 16.;
  uv = vec4(inverse(axes) * (position - centre), drawn);`;

/** Some GPUs drop a point whose centre is out of view, so it is moved in. */
const POINT_CENTRE = /* glsl */ `
  vec2 reach = mat2(abs(axes[0]), abs(axes[1])) * (1. + .5 / drawn), view = 2. / abs(u[0].xy);
  vec2 position = clamp(centre, vec2(.01), view - .01);
  gl_PointSize = 2. * max(reach.x, reach.y) + .1;
  if (!(distance(position, centre) < gl_PointSize)) size = 0.;
  place = vec4(centre.x, u[0].y < 0. ? view.y - centre.y : centre.y, drawn);
  axes = inverse(axes);
  toUv = vec4(axes[0], axes[1] * sign(u[0].y));`;

/**
 * Fetches a sprite from the columns: `d` is x, y, rotation, size, colour and the frame table, and
 * `e` is frame and flags. From u[1] on are the matrix, the alpha, the first slot and log2 of a row.
 */
export function columnVertexShader(kinds: number, path: number, imageShader = ''): string {
  const points = path === POINTS;
  return /* glsl */ `${points ? POINT_VARYINGS : VARYINGS}
    uniform vec4 u[4];
    uniform sampler2D d[6];
    uniform highp usampler2D e[2];
    void main() {
      int slot = (gl_VertexID >> ${points ? 0 : 2}) + int(u[2].w), shift = int(u[3].x);
      ivec2 at = ivec2(slot & (1 << shift) - 1, slot >> shift);
      int frame = ${kinds & ((kinds - 1) | (1 << IMAGE)) ? 'int(texelFetch(e[0],at,0).x)' : 0};
      float size = texelFetch(d[3], at, 0).x, angle = mod(texelFetch(d[2], at, 0).x, 6.2831853);
      mat2 basis = mat2(u[1]) * mat2(cos(angle), sin(angle), -sin(angle), cos(angle)) * size;
      vec2 centre = mat2(u[1]) * vec2(texelFetch(d[0], at, 0).x, texelFetch(d[1], at, 0).x) + u[2].xy;
      vec2 radius = vec2(length(basis[0]), length(basis[1])) * .5;
      vec2 drawn = max(radius, .5), fade = radius / drawn;
      mat2 axes = mat2(basis[0] / fade.x, basis[1] / fade.y) * .5;
      if ((texelFetch(e[1], at, 0).x & 2u) == 0u) size = 0.;
      tint = texelFetch(d[4], at, 0);
      style = vec2(frame, 0);
      ${points ? POINT_CENTRE : QUAD_CORNER}
      if (frame > 4) {${kinds >> IMAGE ? imageShader : ''} size = 0.; }
      tint = vec4(tint.rgb, 1) * (tint.a * u[2].z * fade.x * fade.y);
      gl_Position = size > 0. && abs(position.x + position.y + radius.x) < 1e30
        ? vec4(position * u[0].xy + u[0].zw, 0, 1)
        : vec4(2, 2, 2, 1);
    }`;
}
