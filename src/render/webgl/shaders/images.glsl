// Chooses the texels that an image is read from, by the rules of sampling.ts.

#if IMAGE_COUNT > 0
// Of each image: its width and height, its levels of mipmaps, and 1 if it is pixelated.
uniform vec4 u_image_facts[IMAGE_COUNT];

// A corner arrives in 16 bits, which only come near the whole texel that was meant.
vec4 to_texels(vec4 region, vec2 size) {
  vec4 texels = region * size.xyxy;
  vec4 whole = floor(texels + 0.5);
  return mix(texels, whole, step(abs(texels - whole), size.xyxy / float(CORNER_STEPS)));
}

// `corners` are this vertex's and the opposite one's, in texels of the image. `owns_rim` tells that
// texels which the region's right and bottom sides cut through hold nothing of another frame.
void aim_at_image(vec4 facts, vec4 corners, float level, bool owns_rim) {
  vec2 size = facts.xy;
  float levels = facts.z;
  level = min(level, levels);
  // Rounded, since exp2() need not be exact.
  float block = floor(exp2(level) + 0.5);
  // mipmaps.ts describes the layout.
  vec2 stored = levels > 0.0 ? size + vec2(levels, ceil(size.y * 0.5)) : size;
  vec2 origin = vec2(0.0);
  if (level > 0.0) origin = vec2(size.x - floor(size.x * 2.0 / block) + level - 1.0, size.y);

  vec4 inside = clamp(corners, vec4(0.0), size.xyxy) / block;
  vec2 low = min(inside.xy, inside.zw);
  vec2 high = max(inside.xy, inside.zw);
  // Where a side cuts through a texel of the image itself, that texel is shown.
  vec2 first = level > 0.0 ? ceil(low) : floor(low);
  vec2 end = max(level > 0.0 && !owns_rim ? floor(high) : ceil(high), first + 1.0);
  v_uv = (origin + corners.xy / block) / stored;
  v_uv_limits = (origin.xyxy + vec4(first + 0.5, end - 0.5)) / stored.xyxy;
#ifdef HAS_PIXELATED
  v_texel_grid = stored * facts.w;
#endif
}
#endif
