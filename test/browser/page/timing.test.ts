import { emulateMedia } from '@web/test-runner-commands';
import { expect } from 'chai';
import { countLit, mount, until } from '../support/widget.js';
import { countFrames, fakeDisplay, markup, onScreen } from './support.js';

describe('the frame loop', () => {
  let display: ReturnType<typeof fakeDisplay>;
  beforeEach(() => void (display = fakeDisplay()));
  afterEach(() => display.stop());

  for (const [rate, target] of [
    [30, 60],
    [60, 60],
    [60.05, 60],
    [75, 60],
    [120, 60],
    [144, 60],
    [240, 60],
    [144, 30],
    [60, 24],
    [240, 240],
  ]) {
    it(`moves the same at ${rate} Hz, and holds target-fps="${target}"`, async () => {
      const widget = await mount(markup(`target-fps="${target}"`, ''));
      widget.world.spawn(1, { x: 10, y: 10, vx: 30 });
      display.run(rate, 1);
      const counter = countFrames(widget);
      display.run(rate, Math.round(rate * 4));
      expect(counter.frames).to.be.closeTo(Math.min(rate, target) * 4, 2);
      expect(widget.world.x[0]).to.be.closeTo(130, 30 / target + 0.1);
      expect(widget.metrics.fps).to.be.closeTo(Math.min(rate, target), target / 30);
    });
  }

  for (const [rate, stride] of [
    [60, 1],
    [90, 1],
    [144, 2],
  ]) {
    it(`takes every refresh in ${stride} at ${rate} Hz, once target-fps is gone`, async () => {
      const widget = await mount(markup('target-fps="30"', ''));
      widget.removeAttribute('target-fps');
      await widget.updateComplete;
      display.run(rate, 40);
      const steps = new Set<number>();
      widget.addEventListener('vectorium-frame', ({ detail }) => {
        steps.add(Math.round(detail.dt * rate));
      });
      display.run(rate, 200);
      expect([[...steps], widget.targetFps]).to.deep.equal([[stride], 60]);
    });
  }

  it('neither jumps nor bursts after a hidden minute, and keeps a pause', async () => {
    const widget = await mount(
      markup('', '<vectorium-emitter rate="100" lifetime="10"></vectorium-emitter>'),
    );
    const paused = await mount(markup('paused'));
    const counter = countFrames(paused);
    display.run(60, 31);
    const { time, world } = widget.activeScene;
    const [elapsed, count] = [time.elapsed, world.count];
    document.dispatchEvent(new Event('visibilitychange'));
    display.skip(60_000);
    document.dispatchEvent(new Event('visibilitychange'));
    display.run(60, 2);
    expect(time.elapsed - elapsed).to.be.closeTo(1 / 60, 0.001);
    expect(world.count - count).to.be.within(1, 2);
    expect(counter.frames).to.equal(0);
  });

  it('caps the step after a stall', async () => {
    const widget = await mount(markup());
    display.run(60, 2);
    display.run(0.2, 1);
    expect(widget.activeScene.time.delta).to.equal(0.1);
  });

  it('asks for no frames while paused or off screen', async () => {
    const widget = await mount(markup());
    expect(display.pending()).to.equal(1);
    widget.pause();
    expect(display.pending()).to.equal(0);
    widget.play();
    expect(display.pending()).to.equal(1);
    widget.style.marginTop = '5000px';
    await until(() => display.pending() === 0);
    widget.style.marginTop = '';
    await until(() => display.pending() === 1);
  });

  it('shows spawns, writes and camera moves while paused, with no frame callback', async () => {
    const widget = await mount(markup('paused background="black"', ''));
    const lit = async (): Promise<number> => countLit(await onScreen(widget));
    widget.world.spawn(1, { x: 20, y: 20, size: 10 });
    expect(await lit()).to.equal(100);
    widget.world.write(0, 1, { size: 20 });
    expect(await lit()).to.equal(400);
    widget.activeScene.getCamera().x = 20;
    expect([await lit(), display.pending()]).to.deep.equal([200, 0]);
  });

  it('shows a still that is not blank under reduced motion, unless motion="always"', async () => {
    const widget = await mount(
      markup(
        'background="black"',
        '<vectorium-emitter rate="200" lifetime="2" size="4"></vectorium-emitter>',
      ),
    );
    try {
      await emulateMedia({ reducedMotion: 'reduce' });
      await until(() => display.pending() === 0);
      expect(countLit(await onScreen(widget))).to.be.above(200);
      widget.motion = 'always';
      await until(() => display.pending() === 1);
      widget.removeAttribute('motion');
      await until(() => display.pending() === 0);
    } finally {
      await emulateMedia({ reducedMotion: 'no-preference' });
    }
    await until(() => display.pending() === 1);
  });
});
