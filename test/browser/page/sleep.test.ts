import { sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import { RectNode, Scene, Vectorium } from 'vectorium-engine';
import type { VectoriumCanvas } from 'vectorium-engine/elements';
import { fixture, mount, nextFrames, sleep, until } from '../support/widget.js';
import { SPIRAL, countFrames, markup } from './support.js';

const GRID = '<vectorium-emitter pattern="grid" count="40" speed="0"></vectorium-emitter>';
const CLICKS = '<vectorium-emitter trigger="click" count="9" lifetime="0.3"></vectorium-emitter>';

const fallsAsleep = (widget: VectoriumCanvas): Promise<void> =>
  until(() => widget.engine.core.loop.asleep, 8000);

async function mountAsleep(content: string): Promise<VectoriumCanvas> {
  const widget = await mount(markup('sleep', content));
  await fallsAsleep(widget);
  return widget;
}

/** How many frames the page asks for, and the widget draws, while `work` runs and a little after. */
async function countActivity(widget: VectoriumCanvas, work?: () => unknown): Promise<number> {
  const { requestAnimationFrame } = window;
  let count = 0;
  window.requestAnimationFrame = (callback) => {
    count++;
    return requestAnimationFrame(callback);
  };
  const stop = widget.engine.on('drawn', () => count++);
  await work?.();
  await sleep(150);
  window.requestAnimationFrame = requestAnimationFrame;
  stop();
  return count;
}

describe('a canvas with sleep', () => {
  it('asks for no frames and draws nothing while all is still, though the mouse moves', async () => {
    const widget = await mountAsleep(`${GRID}${CLICKS}<vectorium-text>Hi</vectorium-text>`);
    const move = (): Promise<void> => sendMouse({ type: 'move', position: [40, 40] });
    expect(await countActivity(widget, move)).to.equal(0);
    widget.sleep = false;
    expect(await countActivity(widget)).to.be.above(0);
  });

  it('wakes for a click, and sleeps when its particles are gone', async () => {
    const widget = await mountAsleep(CLICKS);
    await sendMouse({ type: 'click', position: [40, 40] });
    await until(() => widget.world.count === 9, 3000);
    await fallsAsleep(widget);
    expect(widget.world.count).to.equal(0);
  });

  it('wakes for the pointer, and sleeps once the sprites are back', async () => {
    await sendMouse({ type: 'move', position: [400, 400] });
    const widget = await mountAsleep(`${GRID}<vectorium-pointer></vectorium-pointer>`);
    const before = await widget.snapshot();
    await sendMouse({ type: 'move', position: [40, 40] });
    const counter = countFrames(widget);
    await until(() => counter.frames > 20, 3000);
    expect((await widget.snapshot()).data).not.to.deep.equal(before.data);
    await sendMouse({ type: 'move', position: [400, 400] });
    await fallsAsleep(widget);
    expect((await widget.snapshot()).data).to.deep.equal(before.data);
  });

  it('runs a sprite until drag has stopped it', async () => {
    const widget = await mountAsleep('<vectorium-scene drag="10"></vectorium-scene>');
    widget.world.spawn(1, { x: 20, y: 20, vx: 500 });
    await fallsAsleep(widget);
    expect(widget.world.x[0]).to.be.closeTo(70, 0.5);
  });

  it('wakes for timers, tweens, an easing camera and a fade, and sees each out', async () => {
    const widget = await mountAsleep('');
    const scene = widget.activeScene;
    await new Promise<void>((done) => scene.time.after(0.4, done));
    const node = scene.root.add(new RectNode());
    await fallsAsleep(widget);
    await new Promise<void>((done) => node.after(0.4, done));
    await fallsAsleep(widget);
    Object.assign(scene.getCamera(), { smoothing: 0.05 }).setPosition(100, 0);
    await fallsAsleep(widget);
    expect(scene.getCamera().x).to.be.closeTo(100, 0.01);
    widget.engine.registerScene('next', new Scene());
    await widget.engine.scenes.switchTo('next', { transition: { duration: 0.2 } });
  });

  const KEEPERS: Record<string, [content: string, script?: (widget: VectoriumCanvas) => void]> = {
    'a turning spiral': [SPIRAL],
    'a slow stream': ['<vectorium-emitter rate="0.2" lifetime="0.01"></vectorium-emitter>'],
    'a part that updates': ['', (widget) => widget.activeScene.add({ update() {} })],
    'a listener that writes to a column': [
      GRID,
      (widget) => {
        const { x } = widget.world;
        widget.addEventListener('vectorium-frame', () => x[0]++);
      },
    ],
  };
  for (const [name, [content, script]] of Object.entries(KEEPERS)) {
    it(`stays awake for ${name}`, async () => {
      const widget = await mount(markup('sleep', content));
      script?.(widget);
      await nextFrames(40);
      expect(await countActivity(widget)).to.be.above(0);
    });
  }
});

describe('an engine with the sleep option', () => {
  it('stops drawing while all is still, and goes on when a sprite moves', async () => {
    fixture('<canvas id="sleepy" width="40" height="30"></canvas>');
    const canvas = document.getElementById('sleepy');
    const engine = new Vectorium({ canvas, backend: 'webgl2', sleep: true });
    const scene = new Scene();
    engine.registerScene('main', scene);
    await engine.loadScene('main');
    engine.start();
    await until(() => engine.core.loop.asleep, 8000);
    let frames = 0;
    engine.on('frame', () => frames++);
    await nextFrames(5);
    expect([frames, engine.running]).to.eql([0, true]);

    scene.world.spawn(1, { x: 5, y: 5, vx: 1 });
    await until(() => frames > 20, 8000);
    engine.destroy();
  });
});
