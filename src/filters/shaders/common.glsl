// Starts every built-in pass. The engine provides these names; docs/filters.md describes them.
// A pass's own uniforms are named as the keys of its values in TypeScript.

varying vec2 uv;
varying vec2 position;
uniform sampler2D image;
uniform vec2 texel;
uniform mat2 toUv;

// The input at an offset from this pixel. WebGL has no border colour, so this makes it transparent.
vec4 tap(vec2 offset) {
  vec2 at = uv + offset;
  return at == clamp(at, 0.0, 1.0) ? texture2D(image, at) : vec4(0.0);
}

vec4 straighten(vec4 color) {
  return vec4(color.rgb / max(color.a, 1e-4), color.a);
}

vec4 premultiply(vec4 color) {
  color = clamp(color, 0.0, 1.0);
  return vec4(color.rgb * color.a, color.a);
}
