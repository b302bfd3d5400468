import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Camera, CameraControls, Matrix, type Point } from 'vectorium-engine';
import { run } from '../display/support.js';

const seeded = { seed: 1, numRuns: 200 };
const zoomLevel = fc.double({ min: -9, max: 9, noNaN: true }).map((power) => 10 ** power);
const pixel = fc.integer({ min: 0, max: 600 });

function plotCamera(zoomX: number, zoomY: number, yUp: boolean): Camera {
  const camera = Object.assign(new Camera(800, 600), { minZoom: 1e-12, maxZoom: 1e12 });
  return Object.assign(camera, { zoomX, zoomY, yUp, x: 5000 / zoomX, y: -7000 / zoomY });
}

function expectAt({ x, y }: Point, expectedX: number, expectedY: number): void {
  expect(x).toBeCloseTo(expectedX, 2);
  expect(y).toBeCloseTo(expectedY, 2);
}

describe('a camera for plots', () => {
  it('shows the same part of the world with y up, turned over', () => {
    const camera = Object.assign(new Camera(800, 600), { x: 10, y: 20, zoomX: 2, zoomY: 4 });
    expectAt(camera.worldToScreen(11, 21), 2, 4);
    camera.yUp = true;
    expectAt(camera.worldToScreen(11, 21), 2, 596);
    expect(camera.getView()).toEqual({ x: 10, y: 20, width: 400, height: 150 });
    camera.setZoom(8);
    expect([camera.x, camera.y, camera.zoomY]).toEqual([10, 20, 8]);
    camera.centerOn(3, 4);
    expectAt(camera.worldToScreen(3, 4), 400, 300);
  });

  it('converts, draws and zooms about a point alike, at any zooms', () => {
    const agree = (zoomX: number, zoomY: number, yUp: boolean, x: number, y: number): void => {
      const camera = plotCamera(zoomX, zoomY, yUp);
      const place = camera.screenToWorld(x, y);
      camera.smoothing = 0.2;
      camera.zoomBy({ x: 3, y: 0.5 }, x, y);
      for (const dt of [0, 0.1, 0.1, 4]) {
        camera.update(dt);
        expectAt(camera.worldToScreen(place.x, place.y), x, y);
        expectAt(camera.applyTo(new Matrix()).apply(place.x, place.y), x, y);
      }
      expect([camera.zoomX, camera.zoomY]).toEqual([zoomX * 3, zoomY * 0.5]);
    };
    fc.assert(fc.property(zoomLevel, zoomLevel, fc.boolean(), pixel, pixel, agree), seeded);
  });

  it('ends an easing exactly, from 1e9 to 1e-9 and far from zero', () => {
    for (const [from, to] of [
      [1e9, 1e-9],
      [1e-9, 1e9],
    ]) {
      const camera = plotCamera(from, from, false);
      camera.smoothing = 0.2;
      camera.setZoom(to);
      camera.setPosition(1.7e12, 1);
      for (let frame = 0; frame < 1200; frame++) camera.update(1 / 60);
      expect([camera.x, camera.y, camera.zoomX, camera.zoomY]).toEqual([1.7e12, 1, to, to]);
    }
  });

  it('keeps its proportions at a limit of zoom, and keeps to limits and culls by each axis', () => {
    const camera = Object.assign(new Camera(800, 600), { zoomX: 2, zoomY: 50, yUp: true });
    camera.zoomBy(10);
    expect([camera.zoomX, camera.zoomY]).toEqual([4, 100]);
    camera.setLimits({ x: 0, y: 0, width: 1000, height: 10 });
    camera.setPosition(5000, 5000);
    expect([camera.x, camera.y]).toEqual([800, 4]);
    const out: number[] = [0, 0, 0];
    expect(camera.cullEntities([999, 999, 790], [9, 11, 9], [1, 1, 1], 3, out)).toBe(1);
  });

  it('refuses bad input by name, and changes nothing', () => {
    const camera = new Camera(800, 600);
    expect(() => (camera.zoomY = 0)).toThrow(/above 0/);
    expect(() => camera.setZoom({ x: 2, y: NaN })).toThrow(/above 0/);
    expect(() => camera.zoomBy(null as never)).toThrow(/above 0/);
    expect(() => camera.fit({ x: 0, y: 0, width: NaN, height: 1 })).toThrow(/rectangle/);
    expect(() => camera.fit(null, { left: -1 })).toThrow(/padding/);
    expect(() => camera.fit(null, 0, 'cover' as never)).toThrow(/cover.*fill, contain/);
    expect(() => camera.on('move' as never, () => {})).toThrow(/move.*change/);
    expect(() => new CameraControls({ axes: 'z' as never })).toThrow(/axes/);
    expect(camera.getView()).toEqual({ x: 0, y: 0, width: 800, height: 600 });
  });
});

describe('camera.fit', () => {
  it('puts a rectangle of any size against its padding', () => {
    const fits = (width: number, height: number, yUp: boolean): void => {
      const camera = Object.assign(new Camera(800, 600), { yUp });
      const [x, y] = [width * 300, -height * 40];
      camera.fit({ x, y, width, height }, { top: 10, right: 20, bottom: 30, left: 40 });
      // Zooming by nothing would snap to a limit that was too narrow.
      camera.zoomBy(1);
      expectAt(camera.worldToScreen(x, y), 40, yUp ? 570 : 10);
      expectAt(camera.worldToScreen(x + width, y + height), 780, yUp ? 10 : 570);
    };
    fc.assert(fc.property(zoomLevel, zoomLevel, fc.boolean(), fits), seeded);
  });

  it('zooms both axes alike with contain, and centres what has no length', () => {
    const camera = new Camera(800, 600);
    camera.fit({ x: 0, y: 0, width: 100, height: 10 }, 50, 'contain');
    expect([camera.zoomX, camera.zoomY]).toEqual([7, 7]);
    camera.fit({ x: 5, y: 9, width: 0, height: 60 });
    expect([camera.zoomX, camera.zoomY]).toEqual([7, 10]);
    expectAt(camera.worldToScreen(5, 39), 400, 300);
    camera.fit({ x: 0, y: 0, width: 1, height: 1 }, 5000);
    expect(camera.zoom).toBe(1);
  });

  it('widens limits only if it must: a stated one just enough, the others with room', () => {
    const camera = new Camera(800, 600);
    camera.fit({ x: 0, y: 0, width: 10, height: 10 });
    expect([camera.minZoom, camera.maxZoom]).toEqual([0.01, 100]);
    camera.fit({ x: 0, y: 0, width: 1, height: 1 });
    expect([camera.minZoom, camera.maxZoom]).toEqual([0.01, 80_000]);
    camera.maxZoom = 5;
    camera.fit({ x: 0, y: 0, width: 1, height: 1 });
    expect(camera.maxZoom).toBe(800);
  });

  it('shows every sprite that is drawn, whole, in either unit of size', async () => {
    const { scene } = await run();
    const { world } = scene;
    const camera = scene.getCamera();
    camera.fit();
    expect(camera.getView()).toEqual({ x: 0, y: 0, width: 200, height: 100 });
    world.spawn(5, { size: 10 });
    world.write(0, 5, { x: [-100, 300, NaN, 9000, 9000], y: [0, 40, 9000, 0, 0] });
    world.write(2, 1, { size: 500 });
    const color = { values: [NaN], palette: ['red', 'blue'] };
    world.write(world.spawn(1, { size: 500 }), 1, { color });
    world.remove(3);
    world.write(4, 1, { flags: 0 });
    camera.fit();
    expectAt(camera.worldToScreen(-105, -5), 0, 0);
    expectAt(camera.worldToScreen(305, 45), 200, 100);
    world.sizeUnit = 'screen';
    camera.fit(null, 1);
    expectAt(camera.worldToScreen(-100, 0), 6, 6);
    expectAt(camera.worldToScreen(300, 40), 194, 94);
  });

  it('waits for the view to have a size, unless the camera is moved meanwhile', () => {
    const [camera, moved] = [new Camera(), new Camera()];
    for (const one of [camera, moved]) one.fit({ x: 1, y: 2, width: 40, height: 30 });
    moved.x = 7;
    for (const one of [camera, moved]) one.resize(800, 600);
    expect(camera.getView()).toEqual({ x: 1, y: 2, width: 40, height: 30 });
    expect([moved.x, moved.zoom]).toEqual([7, 1]);
  });
});

describe("a camera's change event", () => {
  it('comes once a frame while the view changes, and ends with the scene', async () => {
    const { engine, scene, errors } = await run();
    const camera = scene.getCamera();
    const heard: number[] = [];
    engine.step(0.1);
    camera.on('view-change', () => {
      throw new Error('Oops');
    });
    camera.on('view-change', ({ x }) => heard.push(x));
    Object.assign(camera, { x: 1, y: 2, yUp: true, zoomY: 3 });
    camera.shake();
    for (let i = 0; i < 3; i++) engine.step(0.1);
    expect([heard, errors]).toEqual([[1], ['Oops']]);
    camera.smoothing = 0.1;
    camera.move(100, 0);
    for (let i = 0; i < 50; i++) engine.step(0.1);
    expect(heard.length).toBeLessThan(20);
    expect(heard.at(-1)).toBe(101);

    heard.length = 0;
    await engine.loadScene('main');
    engine.step(0.1);
    expect([heard, camera.yUp, camera.zoomY]).toEqual([[], false, 1]);
  });
});
