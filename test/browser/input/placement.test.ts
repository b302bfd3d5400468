// Also runs in: firefox, webkit
import { sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import { Scene, Vectorium, type InputManager } from 'vectorium-engine';
import type { VectoriumCanvas } from 'vectorium-engine/elements';
import { browser } from '../support/browser.js';
import { fixture, mount, nextFrames } from '../support/widget.js';

const WIDGET = '<vectorium-canvas paused interactive width="120" height="80"></vectorium-canvas>';

/** Moves the mouse, which outside Chromium can only be pretended. */
async function moveTo(x: number, y: number, page = document): Promise<void> {
  const [clientX, clientY] = [Math.round(x), Math.round(y)];
  if (browser === 'chromium' && page === document) {
    return sendMouse({ type: 'move', position: [clientX, clientY] });
  }
  const init = { clientX, clientY, bubbles: true, composed: true, view: page.defaultView };
  page.elementFromPoint(clientX, clientY)!.dispatchEvent(new PointerEvent('pointermove', init));
}

function expectAt({ pointer }: InputManager, x: number, y: number): void {
  expect(pointer.x, 'x').to.be.closeTo(x, 1);
  expect(pointer.y, 'y').to.be.closeTo(y, 1);
  expect(pointer.inside).to.equal(true);
}

/** Moves to where the browser shows a point of the widget. */
async function moveOver(widget: VectoriumCanvas, x: number, y: number, zoom = 1): Promise<void> {
  const mark = document.createElement('i');
  mark.style.cssText = `position: absolute; left: ${x}px; top: ${y}px`;
  const box = widget.appendChild(mark).getBoundingClientRect();
  // A browser without this property divides the place in the document by the zoom.
  const factor = mark.currentCSSZoom ? 1 : zoom;
  mark.remove();
  await moveTo(box.x * factor, (box.y + scrollY) * factor - scrollY);
}

describe('the pointer', () => {
  afterEach(() => scrollTo(0, 0));

  for (const [outer, inner, zoom] of [
    ['zoom: 2', '', 2],
    ['zoom: 1.5', 'rotate: 30deg; zoom: 1.2', 1.8],
    ['', 'transform: rotate(90deg)'],
    ['', 'transform: skew(20deg, 10deg) scale(1.5)'],
    ['scale: -1 1; width: 400px', 'rotate: 200deg'],
    ['perspective: 400px', 'transform: rotateY(30deg) scale(1.5)'],
    ['', "offset-path: path('M 50 50 L 150 150'); offset-distance: 50%"],
  ] as const) {
    for (const cover of ['', '<p style="position: fixed; inset: 0; margin: 0"></p>']) {
      it(`is placed under "${outer}" and "${inner}"${cover && ', through the page'}`, async () => {
        const widget = await mount(`<div style="padding: 90px; height: 900px; ${outer}">
          <div style="width: 120px; ${inner}">${WIDGET}</div></div>${cover}`);
        scrollTo(0, 30);
        await nextFrames();
        for (const [x, y] of [
          [10, 15],
          [110, 60],
        ]) {
          await moveOver(widget, x, y, zoom);
          expectAt(widget.activeScene.inputManager, x, y);
        }
      });
    }
  }

  it('is placed on a turned plain canvas with a border and padding', async () => {
    const style = 'border: 10px solid; padding: 20px 0 0 30px; rotate: 180deg; display: block';
    const canvas = fixture(`<canvas style="${style}"></canvas>`).querySelector('canvas')!;
    const engine = new Vectorium({ canvas, width: 200, height: 100 });
    const scene = new Scene();
    engine.registerScene('main', scene);
    await engine.loadScene('main');
    await moveTo(10 + 50, 10 + 20);
    expectAt(scene.inputManager, 150, 80);
    engine.destroy();
  });

  it('is tracked on a backdrop, as the page scrolls, with no event or button', async () => {
    const widget = await mount(`<div style="position: absolute; z-index: -1">${WIDGET}</div>
      <main style="height: 2000px"></main>`);
    const input = widget.activeScene.inputManager;
    input.on('pointermove', () => console.error('heard'));
    await moveTo(50, 30);
    expectAt(input, 50, 30);
    scrollTo(0, 20);
    await nextFrames(3);
    expectAt(input, 50, 50);
    await moveTo(300, 30);
    expect(input.pointer.inside).to.equal(false);
  });

  it('follows the widget into a frame, and back', async () => {
    const widget = await mount(WIDGET);
    const home = widget.parentElement!;
    const input = widget.activeScene.inputManager;
    const frame = document.createElement('iframe');
    frame.srcdoc = '<body style="margin: 20px"><p style="position: fixed; inset: 0; z-index: 1">';
    await new Promise((resolve) => home.appendChild(frame).addEventListener('load', resolve));
    widget.dispatchEvent(new PointerEvent('pointerdown', { pointerId: 7 }));
    widget.dispatchEvent(new KeyboardEvent('keydown', { key: 'a', code: 'KeyA' }));
    frame.contentDocument!.body.prepend(widget);
    await nextFrames();
    widget.step(0.01);
    expect([input.isButtonDown(), input.isKeyDown('a')]).to.eql([false, false]);
    await moveTo(70, 50, frame.contentDocument!);
    expectAt(input, 50, 30);

    home.prepend(widget);
    await nextFrames();
    await moveTo(15, 25);
    await moveTo(70, 50, frame.contentDocument!);
    expectAt(input, 15, 25);
  });
});

describe('a DOM morph', () => {
  it('leaves the focus, the keys and the tab stop', async () => {
    const widget = await mount(WIDGET);
    const input = widget.activeScene.inputManager;
    widget.focus();
    widget.dispatchEvent(new KeyboardEvent('keydown', { key: 'a', code: 'KeyA' }));
    widget.removeAttribute('tabindex');
    await nextFrames();
    expect(widget.getAttribute('tabindex')).to.equal('0');
    expect(document.activeElement === widget).to.equal(true);
    expect([input.isKeyDown('a'), input.isKeyJustReleased('a')]).to.eql([true, false]);
  });

  it("may set a tabindex of the page's own, which stays", async () => {
    const widget = await mount(WIDGET);
    widget.tabIndex = -1;
    await nextFrames();
    widget.removeAttribute('interactive');
    await nextFrames();
    expect(widget.getAttribute('tabindex')).to.equal('-1');
  });
});
