import { expect } from 'chai';
import { Emitter } from 'vectorium-engine';
import type { VectoriumCanvas } from 'vectorium-engine/elements';
import { boxOf } from '../assets/files.js';
import { expectConsole, mount, pixel } from '../support/widget.js';

const TRIANGLE = 'M1000 1000h8l-8 4z';
const ONE = 'pattern="grid" count="1" speed="0" radius="0" x="50" y="50" rotation="0"';

function show(attributes: string, backend = 'webgl2'): Promise<VectoriumCanvas> {
  return mount(`<vectorium-canvas backend="${backend}" width="100" height="100" paused>
    <vectorium-emitter seed="1" ${attributes}></vectorium-emitter></vectorium-canvas>`);
}

/** A column's values for the sprites that are alive. */
function living({ world }: VectoriumCanvas, read: (index: number) => number): number[] {
  return world.queryRadius(50, 50, 1e5).map(read);
}

for (const backend of ['webgl2', 'webgl1', 'software']) {
  describe(`emoji and paths on ${backend}`, () => {
    it('fits a path to the size, wherever its box lies, and tints it', async () => {
      const widget = await show(`${ONE} size="80" color="#f80" path="${TRIANGLE}"`, backend);
      const image = await widget.snapshot();
      boxOf(image).forEach((value, i) => expect(value).to.be.closeTo([11, 31, 77, 38][i], 2));
      expect(pixel(image, 20, 40)).to.deep.equal([255, 136, 0, 255]);
      expect(pixel(image, 80, 60)[3]).to.equal(0);
    });

    it('shows an emoji whole, centred and in its own colours', async () => {
      const image = await (await show(`${ONE} size="80" emoji="🟦"`, backend)).snapshot();
      const [left, top, width, height] = boxOf(image);
      expect(width).to.be.within(60, 80);
      expect(left + width / 2).to.be.closeTo(50, 3);
      expect(top + height / 2).to.be.closeTo(50, 3);
      const [red, , blue] = pixel(image, 50, 50);
      expect(blue - red).to.be.above(100);
    });
  });
}

describe('emoji and paths', () => {
  it('takes a flag, a family and a keycap as one each, untinted and large in a preset', async () => {
    const widget = await show('preset="confetti" once count="60" emoji="🇫🇷, 👨‍👩‍👧 1️⃣"');
    widget.step(0.1);
    const { frame, size, color } = widget.world;
    expect(new Set(living(widget, (i) => frame[i])).size).to.equal(3);
    expect(Math.min(...living(widget, (i) => size[i]))).to.be.above(20);
    expect(new Set(living(widget, (i) => color[i * 4 + 1]))).to.deep.equal(new Set([255]));
  });

  it("mixes a path with shapes, in a preset's colours", async () => {
    const widget = await show(
      `preset="confetti" once count="60" shape="circle" path="${TRIANGLE}"`,
    );
    widget.step(0.1);
    const { frame, color } = widget.world;
    expect(new Set(living(widget, (i) => frame[i])).size).to.equal(2);
    expect(new Set(living(widget, (i) => color[i * 4 + 1])).size).to.be.above(3);
  });

  it('takes path data however tightly it is written, and names a fault', async () => {
    for (const path of ['m0,0 1e1-.5.5.5z', 'M0 0a5 5 0 1110 0Z', ' M0 0\nC1 2 3 4 5 6S1 1 0 9 ']) {
      expect(() => new Emitter({ path })).not.to.throw();
    }
    expect(() => new Emitter({ path: 'heart.svg' })).to.throw(/begin with M/);
    expect(() => new Emitter({ path: 'M0 0 L8 8 z 4' })).to.throw(/wrong at "4"/);
    expect(() => new Emitter({ path: 'M0 0h8' })).to.throw(/no area/);
    expect(() => new Emitter({ emoji: ' , ' })).to.throw(/1 to 64 characters/);
    const widget = await show('count="9"');
    widget.firstElementChild!.setAttribute('path', 'M0 0 L8');
    await widget.snapshot();
    expectConsole(/path must be SVG path data.*wrong at "L8"/);
  });
});
