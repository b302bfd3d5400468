uniform float cellSize;
// Pixels by which a cell's centre is moved off the line between two.
uniform float nudge;

void main() {
  vec2 centre = (floor(position / cellSize + CELL_NUDGE) + 0.5) * cellSize;
  gl_FragColor = tap(toUv * (centre - position) + nudge * texel);
}
