import { sendKeys, sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import { RectNode, Scene, type InputManager } from 'vectorium-engine';
import type { VectoriumCanvas } from 'vectorium-engine/elements';
import { mount, until } from '../support/widget.js';
import { moveTo, swipeUp, touch } from './devices.js';

async function page(content = ''): Promise<[VectoriumCanvas, InputManager]> {
  const widget = await mount(`
    <vectorium-canvas paused interactive width="300" height="200">${content}</vectorium-canvas>
    <button>Resume</button><div style="height: 3000px"></div>`);
  return [widget, widget.activeScene.inputManager];
}

describe('buttons held together', () => {
  it('each have their events, and the second does not end a drag', async () => {
    const [widget, input] = await page();
    widget.oncontextmenu = (event) => event.preventDefault();
    const node = new RectNode({ width: 99, height: 99, draggable: true });
    const heard: string[] = [];
    await moveTo([50, 50]);
    for (const type of ['pointerdown', 'pointerup'] as const) {
      input.on(type, ({ button }) => heard.push(`${type} ${button} ${input.touches.length}`));
    }
    await sendMouse({ type: 'down' });
    await sendMouse({ type: 'down', button: 'right' });
    await sendMouse({ type: 'up' });
    await sendMouse({ type: 'up', button: 'right' });
    expect(heard).to.eql(['pointerdown 0 1', 'pointerdown 2 1', 'pointerup 0 1', 'pointerup 2 0']);

    widget.activeScene.root.add(node);
    await sendMouse({ type: 'down' });
    await sendMouse({ type: 'down', button: 'right' });
    await sendMouse({ type: 'up', button: 'right' });
    await moveTo([80, 50]);
    await sendMouse({ type: 'down', button: 'right' });
    await sendMouse({ type: 'up' });
    await moveTo([150, 50]);
    await sendMouse({ type: 'up', button: 'right' });
    expect(node.x).to.equal(30);
  });
});

describe('what is held', () => {
  afterEach(async () => {
    for (const up of ['KeyA', 'KeyB', 'KeyC']) await sendKeys({ up });
  });
  const held = (input: InputManager): string =>
    [...'abc'].filter((key) => input.isKeyDown(key)).join('');

  it('is down again after a modal scene, and not just pressed', async () => {
    const [widget, input] = await page();
    const { scenes } = widget.engine;
    await moveTo([50, 50]);
    await sendMouse({ type: 'down' });
    for (const down of ['KeyA', 'KeyB']) await sendKeys({ down });
    widget.engine.registerScene('pause', new Scene());
    scenes.slot('dialog').modal = true;
    await widget.engine.loadScene('pause', { slot: 'dialog' });
    widget.step(0.01);
    expect([held(input), input.isButtonDown()]).to.eql(['', false]);
    await sendKeys({ up: 'KeyB' });
    await sendKeys({ down: 'KeyC' });
    await moveTo([70, 50]);
    scenes.slot('dialog').modal = false;
    await widget.snapshot();
    expect([held(input), input.isButtonDown(), input.pointer.x]).to.eql(['ac', true, 70]);
    expect([input.isKeyJustPressed('c'), input.isButtonJustPressed()]).to.eql([false, false]);
    await sendKeys({ up: 'KeyA' });
    await sendMouse({ type: 'up' });
    expect([held(input), input.isButtonDown()]).to.eql(['c', false]);
  });

  it('is down in the next scene', async () => {
    const [widget] = await page();
    const next = new Scene();
    widget.focus();
    await sendKeys({ down: 'KeyA' });
    widget.engine.registerScene('next', next);
    await widget.engine.loadScene('next');
    widget.step(0.01);
    expect(held(next.inputManager)).to.equal('a');
  });

  it('is down again when the focus returns, as is a key that repeats', async () => {
    const [widget, input] = await page();
    widget.focus();
    for (const down of ['KeyA', 'KeyB']) await sendKeys({ down });
    document.querySelector('button')!.focus();
    await sendKeys({ up: 'KeyB' });
    await sendKeys({ down: 'KeyC' });
    expect(held(input)).to.equal('');
    widget.focus();
    expect(held(input)).to.equal('a');
    await sendKeys({ down: 'KeyC' });
    expect([held(input), input.isKeyJustPressed('c')]).to.eql(['ac', false]);
  });
});

describe('trigger="click"', () => {
  it('bursts for a tap, and for no swipe', async () => {
    const [widget, input] = await page(
      '<vectorium-emitter trigger="click" count="9" speed="0"></vectorium-emitter>',
    );
    const count = (): number => {
      widget.step(0.01);
      return widget.world!.count;
    };
    input.capturesGestures = true;
    await swipeUp([100, 180]);
    expect([count(), scrollY]).to.eql([0, 0]);
    await touch('Start', [40, 60]);
    expect(count()).to.equal(0);
    await touch('End');
    expect(count()).to.equal(9);
    expect(widget.world!.queryRadius(40, 60, 1)).to.have.length(9);
    input.capturesGestures = false;
    widget.blur();
    await swipeUp([100, 180]);
    await until(() => scrollY > 30);
    expect(count()).to.equal(9);
  });
});
