import { expect } from 'chai';
import { Emitter } from 'vectorium-engine';
import type { VectoriumCanvas } from 'vectorium-engine/elements';
import { afterTest, expectPixel, quarters } from '../render/harness.js';
import { countLit, expectConsole, mount, until } from '../support/widget.js';

const widgetWith = (attributes: string, backend = 'webgl2'): Promise<VectoriumCanvas> =>
  mount(`<vectorium-canvas paused backend="${backend}" width="200" height="100" background="black">
    <vectorium-emitter seed="1" ${attributes}></vectorium-emitter></vectorium-canvas>`);

const svg = (content: string): string =>
  `data:image/svg+xml,${encodeURIComponent(
    `<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8">${content}</svg>`,
  )}`;

function extentOf({ world }: VectoriumCanvas): Record<'left' | 'top' | 'right' | 'bottom', number> {
  const [x, y] = [world.columns.x, world.columns.y].map((column) => column.slice(0, world.length));
  return {
    left: Math.min(...x),
    right: Math.max(...x),
    top: Math.min(...y),
    bottom: Math.max(...y),
  };
}

describe('sprites that form words', () => {
  for (const backend of ['webgl2', 'webgl1', 'software']) {
    it(`leave the hole of an O empty, on ${backend}`, async () => {
      const widget = await widgetWith('pattern="text" text="O" count="4000" color="red"', backend);
      const picture = await widget.snapshot();
      const { left, top, bottom } = extentOf(widget);
      expect([top, bottom].map(Math.round)).to.deep.equal([6, 94]);
      expectPixel(picture, 100, 50, [0, 0, 0]);
      expectPixel(picture, left + 6, 50, [200, 0, 0], 110);
    });
  }

  it('wrap when a phone is turned upright', async () => {
    const widget = await widgetWith('pattern="text" text="HHH HHH HHH" count="900"');
    widget.height = 30;
    await until(() => widget.world.height === 30);
    const wide = extentOf(widget);
    expect(wide.right - wide.left).to.be.within(165, 177);
    Object.assign(widget, { width: 60, height: 200 });
    await until(() => widget.world.width === 60);
    const tall = extentOf(widget);
    expect(tall.right - tall.left).to.be.within(48, 53);
    expect(tall.bottom - tall.top).to.be.above(50);
  });

  it('wait for their web font', async () => {
    const face = new FontFace('Late', 'local("DejaVu Sans Mono"), local("Courier New")');
    document.fonts.add(face);
    afterTest(() => document.fonts.delete(face));
    const late = await widgetWith('pattern="text" text="iiii" font="Late, serif" count="500"');
    expect(face.status).to.equal('loaded');
    const loaded = await widgetWith('pattern="text" text="iiii" font="Late" count="500"');
    const fallback = await widgetWith('pattern="text" text="iiii" font="serif" count="500"');
    expect(extentOf(late)).to.deep.equal(extentOf(loaded));
    expect(extentOf(late)).to.not.deep.equal(extentOf(fallback));
  });
});

describe('sprites that form a picture', () => {
  const image = svg('<path d="M0 0h4v8H0z" fill="red"/><path d="M4 0h4v4H4z" fill="blue"/>');

  it('take its colours, and leave out what is clear', async () => {
    const picture = await (await widgetWith(`pattern="image" image="${image}"`)).snapshot();
    expectPixel(picture, 78, 70, [230, 0, 0], 110);
    expectPixel(picture, 122, 28, [0, 0, 230], 110);
    expectPixel(picture, 122, 72, [0, 0, 0]);
  });

  it('take a stated colour, and the picture’s again without it', async () => {
    const widget = await widgetWith(`pattern="image" image="${image}" color="lime"`);
    expectPixel(await widget.snapshot(), 78, 70, [0, 230, 0], 110);
    widget.querySelector('vectorium-emitter')!.removeAttribute('color');
    expectPixel(await widget.snapshot(), 78, 70, [230, 0, 0], 110);
  });

  it('come from a Frame in JavaScript', async () => {
    const widget = await widgetWith('count="0"');
    const frame = quarters(['lime', 'transparent']);
    widget.activeScene.add(new Emitter({ pattern: 'image', image: frame, radius: 20, count: 900 }));
    const { left, right, top, bottom } = extentOf(widget);
    expect(right - left).to.be.closeTo(20, 1.5);
    expect(bottom - top).to.be.closeTo(40, 1.5);
  });
});

describe('a figure that cannot be formed', () => {
  const CASES: [string, RegExp][] = [
    ['pattern="text"', /needs a text/],
    ['pattern="text" text="&nbsp;"', /needs a text/],
    ['pattern="image"', /needs an image/],
    ['pattern="image" image="/art/missing.png"', /missing\.png/],
    [`pattern="image" image="${svg('')}"`, /something opaque/],
  ];
  for (const [attributes, cause] of CASES) {
    it(`says once that it ${cause}, and recovers`, async () => {
      const widget = await widgetWith(attributes);
      const emitter = widget.querySelector('vectorium-emitter')!;
      emitter.size = 3;
      expect(countLit(await widget.snapshot())).to.equal(0);
      expectConsole(cause);
      Object.assign(emitter, { pattern: 'text', text: 'A' });
      expect(countLit(await widget.snapshot())).to.be.above(500);
    });
  }
});

describe('a figure', () => {
  const SQUARE = svg('<rect width="8" height="8"/>');

  it('shows no grid where its sprites divide its pixels evenly', async () => {
    // 64 of the traced pixels for each sprite. In a grid they would lie in a few of each 8 columns.
    const widget = await widgetWith(`pattern="image" image="${SQUARE}" count="9216" radius="48"`);
    const columns = new Int32Array(8);
    for (const x of widget.world.x.subarray(0, 9216)) columns[Math.floor(x * 8) % 8]++;
    expect(Math.min(...columns) / Math.max(...columns)).to.be.above(0.8);
  });

  for (const preset of ['fire', 'snow', 'galaxy']) {
    it(`keeps its place and size under the preset ${preset}`, async () => {
      const widget = await widgetWith(
        `pattern="image" image="${SQUARE}" preset="${preset}" count="900" speed="0" gravity="0 0"
        converge="0" sway="0" size="2" lifetime="9" max="900"`,
      );
      const { left, right, top, bottom } = extentOf(widget);
      expect([left, right, top, bottom].map(Math.round)).to.deep.equal([56, 144, 6, 94]);
    });
  }

  it('of too long a text is warned of, and the canvas starts', async () => {
    const widget = await widgetWith(`pattern="text" text="${'a'.repeat(501)}"`);
    expectConsole(/at most 500 characters/);
    expect(widget.world.count).to.equal(0);
  });

  it('is waited for by a burst, and its emitter is not idle meanwhile', async () => {
    const widget = await widgetWith('count="0"');
    const emitter = widget.activeScene.add(
      new Emitter({ pattern: 'image', image: SQUARE, count: 0, lifetime: 9 }),
    );
    expect(emitter.isIdle()).to.equal(false);
    emitter.burst(200);
    await until(() => widget.world.count === 200);
    const across = [...widget.world.x.subarray(0, 200)];
    expect(Math.max(...across) - Math.min(...across)).to.be.within(70, 88);
  });
});
