// Covers the whole target, given a quad that reaches past it on every side.

attribute vec2 a_position;

void main() {
  gl_Position = vec4(sign(a_position), 0.0, 1.0);
}
