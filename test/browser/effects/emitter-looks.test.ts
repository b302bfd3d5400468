import { resetMouse, sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import type { VectoriumCanvas } from 'vectorium-engine/elements';
import { blocks, boxOf } from '../assets/files.js';
import { maxDifference, pixel } from '../support/widget.js';
import { BACKENDS, emitter, living, run, stage } from './emitting.js';

const ONE = 'count="1" shape="square" color="red" alpha="1" spread="0" rotation="0"';
const CENTRE = `${ONE} x="100" y="100"`;

function after(widget: VectoriumCanvas, seconds: number, hertz = 10): Promise<ImageData> {
  run(widget, seconds, hertz);
  return widget.snapshot();
}

function expectNear(actual: number[], expected: number[], within = 2): void {
  expect(actual).to.have.length(expected.length);
  actual.forEach((value, i) => expect(value, `${actual}`).to.be.closeTo(expected[i], within));
}

const isClear = ({ data }: ImageData): boolean => data.every((value) => value === 0);

for (const backend of BACKENDS) {
  describe(`how particles look on ${backend}`, () => {
    afterEach(() => resetMouse());

    it('follows curves of size, alpha and colour over a life', async () => {
      const widget = await stage(
        emitter(`${CENTRE} speed="0" lifetime="4" size="20" size-curve="0 2 1"
          alpha-curve="1 1 0" color-curve="red, lime, blue"`),
        backend,
      );
      for (const [side, color] of [
        [20, [128, 128, 0, 255]],
        [40, [0, 255, 0, 255]],
        [30, [0, 128, 128, 128]],
      ] as const) {
        const image = await after(widget, 1);
        expect(boxOf(image, (r, g, b, a) => a > 60)[2]).to.be.closeTo(side, 2);
        expectNear(pixel(image, 100, 100), [...color], 6);
      }
    });

    it('orients and stretches along the velocity', async () => {
      const down = `${CENTRE} speed="50" lifetime="9" size="10"`;
      const stretched = await stage(emitter(`${down} direction="90" stretch="0.8"`), backend);
      expectNear(boxOf(await after(stretched, 0.2)).slice(2), [10, 50]);
      const turned = await stage(emitter(`${down} direction="45" orient`), backend);
      expectNear(boxOf(await after(turned, 0.2)).slice(2), [13, 13], 1);
    });

    for (const kind of ['lifetime="9"', 'pattern="random"']) {
      it(`sways about its place, and tumbles to an edge, with ${kind}`, async () => {
        const widget = await stage(
          emitter(`${CENTRE} ${kind} speed="0" size="20" sway="30" tumble`),
          backend,
        );
        const boxes: number[][] = [];
        for (let i = 0; i < 30; i++)
          boxes.push(boxOf(await after(widget, 0.1), (r, g, b, a) => a > 30));
        const seen = boxes.filter((box) => box.length);
        const middles = seen.map(([left, , width]) => left + width / 2);
        const areas = seen.map(([, , width, height]) => width * height);
        expect(Math.max(...middles) - Math.min(...middles)).to.be.within(40, 62);
        expect(Math.min(...areas)).to.be.below(Math.max(...areas) / 2);
      });
    }

    it('draws a fading tail, alike at any frame rate, that leaves no ghost', async () => {
      const comet = emitter(
        `${ONE} x="20" y="100" size="8" speed="100" direction="0" lifetime="1.7" trail="0.5"`,
      );
      const widget = await stage(comet, backend);
      const image = await after(widget, 1);
      const alphas = [60, 80, 95, 110].map((x) => pixel(image, x, 100)[3]);
      expectNear(alphas, [0, 54, 130, 207], 10);
      expect(pixel(image, 95, 100).slice(0, 3)).to.eql([255, 0, 0]);
      expect(isClear(await after(widget, 1))).to.equal(true);
      const faster = await after(await stage(comet, backend), 1, 50);
      expectNear(
        [80, 95, 110].map((x) => pixel(faster, x, 100)[3]),
        alphas.slice(1),
        2,
      );
    });

    it('draws no tail across a wrap or an edit', async () => {
      const widget = await stage(
        emitter(
          `${ONE} x="190" y="100" size="4" speed="100" direction="0" bounds="wrap" trail="0.5"`,
        ),
        backend,
      );
      expect(pixel(await after(widget, 0.3), 100, 100)[3]).to.equal(0);
      widget.querySelector('vectorium-emitter')!.setAttribute('y', '20');
      await widget.snapshot();
      expect(boxOf(await after(widget, 0.1), (r, g, b, a) => a > 0)[3]).to.be.below(8);
    });

    it('draws a ribbon behind the mouse, which fades to nothing', async () => {
      const widget = await stage(emitter('trigger="pointer" trail="0.5" rate="0"'), backend);
      for (const x of [20, 70, 120, 170]) {
        await sendMouse({ type: 'move', position: [x, 100] });
        run(widget, 0.1);
      }
      const image = await widget.snapshot();
      expect(pixel(image, 130, 100)[3]).to.be.above(150);
      expect(pixel(image, 130, 20)[3]).to.equal(0);
      await sendMouse({ type: 'move', position: [400, 100] });
      const before = await after(widget, 0);
      expect(maxDifference(before, image)).to.equal(0);
      expect(isClear(await after(widget, 0.7))).to.equal(true);
    });

    it('shows confetti of an image in its own colours, large enough to see', async () => {
      const src = blocks(32, 32, ['#0080ff', 0, 0, 32, 32]);
      const widget = await stage(emitter(`preset="confetti" count="12" src="${src}"`), backend);
      const { data } = await after(widget, 0.2);
      const solid = new Set<string>();
      for (let i = 0; i < data.length; i += 4) {
        if (data[i + 3] === 255) solid.add(`${data[i]} ${data[i + 1] >> 2} ${data[i + 2] >> 2}`);
      }
      expect(
        [...solid].every((color) => /^0 3[12] 63$/.test(color)),
        [...solid].join(),
      ).to.equal(true);
      expect(solid.size).to.be.above(0);
      expect(Math.min(...living(widget, 'size'))).to.be.at.least(14);
    });
  });
}

it('gives each shape of a list to some sprites', async () => {
  for (const kind of ['', 'lifetime="9"', 'preset="confetti"']) {
    const widget = await stage(emitter(`count="60" shape="star, triangle" ${kind}`));
    expect([...new Set(living(widget, 'frame'))].sort(), kind).to.eql([2, 3]);
  }
});

describe('parallax', () => {
  for (const kind of ['speed="0" size="2..6"', 'speed="0" size="4"', 'preset="stars"']) {
    it(`slides nearer, larger sprites further, and never runs out, with ${kind}`, async () => {
      const widget = await stage(emitter(`count="200" parallax="0.1..0.9" ${kind}`));
      const camera = widget.activeScene.getCamera();
      const inView = (): number => widget.world!.queryRect(camera.x, camera.y, 200, 200).length;
      const before = living(widget, 'y');
      camera.y = 10;
      widget.step(0.001);
      const sizes = living(widget, 'size');
      const slides = living(widget, 'y').map((y, i) => ({
        by: before[i] - (y - 10),
        size: sizes[i],
      }));
      const kept = slides.filter(({ by }) => Math.abs(by) < 20).sort((a, b) => a.by - b.by);
      const [far, near] = [kept[5], kept[kept.length - 5]];
      expect(far.by).to.be.within(0.9, 3);
      expect(near.by).to.be.within(5, 9.1);
      expect(near.size).to.be.above(far.size);
      for (const y of [5000, -777]) {
        camera.y = y;
        run(widget, 0.1);
        expect(inView()).to.be.above(170);
        expect(widget.world!.queryRect(0, y, 200, 50).length).to.be.within(25, 80);
      }
    });
  }
});
