// Lies over the input. Red and green shift across and down.
uniform sampler2D map;
// The shift at full red or green.
uniform float amount;

void main() {
  vec4 color = texture2D(map, uv);
  // The map is premultiplied, so where it is transparent nothing moves.
  vec2 shift = color.rg * 255.0 - color.a * float(NO_SHIFT);
  gl_FragColor = tap(toUv * shift * amount / float(FULL_SHIFT));
}
