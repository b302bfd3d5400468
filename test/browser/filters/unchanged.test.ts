import { expect } from 'chai';
import {
  BlurFilter,
  ColorMatrixFilter,
  DisplacementFilter,
  Emitter,
  Filter,
  GlowFilter,
  MaskFilter,
  OutlineFilter,
  PixelateFilter,
  RectNode,
  ShaderFilter,
  ToneMapFilter,
  type Scene,
} from 'vectorium-engine';
import { countDifferent } from '../render/harness.js';
import { onSwiftShader } from '../support/driver.js';
import { countLit, maxDifference, until } from '../support/widget.js';
import { BACKENDS, IDENTITY_SHADER, rig, setPixelRatio, stripes } from './rig.js';

const IDENTITY = [1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0];

function addParticles(scene: Scene): void {
  for (const blend of ['normal', 'add', 'screen'] as const) {
    const color = ['gold', '#4cf', '#f48'];
    scene.add(
      new Emitter({ count: 40, size: [1, 9], alpha: [0.3, 1], color, blend, seed: blend.length }),
    );
  }
}

function premultiplied({ data, width }: ImageData): ImageData {
  return new ImageData(
    data.map((value, i) => (~i & 3 ? (value * data[i | 3]) / 255 : value)),
    width,
  );
}

function everyFilter(): Filter[] {
  const map = stripes('rgb(200 90 0)', 'rgb(60 160 0 / 0.5)');
  return [
    new BlurFilter({ radius: 1.5 }),
    new BlurFilter({ radius: 9 }),
    new GlowFilter({ radius: 5, strength: 1.5, threshold: 0.3 }),
    new ColorMatrixFilter({ hue: 1, contrast: 1.2 }),
    new ToneMapFilter({ exposure: 1.5 }),
    new OutlineFilter({ width: 2.5, color: '#f80c' }),
    new DisplacementFilter({ map, amount: 4 }),
    new PixelateFilter({ size: 5 }),
    new MaskFilter({ mask: map, channel: 'luminance' }),
  ];
}

for (const backend of BACKENDS) {
  describe(`a filter that does nothing, on ${backend}`, () => {
    // GL draws the canvas upside down and a target upright, so a rare edge rounds the other way.
    const expectSame = (plain: ImageData, image: ImageData, label: string): void => {
      const difference = maxDifference(premultiplied(plain), premultiplied(image));
      const rounding = onSwiftShader ? 1 : 2;
      expect(difference, label).to.be.at.most(backend === 'software' ? 0 : rounding);
      expect(countDifferent(plain, image), label).to.be.at.most(onSwiftShader ? 4 : 16);
    };

    for (const background of ['#203050', 'transparent']) {
      it(`changes no pixel of particles over ${background}, at pixel ratios 1 to 3`, async () => {
        const { engine, scene, renderer, shoot } = await rig(backend, undefined, { background });
        addParticles(scene);
        const idle = [
          new Filter(),
          new ColorMatrixFilter({ matrix: IDENTITY }),
          new MaskFilter({ mask: stripes('red') }),
        ];
        if (backend !== 'software') idle.push(new ShaderFilter({ fragment: IDENTITY_SHADER }));
        for (const ratio of [1, 1.5, 2, 3]) {
          setPixelRatio(ratio);
          const plain = await shoot();
          const { drawCalls } = renderer;
          expect(plain.width).to.equal(64 * ratio);
          expect(countLit(plain)).to.be.greaterThan(1000);
          for (const filter of idle) {
            const image = await shoot(filter);
            expect(renderer.drawCalls).to.be.greaterThan(drawCalls);
            expectSame(plain, image, `${filter.constructor.name} at ${ratio}`);
          }
          engine.filters = idle;
          expectSame(plain, await shoot(new Filter()), `a chain at ${ratio}`);
          engine.filters = [];
        }
      });
    }

    it('changes a turned node by rounding alone', async () => {
      const { scene, shoot } = await rig(backend, undefined, { background: '#203050' });
      const node = scene.root.add(
        new RectNode({ x: 30.3, y: 9.6, width: 30, height: 20, rotation: 0.7, color: 'gold' }),
      );
      for (const ratio of [1, 1.5, 3]) {
        setPixelRatio(ratio);
        node.filters = [];
        const plain = await shoot();
        node.filters = [new Filter()];
        expect(maxDifference(plain, await shoot())).to.be.at.most(1);
      }
    });

    it('costs no draw call and no target while it is off or its settings are neutral', async () => {
      const { scene, renderer, shoot } = await rig(backend);
      addParticles(scene);
      const plain = await shoot();
      const { drawCalls } = renderer;
      const image = await shoot(
        new BlurFilter({ enabled: false }),
        new BlurFilter({ radius: 0 }),
        new GlowFilter({ strength: 0 }),
        new ColorMatrixFilter(),
        new OutlineFilter({ width: 0 }),
        new DisplacementFilter(),
        new PixelateFilter({ size: 0 }),
        new MaskFilter(),
      );
      expect(maxDifference(plain, image)).to.equal(0);
      expect(renderer.drawCalls).to.equal(drawCalls);
      expect(renderer.pool).to.equal(undefined);
    });
  });
}

describe('every built-in filter', () => {
  it('gives the same picture on all backends, within 4 of 255', async () => {
    const pictures: ImageData[][] = [];
    for (const backend of BACKENDS) {
      // Whole pixels, so that the backends start from the same input.
      const { shoot } = await rig(backend, (renderer) => {
        for (let i = 0; i < 40; i++) {
          renderer.drawRect(
            (i * 37) % 61,
            (i * 23) % 59,
            1 + (i % 9),
            2 + (i % 5),
            `hsl(${i * 47} 90% 60%)`,
            i % 3 ? 1 : 0.6,
          );
        }
      });
      const shots = [await shoot()];
      for (const filter of everyFilter()) shots.push(await shoot(filter));
      pictures.push(shots);
    }
    const [[plain], ...others] = pictures;
    everyFilter().forEach(({ constructor: { name } }, i) => {
      expect(maxDifference(plain, pictures[0][i + 1]), name).to.be.greaterThan(30);
      for (const shots of others) {
        expect(maxDifference(pictures[0][i + 1], shots[i + 1]), name).to.be.at.most(4);
      }
    });
  });

  for (const backend of ['webgl2', 'webgl1'] as const) {
    it(`survives five lost contexts on ${backend}, cached or not`, async () => {
      const { engine, scene, errors, shoot } = await rig(backend);
      addParticles(scene);
      const filters = [...everyFilter().slice(2), new ShaderFilter({ fragment: IDENTITY_SHADER })];
      filters[1].cache = true;
      const before = await shoot(...filters);
      const gl = engine.canvas!.getContext(
        backend === 'webgl2' ? backend : 'webgl',
      ) as WebGLRenderingContext;
      const extension = gl.getExtension('WEBGL_lose_context')!;
      let events = 0;
      engine.on('context-lost', () => events++);
      engine.on('context-restored', () => events++);
      expect(countLit(before)).to.be.greaterThan(1000);
      for (let round = 0; round < 5; round++) {
        extension.loseContext();
        await until(() => events % 2);
        engine.step(0);
        extension.restoreContext();
        await until(() => events % 2 === 0);
        expect(maxDifference(before, await engine.snapshot())).to.equal(0);
      }
      expect(errors).to.deep.equal([]);
    });
  }
});
