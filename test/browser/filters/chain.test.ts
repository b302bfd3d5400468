import { expect } from 'chai';
import {
  BlurFilter,
  ColorMatrixFilter,
  DisplacementFilter,
  DisplayNode,
  Filter,
  GlowFilter,
  MaskFilter,
  OutlineFilter,
  RectNode,
  ShaderFilter,
  type FilterContext,
  type FilterPass,
  type Texture,
} from 'vectorium-engine';
import { expectPixel, paint, redLight } from '../render/harness.js';
import { maxDifference, pixel, sleep } from '../support/widget.js';
import { BACKENDS, moments, rig, setPixelRatio, square, stripes } from './rig.js';

const SWAP: FilterPass = {
  fragment: `uniform sampler2D image; varying vec2 uv;
    void main() { gl_FragColor = texture2D(image, uv).grba; }`,
  software(output, input) {
    input.forEach((word, i) => {
      output[i] = (word & ~0xffff) | ((word & 255) << 8) | ((word >> 8) & 255);
    });
  },
};

/** Swaps red and green, and notes what happens to it. */
class Swap extends Filter {
  readonly log: unknown[] = [];
  size: number[] = [];

  override bind(owner: object | undefined): void {
    this.log.push('bind', owner);
  }

  override unbind(owner: object | undefined): void {
    this.log.push('unbind', owner);
  }

  override update(dt: number): void {
    this.log.push(dt);
  }

  override apply(input: Texture, context: FilterContext): Texture {
    this.size = [input.width, input.height, context.scale];
    return context.run(SWAP, input);
  }
}

const redSquare = (): RectNode =>
  new RectNode({ x: 24, y: 24, width: 16, height: 16, color: 'red' });

for (const backend of BACKENDS) {
  describe(`filter chains on ${backend}`, () => {
    it('run in order, and nest from node to scene to canvas', async () => {
      const { engine, scene, shoot } = await rig(backend);
      const half = new ColorMatrixFilter({ brightness: 0.5 });
      const flat = new ColorMatrixFilter({ contrast: 0.5 });
      const node = scene.root.add(redSquare());
      expectPixel(await shoot(half, flat), 30, 30, [128, 64, 64]);
      expectPixel(await shoot(flat, half, half), 30, 30, [48, 16, 16]);
      node.filters = [new Swap()];
      engine.filters = [flat];
      const image = await shoot(half);
      expectPixel(image, 30, 30, [64, 128, 64]);
      expectPixel(image, 0, 63, [64, 64, 64]);
      flat.isolate = true;
      expectPixel(await shoot(half), 0, 63, [0, 0, 0]);
    });

    it('give each filter the room that those before it need', async () => {
      const { scene, shoot } = await rig(backend);
      const group = scene.root.add(new DisplayNode({ filters: [new Swap(), new Swap()] }));
      group.add(redSquare()).filters = [
        new OutlineFilter({ width: 4, color: 'red' }),
        new BlurFilter({ radius: 4 }),
      ];
      expect(moments(await shoot()).light).to.be.closeTo(24 * 24 - 64 + Math.PI * 16, 14);
    });

    it("scale with their node, and take its alpha and blend as one picture's", async () => {
      const { scene, shoot } = await rig(backend, undefined, { background: 'rgb(0 0 80)' });
      const node = scene.root.add(
        new DisplayNode({ x: 24, y: 24, scale: 2, alpha: 0.5, blend: 'add' }),
      );
      for (let i = 0; i < 2; i++) node.add(new RectNode({ width: 8, height: 8, color: 'red' }));
      node.filters = [new OutlineFilter({ width: 3, color: 'lime' })];
      const image = await shoot();
      expectPixel(image, 30, 30, [128, 0, 80]);
      expectPixel(image, 18, 30, [0, 128, 80]);
      expectPixel(image, 17, 30, [0, 0, 80]);
    });

    it('work only on what is in view, yet take in what lies just outside', async () => {
      const { scene, shoot } = await rig(backend);
      const swap = new Swap();
      const node = scene.root.add(
        new RectNode({ x: -1e5, y: -1e5, width: 1e5, height: 2e5, color: 'lime' }),
      );
      node.filters = [swap, new BlurFilter({ radius: 3 })];
      expectPixel(await shoot(), 0, 0, [111, 0, 0], 4);
      expect(swap.size).to.deep.equal([32, 96, 1]);
      swap.size = [];
      node.x -= 100;
      expect(redLight(await shoot())).to.equal(0);
      expect(swap.size).to.deep.equal([]);
    });

    it('draw nothing, and do not hang, for flat, huge or broken transforms', async () => {
      const { scene, renderer, errors, shoot } = await rig(backend);
      const drawContent = square();
      for (const space of ['screen', 'local'] as const) {
        const blur = new BlurFilter({ space });
        for (const scale of [0, NaN, Infinity]) {
          const image = paint(renderer, () => {
            renderer.matrix.scale(scale, 1);
            blur.drawChain(renderer, [blur], { drawContent });
          });
          expect(redLight(image)).to.equal(0);
        }
      }
      const node = scene.root.add(redSquare());
      node.scale = 1e5;
      node.x = node.y = -8e5;
      node.filters = [new BlurFilter({ radius: 1 })];
      expectPixel(await shoot(), 30, 30, [255, 0, 0], 2);
      expect(errors).to.deep.equal([]);
    });

    it('keep to a letterbox', async () => {
      const scaleMode = { mode: 'letterbox', width: 64, height: 32 } as const;
      const { shoot } = await rig(backend, (renderer) => renderer.drawRect(-50, -50, 200, 200), {
        scaleMode,
      });
      const image = await shoot(new BlurFilter());
      [0, 255, 255, 0].forEach((value, i) =>
        expectPixel(image, 30, [15, 16, 47, 48][i], [value], 3),
      );
    });

    it('follow bounds, resolution, space and sampling', async () => {
      const { scene, shoot } = await rig(backend);
      const node = scene.root.add(
        new RectNode({ x: 16, y: 16, width: 2.5, height: 4, scale: 8, color: 'lime' }),
      );
      const swap = new Swap({ bounds: { x: 1, y: 0, width: 1, height: 2 } });
      node.filters = [swap];
      expect(moments(await shoot())).to.include({ light: 8 * 16, x: 28, y: 24 });
      Object.assign(swap, { bounds: undefined, resolution: 0.25 });
      setPixelRatio(2);
      await shoot();
      expect(swap.size[2]).to.equal(4);
      setPixelRatio(1);
      Object.assign(swap, { resolution: 1, space: 'local', smooth: false });
      const blocky = await shoot();
      expect(swap.size[2]).to.equal(1);
      [0, 255, 128, 128, 0].forEach((red, i) =>
        expectPixel(blocky, [15, 16, 32, 39, 40][i], 30, [red]),
      );
      swap.smooth = true;
      expectPixel(await shoot(), 31, 30, [255 - (127 * 3.5) / 8]);
    });

    it('smooth a hard edge by multisampling', async () => {
      const sprite = { frame: stripes('white'), x: 25.25, y: 30, size: 30.5 };
      const { shoot } = await rig(backend, (renderer) => renderer.drawSprite(sprite));
      expect(pixel(await shoot(new Filter()), 40, 30)[0]).to.be.oneOf([0, 255]);
      const image = await shoot(new Filter({ multisample: true }));
      [255, 128, 0].forEach((red, i) => expectPixel(image, 39 + i, 30, [red]));
    });

    it('draw through a mesh, even content that is out of view', async () => {
      const { scene, shoot } = await rig(backend);
      const node = scene.root.add(new DisplayNode({ x: 200 }));
      node.add(new RectNode({ width: 10, height: 10, color: 'red' }));
      node.add(new RectNode({ x: 10, width: 10, height: 10, color: 'blue' }));
      const mesh = {
        positions: [-140, 0, -200, 0, -200, 60],
        uvs: [0, 0, 1, 0, 1, 1],
        indices: [0, 1, 2],
      };
      node.filters = [new Filter({ mesh })];
      const image = await shoot();
      expectPixel(image, 10, 10, [0, 0, 255]);
      expectPixel(image, 45, 5, [255, 0, 0]);
      expectPixel(image, 45, 45, [0, 0, 0]);
      expect(node.getBounds({ filters: true })).to.include({ x: 0, y: 0, width: 60, height: 60 });
    });

    it('cache until a refresh, a changed setting or a new pixel ratio, and move with their node', async () => {
      const { scene, renderer, shoot } = await rig(backend);
      const node = scene.root.add(redSquare());
      const blur = new BlurFilter({ radius: 1 });
      const cache = new Filter({ cache: true });
      node.filters = [blur, cache];
      node.x = -10;
      await shoot();
      Object.assign(node, { x: 24, color: 'lime' });
      expect(moments(await shoot()).light).to.be.closeTo(256, 2);
      expect(renderer.drawCalls).to.equal(1);
      for (const [change, color] of [
        [() => cache.refresh(), [0, 0, 255]],
        [() => (blur.radius = 2), [255, 255, 0]],
        [() => setPixelRatio(1.25), [0, 255, 255]],
      ] as const) {
        node.color = color;
        change();
        expectPixel(await shoot(), 35, 35, [...color], 6);
      }
    });

    it('share a few targets, make none in a steady frame, and free them when idle', async () => {
      const { engine, scene, renderer } = await rig(backend);
      const glow = new GlowFilter({ radius: 1 });
      for (let i = 0; i < 6; i++) scene.root.add(redSquare()).filters = [glow];
      engine.step(0);
      const targets = [...renderer.pool!.targets];
      expect(targets.length).to.be.within(2, 4);
      for (const node of scene.root.children) node.scale = 0.8;
      engine.step(0);
      expect(renderer.pool!.targets).to.have.ordered.members(targets);
      for (const node of scene.root.children) node.filters = [];
      for (let i = 0; i < 63; i++) engine.step(0);
      expect(renderer.pool!.targets).to.deep.equal([]);
      expect(targets.every(({ destroyed }) => destroyed)).to.equal(true);
    });

    it('put the renderer back when a hook throws, and draw unfiltered', async () => {
      const { engine, errors, shoot } = await rig(backend, square('red'));
      engine.on('draw', (renderer) => renderer.drawRect(0, 0, 4, 4, 'blue'));
      const plain = await shoot();
      const broken = new Filter({ padding: 9 });
      broken.update = (): never => {
        throw new Error('in update');
      };
      broken.apply = (input, context): never => {
        context.run(SWAP, input);
        throw new Error('in apply');
      };
      const empty = Object.assign(new Filter(), { apply: () => undefined });
      await shoot(broken, empty);
      expect(maxDifference(plain, await shoot(broken, empty))).to.equal(0);
      expect(errors.join()).to.match(
        /^Error: in update,Error: in apply,TypeError: apply\(\) must return[^,]*$/,
      );
    });

    it('put the renderer back when the content throws, and refuse a mask of itself', async () => {
      const { scene, renderer, errors, shoot } = await rig(backend);
      const state = (): unknown[] => [
        renderer.target,
        { ...renderer.clip },
        { ...renderer.matrix },
        { ...renderer.screenMatrix },
        renderer.alpha,
        renderer.blend,
      ];
      const filters = [new BlurFilter(), new Filter({ multisample: true })];
      renderer.begin();
      renderer.setClip({ x: 1, y: 2, width: 30, height: 40 });
      Object.assign(renderer, { alpha: 0.5, blend: 'screen' }).matrix.rotate(1);
      const before = state();
      const drawContent = (): never => {
        throw new Error('in content');
      };
      expect(() => filters[0].drawChain(renderer, filters, { drawContent })).to.throw('in content');
      expect(state()).to.deep.equal(before);
      renderer.end();

      const node = scene.root.add(redSquare());
      node.filters = [new MaskFilter({ mask: node })];
      await shoot();
      expect(errors.join()).to.match(/A mask cannot hold what it masks/);
      node.filters = [new Filter()];
      expectPixel(await shoot(), 30, 30, [255, 0, 0]);
    });

    it('render a node to an image without touching the canvas', async () => {
      const { scene, renderer, shoot } = await rig(backend, undefined, { background: 'navy' });
      const node = scene.root.add(redSquare());
      node.filters = [new OutlineFilter({ width: 2, color: 'rgb(0 200 0 / 0.5)' })];
      const before = await shoot();
      renderer.surface.acquire();
      const image = await node.toImage(renderer, 2);
      expect([image.width, image.height]).to.deep.equal([40, 40]);
      expectPixel(image, 20, 20, [255, 0, 0, 255]);
      expectPixel(image, 1, 20, [0, 200, 0, 128]);
      expect(maxDifference(before, renderer.surface.read())).to.equal(0);
    });
  });
}

describe('a filter', () => {
  it('hears of its owners, and of each frame once', async () => {
    const { engine, scene } = await rig('software');
    const swap = new Swap();
    const node = scene.root.add(redSquare());
    node.filters = scene.filters = engine.filters = [swap];
    engine.step(0.02);
    swap.enabled = false;
    engine.step(0.03);
    node.destroy();
    expect(swap.log).to.have.ordered.members([
      'bind',
      undefined,
      'bind',
      scene,
      'bind',
      node,
      0.02,
      'unbind',
      node,
    ]);
  });

  it('hides from hits what its mask or its bounds hide', async () => {
    const { scene } = await rig('software');
    const node = scene.root.add(redSquare());
    const hits = (): boolean[] => [26, 38].map((x) => scene.root.hitTest(x, 30) === node);
    const mask = new MaskFilter({ mask: new RectNode({ x: 8, width: 8, height: 16 }) });
    node.filters = [mask];
    expect(hits()).to.deep.equal([false, true]);
    mask.invert = true;
    expect(hits()).to.deep.equal([true, false]);
    node.filters = [new Filter({ bounds: { x: 8, y: 0, width: 8, height: 16 } })];
    expect(hits()).to.deep.equal([false, true]);
  });

  it('redraws a stopped engine when a setting changes, but not from its own update', async () => {
    const { engine, renderer, shoot } = await rig('software', square('red'));
    const filter = new ColorMatrixFilter({ enabled: false, brightness: 0.4 });
    filter.update = (): void => void (filter.padding += 1);
    await shoot(filter);
    let frames = 0;
    engine.on('drawn', () => frames++);
    filter.enabled = true;
    await sleep(20);
    expect(frames).to.equal(1);
    expectPixel(renderer.surface.read(), 30, 30, [102, 0, 0]);
  });

  it('refuses bad settings by name, keeps the old value, and resets on undefined', () => {
    const blur = new BlurFilter({ radius: 9 });
    expect(() => (blur.radius = NaN)).to.throw(RangeError, 'radius must be a number from 0 to 250');
    expect(blur.radius).to.equal(9);
    blur.radius = undefined as never;
    expect(blur.radius).to.equal(4);
    for (const [make, message] of [
      [() => new Filter({ resolution: 0 }), /resolution/],
      [() => new Filter({ space: 'world' as never }), /screen, local/],
      [() => new Filter({ bounds: { x: 0, y: 0, width: -1, height: 1 } }), /bounds/],
      [
        () => new Filter({ mesh: { positions: [0, 0], uvs: [0, 0], indices: [0, 0, 1] } }),
        /mesh index/,
      ],
      [() => new ColorMatrixFilter({ matrix: [1, 2] }), /20 numbers, not 2/],
      [() => new OutlineFilter({ color: 'bleu' }), /not a colour/],
      [() => new MaskFilter({ mask: 'heart.png' as never }), /loaded image/],
      [() => new DisplacementFilter({ map: Promise.resolve() as never }), /loaded image/],
      [() => new ShaderFilter('void main() {}' as never), /fragment/],
    ] as const) {
      expect(make).to.throw(message);
    }
  });
});
