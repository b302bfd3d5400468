import { sendKeys, sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import { Vectorium, Scene, type InputManager, type Point } from 'vectorium-engine';
import type { VectoriumCanvas } from 'vectorium-engine/elements';
import { fixture, mount, nextFrames, until } from '../support/widget.js';
import { cdp, click, drag, moveTo, swipeUp, touch, wheel } from './devices.js';

/** A 300 × 200 widget at the top left of a long page. */
async function page(attributes = '', inside = ''): Promise<[VectoriumCanvas, InputManager]> {
  const widget = await mount(`
    <vectorium-canvas paused width="300" height="200" ${attributes}>${inside}</vectorium-canvas>
    <input id="beside"><div style="height: 3000px">Text to select</div>`);
  return [widget, widget.activeScene.inputManager];
}

function expectAt(point: Point, x: number, y: number): void {
  expect(point.x, 'x').to.be.closeTo(x, 0.5);
  expect(point.y, 'y').to.be.closeTo(y, 0.5);
}

describe('what the page keeps', () => {
  for (const attributes of ['', 'interactive']) {
    it(`scrolls by wheel and swipe over an unfocused widget [${attributes}]`, async () => {
      const [, input] = await page(attributes);
      await swipeUp([100, 180]);
      await until(() => scrollY > 30);
      expect(input.isButtonDown()).to.equal(false);
      scrollTo(0, 0);
      await wheel([100, 100], 50);
      await until(() => scrollY >= 50);
    });
  }

  it('gives the wheel, swipes and arrows to a focused widget, until Tab leaves it', async () => {
    const [widget, input] = await page('interactive');
    await click([100, 100]);
    expect(document.activeElement === widget).to.equal(true);
    await wheel([100, 100], 50);
    await swipeUp([100, 180]);
    await sendKeys({ press: 'Space' });
    await sendKeys({ press: 'ArrowDown' });
    await nextFrames(6);
    expect([scrollY, input.wheel.y, input.isKeyJustPressed('ArrowDown')]).to.eql([0, 50, true]);
    expectAt(input.pointer, 100, 90);

    await sendKeys({ press: 'Tab' });
    expect(document.activeElement!.id).to.equal('beside');
    await wheel([100, 100], 50);
    await until(() => scrollY >= 50);
  });

  it('leaves every key to a field beside or inside it', async () => {
    const [, input] = await page('interactive', '<input id="inside">');
    for (const id of ['beside', 'inside']) {
      const field = document.getElementById(id) as HTMLInputElement;
      field.focus();
      await sendKeys({ type: 'w d' });
      expect(field.value).to.equal('w d');
      expect(input.isKeyJustPressed('w')).to.equal(false);
    }
  });

  it('leaves browser shortcuts alone', async () => {
    const [widget] = await page('interactive');
    const press = (init: KeyboardEventInit): boolean =>
      widget.dispatchEvent(new KeyboardEvent('keydown', { cancelable: true, ...init }));
    expect(press({ key: 'ArrowLeft' })).to.equal(false);
    expect(press({ key: 'ArrowLeft', altKey: true })).to.equal(true);
    expect(press({ key: 'F5' })).to.equal(true);
  });

  it('lets HTML over the canvas be clicked, and tracks the pointer beneath it', async () => {
    const [widget, input] = await page('interactive', '<button style="width:99px">Go</button>');
    const heard: unknown[] = [];
    input.on('pointerdown', ({ overlay }) => heard.push(overlay));
    widget.querySelector('button')!.onclick = () => heard.push('click');
    await click([40, 10]);
    expectAt(input.pointer, 40, 10);
    await click([200, 100]);
    expect(heard).to.eql([true, 'click', false]);
  });
});

describe('pointer positions', () => {
  it('are right after the page scrolls, shifts and scales', async () => {
    const [widget, input] = await page();
    await click([10, 10]);
    widget.parentElement!.style.cssText = 'padding:400px 60px; scale:.5 2; transform-origin:0 0';
    scrollTo(0, 700);
    await click([30 + 50, 100 + 120]);
    expectAt(input.pointer, 100, 60);
  });

  it("allow for the widget's border and padding, and the camera", async () => {
    const [widget, input] = await page('style="border: 10px solid; padding: 7px"');
    const camera = widget.activeScene.getCamera();
    await click([110, 60]);
    expectAt(input.pointer, 100, 50);
    Object.assign(camera, { x: 1000, zoom: 2 });
    expectAt({ x: input.pointer.worldX, y: input.pointer.worldY }, 1050, 25);
  });

  it("allow for a plain canvas's border, padding and scale", async () => {
    const style = 'border: 10px solid; padding: 20px 5px 0 30px; scale: 2; transform-origin: 0 0';
    const canvas = fixture(`<canvas style="${style}"></canvas>`).querySelector('canvas')!;
    const engine = new Vectorium({ canvas, width: 200, height: 100 });
    const scene = new Scene();
    engine.registerScene('main', scene);
    await engine.loadScene('main');
    await click([(40 + 150) * 2, (30 + 80) * 2]);
    expectAt(scene.inputManager.pointer, 150, 80);

    engine.destroy();
    await click([100, 100]);
    expectAt(scene.inputManager.pointer, 150, 80);
    expect([canvas.hasAttribute('tabindex'), canvas.style.touchAction]).to.eql([false, '']);
  });

  it("follow the canvas's scale mode, and a slot's own", async () => {
    const [widget, input] = await page(
      'scale-mode="letterbox" design-width="50" design-height="50"',
    );
    await click([50 + 40, 80]);
    expectAt(input.pointer, 10, 20);
    widget.engine.scenes.slot('main').scaleMode = { mode: 'zoom', zoom: 2 };
    await click([50 + 40, 80]);
    expectAt(input.pointer, 5, 10);
  });
});

describe('state', () => {
  it('keeps a press and release within one frame, for that frame', async () => {
    const [widget, input] = await page('interactive');
    const read = (): boolean[] => [
      input.isKeyJustPressed('a'),
      input.isKeyJustReleased('KeyA'),
      input.isButtonJustPressed(),
      input.isButtonJustReleased(),
    ];
    const frames: boolean[][] = [];
    widget.addEventListener('vectorium-frame', () => frames.push(read()));
    await click([50, 50]);
    await sendKeys({ press: 'a' });
    widget.step(0.01);
    widget.step(0.01);
    expect(frames).to.eql([Array(4).fill(true), Array(4).fill(false)]);
    expect([input.isKeyDown('a'), input.isButtonDown()]).to.eql([false, false]);
  });

  it('releases a key whose meaning changed while it was held, and all keys on blur', async () => {
    const [widget, input] = await page('interactive');
    widget.focus();
    await sendKeys({ down: 'Digit1' });
    await sendKeys({ down: 'Shift' });
    await sendKeys({ up: 'Digit1' });
    await sendKeys({ down: 'KeyW' });
    const held = (): string[] =>
      ['1', '!', 'w', 'W', 'Shift'].filter((key) => input.isKeyDown(key));
    expect(held()).to.eql(['w', 'W', 'Shift']);
    widget.blur();
    expect(held()).to.eql([]);
    expect(input.isKeyJustReleased('KeyW')).to.equal(true);
    for (const up of ['KeyW', 'Shift']) await sendKeys({ up });
  });

  it('follows a drag out of the widget to its end, selecting nothing', async () => {
    const [, input] = await page('interactive');
    await drag([50, 50], [400, 300]);
    expectAt(input.pointer, 400, 300);
    expect([input.pointer.inside, input.isButtonDown()]).to.eql([false, false]);
    expect(String(getSelection())).to.equal('');
    await moveTo([500, 300]);
    expectAt(input.pointer, 400, 300);
  });

  it('tells the buttons apart, held together', async () => {
    const [, input] = await page();
    const held = (): number[] => [0, 1, 2].filter((button) => input.isButtonDown(button));
    await moveTo([50, 50]);
    await sendMouse({ type: 'down' });
    await sendMouse({ type: 'down', button: 'middle' });
    expect(held()).to.eql([0, 1]);
    await sendMouse({ type: 'up' });
    expect(held()).to.eql([1]);
  });

  it('lets go of a button whose release never came', async () => {
    const [, input] = await page();
    await moveTo([50, 50]);
    await sendMouse({ type: 'down' });
    await cdp('Input.dispatchMouseEvent', { type: 'mouseMoved', x: 60, y: 60, buttons: 0 });
    await until(() => input.isButtonJustReleased());
    expect(input.touches).to.eql([]);
  });

  it('tracks several fingers, the first as the pointer', async () => {
    const [widget, input] = await page('interactive');
    widget.focus();
    await nextFrames();
    await touch('Start', [20, 30], [200, 100]);
    await touch('Move', [20, 30], [250, 150]);
    expectAt(input.pointer, 20, 30);
    expectAt(input.touches[1], 250, 150);
    await touch('End', [20, 30]);
    expect([input.touches.length, input.isButtonDown()]).to.eql([1, true]);
    await touch('End');
    expect([input.touches.length, input.isButtonDown()]).to.eql([0, false]);
  });

  it('goes to the top scene first, which may stop a press but not a release', async () => {
    const [widget, below] = await page(
      '',
      '<vectorium-scene name="hud" overlay></vectorium-scene>',
    );
    const above = widget.engine.scenes.get('hud').inputManager;
    const unsubscribe = above.on('pointerdown', (event) => event.stop());
    above.on('pointerup', (event) => event.stop());
    await click([50, 50]);
    expect([above.isButtonJustPressed(), below.isButtonJustPressed()]).to.eql([true, false]);
    unsubscribe();
    await click([50, 50]);
    expect([below.isButtonJustPressed(), below.isButtonDown()]).to.eql([true, false]);
  });
});
