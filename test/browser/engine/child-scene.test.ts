import { resetMouse, sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import { ChildScene, ColorMatrixFilter, RectNode, Scene } from 'vectorium-engine';
import type { VectoriumCanvas } from 'vectorium-engine/elements';
import { mount, pixel } from '../support/widget.js';

const RED = [255, 0, 0, 255];
const LIME = [0, 255, 0, 255];
const BLUE = [0, 0, 255, 255];
/** Turns red into green, and green into blue. */
const NEXT_CHANNEL = [0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 1, 0];

function stage(backend: string): Promise<VectoriumCanvas> {
  return mount(
    `<vectorium-canvas paused width="100" height="100" backend="${backend}"></vectorium-canvas>`,
  );
}

describe('a child scene', () => {
  afterEach(() => resetMouse());

  for (const backend of ['webgl2', 'webgl1', 'software']) {
    it(`is drawn over its parent by its own camera until it is removed, on ${backend}`, async () => {
      const widget = await stage(backend);
      const parent = widget.activeScene!;
      parent.root.add(new RectNode({ x: 0, y: 0, width: 999, height: 999, color: 'red' }));
      parent.getCamera().x = 40;
      const [first, second] = ['lime', 'blue'].map((color, i) => {
        const child = parent.add(new ChildScene(new Scene()));
        child.scene.world.spawn(1, { x: 20 + i * 40, y: 50, size: 10, color });
        return child;
      });
      first.scene.getCamera().x = 10;
      const colors = async (): Promise<number[][]> => {
        const image = await widget.snapshot();
        return [10, 20, 60].map((x) => pixel(image, x, 50));
      };
      expect(await colors()).to.eql([LIME, RED, BLUE]);
      parent.remove(second);
      expect(await colors()).to.eql([LIME, RED, RED]);
    });

    it(`has filters of its own, within its parent's, on ${backend}`, async () => {
      const widget = await stage(backend);
      const parent = widget.activeScene!;
      const children = [0, 1].map(() => parent.add(new ChildScene(new Scene())).scene);
      [parent, ...children].forEach(({ world }, i) => {
        world.spawn(1, { x: 20 + i * 30, y: 50, size: 10, color: 'red' });
      });
      const colors = async (): Promise<number[][]> => {
        const image = await widget.snapshot();
        return [20, 50, 80].map((x) => pixel(image, x, 50));
      };
      children[0].filters = [new ColorMatrixFilter({ matrix: NEXT_CHANNEL })];
      expect(await colors()).to.eql([RED, LIME, RED]);
      parent.filters = [new ColorMatrixFilter({ matrix: NEXT_CHANNEL })];
      expect(await colors()).to.eql([LIME, BLUE, LIME]);
    });
  }

  it('gives its assets back, and leaves those of its parent', async () => {
    const parent = (await stage('webgl2')).activeScene!;
    const child = parent.add(new ChildScene(new Scene()));
    const [own, shared] = ['red', 'blue'].map(
      (color) =>
        `data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg" width="4" height="4" fill="${color}"/>`,
    );
    await parent.assets.loadImage(shared);
    const frames = await Promise.all([own, shared].map((url) => child.scene.assets.loadImage(url)));
    parent.remove(child);
    expect(frames.map(({ texture }) => texture.destroyed)).to.eql([true, false]);
  });

  it('hears the pointer before its parent, and no more once it is removed', async () => {
    const widget = await stage('webgl2');
    const parent = widget.activeScene!;
    const child = parent.add(new ChildScene(new Scene()));
    const heard: string[] = [];
    child.scene.inputManager.on('pointerdown', () => heard.push('child'));
    await widget.snapshot();
    await sendMouse({ type: 'click', position: [50, 50] });
    parent.inputManager.on('pointerdown', () => heard.push('parent'));
    await sendMouse({ type: 'click', position: [50, 50] });
    parent.remove(child);
    await sendMouse({ type: 'click', position: [50, 50] });
    expect(heard).to.eql(['child', 'child', 'parent', 'parent']);
  });
});
