// Also runs in: firefox, webkit
import { expect } from 'chai';
import type { VectoriumCanvas } from 'vectorium-engine/elements';
import { browser } from '../support/browser.js';
import { canvasOf, expectConsole, fixture, mount, pixel, sleep, until } from '../support/widget.js';
import { countFrames, markup } from './support.js';

const RED = [255, 0, 0, 255];
const BLUE = [0, 0, 255, 255];
const LABEL = '<vectorium-text>Hello</vectorium-text>';

const sizeOf = (element: Element): number[] => [element.clientWidth, element.clientHeight];
const cornerOf = async (widget: VectoriumCanvas): Promise<number[]> =>
  pixel(await widget.snapshot(), 1, 1);

/** The colour of the canvas's first pixel as the widget next draws it, without being asked to. */
function watchCorner(widget: VectoriumCanvas): { color: string } {
  const corner = { color: '' };
  widget.engine.on('drawn', () => {
    const context = new OffscreenCanvas(1, 1).getContext('2d')!;
    context.drawImage(canvasOf(widget), 0, 0);
    corner.color = `${context.getImageData(0, 0, 1, 1).data}`;
  });
  return corner;
}

async function openFrame(): Promise<HTMLIFrameElement> {
  const frame = fixture('<iframe srcdoc="<body>" width="400" height="200"></iframe>').querySelector(
    'iframe',
  )!;
  await new Promise((loaded) => (frame.onload = loaded));
  return frame;
}

describe('a widget in another document', () => {
  for (const backend of ['webgl2', 'software']) {
    it(`keeps its styles, world and frames there and back, on ${backend}`, async () => {
      const frame = await openFrame();
      const widget = await mount(markup(`backend="${backend}" background="red"`, LABEL));
      const { world, parentElement: home } = widget;
      for (const parent of [frame.contentDocument!.body, home!]) {
        parent.append(widget);
        expect(sizeOf(widget)).to.deep.equal([160, 90]);
        expect(sizeOf(widget.firstElementChild!)).to.deep.equal([1, 1]);
        const counter = countFrames(widget);
        await until(() => counter.frames > 2);
        expect(await cornerOf(widget)).to.deep.equal(RED);
        expect(widget.world).to.equal(world);
      }
    });
  }

  it('can start there', async () => {
    const { contentDocument } = await openFrame();
    const widget = document.createElement('vectorium-canvas');
    Object.assign(widget, { width: 200, height: 100, background: 'blue' });
    contentDocument!.body.append(widget);
    await widget.ready;
    expect([sizeOf(widget), await cornerOf(widget)]).to.deep.equal([[200, 100], BLUE]);
  });

  it("follows that window's size and frames, and stops when it is gone", async () => {
    const frame = await openFrame();
    const view = frame.contentWindow!;
    const { requestAnimationFrame } = view;
    let requests = 0;
    view.requestAnimationFrame = (callback) => {
      requests++;
      return requestAnimationFrame.call(view, callback);
    };
    const widget = await mount('<vectorium-canvas></vectorium-canvas>');
    const { engine } = widget;
    view.document.body.style.margin = '0';
    view.document.body.append(widget);
    frame.width = '320';
    await until(() => widget.world.width === 320 && requests > 5);
    frame.remove();
    await until(() => !engine.running);
    fixture('').append(widget);
    const counter = countFrames(widget);
    await until(() => counter.frames > 2);
  });

  it('comes back from a template with its styles', async () => {
    const widget = await mount(markup());
    const home = widget.parentElement!;
    document.createElement('template').content.append(widget);
    home.append(widget);
    expect(sizeOf(widget)).to.deep.equal([160, 90]);
  });
});

describe('styles that change while a widget is hidden', () => {
  const SQUARE = `<vectorium-emitter pattern="grid" count="1" shape="square" size="900"
    color="var(--c)"></vectorium-emitter>`;
  const USES = {
    background: markup('paused background="var(--c)"', ''),
    "child's colour": markup('paused', SQUARE),
  };
  for (const [name, html] of Object.entries(USES)) {
    for (const hiding of ['display: none', 'content-visibility: hidden']) {
      it(`reach its ${name} after ${hiding}`, async () => {
        const widget = await mount(`<div style="--c: red">${html}</div>`);
        const corner = watchCorner(widget);
        const { style } = widget.parentElement!;
        style.cssText = `--c: red; ${hiding}`;
        await sleep(100);
        style.cssText = `--c: blue; ${hiding}`;
        await sleep(50);
        style.cssText = '--c: blue';
        await until(() => corner.color === `${BLUE}`, 3000);
      });
    }
  }

  it('pin it to the edges of a parent that was hidden at first', async () => {
    const widget = await mount(`<div hidden style="position: relative; width: 100px; height: 200px">
      <vectorium-canvas style="position: absolute; inset: 0"></vectorium-canvas></div>`);
    widget.parentElement!.hidden = false;
    await until(() => widget.world.height === 200, 3000);
  });
});

describe("the browser's own styles", () => {
  it('hide a closed popover, and centre an open one in the window', async () => {
    const widget = await mount(markup('popover'));
    expect(widget.checkVisibility()).to.equal(false);
    widget.showPopover();
    await until(() => widget.engine.running);
    const { x, width } = widget.getBoundingClientRect();
    expect([getComputedStyle(widget).position, width]).to.deep.equal(['fixed', 160]);
    expect(x + width / 2).to.be.closeTo(document.documentElement.clientWidth / 2, 1);
    widget.hidePopover();
    await until(() => !widget.engine.running);
  });

  it('hide the HTML inside a hidden element of any kind', async () => {
    const widget = await mount(markup('', '<vectorium-scene hidden><p>Over</p></vectorium-scene>'));
    expect(widget.querySelector('p')!.checkVisibility()).to.equal(false);
  });

  it('leave a box for hidden="until-found"', async () => {
    const widget = await mount(markup('hidden="until-found"'));
    const plain = fixture('<div hidden="until-found"></div>').firstElementChild!;
    if (getComputedStyle(plain).display === 'block') expect(widget.clientWidth).to.equal(160);
    await until(() => !widget.engine.running);
  });
});

describe('a widget that the page enlarges', () => {
  const density = (widget: VectoriumCanvas): number =>
    canvasOf(widget).width / 160 / devicePixelRatio;

  for (const [style, expected] of Object.entries({
    'zoom: 2': 2,
    'zoom: 0.5': 0.5,
    'transform: scale(2)': 2,
    'scale: 1.5; zoom: 2': 3,
    'transform: rotate(30deg)': 1,
    'transform: scale(0.5)': 1,
  })) {
    it(`has ${expected} times the pixels each way under ${style}`, async () => {
      const widget = await mount(
        `<div style="width: 160px; transform-origin: 0 0; ${style}">${markup()}</div>`,
      );
      await until(() => widget.engine.running);
      expect([density(widget), widget.world.width]).to.deep.equal([expected, 160]);
    });
  }

  it('follows the end of a transition, within max-dpr', async () => {
    const widget = await mount(
      `<div style="width: 160px; scale: 1; transition: scale 20ms">${markup('paused')}</div>`,
    );
    widget.parentElement!.style.scale = '2';
    await until(() => density(widget) === 2);
    widget.maxDpr = devicePixelRatio;
    await until(() => density(widget) === 1);
  });

  if (browser !== 'webkit') {
    it('follows a change of zoom', async () => {
      const widget = await mount(`<div>${markup('paused')}</div>`);
      await sleep(100);
      widget.parentElement!.style.zoom = '2';
      await until(() => density(widget) === 2, 3000);
    });
  }
});

describe('a misspelt attribute', () => {
  it('gets one warning, whenever it is set, and other attributes get none', async () => {
    const widget = await mount(
      markup('data-scene class="a"', '<vectorium-emitter colour="red" v-size></vectorium-emitter>'),
    );
    const emitter = widget.firstElementChild!;
    emitter.setAttribute('colour', 'blue');
    widget.append(emitter);
    widget.setAttribute('targetFps', '30');
    await sleep(0);
    expectConsole(/<vectorium-emitter> .*"colour".*"color"/, /"targetfps".*"target-fps"/);
  });
});
