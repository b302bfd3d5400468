import { expect } from 'chai';
import { BlurFilter } from 'vectorium-engine';
import { hurry } from '../render/hurry.js';
import {
  countLit,
  fixture,
  maxDifference,
  mount,
  nextEvent,
  nextFrames,
  sleep,
  until,
} from '../support/widget.js';
import { contextOf, markup, onScreen, SPIRAL, watchContexts } from './support.js';

/** Milliseconds, in a hurry, until the widgets of the last test have left nothing to reuse. */
const UNTIL_CONTEXTS_ARE_GONE = 400;

describe('GL contexts', () => {
  let contexts: ReturnType<typeof watchContexts>;
  beforeEach(async () => {
    hurry(100);
    await sleep(UNTIL_CONTEXTS_ARE_GONE);
    contexts = watchContexts();
  });
  afterEach(() => contexts.stop());

  for (const backend of ['webgl2', 'webgl1']) {
    it(`gives the same pixels after five losses on ${backend}, with images, text and a filter`, async () => {
      const content = `${SPIRAL}<vectorium-emitter src="/art/star.png" count="5" size="20" seed="2"></vectorium-emitter>`;
      const widget = await mount(markup(`paused backend="${backend}" background="black"`, content));
      widget.addEventListener('vectorium-draw', ({ detail }) =>
        detail.renderer.drawText('Back', 5, 5),
      );
      widget.engine.filters = [new BlurFilter()];
      const before = await widget.snapshot();
      const control = contextOf(widget).getExtension('WEBGL_lose_context')!;
      for (let i = 0; i < 5; i++) {
        control.loseContext();
        await nextEvent(widget, 'vectorium-context-lost');
        widget.step(0);
        await sleep(0);
        control.restoreContext();
        await nextEvent(widget, 'vectorium-context-restored');
      }
      expect(countLit(before)).to.be.above(500);
      expect(maxDifference(await onScreen(widget), before)).to.equal(0);
    });
  }

  it("paints 40 widgets at once, and costs the page's own canvas nothing", async () => {
    const own = document.createElement('canvas').getContext('webgl2')!;
    const one = `<vectorium-canvas paused backend="webgl2" width="60" height="40" background="black">${SPIRAL}</vectorium-canvas>`;
    const container = fixture(
      `<div style="display: flex; flex-wrap: wrap">${one.repeat(40)}</div>`,
    );
    const widgets = [...container.querySelectorAll('vectorium-canvas')];
    await Promise.all(widgets.map((widget) => widget.ready));
    const page = await onScreen(container);
    const board = new OffscreenCanvas(page.width, page.height).getContext('2d')!;
    board.putImageData(page, 0, 0);
    const pictures = widgets.map(({ offsetLeft, offsetTop }) =>
      board.getImageData(offsetLeft, offsetTop, 60, 40),
    );
    expect(countLit(pictures[0])).to.be.above(100);
    for (const picture of pictures) expect(maxDifference(picture, pictures[0])).to.be.at.most(2);
    expect(own.isContextLost()).to.equal(false);
    expect(contexts.live()).to.be.at.most(8);
    own.getExtension('WEBGL_lose_context')!.loseContext();
  });

  it('paints whichever of 40 are scrolled to, and holds no context for the rest', async () => {
    const list = fixture(
      `<div style="height: 150px; overflow: auto">${markup('paused backend="webgl2" background="black"').repeat(40)}</div>`,
    ).firstElementChild!;
    const widgets = [...list.querySelectorAll('vectorium-canvas')];
    await Promise.all(widgets.map((widget) => widget.ready));
    for (const index of [20, 38, 0]) {
      list.scrollTop = index * 90;
      await until(async () => (await nextFrames(), countLit(await onScreen(widgets[index])) > 200));
      await until(() => contexts.live() <= 3);
    }
    (list as HTMLElement).style.marginTop = '5000px';
    await until(() => contexts.live() === 0);
    expect(countLit(await widgets[0].snapshot()), 'a snapshot off screen').to.be.above(200);
  });

  it('gives a lone widget a context of its own, with no copy', async () => {
    const widget = await mount(markup('paused backend="webgl2"'));
    expect(contextOf(widget)).to.be.instanceOf(WebGL2RenderingContext);
    expect(contexts.live()).to.equal(1);
  });

  it('leaves the others unchanged when one is destroyed, sharing a context or not', async () => {
    const container = fixture(markup('paused backend="webgl2"').repeat(6));
    const widgets = [...container.querySelectorAll('vectorium-canvas')];
    const before = await Promise.all(widgets.map((widget) => widget.snapshot()));
    widgets[0].remove();
    widgets[5].remove();
    await until(() => !widgets[5].engine);
    for (const i of [1, 4])
      expect(maxDifference(await widgets[i].snapshot(), before[i])).to.equal(0);
    expect(countLit(before[4])).to.be.above(200);
  });
});
