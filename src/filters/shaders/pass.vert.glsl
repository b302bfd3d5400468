// Covers the target, for any filter's fragment shader. Those use its varyings by these names.

attribute vec2 a_position;
// From the input's uv to the owner's coordinates.
uniform mat3 toPosition;
varying vec2 uv;
varying vec2 position;

void main() {
  vec2 corner = sign(a_position);
  gl_Position = vec4(corner, 0.0, 1.0);
  uv = corner * 0.5 + 0.5;
  position = (toPosition * vec3(uv, 1.0)).xy;
}
