import { expect } from 'chai';
import { Camera, World } from 'vectorium-engine';
import { expectPixel, makeRenderer, paint } from './harness.js';

/** Gives an object members of its own, as a subclass's constructor does. */
function withOwn<Base extends object>(base: Base, names: string): Base {
  return Object.assign(base, Object.fromEntries(names.split(' ').map((name) => [name, 7])));
}

describe('ordinary names are left to a subclass', () => {
  it('of a world, and of a renderer', () => {
    const world = withOwn(new World(), 'storage player view stage mover transitions commit');
    const renderer = withOwn(makeRenderer('webgl2'), 'lines');
    world.spawn(1, { y: 20, vx: 10, size: 8 });
    world.write(0, 1, { color: 'red', frame: 0 });
    world.step(2);
    const image = paint(renderer, () => {
      renderer.drawWorld(world);
      renderer.drawLine(0, 40, 60, 40, { width: 4, color: 'blue' });
    });
    expectPixel(image, 20, 20, [255, 0, 0]);
    expectPixel(image, 20, 40, [0, 0, 255]);
    expect(world.pick(20, 20)).to.equal(0);
  });

  it('of a camera', () => {
    const camera = withOwn(new Camera(100, 100), 'scene moves report fit shake on');
    for (const name of ['zoomX', 'zoomY']) Object.defineProperty(camera, name, { value: 7 });
    camera.zoom = 2;
    camera.setPosition(10, 20);
    expect(camera.worldToScreen(15, 30)).to.eql({ x: 10, y: 20 });
    expect(camera).to.include({ scene: 7, moves: 7, zoomX: 7 });
  });
});
