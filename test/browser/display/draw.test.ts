import { expect } from 'chai';
import {
  ColorMatrixFilter,
  DisplayNode,
  Frame,
  Polygon,
  PolygonNode,
  RectNode,
  SpriteNode,
  Texture,
  type Renderer,
} from 'vectorium-engine';
import { canvasOf, expectConsole, pixel, sleep } from '../support/widget.js';
import { BACKENDS, BLUE, CLEAR, coverage, gap, LIME, RED, stage } from './support.js';

const box = (color: string, options: object = {}): RectNode =>
  new RectNode({ width: 20, height: 20, color, ...options });

function halves(): Frame {
  const canvas = new OffscreenCanvas(8, 4);
  const context = canvas.getContext('2d')!;
  ['red', 'blue'].forEach((color, i) => {
    context.fillStyle = color;
    context.fillRect(i * 4, 0, 4, 4);
  });
  return new Frame(new Texture(canvas));
}

for (const backend of BACKENDS) {
  describe(`the display tree on ${backend}`, () => {
    it('hands down transform, alpha, tint, blend and visibility', async () => {
      const { widget, root } = await stage(`backend="${backend}" background="#004000"`);
      const group = root.add(
        new DisplayNode({
          x: 40,
          rotation: Math.PI / 2,
          scale: 2,
          alpha: 0.5,
          tint: '#ff80ff',
          blend: 'add',
        }),
      );
      group.add(box('#ffff00', { width: 10, height: 5, alpha: 0.5 }));
      group.add(new SpriteNode({ shape: 'square', size: 4, x: 20, tint: '#00ffff' }));
      const image = await widget.snapshot();
      const near = (x: number, y: number, wanted: number[]): void =>
        wanted.forEach((value, i) =>
          expect(pixel(image, x, y)[i], `${x}, ${y}`).to.be.closeTo(value, 2),
        );
      near(31, 18, [64, 64 + 32, 0]);
      near(28, 18, [0, 64, 0]);
      near(42, 42, [0, 64 + 64, 128]);
      group.visible = false;
      expect(pixel(await widget.snapshot(), 42, 42)).to.deep.equal([0, 64, 0, 255]);
    });

    it("orders by z, layer and child order, round the world's sprites", async () => {
      const { widget, root, scene } = await stage(`backend="${backend}"`);
      const top = async (): Promise<number[]> => pixel(await widget.snapshot(), 10, 10);
      scene.world.spawn(1, { x: 10, y: 10, size: 20, color: 'blue' });
      const red = root.add(box('red'));
      const lime = root.add(new SpriteNode({ shape: 'square', size: 40, color: 'lime' }));
      expect(await top()).to.deep.equal(LIME);
      red.layer = 1;
      expect(await top()).to.deep.equal(RED);
      red.z = -1;
      expect(await top()).to.deep.equal(LIME);
      lime.layer = -1;
      expect(await top()).to.deep.equal(BLUE);
    });

    it('fills a concave polygon with smooth edges that keep its area, mirrored too', async () => {
      const { widget, root } = await stage(`backend="${backend}"`);
      const points = [
        [-10, -10],
        [-10, 10],
        [0, 2],
        [10, 10],
        [10, -10],
        [10, -10],
      ].map(([x, y]) => ({ x, y }));
      const node = root.add(
        new PolygonNode({ points, x: 32, y: 32, rotation: 0.3, scale: 2, alpha: 0.8 }),
      );
      for (node.scaleX of [2, -2]) {
        const image = await widget.snapshot();
        const outline = new Polygon(points).transform(node.worldMatrix);
        expect(coverage(image) / 0.8).to.be.closeTo(outline.area(), 4);
        for (let i = 0; i < 64 * 64; i++) {
          const centre = { x: (i % 64) + 0.5, y: (i >> 6) + 0.5 };
          if (outline.findClosestPoint(centre, 2)) continue;
          const depth = outline.distance(centre) * (outline.contains(centre) ? 1 : -1);
          const wanted = Math.min(Math.max(depth + 0.5, 0), 1) * 204;
          if (Math.abs(image.data[i * 4 + 3] - wanted) > 16)
            expect.fail(`at ${centre.x}, ${centre.y}: ${image.data[i * 4 + 3]}, not ${wanted}`);
        }
      }
    });

    it('masks, filters and renders to an image', async () => {
      const { widget, root } = await stage(`backend="${backend}"`);
      const group = root.add(new DisplayNode({ x: 10, y: 10 }));
      group.add(new SpriteNode({ frame: halves(), size: 40, x: 20, y: 10 }));
      const whole = await widget.snapshot();
      group.filters = [new ColorMatrixFilter()];
      expect(gap(whole, await widget.snapshot())).to.be.below(2);
      group.mask = box('white', { width: 10 });
      group.mask.x = 30;
      const masked = await widget.snapshot();
      expect([pixel(masked, 15, 15), pixel(masked, 45, 15)]).to.deep.equal([CLEAR, BLUE]);
      expect(coverage(masked)).to.be.closeTo(200, 1);
      group.mask = undefined;
      group.rotation = 1;
      group.remove();
      const image = await group.toImage(widget.renderer!, 2);
      expect([image.width, image.height, pixel(image, 5, 5), pixel(image, 75, 35)]).to.deep.equal([
        80,
        40,
        RED,
        BLUE,
      ]);
    });

    it('shows the same after any edits as a tree drawn afresh', async () => {
      const { widget, root } = await stage(`backend="${backend}"`);
      let seed = 6;
      const random = (scale = 1): number =>
        ((seed = (seed * 48271) % 0x7fffffff) / 0x7fffffff) * scale;
      const pick = <T>(list: readonly T[]): T => list[Math.floor(random(list.length))];
      const frame = halves();
      // The frame fixes the area of the image.
      const top = root.add(box('black', { width: 64, height: 64 }));
      const groups = [0, 1, 2].map(() => top.add(new DisplayNode({ x: 32, y: 32 })));
      const create = (): SpriteNode =>
        pick(groups).add(
          new SpriteNode({
            shape: 'circle',
            size: 5,
            x: random(20) - 10,
            y: random(20) - 10,
            tint: random(0xffffff) | 0,
          }),
        );
      const sprites = Array.from({ length: 450 }, create);
      const edits: ((sprite: SpriteNode, group: DisplayNode) => unknown)[] = [
        (sprite) => (sprite.x = random(20) - 10),
        (sprite) => (sprite.y = random(20) - 10),
        (sprite) =>
          Object.assign(sprite, { z: 1, scaleX: pick([1, -1, 1.5]), pivotX: pick([0, 1]) }),
        (sprite) => Object.assign(sprite, { z: 2, scale: 1 + random(), visible: random() < 0.7 }),
        (sprite, group) => group.add(sprite),
        (sprite) => sprite.remove(),
        () => sprites.push(create()),
        (_, group) => (group.rotation = random(7)),
        (_, group) => (group.scale = 0.8 + random(0.5)),
        (_, group) => (group.skewX = pick([0, 0, 0.1])),
        (_, group) => (group.alpha = pick([0, 1, 1])),
        (_, group) => (group.layer = random()),
        (_, group) => (group.filters = pick([[], [], [new ColorMatrixFilter({ enabled: false })]])),
      ];
      for (let round = 0; round < 25; round++) {
        if (round === 20) Object.assign(groups[0].add(create()), { frame, z: 9, x: 0, y: 0 });
        for (let i = random(6); i > 0; i--) pick(edits)(pick(sprites), pick(groups));
        for (const sprite of sprites) if (round % 2 && !sprite.frame) sprite.x += random() - 0.5;
        expect(
          gap(await widget.snapshot(), await top.toImage(widget.renderer!)),
          `round ${round}`,
        ).to.be.below(24);
      }
    });
  });
}

describe('the display tree', () => {
  it('uploads nothing while it is still, even as the camera moves, and little for one node', async () => {
    const { widget, root, scene } = await stage('backend="webgl2"');
    const nodes = Array.from({ length: 1000 }, (_, i) =>
      root.add(new DisplayNode({ x: i % 50 })).add(new SpriteNode({ shape: 'square', size: 2 })),
    );
    const cost = (): number[] => (
      widget.step(0),
      [widget.renderer!.drawCalls, widget.renderer!.bytesUploaded]
    );
    expect(cost()[1]).to.be.above(20_000);
    scene.getCamera().x = 5;
    expect(cost()).to.deep.equal([1, 0]);
    nodes[520].y = 30;
    expect(cost()).to.deep.equal([1, 23]);
    expect(coverage(await widget.snapshot())).to.be.closeTo(45 + 4, 0.5);
  });

  it('keeps a node in screen space where it is', async () => {
    const { widget, root, scene } = await stage();
    root.add(new DisplayNode({ screenSpace: true, x: 8 })).add(box('red'));
    const before = await widget.snapshot();
    Object.assign(scene.getCamera(), { x: 300, y: -70, zoom: 3 });
    expect([coverage(before), gap(before, await widget.snapshot())]).to.deep.equal([400, 0]);
  });

  it("calls a user's draw in the node's space, and goes on if it throws", async () => {
    const { widget, root } = await stage();
    class Dot extends SpriteNode {
      override draw(renderer: Renderer): void {
        renderer.drawRect(0, 0, 2, 2, this.worldTint);
        renderer.matrix.scale(0);
        throw new Error('Oops');
      }
    }
    root.add(new Dot({ x: 30, scale: 5, tint: 'red', shape: 'square' }));
    root.add(box('lime'));
    const image = await widget.snapshot();
    expect([pixel(image, 38, 8), pixel(image, 5, 5), coverage(image)]).to.deep.equal([
      RED,
      LIME,
      500,
    ]);
    expectConsole(/Oops/);
  });

  it('does not draw for ever when a paused node changes as it is drawn', async () => {
    const { root } = await stage();
    const node = root.add(new DisplayNode({ draw: () => node.x < 1000 && node.x++ }));
    await sleep(20);
    const { x } = node;
    expect(x).to.be.within(1, 10);
    node.y = 1;
    await sleep(0);
    expect(node.x).to.be.above(x);
  });

  it('redraws a paused widget when a node changes', async () => {
    const { widget, root } = await stage('backend="software"');
    const node = root.add(box('red'));
    await sleep(50);
    node.x = 40;
    await sleep(0);
    const image = canvasOf(widget).getContext('2d')!.getImageData(0, 0, 64, 64);
    expect([pixel(image, 5, 5), pixel(image, 45, 5)]).to.deep.equal([CLEAR, RED]);
  });
});
