// How much of a pixel each shape covers. A shape fills uv from -1 to 1, and `half_size` is in
// pixels. The outlines are those of shapeDistance() in world/shapes.ts.

// `outside` is the distance past the outline, in uv.
float edge_coverage(float outside, vec2 uv, vec2 half_size) {
  // Never zero, which would have no direction.
  vec2 direction = abs(uv) + 1e-4;
  return clamp(0.5 - outside * length(direction) / length(direction / half_size), 0.0, 1.0);
}

float square_coverage(vec2 uv, vec2 half_size) {
  vec2 each_way = clamp((1.0 - abs(uv)) * half_size + 0.5, 0.0, 1.0);
  return each_way.x * each_way.y;
}

float circle_coverage(vec2 uv, vec2 half_size) {
  return edge_coverage(length(uv) - 1.0, uv, half_size);
}

// A sharp tip would reach past its quad and be cut off, so it fades out by the end of that.
float pointed_coverage(float outside, vec2 uv, vec2 half_size) {
  return min(2.0 * square_coverage(uv, half_size), edge_coverage(outside, uv, half_size));
}

float triangle_coverage(vec2 uv, vec2 half_size) {
  const vec2 SIDE_NORMAL = vec2(0.866, -0.5);
  const float INNER_RADIUS = 0.5;
  float towards_side = dot(vec2(abs(uv.x), uv.y), SIDE_NORMAL);
  return pointed_coverage(max(towards_side, uv.y) - INNER_RADIUS, uv, half_size);
}

vec2 fold(vec2 point, vec2 mirror_normal) {
  return point - 2.0 * max(dot(point, mirror_normal), 0.0) * mirror_normal;
}

float star_coverage(vec2 uv, vec2 half_size) {
  // Two mirrors fold the five arms onto the top one.
  const vec2 RIGHT_MIRROR = vec2(0.809, -0.5878);
  const vec2 LEFT_MIRROR = vec2(-0.809, -0.5878);
  const vec2 ARM_NORMAL = vec2(0.9, 0.436);
  vec2 point = fold(fold(vec2(abs(uv.x), -uv.y), RIGHT_MIRROR), LEFT_MIRROR);
  vec2 from_tip = vec2(abs(point.x), point.y - 1.0);
  return pointed_coverage(dot(from_tip, ARM_NORMAL), uv, half_size);
}

float glow_coverage(vec2 uv) {
  float falloff = max(1.0 - dot(uv, uv), 0.0);
  return falloff * falloff * falloff;
}
