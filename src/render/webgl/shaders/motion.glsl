// Takes a sprite from where its columns have it to where it is now. `jump` in world/motion-plain.ts
// and world/course-plain.ts do the same to the columns, and must give the same picture.

#ifdef MOVES
// How long ago the columns were true.
uniform float u_lag;

#ifdef SPINS
uniform sampler2D u_spin;
#endif

#ifdef COASTS
uniform sampler2D u_vx;
uniform sampler2D u_vy;
// Seconds' worth of its velocity that a sprite has travelled, and the share of it that is left.
uniform float u_carry;
uniform float u_damping;
// What gravity has added to the position, and to the velocity.
uniform vec2 u_fall;
uniform vec2 u_pull;
uniform vec2 u_world_size;

// Along one axis. A sprite that rests outside, or is on its way in, is left alone.
float travel(float start, float speed, float fall, float pull, float radius, float extent) {
  float end = start + speed * u_carry + fall;
  #if defined(BOUNCES)
  float low = min(radius, extent * 0.5);
  float high = extent - low;
  if (!(speed < 0.0 ? end < low : speed > 0.0 && end > high)) return end;
  float span = high - low;
  // There and back again is twice the span.
  return span > 0.0 ? high - abs(mod(end - low, 2.0 * span) - span) : low;
  #elif defined(WRAPS)
  float low = -radius;
  float high = extent + radius;
  float end_speed = speed * u_damping + pull;
  bool wraps = end < low
    ? start >= low || min(speed, end_speed) < 0.0
    : end > high && (start <= high || max(speed, end_speed) > 0.0);
  return wraps ? low + mod(end - low, high - low) : end;
  #else
  return end;
  #endif
}
#endif

#if defined(TURNS)
uniform vec2 u_course_centre;
// The cosine and the sine of the angle.
uniform vec2 u_turn;
uniform float u_tilt;

vec2 follow_course(vec2 place, int slot) {
  mat2 turn = mat2(u_turn.x, u_turn.y * u_tilt, -u_turn.y / u_tilt, u_turn.x);
  return u_course_centre + turn * (place - u_course_centre);
}
#elif defined(WAVES)
// At the wave's first slot, before and after, in 2^32 parts of a turn.
uniform vec2 u_phases;
uniform float u_amplitude;
uniform int u_phase_step;
uniform int u_wave_first_slot;

vec2 follow_course(vec2 place, int slot) {
  const float PHASES_PER_TURN = 4294967296.0;
  // Unsigned, since only those are sure to wrap round.
  uvec2 phases = uvec2(ivec2(u_phases)) + uint(slot - u_wave_first_slot) * uint(u_phase_step);
  vec2 turns = vec2(ivec2(phases)) / PHASES_PER_TURN;
  // The near sine of world/sine.ts.
  vec2 arch = turns * (0.5 - abs(turns));
  vec2 sines = arch * (12.5 + abs(arch) * 56.0);
  return vec2(place.x, place.y + (sines.y - sines.x) * u_amplitude);
}
#elif defined(RECALLS)
uniform vec2 u_course_centre;
// 1 / the signed distance from the centre to the left, top, right and bottom edges.
uniform vec4 u_per_edge;

vec2 follow_course(vec2 place, int slot) {
  vec2 away = place - u_course_centre;
  vec2 shares = max(away * u_per_edge.xy, away * u_per_edge.zw);
  float laps = max(shares.x, shares.y);
  return laps >= 1.0 ? u_course_centre + away * (fract(laps) / laps) : place;
}
#else
vec2 follow_course(vec2 place, int slot) {
  return place;
}
#endif

// `sides` are the width and the height, with their scales.
void move(int slot, ivec2 texel, uint flags, vec2 sides, inout vec2 place, inout float rotation) {
  if (u_lag == 0.0 || (flags & uint(FLAG_ACTIVE | FLAG_SCRIPTED)) != uint(FLAG_ACTIVE)) return;
  #ifdef SPINS
  rotation += texelFetch(u_spin, texel, 0).x * u_lag;
  #endif
  #ifdef COASTS
  #ifdef WRAPS
  // It wraps once it is out of sight, whichever side leads.
  sides = vec2(max(sides.x, sides.y));
  #endif
  vec2 radius = sides * 0.5;
  place.x = travel(place.x, texelFetch(u_vx, texel, 0).x, u_fall.x, u_pull.x, radius.x, u_world_size.x);
  place.y = travel(place.y, texelFetch(u_vy, texel, 0).x, u_fall.y, u_pull.y, radius.y, u_world_size.y);
  #endif
  place = follow_course(place, slot);
}
#endif
