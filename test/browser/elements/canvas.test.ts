import { expect } from 'chai';
import {
  canvasOf,
  countLit,
  expectConsole,
  fixture,
  mount,
  nextEvent,
  pixel,
  until,
} from '../support/widget.js';

const BOX = 'width="200" height="100" paused';

describe('<vectorium-canvas>', () => {
  for (const backend of ['webgl2', 'webgl1', 'software']) {
    it(`shows a script's writes to the columns on ${backend}`, async () => {
      const widget = await mount(
        `<vectorium-canvas ${BOX} backend="${backend}" background="#001020"></vectorium-canvas>`,
      );
      const { world } = widget;
      world.spawn(1, { x: 20, y: 50, size: 10, color: '#ff8800' });
      const { x } = world;
      for (const place of [60, 150]) {
        x[0] = place;
        const image = await widget.snapshot();
        expect(pixel(image, place, 50)).to.deep.equal([255, 136, 0, 255]);
        expect(pixel(image, 20, 50)).to.deep.equal([0, 16, 32, 255]);
      }
      expect(widget.renderer.backend).to.equal(backend);
    });
  }

  it('runs 600,000 sprites from one attribute', async () => {
    const widget = await mount(
      `<vectorium-canvas ${BOX}><vectorium-emitter pattern="spiral" count="600000"></vectorium-emitter></vectorium-canvas>`,
    );
    const before = widget.world.x[300_000];
    widget.step(1);
    expect([widget.metrics.sprites, widget.world.kernel]).to.deep.equal([600_000, 'simd']);
    expect(widget.world.x[300_000]).not.to.equal(before);
    expect(countLit(await widget.snapshot())).to.be.above(2000);
  });

  it("mixes a world's sprites by its blend mode", async () => {
    const widget = await mount(`<vectorium-canvas ${BOX} background="#f00"></vectorium-canvas>`);
    widget.world.spawn(1, { x: 20, y: 20, size: 10, color: '#0f0' });
    widget.world.blend = 'add';
    expect(pixel(await widget.snapshot(), 20, 20)).to.deep.equal([255, 255, 0, 255]);
  });

  it('has a world as soon as it is in the document', () => {
    const widget = fixture(`<vectorium-canvas ${BOX}></vectorium-canvas>`).querySelector(
      'vectorium-canvas',
    )!;
    expect([widget.world.spawn(5), widget.world.width]).to.deep.equal([0, 200]);
  });

  it('sends frame after motion, then draw', async () => {
    const widget = await mount(`<vectorium-canvas ${BOX}></vectorium-canvas>`);
    widget.world.spawn(1, { x: 10, y: 10, vx: 10 });
    const log: unknown[] = [];
    widget.addEventListener('vectorium-frame', ({ detail }) =>
      log.push(detail.dt, detail.world.x[0]),
    );
    widget.addEventListener('vectorium-draw', ({ detail }) =>
      log.push(detail.renderer === widget.renderer),
    );
    widget.step(0.5);
    expect(log).to.deep.equal([0.5, 15, true]);
  });

  it('changes backend while it runs, keeping its sprites', async () => {
    const widget = await mount(
      `<vectorium-canvas ${BOX} backend="webgl2" label="Dot"></vectorium-canvas>`,
    );
    widget.world.spawn(1, { x: 20, y: 50, size: 10 });
    for (const backend of ['software', 'webgl1', 'webgl2', 'software'] as const) {
      widget.backend = backend;
      expect(countLit(await widget.snapshot())).to.equal(100);
      expect([widget.renderer.backend, canvasOf(widget).ariaLabel]).to.deep.equal([backend, 'Dot']);
    }
  });

  it('follows var() and currentColor as they change', async () => {
    const widget = await mount(
      `<vectorium-canvas ${BOX} style="--sky: oklch(1 0 0); color: red" background="var(--sky)"></vectorium-canvas>`,
    );
    const shows = (...rgba: number[]): Promise<void> =>
      until(async () => `${pixel(await widget.snapshot(), 0, 0)}` === `${rgba}`);
    await shows(255, 255, 255, 255);
    widget.style.setProperty('--sky', 'blue');
    await shows(0, 0, 255, 255);
    widget.background = 'currentColor';
    expect(pixel(await widget.snapshot(), 0, 0)).to.deep.equal([255, 0, 0, 255]);
  });
});

describe('attributes', () => {
  it('are properties too, and removing one restores the default', async () => {
    const widget = await mount(
      `<vectorium-canvas ${BOX}><vectorium-scene gravity="0 300" bounds=" Wrap "></vectorium-scene></vectorium-canvas>`,
    );
    const scene = widget.querySelector('vectorium-scene')!;
    expect([scene.bounds, widget.world.bounds, widget.world.gravity.y]).to.deep.equal([
      'wrap',
      'wrap',
      300,
    ]);
    widget.world.drag = 3;
    scene.worldScale = '2';
    scene.removeAttribute('bounds');
    expect([scene.worldScale, widget.world.width, widget.world.bounds]).to.deep.equal([
      2,
      400,
      'bounce',
    ]);
    expect(widget.world.drag, "a script's own setting").to.equal(3);
  });

  it('warn once of a value that makes no sense, and fall back', async () => {
    const container = fixture(
      `<vectorium-canvas ${BOX}><vectorium-emitter count="50" pattern="sprial"></vectorium-emitter></vectorium-canvas>`,
    );
    const { detail } = await nextEvent(container, 'vectorium-error');
    const widget = container.querySelector('vectorium-canvas')!;
    await widget.ready;
    widget.querySelector('vectorium-emitter')!.count = '60';
    widget.step();
    expectConsole(/<vectorium-emitter> pattern="sprial".*random, grid, circle, spiral/);
    expect(detail).to.include({
      attribute: 'pattern',
      value: 'sprial',
      element: widget.firstElementChild,
    });
    expect(widget.world.count).to.equal(60);
  });

  it('fix the quality level unless auto is given', async () => {
    const widget = await mount(`<vectorium-canvas ${BOX}></vectorium-canvas>`);
    expect([widget.metrics.quality, widget.engine.quality.auto]).to.deep.equal(['high', false]);
    const change = nextEvent(widget, 'vectorium-quality-change');
    widget.innerHTML = '<vectorium-quality level="potato" auto></vectorium-quality>';
    expect((await change).detail).to.deep.equal({ level: 'potato', previous: 'high' });
    expect([(await widget.snapshot()).width, widget.engine.quality.auto]).to.deep.equal([
      100,
      true,
    ]);
    widget.replaceChildren();
    expect((await widget.snapshot()).width).to.equal(200);
  });
});

describe('scenes', () => {
  const scene = (attributes: string, count: number): string =>
    `<vectorium-scene ${attributes}><vectorium-emitter count="${count}"></vectorium-emitter></vectorium-scene>`;

  it('switch by name, under an overlay that stays', async () => {
    const widget = await mount(
      `<vectorium-canvas ${BOX}>${scene('overlay', 1)}${scene('name="a"', 10)}${scene('name="b"', 100)}</vectorium-canvas>`,
    );
    expect([widget.activeScene.name, widget.metrics.sprites]).to.deep.equal(['a', 11]);
    const change = nextEvent(widget, 'vectorium-scene-change');
    widget.scene = 'b';
    expect((await change).detail.scene!.name).to.equal('b');
    expect(widget.metrics.sprites).to.equal(101);
    widget.scene = 'c';
    expect(widget.metrics.sprites).to.equal(11);
    expectConsole(/scene="c".*one of a, b/);
    widget.firstElementChild!.remove();
    expect(widget.metrics.sprites).to.equal(10);
  });

  it('fade from one to the next', async () => {
    const widget = await mount(
      `<vectorium-canvas ${BOX}>${scene('name="a"', 0)}${scene('name="b" transition="fade 1s"', 0)}</vectorium-canvas>`,
    );
    widget.world.spawn(1, { size: 50 });
    widget.scene = 'b';
    widget.step(0.25);
    expect(pixel(await widget.snapshot(), 5, 5)[3]).to.be.closeTo(128, 1);
    widget.step(0.25);
    expect(widget.activeScene.name).to.equal('b');
  });

  it('keep running when an emitter asks for more than the capacity', async () => {
    const widget = await mount(
      `<vectorium-canvas ${BOX}><vectorium-scene capacity="100"><vectorium-emitter count="500"></vectorium-emitter><vectorium-emitter count="50"></vectorium-emitter></vectorium-scene></vectorium-canvas>`,
    );
    expectConsole(/capacity is 100/);
    expect(widget.world.count).to.equal(50);
    widget.querySelector('vectorium-scene')!.capacity = 1000;
    expect(widget.world.count).to.equal(550);
  });
});
