// Draws sprites straight from a world's columns, on WebGL2. It has no attributes: gl_VertexID tells
// the slot. Instancing would do the same, but emulated GPUs run that 14 times slower.

// A column is the sampler u_<name>. HAS_COLUMN_<NAME> is defined while an optional one is in use.
uniform sampler2D u_x;
uniform sampler2D u_y;
uniform sampler2D u_rotation;
uniform sampler2D u_size;
uniform sampler2D u_color;
uniform usampler2D u_frame;
uniform usampler2D u_flags;
#ifdef HAS_COLUMN_SCALE_X
uniform sampler2D u_scale_x;
#endif
#ifdef HAS_COLUMN_SCALE_Y
uniform sampler2D u_scale_y;
#endif
// A row of a column's texture holds 2 to this power of slots.
uniform int u_row_shift;
uniform int u_first_slot;
#ifdef BY_LIST
// Names the slots in the order in which they are drawn.
uniform usampler2D u_list;
#endif

// From the world to pixels of the target, as projection.ts describes.
uniform mat3x2 u_world_matrix;
uniform vec2 u_origin;
uniform vec4 u_size_matrix;
uniform float u_flip;
uniform float u_alpha;

const float TAU = 6.2831853;
// A smaller shape is drawn at this size and fainter, so that it keeps its light.
const float MIN_HALF_SIZE = 0.5;
// Pixels round a shape that hold its smooth edge.
const float EDGE = 0.5;
// A NaN or an infinity is not below this. Some drivers compile isnan() to false.
const float FINITE = 1e30;
const vec4 OUT_OF_VIEW = vec4(2.0, 2.0, 2.0, 1.0);

// In pixels of the target.
struct Sprite {
  vec2 centre;
  // Its two sides, turned and scaled.
  mat2 sides;
  float opacity;
  bool shown;
};

#ifdef POINTS
const int VERTEX_SHIFT = 0;
const float VIEW_INSET = 0.01;

// Returns where the vertex goes. `axes` maps the shape's uv to pixels from its centre.
vec2 place_outline(inout Sprite sprite, mat2 axes, vec2 half_size) {
  vec2 reach = mat2(abs(axes[0]), abs(axes[1])) * (1.0 + EDGE / half_size);
  // The point is a square of whole pixels, since some drivers round any other and cut the shape.
  vec2 first = ceil(sprite.centre - reach - 0.5);
  vec2 pixels = floor(sprite.centre + reach + 0.5) - first;
  float point_size = max(pixels.x, pixels.y);
  gl_PointSize = point_size;

  // Some GPUs drop a point whose centre is out of view, so it is moved in.
  vec2 view = 2.0 / abs(u_clip_scale);
  vec2 position = clamp(first + point_size * 0.5, vec2(VIEW_INSET), view - VIEW_INSET);
  if (!(distance(position, sprite.centre) < point_size)) sprite.shown = false;

  // On the canvas, gl_FragCoord counts rows from the bottom.
  float y_direction = sign(u_clip_scale.y);
  v_centre = vec2(sprite.centre.x, y_direction < 0.0 ? view.y - sprite.centre.y : sprite.centre.y);
  mat2 to_uv = inverse(axes);
  v_pixels_to_uv = mat2(to_uv[0], to_uv[1] * y_direction);
  return position;
}
#else
// Four vertices to a sprite.
const int VERTEX_SHIFT = 2;
// The coarsest grid that a rasteriser may snap vertices to, in steps to a pixel.
const float SUBPIXELS = 16.0;
// With room for that snapping.
const float QUAD_EDGE = EDGE + 0.1;

// (0, 0), (1, 0), (1, 1) and (0, 1) in turn.
vec2 quad_corner() {
  return vec2((gl_VertexID + 1) & 2, gl_VertexID & 2) * 0.5;
}

// Corners are put on the rasteriser's own grid, and get their uv from there, so that a quad gives
// the same pixels as a point.
vec2 place_outline(inout Sprite sprite, mat2 axes, vec2 half_size) {
  vec2 corner = (quad_corner() * 2.0 - 1.0) * (1.0 + QUAD_EDGE / half_size);
  vec2 position = round((sprite.centre + axes * corner) * SUBPIXELS) / SUBPIXELS;
  v_uv = inverse(axes) * (position - sprite.centre);
  return position;
}
#endif

vec2 place_shape(inout Sprite sprite) {
  vec2 true_half_size = vec2(length(sprite.sides[0]), length(sprite.sides[1])) * 0.5;
  vec2 half_size = max(true_half_size, MIN_HALF_SIZE);
  vec2 fade = true_half_size / half_size;
  mat2 axes = mat2(sprite.sides[0] / fade.x, sprite.sides[1] / fade.y) * 0.5;
  sprite.opacity = sprite.opacity * fade.x * fade.y;
  v_half_size = half_size;
  return place_outline(sprite, axes, half_size);
}

#ifdef HAS_IMAGE
// frame-texture.ts describes it.
uniform sampler2D u_frame_table;

vec4 read_frame(int frame, int field) {
  // The last row is empty, and stands for every number past the table.
  int row = min(frame / FRAMES_PER_ROW, textureSize(u_frame_table, 0).y - 1);
  return texelFetch(u_frame_table, ivec2(frame % FRAMES_PER_ROW * FRAME_TEXELS + field, row), 0);
}

// Quarter turns and mirrors count too.
bool is_upright(mat2 sides) {
  float straight = abs(sides[0].x) + abs(sides[1].y);
  float crossed = abs(sides[0].y) + abs(sides[1].x);
  return min(straight, crossed) < MAX_LEAN * max(straight, crossed);
}

vec2 place_image(inout Sprite sprite, int frame) {
  vec4 box = read_frame(frame, FRAME_BOX);
  vec4 region = read_frame(frame, FRAME_REGION);
  vec4 image = read_frame(frame, FRAME_IMAGE);
  float image_slot = image.x - 1.0;
  float levels = image.y;
  float own_levels = image.z;
  if (image_slot < 0.0) sprite.shown = false;
  vec2 corner = quad_corner();
  v_kind = float(KIND_IMAGE);
  v_image_slot = image_slot;

  vec4 facts = u_image_facts[max(int(image_slot), 0)];
  region = to_texels(region, facts.xy);
  vec2 density = (region.zw - region.xy) / (box.zw - box.xy);
  float texels_to_a_pixel = sqrt(abs(density.x * density.y / determinant(sprite.sides)));
  float level = clamp(floor(log2(texels_to_a_pixel) + LEVEL_BIAS), 0.0, levels);
  bvec4 is_far = bvec4(corner, corner);
  aim_at_image(facts, mix(region, region.zwxy, is_far), level, level <= own_levels);

  vec2 position = sprite.centre + sprite.sides * mix(box.xy, box.zw, is_far.xy);
#ifdef HAS_PIXELATED
  bool is_pixelated = facts.w > 0.0;
  if (is_pixelated && is_upright(sprite.sides)) {
    float steps = float(SNAP_STEPS);
    position = ceil((position - SNAP_SLACK) * steps) / steps;
    position -= vec2(equal(fract(position), vec2(0.5))) / steps;
  }
#endif
  return position;
}
#endif

void scale_side(inout Sprite sprite, int side, float scale) {
  sprite.sides[side] *= scale;
  if (!(abs(scale) > 0.0 && abs(scale) < FINITE)) sprite.shown = false;
}

mat2 rotation_by(float angle) {
  vec2 turn = vec2(cos(angle), sin(angle));
#ifdef HAS_IMAGE
  // A GPU's sine is not exact even at a quarter turn, which would part tiles that meet.
  float quarters = angle * (4.0 / TAU);
  if (abs(quarters - round(quarters)) < MAX_LEAN) turn = round(turn);
#endif
  return mat2(turn.x, turn.y, -turn.y, turn.x);
}

ivec2 texel_of(int slot) {
  return ivec2(slot & ((1 << u_row_shift) - 1), slot >> u_row_shift);
}

void main() {
  int slot = u_first_slot + (gl_VertexID >> VERTEX_SHIFT);
#ifdef BY_LIST
  slot = int(texelFetch(u_list, texel_of(slot), 0).x);
#endif
  ivec2 texel = texel_of(slot);

  vec2 place = vec2(texelFetch(u_x, texel, 0).x, texelFetch(u_y, texel, 0).x);
  float size = texelFetch(u_size, texel, 0).x;
  float rotation = texelFetch(u_rotation, texel, 0).x;
  uint flags = texelFetch(u_flags, texel, 0).x;
  vec2 scale = vec2(1.0);
#ifdef HAS_COLUMN_SCALE_X
  scale.x = texelFetch(u_scale_x, texel, 0).x;
#endif
#ifdef HAS_COLUMN_SCALE_Y
  scale.y = texelFetch(u_scale_y, texel, 0).x;
#endif
#ifdef MOVES
  move(slot, texel, flags, size * abs(scale), place, rotation);
#endif
  // A GPU's sine is poor far from zero.
  float angle = mod(rotation, TAU);
  vec4 color = texelFetch(u_color, texel, 0);
  bool visible = (flags & uint(FLAG_VISIBLE)) != 0u;
#if defined(MIXED_KINDS) || defined(HAS_IMAGE)
  int frame = int(texelFetch(u_frame, texel, 0).x);
#else
  // All are one shape, which the fragment shader knows.
  const int frame = 0;
#endif

  Sprite sprite;
  sprite.centre = mat2(u_world_matrix) * (place - u_origin) + u_world_matrix[2];
  sprite.sides = mat2(u_size_matrix.xy, u_size_matrix.zw) * rotation_by(angle) * size;
  sprite.sides[1] *= u_flip;
  sprite.opacity = color.a * u_alpha;
  sprite.shown = visible && size > 0.0;
#ifdef HAS_COLUMN_SCALE_X
  scale_side(sprite, 0, scale.x);
#endif
#ifdef HAS_COLUMN_SCALE_Y
  scale_side(sprite, 1, scale.y);
#endif

  v_kind = float(frame);
#ifdef HAS_IMAGE
  v_image_slot = 0.0;
  v_half_size = vec2(MIN_HALF_SIZE);
  v_uv_limits = vec4(0.0);
  vec2 position = frame < FIRST_IMAGE ? place_shape(sprite) : place_image(sprite, frame);
#else
  vec2 position = place_shape(sprite);
  if (frame >= FIRST_IMAGE) sprite.shown = false;
#endif

  v_tint = vec4(color.rgb, 1.0) * sprite.opacity;
  bool finite = abs(position.x + position.y + length(sprite.sides[0])) < FINITE;
  gl_Position = sprite.shown && finite ? to_clip_space(position) : OUT_OF_VIEW;
}
