import { expect } from 'chai';
import type { VectoriumCanvas, VectoriumEmitter } from 'vectorium-engine/elements';
import { PRESETS } from '../../../src/effects/options.js';
import {
  countLit,
  expectConsole,
  fixture,
  maxDifference,
  mount,
  pixel,
  until,
} from '../support/widget.js';

async function emitting(
  attributes: string,
  canvas = '',
): Promise<[VectoriumCanvas, VectoriumEmitter]> {
  const widget = await mount(
    `<vectorium-canvas paused width="200" height="120" ${canvas}><vectorium-emitter ${attributes}></vectorium-emitter></vectorium-canvas>`,
  );
  return [widget, widget.querySelector('vectorium-emitter')!];
}

const DOT = 'count="1" x="50%" y="60" speed="0" size="20"';

describe('<vectorium-emitter>', () => {
  for (const pattern of ['random', 'grid', 'circle', 'spiral', 'wave', 'explosion']) {
    it(`draws ${pattern}, at the start and a minute later`, async () => {
      const [widget] = await emitting(`pattern="${pattern}" seed="1"`);
      const start = await widget.snapshot();
      widget.step(60);
      const later = await widget.snapshot();
      expect(Math.min(countLit(start), countLit(later))).to.be.above(800);
      expect(maxDifference(start, later) === 0).to.equal(pattern === 'grid');
    });
  }

  for (const preset of PRESETS) {
    it(`shows ${preset} on black and on white`, async () => {
      for (const [background, level] of [
        ['#000', 0],
        ['#fff', 255],
      ] as const) {
        const [widget] = await emitting(
          `preset="${preset}" seed="1"`,
          `background="${background}"`,
        );
        widget.step(0.5);
        const { data } = await widget.snapshot();
        const marked = data.filter((value, i) => i % 4 < 3 && Math.abs(value - level) > 30);
        expect(marked.length, background).to.be.above(60);
      }
    });
  }

  it('follows its attributes, and takes its sprites with it', async () => {
    const [widget, emitter] = await emitting(`${DOT} color="var(--ink)" style="--ink: lime"`);
    expect(pixel(await widget.snapshot(), 100, 60)).to.deep.equal([0, 255, 0, 255]);
    Object.assign(emitter, { color: 'red', x: 30, speed: '40', direction: 90, spin: '0.5turn' });
    widget.step(1);
    expect(pixel(await widget.snapshot(), 30, 100)).to.deep.equal([255, 0, 0, 255]);
    expect(widget.world!.rotation[0]).to.be.closeTo(Math.PI, 1e-5);
    emitter.remove();
    await until(() => widget.world!.count === 0);
  });

  it('warns of nonsense, and uses the default', async () => {
    const [widget] = await emitting('count="lots" pattern="sprial" size="-3"');
    expectConsole(/pattern="sprial".*spiral/, /count="lots".*whole number/, /size="-3".*0 or more/);
    expect(widget.world!.count).to.equal(2000);
  });

  it('is refused past the capacity, and the rest runs', async () => {
    const widget = await mount(`<vectorium-canvas paused><vectorium-scene capacity="100">
      <vectorium-emitter count="101"></vectorium-emitter><vectorium-emitter count="7"></vectorium-emitter>
    </vectorium-scene></vectorium-canvas>`);
    expectConsole(/vectorium-emitter.*101.*capacity is 100/);
    expect(widget.world!.count).to.equal(7);
  });

  it('blends', async () => {
    const [widget, emitter] = await emitting(`${DOT} color="red" blend="add"`, 'background="blue"');
    expect(pixel(await widget.snapshot(), 100, 60)).to.deep.equal([255, 0, 255, 255]);
    emitter.removeAttribute('blend');
    expect(pixel(await widget.snapshot(), 100, 60)).to.deep.equal([255, 0, 0, 255]);
  });

  it('keeps a burst that comes before it is ready', async () => {
    const widget = fixture(
      '<vectorium-canvas paused><vectorium-emitter count="0" lifetime="1s"></vectorium-emitter></vectorium-canvas>',
    ).querySelector('vectorium-canvas')!;
    const emitter = widget.querySelector('vectorium-emitter')!;
    emitter.burst(5);
    await widget.ready;
    emitter.burst(3);
    expect(widget.world!.count).to.equal(8);
  });

  it('bursts beside a pattern, which does not start again', async () => {
    const [widget, emitter] = await emitting('count="10"');
    widget.step(2);
    const before = [...widget.world!.x.subarray(0, 10)];
    emitter.burst(4, 10, 10);
    await until(() => widget.world!.count === 14);
    expect([...widget.world!.x.subarray(0, 10)]).to.deep.equal(before);
  });

  it('draws an image, plays an animation, and goes back to a shape', async () => {
    const [widget, emitter] = await emitting(`${DOT} src="/art/critters.json" animation="coin"`);
    const first = await widget.snapshot();
    expect(countLit(first)).to.be.above(50);
    widget.step(0.21);
    expect(maxDifference(first, await widget.snapshot())).to.be.above(50);
    emitter.removeAttribute('src');
    widget.step(0.1);
    expect(widget.world!.frame[0]).to.equal(1);
  });

  it('lays out a hidden widget once it is shown', async () => {
    const [widget] = await emitting('preset="snow" count="50"', 'style="display: none"');
    widget.style.display = 'block';
    await until(() => widget.world!.count === 50);
    expect(countLit(await widget.snapshot())).to.be.above(200);
  });
});
