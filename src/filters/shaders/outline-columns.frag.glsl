// Searches the output of outline-rows.frag.glsl up and down, and lays the line behind the content.

uniform sampler2D original;
// In pixels.
uniform float lineWidth;
// Whole pixels to search each way.
uniform float reach;
// Premultiplied.
uniform vec4 lineColor;

void main() {
  float coverage = 0.0;
  // A loop in GLSL ES 1.00 needs a constant bound.
  for (float i = 0.0; i <= float(2 * MAX_WIDTH); i++) {
    float down = i - reach;
    if (down > reach) break;
    vec4 nearest = tap(vec2(0.0, down) * texel);
    float alpha = nearest.r;
    float across = 255.0 - 255.0 * nearest.g;
    coverage = max(coverage, min(lineWidth + alpha - length(vec2(across, down)), 1.0));
  }
  vec4 color = texture2D(original, uv);
  gl_FragColor = color + lineColor * coverage * (1.0 - color.a);
}
