// Passes on the vertices of a batch, which vertex.ts describes.

attribute vec2 a_position;
attribute vec2 a_uv;
attribute vec4 a_color;
// Four bytes in one attribute, since Metal and Direct3D copy any that is not aligned to a word.
attribute vec4 a_style;

void main() {
  v_kind = a_style.x;
  v_image_slot = a_style.y;
  float span_fraction = a_style.z;
  float span_whole = a_style.w;
  v_field_span = span_whole + span_fraction / float(FIELD_SPAN_STEPS);

  v_uv = a_uv;
  // A shape's corners lie half a pixel outside it, so their uv tells its size.
  v_half_size = 0.5 / max(abs(a_uv) - 1.0, 1e-7);
  v_tint = vec4(a_color.rgb, 1.0) * a_color.a;
  gl_Position = to_clip_space(a_position);
}
