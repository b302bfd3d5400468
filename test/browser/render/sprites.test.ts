import { expect } from 'chai';
import { Flags, World, type BlendMode, type Shape } from 'vectorium-engine';
import {
  countDifferent,
  expectPixel,
  GL_BACKENDS,
  makeRenderer,
  paint,
  paint2d,
  paintWorld,
  quarters,
  redLight,
} from './harness.js';

/** Corners on circles of these radii in turn, from the top. */
function polygon(context: CanvasRenderingContext2D, corners: number, radii: number[]): void {
  for (let i = 0; i < corners; i++) {
    const angle = (i * 2 * Math.PI) / corners;
    context.lineTo(
      Math.sin(angle) * radii[i % radii.length],
      -Math.cos(angle) * radii[i % radii.length],
    );
  }
}

/** With the area of each at a radius of 1. */
const OUTLINES: [Shape, number, (context: CanvasRenderingContext2D) => void][] = [
  ['square', 4, (context) => context.rect(-1, -1, 2, 2)],
  ['circle', Math.PI, (context) => context.arc(0, 0, 1, 0, 7)],
  ['triangle', 0.75 * Math.sqrt(3), (context) => polygon(context, 3, [1])],
  ['star', 5 * 0.4945 * Math.sin(Math.PI / 5), (context) => polygon(context, 10, [1, 0.4945])],
];

/** Of premultiplied channels, from 0 to 1. */
const BLENDS: Record<BlendMode, (s: number, d: number, sa: number, da: number) => number> = {
  normal: (s, d, sa) => s + d * (1 - sa),
  add: (s, d) => Math.min(1, s + d),
  screen: (s, d) => s + d - s * d,
  multiply: (s, d, sa, da) => s * d + s * (1 - da) + d * (1 - sa),
};

function blended(blend: BlendMode, layers: number[][]): number[] {
  const result = layers
    .map((layer) => layer.map((value, i) => (value / 255) * (i < 3 ? layer[3] / 255 : 1)))
    .reduce((d, s) => s.map((_, i) => BLENDS[blend](s[i], d[i], s[3], d[3])));
  return result.map((value, i) => Math.round((255 * value) / (i < 3 ? result[3] : 1)));
}

for (const backend of GL_BACKENDS) {
  describe(`a world's sprites on ${backend}`, () => {
    it('draws each shape, turned clockwise, with the smooth outline of a 2D canvas', () => {
      const renderer = makeRenderer(backend);
      expect(renderer.backend).to.equal(backend);
      for (const [shape, area, trace] of OUTLINES) {
        const world = new World();
        world.spawn(1, { x: 30.3, y: 33, size: 40, rotation: 0.35, shape });
        const image = paintWorld(renderer, world);
        const wanted = paint2d(64, (context) => {
          context.setTransform(20, 0, 0, 20, 30.3, 33);
          context.rotate(0.35);
          trace(context);
          context.fillStyle = 'white';
          context.fill();
        });
        expect(countDifferent(image, wanted, 64), shape).to.be.below(4);
        expect(redLight(image), shape).to.be.closeTo(area * 400, 3);
      }
    });

    it('fades a glow as (1 − r²)³', () => {
      const world = new World();
      world.spawn(1, { x: 32.5, y: 32.5, size: 40, shape: 'glow' });
      const image = paintWorld(makeRenderer(backend), world);
      for (const step of [0, 5, 10, 15, 20]) {
        expectPixel(image, 32 + step, 32, [255 * (1 - (step / 20) ** 2) ** 3]);
      }
    });

    it('keeps the light of small sprites wherever they lie', () => {
      const renderer = makeRenderer(backend);
      for (const size of [0.5, 1, 2, 3.5]) {
        const world = new World();
        for (let i = 0; i < 49; i++) {
          world.spawn(1, { x: 6 + (i % 7) * 8.13, y: 6 + (i / 7) * 7.3, size, rotation: i });
        }
        expect(redLight(paintWorld(renderer, world)) / 49 / size ** 2).to.be.closeTo(1, 0.03);
      }
    });

    it('tints, and lays later sprites over earlier ones by their alpha', () => {
      const world = new World();
      world.spawn(1, { x: 20, y: 10, size: 20, color: '#ff8000' });
      world.spawn(1, { x: 30, y: 10, size: 20, color: '#0000ff', alpha: 0.25 });
      const renderer = makeRenderer(backend);
      const image = paintWorld(renderer, world);
      expectPixel(image, 10, 0, [255, 128, 0, 255], 0);
      expectPixel(image, 9, 0, [0, 0, 0, 255], 0);
      expectPixel(image, 25, 19, [191, 96, 64]);
      expectPixel(image, 25, 20, [0, 0, 0], 0);
      expectPixel(image, 35, 10, [0, 0, 64]);
      renderer.alpha = 0.5;
      expectPixel(paintWorld(renderer, world), 15, 10, [128, 64, 0]);
    });

    it('blends overlapping sprites exactly over opaque, translucent and clear backgrounds', () => {
      const renderer = makeRenderer(backend);
      const layers = [
        [250, 120, 30, 200],
        [60, 220, 140, 150],
      ];
      const world = new World();
      for (const color of layers) world.spawn(1, { x: 16, y: 16, size: 20, color });
      for (const blend of Object.keys(BLENDS) as BlendMode[]) {
        for (const alpha of [255, 128, 0]) {
          const background = (renderer.background = [40, 80, 200, alpha]);
          renderer.blend = blend;
          const image = paintWorld(renderer, world);
          expectPixel(image, 16, 16, blended(blend, [background, ...layers]), 3);
          expectPixel(image, 50, 50, alpha ? background : [0, 0, 0, 0]);
        }
      }
    });

    it('leaves no dark fringe round white sprites over a white page', () => {
      const renderer = makeRenderer(backend);
      renderer.background = 'transparent';
      const world = new World();
      const frame = quarters(['white', 'transparent']);
      for (const x of [20, 30]) {
        world.spawn(1, { x, y: 20, size: 36, shape: 'glow' });
        world.spawn(1, { x, y: 45, size: 29, rotation: 1, frame });
      }
      const page = (context: CanvasRenderingContext2D): void => {
        context.fillStyle = 'white';
        context.fillRect(0, 0, 64, 64);
      };
      for (const blend of Object.keys(BLENDS) as BlendMode[]) {
        renderer.blend = blend;
        expectPixel(paintWorld(renderer, world), 20, 20, [255, 255, 255, 255]);
        const shown = paint2d(64, (context) => {
          page(context);
          context.drawImage(renderer.surface.canvas, 0, 0);
        });
        expect(countDifferent(shown, paint2d(64, page), 1), blend).to.equal(0);
      }
    });

    it('drops a sprite with a bad value, and no other', () => {
      const renderer = makeRenderer(backend);
      const world = new World();
      for (const x of [10, 30, 50]) world.spawn(1, { x, y: 30, size: 10 });
      world.flags[1] = Flags.Active;
      const wanted = paintWorld(renderer, world);
      expect(redLight(wanted)).to.equal(200);
      world.flags[1] = Flags.Visible;
      for (const name of ['x', 'y', 'size', 'rotation', 'frame'] as const) {
        const good = world[name][1];
        const values = name === 'frame' ? [5, 65535] : [NaN, Infinity, -Infinity];
        for (const bad of name === 'size' ? [...values, 0, -4] : values) {
          world[name][1] = bad;
          expect(countDifferent(paintWorld(renderer, world), wanted), `${name} ${bad}`).to.equal(0);
        }
        world[name][1] = good;
      }
      expect(redLight(paintWorld(renderer, world))).to.equal(300);
    });

    it('shows writes to columns that were fetched frames ago', () => {
      const renderer = makeRenderer(backend);
      const world = new World(10);
      world.spawn(1, { x: 10, y: 10, size: 8 });
      const { x, size, color, frame } = world;
      for (let i = 0; i < 3; i++) {
        world.step(0);
        paintWorld(renderer, world);
      }
      x[0] = 40;
      size[0] = 20;
      color[1] = 0;
      frame[0] = 1;
      const image = paintWorld(renderer, world);
      expectPixel(image, 10, 10, [0, 0, 0]);
      expectPixel(image, 48, 10, [255, 0, 255]);
      expectPixel(image, 48, 18, [0, 0, 0]);
    });

    it('draws images upright, turned and tinted, in order with shapes', () => {
      const world = new World();
      const frame = quarters(['red', 'lime', 'blue', '#ffffff80']);
      world.spawn(1, { x: 16, y: 16, size: 32, frame });
      world.spawn(1, { x: 8, y: 8, size: 4, color: 'yellow' });
      world.spawn(1, { x: 48, y: 48, size: 32, frame, rotation: Math.PI / 2, color: '#80ffff' });
      const image = paintWorld(makeRenderer(backend), world);
      expectPixel(image, 2, 2, [255, 0, 0]);
      expectPixel(image, 8, 8, [255, 255, 0]);
      expectPixel(image, 24, 8, [0, 255, 0]);
      expectPixel(image, 24, 24, [128, 128, 128]);
      expectPixel(image, 56, 40, [128, 0, 0]);
      expectPixel(image, 40, 40, [0, 0, 255]);
    });

    it('keeps the order of many textures, within the unit limit and past it', () => {
      const renderer = makeRenderer(backend);
      const world = new World();
      for (let count = 1; count <= 18; count++) {
        const frame = quarters([`rgb(${count * 10} 0 0)`]);
        world.spawn(1, { x: count * 3 + 4, y: 8, size: 8, frame });
        if (![3, 16, 18].includes(count)) continue;
        const image = paintWorld(renderer, world);
        for (let i = 1; i <= count; i++) expectPixel(image, i * 3 + 1, 8, [i * 10, 0, 0], 0);
        const oneCall = backend === 'webgl2' && count <= 16;
        expect(renderer.drawCalls).to.equal(oneCall ? 1 : Math.ceil(count / 8));
      }
    });

    it('follows a texture that is redrawn, pixelated and destroyed', () => {
      const renderer = makeRenderer(backend);
      const world = new World();
      const frame = quarters(['red', 'blue'], 2);
      world.spawn(1, { x: 32, y: 32, size: 64, frame });
      expectPixel(paintWorld(renderer, world), 31, 9, [131, 0, 124]);
      renderer.pixelated = true;
      expectPixel(paintWorld(renderer, world), 31, 9, [255, 0, 0]);
      frame.texture.update(quarters(['lime'], 2).texture.source);
      expectPixel(paintWorld(renderer, world), 31, 9, [0, 255, 0]);
      frame.texture.destroy();
      renderer.background = 'white';
      expectPixel(paintWorld(renderer, world), 31, 9, [255, 255, 255]);
    });

    it('draws under the matrix, and in order with immediate calls', () => {
      const renderer = makeRenderer(backend);
      const world = new World();
      world.spawn(1, { x: 5, y: 5, size: 4, color: 'red' });
      const image = paint(renderer, () => {
        renderer.drawRect(0, 0, 64, 64, 'blue');
        renderer.matrix.set(4, 0, 0, 2, 10, 20);
        renderer.drawWorld(world);
        renderer.drawRect(5, 5, 1, 1, 'lime');
      });
      expect(redLight(image)).to.equal(16 * 8 - 4 * 2);
      expectPixel(image, 22, 26, [255, 0, 0]);
      expectPixel(image, 30, 30, [0, 255, 0]);
    });
  });
}
