import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Camera } from '../../../src/scene/camera.js';

const coordinate = fc.double({ min: -2000, max: 2000, noNaN: true });
const zoomLevel = fc.double({ min: 0.1, max: 10, noNaN: true });
const seeded = { seed: 1, numRuns: 200 };

describe('Camera', () => {
  it('maps between world and screen', () => {
    const camera = new Camera(800, 600);
    camera.setPosition(100, 50);
    camera.setZoom(2);
    expect(camera.worldToScreen(110, 70)).toEqual({ x: 20, y: 40 });
    const out = { x: 0, y: 0 };
    expect(camera.screenToWorld(20, 40, out)).toBe(out);
    expect(out).toEqual({ x: 110, y: 70 });
    camera.centerOn(0, 0);
    camera.move(10, -10);
    expect([camera.x, camera.y]).toEqual([-190, -160]);
  });

  it('holds the point zoomed about still, all through the easing', () => {
    const holds = (from: number, to: number, x: number, y: number): void => {
      const camera = new Camera(800, 600);
      camera.zoom = from;
      camera.smoothing = 0.2;
      const before = camera.screenToWorld(x, y);
      camera.setZoom(to, x, y);
      for (const dt of [0.05, 0.2, 10]) {
        camera.update(dt);
        expect(camera.screenToWorld(x, y).x).toBeCloseTo(before.x, 6);
        expect(camera.screenToWorld(x, y).y).toBeCloseTo(before.y, 6);
      }
      expect(camera.zoom).toBeCloseTo(to, 6);
    };
    fc.assert(fc.property(zoomLevel, zoomLevel, coordinate, coordinate, holds), seeded);
  });

  it.each([30, 60, 144, 240])('eases by the same amount at %i Hz', (rate) => {
    const camera = new Camera(800, 600);
    camera.smoothing = 0.5;
    camera.follow({ x: 1400, y: 300 });
    for (let i = 0; i < rate / 2; i++) camera.update(1 / rate);
    expect(camera.x).toBeCloseTo(1000 * (1 - 1 / Math.E), 6);
  });

  it('follows until told to stop, and outlasts a NaN target', () => {
    const camera = new Camera(200, 100);
    const hero = { x: 500, y: 500 };
    camera.follow(hero);
    hero.x = 600;
    camera.update(0.01);
    hero.x = NaN;
    camera.update(0.01);
    camera.follow(null);
    hero.x = 0;
    camera.update(0.01);
    expect([camera.x, camera.y]).toEqual([500, 450]);
  });

  it('keeps to its limits, and centres a view that is larger', () => {
    const camera = new Camera(400, 300);
    camera.setLimits({ x: 100, y: 0, width: 1000, height: 400 });
    expect(camera.x).toBe(100);
    camera.setPosition(5000, 5000);
    expect([camera.x, camera.y]).toEqual([700, 100]);
    camera.resize(500, 600);
    expect([camera.x, camera.y]).toEqual([600, -100]);
    camera.setLimits(null);
    camera.x = -50;
    expect(camera.x).toBe(-50);
  });

  it('does not drift when zoomed against a zoom limit', () => {
    const camera = new Camera(400, 300);
    camera.maxZoom = 2;
    camera.setZoom(5, 100, 100);
    camera.setZoom(9, 300, 0);
    expect([camera.x, camera.y, camera.zoom]).toEqual([50, 50, 2]);
  });

  it('refuses what is not a number and changes nothing', () => {
    const camera = new Camera(400, 300);
    expect(() => camera.setPosition(5, NaN)).toThrow(/y must be finite/);
    expect(() => camera.setZoom(0)).toThrow(/above 0/);
    expect(() => camera.setZoom(2, NaN)).toThrow(/zoom point/);
    camera.update(1);
    expect([camera.x, camera.y, camera.zoom]).toEqual([0, 0, 1]);
  });

  it('culls a sprite only when no turn of it reaches the view', () => {
    const camera = new Camera(200, 100);
    camera.setPosition(1000, 0);
    camera.setZoom(2);
    const x = [1050, 993, 992, 1107, 1108, 1050, 1050, NaN];
    const y = [25, 25, 25, 25, 25, 57, -8, 25];
    const out = new Uint32Array(8);
    const count = camera.cullEntities(x, y, new Float32Array(8).fill(10), 8, out);
    expect([...out.subarray(0, count)]).toEqual([0, 1, 3, 5]);
  });

  it('refuses arrays that are too short', () => {
    const camera = new Camera(10, 10);
    const two = new Float32Array(2);
    expect(() => camera.cullEntities(two, two, two, 3, [])).toThrow(RangeError);
    expect(() => camera.cullEntities(two, two, two, 2, new Uint32Array(1))).toThrow(/outIndices/);
  });
});
