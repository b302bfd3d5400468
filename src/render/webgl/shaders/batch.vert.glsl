// Passes on the vertices of a batch, which vertex.ts describes.

attribute vec2 a_position;
attribute vec2 a_uv;
// The bytes of a_uv, as a frame fills them.
attribute vec4 a_corners;
attribute vec4 a_color;
// Four bytes in one attribute, since Metal and Direct3D copy any that is not aligned to a word.
attribute vec4 a_style;

void pass_on_shape() {
  v_uv = a_uv;
  // A shape's corners lie half a pixel outside it, so their uv tells its size.
  v_half_size = 0.5 / max(abs(a_uv) - 1.0, 1e-7);
  // A part of one, as lines are made of, states it.
  float stated = a_style.w + a_style.z / float(FIELD_SPAN_STEPS);
  if (stated > 0.0) v_half_size = vec2(stated);
}

#if IMAGE_COUNT > 0
void pass_on_image(bool is_frame) {
  vec4 facts = u_image_facts[int(v_image_slot)];
  vec2 size = facts.xy;
  v_half_size = vec2(0.0);
  if (is_frame) {
    float level = a_style.z;
    bool owns_rim = a_style.w > 0.0;
    v_kind = float(KIND_IMAGE);
    aim_at_image(facts, to_texels(a_corners, size), level, owns_rim);
  } else {
    aim_at_image(facts, vec4(size, 0.0, 0.0), 0.0, true);
    // It was aimed at the far corner of the whole image, which is where uv is 1.
    v_uv *= a_uv;
  }
}
#endif

void main() {
  v_kind = a_style.x;
  v_image_slot = a_style.y;
  float span_fraction = a_style.z;
  float span_whole = a_style.w;
  v_field_span = span_whole + span_fraction / float(FIELD_SPAN_STEPS);

#if IMAGE_COUNT > 0
  int kind = int(a_style.x);
  pass_on_image(kind == KIND_FRAME);
  if (kind < KIND_IMAGE) pass_on_shape();
#else
  pass_on_shape();
#endif
  v_tint = vec4(a_color.rgb, 1.0) * a_color.a;
  gl_Position = to_clip_space(a_position);
}
