// Finds the nearest content along each row. Red is its alpha, and green is 255 less its distance.

// Whole pixels to search each way.
uniform float reach;

const float MIN_ALPHA = 0.1;

// The nearer is the better, and of two as near, the more opaque.
float rank(float alpha, float nearness) {
  return nearness * 256.0 + alpha;
}

void main() {
  float bestAlpha = 0.0;
  float bestNearness = 0.0;
  // A loop in GLSL ES 1.00 needs a constant bound.
  for (float i = 0.0; i <= float(2 * MAX_WIDTH); i++) {
    float across = i - reach;
    if (across > reach) break;
    float alpha = tap(vec2(across, 0.0) * texel).a;
    float nearness = 1.0 - abs(across) / 255.0;
    if (alpha > MIN_ALPHA && rank(alpha, nearness) > rank(bestAlpha, bestNearness)) {
      bestAlpha = alpha;
      bestNearness = nearness;
    }
  }
  gl_FragColor = vec4(bestAlpha, bestNearness, 0.0, 0.0);
}
