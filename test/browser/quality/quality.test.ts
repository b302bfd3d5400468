import { expect } from 'chai';
import { detectFeatures, VectoriumBuilder } from 'vectorium-engine';
import type { VectoriumCanvas } from 'vectorium-engine/elements';
import { canvasOf, fixture, mount, until } from '../support/widget.js';

/** Frame callbacks on a clock of the test's own, so that the machine's load plays no part. */
class Display {
  readonly #callbacks = new Map<number, FrameRequestCallback>();
  readonly #real = { requestAnimationFrame, cancelAnimationFrame };
  #id = 0;
  #now = 0;

  constructor() {
    window.requestAnimationFrame = (callback) => (
      this.#callbacks.set(++this.#id, callback),
      this.#id
    );
    window.cancelAnimationFrame = (id) => void this.#callbacks.delete(id);
    performance.now = () => this.#now;
  }

  run(seconds: number, interval: () => number): void {
    for (const end = this.#now + seconds * 1000; this.#now < end;) {
      this.#now += interval();
      const due = [...this.#callbacks.values()];
      this.#callbacks.clear();
      for (const callback of due) callback(this.#now);
    }
  }

  restore(): void {
    Object.assign(window, this.#real);
    Reflect.deleteProperty(performance, 'now');
  }
}

describe('adaptive quality in a widget', () => {
  let display: Display;
  afterEach(() => display.restore());

  async function play(): Promise<{ widget: VectoriumCanvas; levels: string[] }> {
    const widget = await mount(`
      <vectorium-canvas paused width="100" height="50" backend="software">
        <vectorium-quality auto max="high"></vectorium-quality>
      </vectorium-canvas>`);
    await until(() => widget.engine.core.showing);
    const levels: string[] = [];
    widget.addEventListener('vectorium-quality-change', ({ detail }) => levels.push(detail.level));
    display = new Display();
    widget.play();
    return { widget, levels };
  }

  it('stays up when the browser throttles to 30 Hz', async () => {
    const { widget, levels } = await play();
    display.run(2.5, () => 1000 / 30);
    expect([widget.metrics.quality, canvasOf(widget).width]).to.eql(['high', 100]);
    levels.length = 0;
    display.run(30, () => 1000 / 30);
    expect(levels).to.eql([]);
    expect(widget.metrics.fps).to.be.closeTo(30, 0.1);
  });

  it('draws fewer pixels while they are too slow, and recovers', async () => {
    const { widget, levels } = await play();
    display.run(3, () => (canvasOf(widget).width > 70 ? 50 : 1000 / 60));
    expect([canvasOf(widget).width, widget.offsetWidth]).to.eql([60, 100]);
    display.run(10, () => 1000 / 60);
    expect(levels).to.eql(['medium', 'low', 'medium', 'high']);
  });
});

describe('detectFeatures', () => {
  it('agrees with a real context', () => {
    const gl = document.createElement('canvas').getContext('webgl2')!;
    const { UNMASKED_RENDERER_WEBGL } = gl.getExtension('WEBGL_debug_renderer_info')!;
    expect(detectFeatures()).to.deep.include({
      webgl: 2,
      renderer: gl.getParameter(UNMASKED_RENDERER_WEBGL),
      extensions: gl.getSupportedExtensions(),
      maxTextureSize: gl.getParameter(gl.MAX_TEXTURE_SIZE),
      maxTextureUnits: gl.getParameter(gl.MAX_TEXTURE_IMAGE_UNITS),
      simd: true,
    });
  });
});

describe('the debug overlay', () => {
  it('shows live figures and systems for `stats`, and goes with it', async () => {
    const widget = await mount(
      '<vectorium-canvas paused stats backend="webgl2"></vectorium-canvas>',
    );
    const panel = (): Element | null => widget.shadowRoot!.querySelector('[part=stats]');
    const systems = [{ name: '<b>flock</b>', enabled: true, time: 2.5 }];
    widget.activeScene.add({ describe: (data) => (data.systems = systems) });
    await until(panel);
    widget.world.spawn(1234, {});
    widget.step(1 / 50);
    await until(() => panel()!.textContent!.includes('Sprites1,234'));
    expect(panel()!.textContent).to.match(
      /^50 FPS.*calls1.*Memory.*webgl2.*high<b>flock<\/b>2.5 ms$/,
    );
    expect(panel()!.querySelector('path')!.getBBox().height).to.be.closeTo(14.4, 0.1);
    widget.stats = false;
    await until(() => !panel());
  });

  it('lies over a plain canvas without moving anything', async () => {
    const container = fixture('<div style="padding: 30px 50px"><canvas></canvas></div>');
    const canvas = container.querySelector('canvas')!;
    const { offsetHeight } = container;
    const engine = new VectoriumBuilder().withCanvas(canvas).enableDebugTools().build();
    await until(() => canvas.nextElementSibling);
    const { x, y } = canvas.nextElementSibling!.getBoundingClientRect();
    expect([x, y, container.offsetHeight]).to.eql([58, 38, offsetHeight]);
    engine.destroy();
    expect(container.querySelectorAll('span')).to.have.length(0);
  });
});
