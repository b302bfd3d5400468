// Paints every kind of sprite. An emulated GPU pays on each pixel for all that a program holds, so
// a variant has only the kinds (HAS_CIRCLE and so on) and the images that its draw call needs.

#ifdef MIXED_KINDS
  // Rounded, since a varying that is the same at each corner may still drift between them.
  #define IS(kind) (int(v_kind + 0.5) == kind)
#else
  #define IS(kind) true
#endif

#if IMAGE_COUNT > 0
uniform sampler2D u_images[IMAGE_COUNT];

vec4 read_image(vec2 uv) {
  uv = clamp(uv, v_uv_limits.xy, v_uv_limits.zw);
  #ifdef HAS_PIXELATED
  // A pixel on the line between two texels shows the second, whichever way errors of rounding fall.
  const float TIE_BREAK = 1.0 / 512.0;
  if (v_texel_grid.x > 0.0) uv = (floor(uv * v_texel_grid + TIE_BREAK) + 0.5) / v_texel_grid;
  #endif
  #if IMAGE_COUNT == 1
  return texture2D(u_images[0], uv);
  #else
  int slot = int(v_image_slot + 0.5);
  vec4 texel = vec4(0.0);
  // Only a constant may index samplers, so the loop is written out.
  #define READ_IF_IN(index) if (slot == index) texel = texture2D(u_images[index], uv);
  FOR_EACH_IMAGE(READ_IF_IN)
  return texel;
  #endif
}
#endif

#if defined(HAS_DISTANCE_FIELD) || defined(HAS_MULTI_DISTANCE_FIELD)
float field_coverage(float value) {
  return clamp((value - 0.5) * v_field_span + 0.5, 0.0, 1.0);
}

float median(vec3 color) {
  return max(min(color.r, color.g), min(max(color.r, color.g), color.b));
}
#endif

void main() {
#ifdef POINTS
  // Not gl_PointCoord, which follows the point's rounded and moved square.
  vec2 uv = v_pixels_to_uv * (gl_FragCoord.xy - v_centre);
#else
  vec2 uv = v_uv;
#endif
#if IMAGE_COUNT > 0
  vec4 texel = read_image(uv);
#endif

  // KIND_SOLID leaves it at this.
  vec4 paint = vec4(1.0);
#ifdef HAS_SQUARE
  if (IS(KIND_SQUARE)) paint = vec4(square_coverage(uv, v_half_size));
#endif
#ifdef HAS_CIRCLE
  if (IS(KIND_CIRCLE)) paint = vec4(circle_coverage(uv, v_half_size));
#endif
#ifdef HAS_TRIANGLE
  if (IS(KIND_TRIANGLE)) paint = vec4(triangle_coverage(uv, v_half_size));
#endif
#ifdef HAS_STAR
  if (IS(KIND_STAR)) paint = vec4(star_coverage(uv, v_half_size));
#endif
#ifdef HAS_GLOW
  if (IS(KIND_GLOW)) paint = vec4(glow_coverage(uv));
#endif
#ifdef HAS_IMAGE
  if (IS(KIND_IMAGE)) paint = texel;
#endif
#ifdef HAS_DISTANCE_FIELD
  if (IS(KIND_DISTANCE_FIELD)) paint = vec4(field_coverage(texel.a));
#endif
#ifdef HAS_MULTI_DISTANCE_FIELD
  if (IS(KIND_MULTI_DISTANCE_FIELD)) paint = vec4(field_coverage(median(texel.rgb)));
#endif
  gl_FragColor = v_tint * paint;
}
