import type { Camera, Renderer } from 'vectorium-engine';

/** The margins that hold the labels, in screen pixels. */
export const LEFT = 52;
export const BOTTOM = 26;

const FONT = { font: '12px system-ui, sans-serif', color: '#9aa4c7' };

/** Round values at least 60 pixels apart, each with its place on screen. */
function ticks(from: number, pixels: number, zoom: number): { value: number; at: number }[] {
  const power = 10 ** Math.floor(Math.log10(60 / zoom));
  const step = [1, 2, 5, 10].find((each) => each * power * zoom >= 60)! * power;
  const found = [];
  for (let n = Math.ceil(from / step); (n * step - from) * zoom < pixels; n++) {
    found.push({ value: +(n * step).toFixed(4), at: Math.round((n * step - from) * zoom) });
  }
  return found;
}

/** Draws the grid and its labels. Values rise upwards, against the world's y. */
export function drawAxes(renderer: Renderer, camera: Camera): void {
  const { viewWidth, zoom } = camera;
  const floor = camera.viewHeight - BOTTOM;
  renderer.useScreenSpace();
  renderer.drawRect(0, 0, LEFT, floor, '#0b1020');
  renderer.drawRect(0, floor, viewWidth, BOTTOM, '#0b1020');
  renderer.drawRect(LEFT, 0, 1, floor, '#39436b');
  renderer.drawRect(LEFT, floor, viewWidth, 1, '#39436b');
  for (const { value, at } of ticks(camera.x, viewWidth - 16, zoom)) {
    if (at < LEFT) continue;
    renderer.drawRect(at, 0, 1, floor, '#9aa4c7', 0.1);
    renderer.drawText(String(value), at, floor + 6, { ...FONT, align: 'center' });
  }
  for (const { value, at } of ticks(camera.y, floor, zoom)) {
    if (at < 8) continue;
    renderer.drawRect(LEFT, at, viewWidth, 1, '#9aa4c7', 0.1);
    renderer.drawText(String(-value), LEFT - 7, at - 7, { ...FONT, align: 'right' });
  }
}
