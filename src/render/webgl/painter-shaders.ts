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

/** A row of the frame table holds 256 frames, each as its box, its uv, and its slot plus one. */
export const IMAGE_CORNER = /* glsl */ `
  at = ivec2(frame % 256 * 3, min(frame / 256, textureSize(d[5], 0).y - 1));
  vec4 box = texelFetch(d[5], at, 0), region = texelFetch(d[5], at + ivec2(1, 0), 0);
  style = vec2(6, texelFetch(d[5], at + ivec2(2, 0), 0).x - 1.);
  corner = corner * .5 + .5;
  position = centre + basis * mix(box.xy, box.zw, corner);
  uv.xy = mix(region.xy, region.zw, corner);
  fade = vec2(1);
  if (style.y < 0.)`;
