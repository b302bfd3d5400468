// Averages each four pixels, keeping only the part of each that is brighter than the threshold.

uniform float threshold;

vec4 bright(float x, float y) {
  // Keeps both divisors above zero.
  const float TINY = 1e-4;
  vec4 color = tap(vec2(x, y) * texel);
  float peak = max(max(color.r, color.g), max(color.b, TINY));
  if (threshold > 0.0) color = color * max(peak - threshold, 0.0) / peak / (1.0 + TINY - threshold);
  return color;
}

void main() {
  vec4 sum = bright(-0.5, -0.5) + bright(0.5, -0.5) + bright(-0.5, 0.5) + bright(0.5, 0.5);
  gl_FragColor = sum / 4.0;
}
