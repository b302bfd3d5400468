import { emulateMedia, sendKeys, sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import type { VectoriumCanvas } from 'vectorium-engine/elements';
import {
  countLit,
  expectConsole,
  fixture,
  mount,
  nextEvent,
  nextFrames,
  pixel,
  until,
} from '../support/widget.js';

const emitter = (attributes: string, inside = ''): string =>
  `<vectorium-emitter seed="1" ${attributes}>${inside}</vectorium-emitter>`;
const canvas = (content: string, attributes = 'paused'): string =>
  `<vectorium-canvas width="200" height="120" ${attributes}>${content}</vectorium-canvas>`;

function run(widget: VectoriumCanvas, seconds: number, hertz = 30): void {
  for (let i = Math.round(seconds * hertz); i > 0; i--) widget.step(1 / hertz);
}

function living({ world }: VectoriumCanvas, name: 'x' | 'y' | 'size'): number[] {
  return [...world![name].subarray(0, world!.length)].filter((_, i) => world!.isAlive(i));
}

for (const backend of ['webgl2', 'webgl1', 'software']) {
  describe(`a trail on ${backend}`, () => {
    const attributes = `paused backend="${backend}"`;
    const DOT = 'count="1" x="20" y="60" direction="0" speed="100" size="6" color="red" trail="1"';

    for (const lifetime of ['', 'lifetime="2"']) {
      it(`fades along the way that a sprite came, at any frame rate ${lifetime}`, async () => {
        for (const hertz of [2, 60]) {
          const widget = await mount(canvas(emitter(`${DOT} ${lifetime}`), attributes));
          run(widget, 1.5, hertz);
          const picture = await widget.snapshot();
          const alphas = [60, 95, 120, 145, 180].map((x) => pixel(picture, x, 60)[3]);
          [0, 64, 128, 191, 0].forEach((alpha, i) => expect(alphas[i]).to.be.closeTo(alpha, 8));
          expect(pixel(picture, 145, 60).slice(0, 3)).to.deep.equal([255, 0, 0]);
          expect(pixel(picture, 145, 66)[3]).to.equal(0);
        }
      });
    }

    it('is as wide as a sprite that is sized by the screen', async () => {
      const widget = await mount(canvas(emitter(DOT), attributes));
      widget.world.sizeUnit = 'screen';
      run(widget, 0.5);
      Object.assign(widget.activeScene.getCamera(), { zoom: 4, x: 30, y: 45 });
      const picture = await widget.snapshot();
      expect(pixel(picture, 140, 60)[3]).to.be.above(150);
      expect(pixel(picture, 140, 66)[3]).to.equal(0);
    });

    it('leaves no ghost', async () => {
      const widget = await mount(canvas(emitter(`${DOT} lifetime="1"`), attributes));
      run(widget, 1.1);
      expect((await widget.snapshot()).data.some(Boolean)).to.equal(false);
    });

    it('is one ribbon behind a quick mouse, and then gone', async () => {
      const widget = await mount(
        canvas(emitter('trigger="pointer" rate="0" trail="0.5"'), attributes),
      );
      for (const x of [10, 100, 190]) {
        await sendMouse({ type: 'move', position: [x, 60] });
        run(widget, 0.1, 10);
      }
      const picture = await widget.snapshot();
      for (let x = 20; x < 150; x += 3) expect(pixel(picture, x, 60)[3]).to.be.above(150);
      await sendMouse({ type: 'move', position: [400, 400] });
      run(widget, 0.6);
      expect((await widget.snapshot()).data.some(Boolean)).to.equal(false);
    });

    it('keeps the width of a ribbon under zoom, where sizes are of the screen', async () => {
      const widget = await mount(
        canvas(emitter('trigger="pointer" rate="0" trail="0.5" size="12"'), attributes),
      );
      widget.world.sizeUnit = 'screen';
      const litAt = async (zoom: number): Promise<number> => {
        widget.activeScene.getCamera().zoom = zoom;
        for (const x of [10, 100, 190]) {
          await sendMouse({ type: 'move', position: [x, 60] });
          run(widget, 0.1, 10);
        }
        const lit = countLit(await widget.snapshot());
        await sendMouse({ type: 'move', position: [400, 400] });
        run(widget, 0.6);
        return lit;
      };
      const usual = await litAt(1);
      expect((await litAt(4)) / usual).to.be.closeTo(1, 0.1);
      expect((await litAt(0.25)) / usual).to.be.closeTo(1, 0.1);
    });
  });
}

describe('an emitter that is for an element', () => {
  const BUTTON =
    '<button id="go" style="position: absolute; left: 120px; top: 30px; width: 40px; height: 20px"></button>';
  const DOTS = 'for="go" count="30" lifetime="9" speed="0"';

  it('bursts from its box on a click or a key, and on no other click', async () => {
    const widget = await mount(canvas(emitter(`${DOTS} trigger="click"`), '') + BUTTON);
    await sendMouse({ type: 'click', position: [20, 20] });
    await nextFrames();
    expect(widget.world!.count).to.equal(0);
    await sendMouse({ type: 'click', position: [130, 40] });
    await sendKeys({ press: 'Enter' });
    await until(() => widget.world!.count === 60);
    const [across, down] = [living(widget, 'x'), living(widget, 'y')];
    expect([Math.min(...across), Math.max(...across)].map((x) => Math.round(x / 10))).to.deep.equal(
      [12, 16],
    );
    expect(down.every((y) => y >= 30 && y <= 50)).to.equal(true);
  });

  it('warns once if there is none, and takes one that comes later', async () => {
    const widget = await mount(canvas(emitter(`${DOTS} trigger="click" once`), ''));
    expectConsole(/for="go".*id of an element/);
    const button = fixture(BUTTON).querySelector('button')!;
    await nextFrames();
    button.click();
    button.click();
    expect(widget.world!.count).to.equal(30);
  });

  for (const once of ['once', '']) {
    it(`pops as it scrolls into view ${once}`, async () => {
      const widget = await mount(
        canvas(emitter(`${DOTS} trigger="visible" ${once}`), 'style="position: fixed"') +
          '<div style="height: 3000px"></div><section id="go" style="height: 2000px"></section>',
      );
      const counts = [];
      for (const top of [0, 3000, 0, 3000, 0]) {
        scrollTo(0, top);
        await nextFrames(4);
        counts.push(widget.world!.count);
      }
      expect(counts).to.deep.equal(once ? [0, 30, 30, 30, 30] : [0, 30, 30, 60, 60]);
    });
  }

  it('is the widget itself, without `for`', async () => {
    const widget = await mount(
      canvas(emitter('preset="confetti" trigger="visible" count="9"'), ''),
    );
    await until(() => widget.world!.count === 9);
  });
});

describe('emitters inside an emitter', () => {
  const ROCKET = 'count="2" lifetime="1" speed="0"';

  it('burst at its deaths, follow their edits, and end with it', async () => {
    const widget = await mount(
      canvas(emitter(ROCKET, emitter('trigger="death" count="3" lifetime="1"'))),
    );
    const [outer, inner] = widget.querySelectorAll('vectorium-emitter');
    const ended = nextEvent(widget, 'vectorium-end');
    Object.assign(inner, { count: 5, size: 7 });
    run(widget, 1.5);
    expect(living(widget, 'size')).to.deep.equal(Array(10).fill(7));
    run(widget, 1);
    expect((await ended).target).to.equal(outer);
    inner.remove();
    await nextFrames();
    outer.burst();
    run(widget, 1.5);
    expect(widget.world!.count).to.equal(0);
  });

  it('warn once of what is too deep, misplaced or missing, and the rest runs', async () => {
    let nested = '';
    for (let level = 0; level < 4; level++)
      nested = emitter('trigger="death" count="1" lifetime="1"', nested);
    const missing = emitter('trigger="life" rate="0" src="/art/missing.png"');
    const widget = await mount(
      canvas(emitter(ROCKET, nested + missing) + emitter('trigger="life" count="0"')),
    );
    expectConsole(
      /trigger="death".*at most 3 deep/,
      /trigger="life".*outside another/,
      /missing\.png/,
    );
    run(widget, 3.5);
    expect(widget.world!.count).to.equal(2);
    run(widget, 1);
    expect(widget.world!.count).to.equal(0);
  });
});

describe('the attributes of an effect', () => {
  it('read flags, amounts, lists and curves', async () => {
    const widget = await mount(
      canvas(
        emitter('sway tumble="2" shape="Star, circle" size-curve="0 1.5, 50%" alpha-curve="0 2"'),
      ),
    );
    expectConsole(/alpha-curve="0 2".*from 0 to 1/);
    const { sway, tumble, shape, sizeCurve, once } = widget.querySelector('vectorium-emitter')!;
    expect([sway, tumble, shape, sizeCurve, once]).to.deep.equal([
      true,
      2,
      ['star', 'circle'],
      [0, 1.5, 0.5],
      undefined,
    ]);
  });

  it('keep a still of stars filled as it widens, and drop its bursts', async () => {
    await emulateMedia({ reducedMotion: 'reduce' });
    try {
      const widget = await mount(canvas(emitter('preset="stars" count="80"'), ''));
      widget.setAttribute('width', '700');
      await until(() => Math.max(...living(widget, 'x')) > 600);
      widget.querySelector('vectorium-emitter')!.burst(50, 10, 10);
      expect(widget.world!.count).to.equal(80);
      expect(countLit(await widget.snapshot())).to.be.above(200);
    } finally {
      await emulateMedia({ reducedMotion: 'no-preference' });
    }
  });
});
