import { expect } from 'chai';
import {
  BlurFilter,
  ColorMatrixFilter,
  DisplacementFilter,
  DisplayNode,
  Filter,
  Frame,
  MaskFilter,
  RectNode,
  type Rect,
} from 'vectorium-engine';
import { afterTest } from '../render/harness.js';
import { pixel } from '../support/widget.js';
import { BACKENDS, moments, rig, SIDE, square, stripes, type Rig } from './rig.js';

/** A red, a green and a blue bar, in a group that is moved, turned and scaled. */
function addBars({ scene }: Rig, filters: Filter[]): DisplayNode {
  const group = scene.root.add(
    new DisplayNode({ x: 14, y: 8, rotation: 0.2, scale: 1.2, filters }),
  );
  ['#f00', '#0f0', '#00f'].forEach((color, i) =>
    group.add(new RectNode({ x: 12 * i, width: 12, height: 34, color, name: color })),
  );
  return group;
}

const NAMES: Record<string, string> = {
  '255,0,0': '#f00',
  '0,255,0': '#0f0',
  '0,0,255': '#00f',
  '0,0,0': '',
};

const MESH = {
  positions: [30, -4, -5, 4, 2, 40, 42, 28],
  uvs: [0, 0, 1, 0, 1, 1, 0, 1],
  indices: [0, 1, 2, 0, 2, 3],
};

const CHAINS: Record<string, () => Filter[]> = {
  'a mesh': () => [new Filter({ mesh: MESH })],
  'a displacement': () => [
    new DisplacementFilter({ map: stripes('#f80', '#08f', '#8f0'), amount: 7 }),
  ],
  'a map that repeats': () => [
    new DisplacementFilter({ map: stripes('#f00', '#0000'), size: 25, offsetX: 4, amount: 6 }),
  ],
  'an image mask': () => [new MaskFilter({ mask: stripes('#000', '#0000', '#000', '#0000') })],
  'an inverted mask by brightness, from an atlas': () => {
    const { texture } = stripes('#fff', '#000', '#fff', '#000');
    const mask = new Frame(texture, { x: 16, y: 0, width: 32, height: SIDE });
    return [new MaskFilter({ mask, channel: 'luminance', invert: true })];
  },
  'a negative padding': () => [new Filter({ padding: -6, space: 'local', resolution: 4 })],
  'a mask and then a mesh': () => [
    new MaskFilter({ mask: stripes('#0000', '#000') }),
    new Filter({ mesh: MESH }),
  ],
};

for (const backend of BACKENDS) {
  describe(`a filter's reach, on ${backend}`, () => {
    for (const [name, chain] of Object.entries(CHAINS)) {
      it(`is hit where it is seen, through ${name}`, async () => {
        const staged = await rig(backend);
        const group = addBars(staged, chain());
        const image = await staged.shoot();
        const colorAt = (x: number, y: number): string =>
          NAMES[`${pixel(image, x, y).slice(0, 3)}`];
        const places: [number, number, string][] = [];
        for (let y = 1; y < SIDE - 1; y++) {
          for (let x = 1; x < SIDE - 1; x++) {
            const seen = colorAt(x, y);
            const round = [
              colorAt(x - 1, y),
              colorAt(x + 1, y),
              colorAt(x, y - 1),
              colorAt(x, y + 1),
            ];
            if (seen !== undefined && round.every((other) => other === seen))
              places.push([x, y, seen]);
          }
        }
        const wrong = (): unknown[] =>
          places.filter(([x, y, seen]) => (group.hitTest(x + 0.5, y + 0.5)?.name ?? '') !== seen);
        expect(places.filter(([, , seen]) => seen).length).to.be.above(200);
        expect(wrong()).to.deep.equal([]);
        group.filters = [];
        expect(wrong().length).to.be.above(100);
      });
    }

    it('crops by a negative padding, down to nothing', async () => {
      const { scene, shoot } = await rig(backend);
      const filter = new Filter({ padding: -5 });
      const node = scene.root.add(
        new RectNode({ x: 10, y: 10, width: 40, height: 30, filters: [filter] }),
      );
      expect(moments(await shoot())).to.include({ light: 30 * 20, x: 30, y: 25 });
      expect(node.getBounds({ filters: true })).to.include({ x: 15, width: 30, height: 20 });
      filter.padding = -16;
      expect(moments(await shoot()).light).to.equal(0);
      node.filters = [];
      expect(moments(await shoot(new Filter({ padding: -20 }))).light).to.equal(24 * 20);
    });
  });
}

describe('a filter', () => {
  it('takes its bounds from a callback, and reports a faulty one once', async () => {
    const { scene, shoot, errors } = await rig('webgl2');
    const filter = new Filter({
      boundsFrom: (content) => ({ ...content, width: content.width / 2 }),
    });
    const node = scene.root.add(new RectNode({ width: 20, height: 10, filters: [filter] }));
    expect(moments(await shoot()).light).to.equal(100);
    node.width = 40;
    expect(moments(await shoot()).light).to.equal(200);
    expect([node.hitTest(15, 5), node.hitTest(25, 5)]).to.deep.equal([node, undefined]);
    filter.boundsFrom = () => ({ x: NaN }) as Rect;
    await shoot();
    expect(moments(await shoot()).light).to.equal(400);
    expect(errors.map(({ message }) => message)).to.have.length(1);
    expect(() => (filter.boundsFrom = 3 as never)).to.throw(/must be a function/);
  });

  it('follows the default resolution unless it has its own, cached too', async () => {
    afterTest(() => (Filter.defaultResolution = undefined));
    const { shoot, renderer, scene, engine } = await rig('webgl2', square());
    const scales: number[] = [];
    const filter = new ColorMatrixFilter({ hue: 1, cache: true });
    filter.apply = (input, { scale }) => {
      scales.push(scale);
      return input;
    };
    await shoot(filter);
    Filter.defaultResolution = 0.5;
    await engine.snapshot();
    filter.resolution = 2;
    await engine.snapshot();
    filter.resolution = undefined as never;
    expect([scales, filter.resolution]).to.deep.equal([[1, 0.5, 2], 0.5]);
    scene.filters = [new BlurFilter({ radius: 0 })];
    await engine.snapshot();
    expect(renderer.drawCalls).to.equal(1);
    expect(() => (Filter.defaultResolution = 0)).to.throw(/defaultResolution must/);
  });

  it('says when it has drawn, and for whom', async () => {
    const { scene, engine, errors } = await rig('software');
    const filter = new BlurFilter({ cache: true });
    const node = scene.root.add(new RectNode({ width: 9, height: 9, filters: [filter] }));
    const owners: unknown[] = [];
    const stop = filter.on('draw', (owner) => owners.push(owner));
    await engine.snapshot();
    await engine.snapshot();
    expect(owners).to.deep.equal([node]);
    stop();
    filter.on('draw', () => expect.fail('from a listener'));
    filter.refresh();
    await engine.snapshot();
    expect([owners.length, errors.length]).to.deep.equal([1, 1]);
  });
});
