// 2 over the target's size. y is negative for the canvas, whose first row is at the bottom.
uniform vec2 u_clip_scale;

// Takes pixels of the target, y down.
vec4 to_clip_space(vec2 position) {
  return vec4(position * u_clip_scale - sign(u_clip_scale), 0.0, 1.0);
}
