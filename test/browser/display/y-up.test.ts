import { expect } from 'chai';
import {
  BlurFilter,
  DisplayNode,
  RectNode,
  SpriteNode,
  TextNode,
  TilingNode,
} from 'vectorium-engine';
import { boxOf } from '../assets/files.js';
import { quarters } from '../render/harness.js';
import { pixel } from '../support/widget.js';
import { BACKENDS, click, coverage, gap, point, RED, stage } from './support.js';

const picture = (): SpriteNode['frame'] => quarters(['red', 'lime', 'blue', 'white']);

/** Each makes a node that is to look the same on screen whichever way y runs. */
const UPRIGHT: Record<string, () => DisplayNode> = {
  'an image': () => new SpriteNode({ frame: picture(), size: 16 }),
  'a stretched image': () => new SpriteNode({ frame: picture(), size: 16, scaleY: 2 }),
  'a triangle': () => new SpriteNode({ shape: 'triangle', size: 30 }),
  text: () => new TextNode({ text: 'Ty\nL', size: 14 }),
  tiles: () => new TilingNode({ frame: picture(), width: 20 }),
  'blurred text': () =>
    new TextNode({ text: 'T', size: 20, filters: [new BlurFilter({ radius: 1 })] }),
  'a masked image': () =>
    new SpriteNode({
      frame: picture(),
      size: 32,
      mask: new SpriteNode({ shape: 'triangle', size: 30 }),
    }),
  'text of its own': () =>
    new DisplayNode({ draw: (renderer) => renderer.drawText('T', 0, 0, { size: 20 }) }),
  'a crowd': () => {
    const group = new DisplayNode();
    for (let i = 0; i < 130; i++) group.add(new SpriteNode({ shape: 'triangle', x: i * 20 }));
    return group;
  },
};

for (const backend of BACKENDS) {
  describe(`the tree under a plot's camera, on ${backend}`, () => {
    for (const [name, make] of Object.entries(UPRIGHT)) {
      it(`keeps ${name} upright, in the world and in screen space, and hits it there`, async () => {
        const { widget, scene, root } = await stage(`backend="${backend}"`);
        const camera = scene.getCamera();
        const node = root.add(Object.assign(make(), { x: 20, y: 24 }));
        const hits = (): boolean[] =>
          Array.from({ length: 256 }, (_, i) => {
            const { x, y } = camera.screenToWorld((i % 16) * 4 + 0.5, (i >> 4) * 4 + 0.6);
            return !!root.hitTest(x, y);
          });
        const usual = await widget.snapshot();
        const usualHits = hits();
        expect(coverage(usual)).to.be.above(10);

        camera.yUp = true;
        node.y = 64 - 24;
        expect(hits()).to.eql(usualHits);
        expect(gap(await widget.snapshot(), usual), 'in the world').to.be.below(12);

        Object.assign(camera, { maxZoom: 1e9, minZoom: 1e-9, zoomX: 1e6, zoomY: 1e-6, x: -73.98 });
        Object.assign(node, { screenSpace: true, y: 24 });
        expect(hits()).to.eql(usualHits);
        expect(gap(await widget.snapshot(), usual), 'in screen space').to.be.below(12);
      });
    }

    it('places a sprite within half a pixel at a deep zoom', async () => {
      const { widget, scene, root } = await stage(`backend="${backend}"`);
      const camera = Object.assign(scene.getCamera(), { maxZoom: 1e9, zoom: 1e9 });
      root.add(new SpriteNode({ shape: 'square', x: -73.98, y: -40.75, size: 1e-8 }));
      camera.centerOn(-73.98, -40.75);
      expect(boxOf(await widget.snapshot(), (r, g, b, a) => a > 128)).to.eql([27, 27, 10, 10]);
    });
  });
}

describe('nodes with y up', () => {
  it('are drawn, clicked and dragged in the coordinates of the world', async () => {
    const { widget, scene, root } = await stage();
    Object.assign(scene.getCamera(), { yUp: true, zoomX: 2, zoomY: 4 });
    const bar = root.add(new RectNode({ x: 5, width: 5, height: 10, color: 'red' }));
    expect(boxOf(await widget.snapshot())).to.eql([10, 24, 10, 40]);
    const heard: number[] = [];
    bar.on('click', ({ localX, localY }) => heard.push(localX, localY));
    click(widget, 14, 60);
    click(widget, 14, 20);
    expect(heard).to.eql([2, 1]);
    bar.draggable = true;
    point(widget, 'down', 14, 60);
    point(widget, 'move', 24, 40);
    point(widget, 'up', 24, 40);
    expect([bar.x, bar.y]).to.eql([10, 5]);
  });

  it('have bounds and images as they are seen', async () => {
    const { widget, scene, root } = await stage();
    const text = root.add(new TextNode({ text: 'T', y: 50 }));
    const sprite = root.add(new SpriteNode({ frame: picture(), size: 16 }));
    scene.getCamera().yUp = true;
    expect(text.getBounds().y).to.equal(50 - text.height);
    expect(pixel(await sprite.toImage(widget.renderer!), 2, 2)).to.eql(RED);
  });
});
