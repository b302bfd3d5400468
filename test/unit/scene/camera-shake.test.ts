import { describe, expect, it } from 'vitest';
import { Camera } from '../../../src/scene/camera.js';

/** How far the picture is shifted after each frame of some seconds. */
function shifts(camera: Camera, seconds: number, hertz: number): number[] {
  return Array.from({ length: Math.round(seconds * hertz) }, () => {
    camera.update(1 / hertz);
    const { x, y } = camera.worldToScreen(camera.x, camera.y);
    return Math.max(Math.abs(x), Math.abs(y));
  });
}

function shaken(strength: number, seconds: number): Camera {
  const camera = new Camera(800, 600);
  camera.shake(strength, seconds);
  return camera;
}

describe('camera.shake', () => {
  it('keeps within its strength in screen pixels, dies away, and leaves the position be', () => {
    const camera = shaken(10, 1);
    camera.zoom = 5;
    camera.follow({ x: 100, y: 100 });
    const all = shifts(camera, 1.1, 60);
    expect(Math.max(...all.slice(0, 15))).toBeGreaterThan(7);
    all.forEach((shift, i) => expect(shift).toBeLessThanOrEqual(Math.max(10 - i / 6, 0)));
    expect([camera.x, camera.y]).toEqual([20, 40]);
  });

  it('takes the same path at any frame rate', () => {
    const [slow, fast] = [30, 120].map((hertz) => shifts(shaken(10, 1), 1, hertz));
    slow.forEach((shift, i) => expect(fast[i * 4 + 3]).toBeCloseTo(shift, 6));
  });

  it('converts both ways alike', () => {
    const camera = shaken(10, 1);
    camera.zoom = 3;
    camera.update(0.02);
    const { x, y } = camera.worldToScreen(7, 9);
    expect(camera.screenToWorld(x, y)).toEqual({ x: expect.closeTo(7), y: expect.closeTo(9) });
  });

  it('is not cut short by a weaker one, nor piled up by many', () => {
    const camera = shaken(10, 1);
    for (let i = 0; i < 50; i++) camera.shake(1, 0.1);
    expect(shifts(camera, 1, 60)).toEqual(shifts(shaken(10, 1), 1, 60));
  });

  it('ends with its scene', () => {
    const camera = new Camera(800, 600);
    const rollBack = camera.checkpoint();
    camera.shake(10, 1);
    camera.update(0.02);
    rollBack();
    expect(shifts(camera, 0.05, 60)).toEqual([0, 0, 0]);
  });

  it('refuses bad numbers by name', () => {
    expect(() => shaken(NaN, 1)).toThrow(/strength/);
    expect(() => shaken(1, -1)).toThrow(/seconds/);
  });
});
