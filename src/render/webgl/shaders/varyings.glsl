// What the vertex shaders hand to sprite.frag.glsl.

#ifdef POINTS
  // A point has one vertex, so nothing varies across it, and each pixel works out its own uv.
  #define VARYING flat varying
  // In the coordinates of gl_FragCoord.
  VARYING vec2 v_centre;
  VARYING mat2 v_pixels_to_uv;
#else
  #define VARYING varying
  // A place in an image, or in a shape, whose outline lies at 1 and -1.
  VARYING vec2 v_uv;
#endif

// Premultiplied.
VARYING vec4 v_tint;
// Of a shape, in pixels.
VARYING vec2 v_half_size;
// KIND_SQUARE and so on.
VARYING float v_kind;
// An index into u_images.
VARYING float v_image_slot;
#if IMAGE_COUNT > 0
  // The least and the greatest uv that may be read: the centres of a frame's outermost texels.
  VARYING vec4 v_uv_limits;
#endif
#ifdef HAS_PIXELATED
  // The size in texels of an image that is pixelated, and 0 for one that is not.
  VARYING vec2 v_texel_grid;
#endif
// The pixels that a distance field's values span.
VARYING float v_field_span;
