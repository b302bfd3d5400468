// A box blur along one axis, whose two end pixels have a weight of their own.

uniform vec2 axis;
// The distance to the end pixels.
uniform float reach;
// The weights add up to TOTAL_WEIGHT.
uniform float innerWeight;
uniform float endWeight;
uniform float gain;

void main() {
  vec4 sum = tap(vec2(0.0)) * innerWeight;
  // A loop in GLSL ES 1.00 needs a constant bound.
  for (float away = 1.0; away <= float(MAX_BOX_REACH); away++) {
    if (away > reach) break;
    vec2 offset = away * axis * texel;
    sum += (tap(offset) + tap(-offset)) * (away < reach ? innerWeight : endWeight);
  }
  gl_FragColor = sum * gain / float(TOTAL_WEIGHT);
}
