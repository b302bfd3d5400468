import { emulateMedia } from '@web/test-runner-commands';
import { expect } from 'chai';
import { RectNode } from 'vectorium-engine';
import { boxOf } from '../assets/files.js';
import { maxDifference, mount, until } from '../support/widget.js';
import { BACKENDS, stage } from './support.js';

describe('a shaking camera', () => {
  afterEach(() => emulateMedia({ reducedMotion: 'no-preference' }));

  for (const backend of BACKENDS) {
    it(`moves the world but not a HUD, and comes back, on ${backend}`, async () => {
      const { widget, scene, root } = await stage(`backend="${backend}"`);
      const camera = scene.getCamera();
      scene.world.spawn(1, { x: 32, y: 32, size: 10, color: 'red' });
      root.add(new RectNode({ x: 2, y: 2, width: 4, height: 4, color: 'blue', screenSpace: true }));
      const before = await widget.snapshot();
      camera.shake(12, 1);
      widget.step(0.02);
      const image = await widget.snapshot();
      const { x, y } = camera.worldToScreen(27, 27);
      const [left, top] = boxOf(image, (red, _, __, alpha) => red > 128 && alpha > 128);
      expect(Math.hypot(x - 27, y - 27)).to.be.above(3);
      expect(Math.hypot(x - left, y - top)).to.be.below(1);
      expect(boxOf(image, (_, __, blue) => blue > 0)).to.eql([2, 2, 4, 4]);
      widget.step(1);
      expect(maxDifference(await widget.snapshot(), before)).to.equal(0);
    });
  }

  it('wakes a sleeping canvas until it is over', async () => {
    const widget = await mount('<vectorium-canvas sleep></vectorium-canvas>');
    const { loop } = widget.engine!.core;
    const camera = widget.activeScene!.getCamera();
    await until(() => loop.asleep);
    camera.shake(10, 0.6);
    await until(() => camera.worldToScreen(0, 0).x !== 0);
    await until(() => loop.asleep);
    expect(camera.worldToScreen(0, 0).x).to.equal(0);
  });

  it('holds still under reduced motion, though frames come', async () => {
    await emulateMedia({ reducedMotion: 'reduce' });
    const { widget, scene } = await stage();
    scene.getCamera().shake(12, 1);
    widget.step(0.02);
    expect(scene.getCamera().worldToScreen(5, 5)).to.eql({ x: 5, y: 5 });
  });
});
