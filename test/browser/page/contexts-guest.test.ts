// Also runs in: firefox, webkit
import { expect } from 'chai';
import { detectFeatures, Renderer, Scene, Vectorium } from 'vectorium-engine';
import type { VectoriumCanvas } from 'vectorium-engine/elements';
import type { WebGLBackend } from '../../../src/render/webgl/webgl-backend.js';
import { makeCanvas, paint, redLight } from '../render/harness.js';
import { browser } from '../support/browser.js';
import { canvasOf, countLit, fixture, mount, nextFrames, sleep, until } from '../support/widget.js';

/** The page's own map: drawn once and then left, which makes it the first that a browser takes. */
const map = makeCanvas().getContext('webgl2')!;
map.clear(map.COLOR_BUFFER_BIT);

/** Every context made after that. Holding them stands for a garbage collector that is in no hurry. */
const made = new Set<WebGLRenderingContext>();
const { prototype } = HTMLCanvasElement;
prototype.getContext = new Proxy(prototype.getContext, {
  apply(original, canvas, parts) {
    const context = Reflect.apply(original, canvas, parts);
    if (context && parts[0].startsWith('webgl')) made.add(context);
    return context;
  },
});

function markup(width: number, height: number, backend = 'webgl2'): string {
  return `<vectorium-canvas paused backend="${backend}" width="${width}" height="${height}" max-dpr="1">
    <vectorium-emitter count="60" size="4" seed="1"></vectorium-emitter></vectorium-canvas>`;
}

async function mountAll(html: string): Promise<VectoriumCanvas[]> {
  const row = fixture(`<div style="display: flex; flex-wrap: wrap">${html}</div>`);
  const widgets = [...row.querySelectorAll('vectorium-canvas')];
  await Promise.all(widgets.map((widget) => widget.ready));
  return widgets;
}

function backendOf({ renderer }: VectoriumCanvas): WebGLBackend | undefined {
  return renderer.surface.backend as WebGLBackend | undefined;
}

async function runEngine(canvas: HTMLCanvasElement): Promise<number> {
  const engine = new Vectorium({ canvas, backend: 'webgl2', maxPixelRatio: 1 });
  const scene = new Scene();
  scene.render = (renderer) => renderer.drawRect(0, 0, 5, 5);
  engine.registerScene('scene', scene);
  await engine.loadScene('scene');
  const lit = countLit(await engine.snapshot());
  engine.destroy();
  return lit;
}

describe('a page that has a WebGL canvas of its own', () => {
  // Removed widgets are kept for a moment.
  beforeEach(() => sleep(150));
  afterEach(() => expect(map.isContextLost(), 'the map lost its context').to.equal(false));

  it('makes one context to detect features and to draw its first widget', async () => {
    expect(detectFeatures().webgl).to.equal(2);
    const widget = await mount(markup(60, 40));
    expect([...made].map(({ canvas }) => canvas)).to.deep.equal([canvasOf(widget)]);
    expect(canvasOf(widget).part.value).to.equal('canvas');
    expect(canvasOf(widget).getAttribute('aria-hidden')).to.equal('true');
  });

  it('reuses five contexts however often widgets are scrolled out and in', async () => {
    const widgets = await mountAll(markup(60, 40).repeat(6));
    const { style } = widgets[0].parentElement!;
    const before = countLit(await widgets[0].snapshot());
    for (let round = 0; round < 6; round++) {
      style.marginTop = '5000px';
      await until(() => !widgets.some(backendOf));
      expect(countLit(await widgets[round].snapshot()), 'off screen').to.equal(before);
      style.marginTop = '';
      await until(() => widgets.every(({ engine }) => engine.core.showing));
      for (const widget of widgets) expect(countLit(await widget.snapshot())).to.equal(before);
      expect(widgets.filter((widget) => backendOf(widget)!.ownsContext)).to.have.length(4);
    }
    expect(before).to.be.above(300);
    expect(made.size).to.equal(5);
  });

  it('reuses them for widgets that come and go, or change their backend', async () => {
    for (let round = 0; round < 8; round++) {
      const widgets = await mountAll(markup(60, 40).repeat(2));
      for (const backend of ['software', 'webgl2']) {
        widgets[0].setAttribute('backend', backend);
        expect(countLit(await widgets[0].snapshot())).to.be.above(300);
      }
      for (const widget of widgets) widget.remove();
    }
    expect(made.size).to.equal(5);
  });

  it('gives the own contexts to the largest widgets, and shrinks the shared canvas', async () => {
    const small = await mountAll(markup(60, 40).repeat(5));
    const large = await mountAll(markup(150, 100).repeat(5));
    const owning = (widgets: VectoriumCanvas[]): VectoriumCanvas[] =>
      widgets.filter((widget) => backendOf(widget)!.ownsContext);
    await nextFrames();
    expect([owning(small).length, owning(large).length]).to.deep.equal([0, 4]);
    for (const widget of small) {
      expect(countLit(canvasOf(widget).getContext('2d')!.getImageData(0, 0, 60, 40))).to.be.above(
        300,
      );
    }
    const { canvas } = backendOf(small[0])!.context.gl;
    expect([canvas.width, canvas.height]).to.deep.equal([150, 100]);

    const [leaving] = owning(large);
    leaving.remove();
    await until(() => !leaving.engine);
    const staying = large.filter((widget) => widget !== leaving);
    for (const widget of staying) expect(countLit(await widget.snapshot())).to.be.above(300);
    expect(owning(staying)).to.have.length(4);
    expect([canvas.width, canvas.height]).to.deep.equal([60, 40]);
    expect(made.size).to.equal(5);
  });

  it('keeps it through twenty engines that are destroyed before their canvases go', async () => {
    const parent = fixture('');
    for (let i = 0; i < 20; i++) {
      const canvas = parent.appendChild(makeCanvas());
      expect(await runEngine(canvas)).to.equal(25);
      canvas.remove();
    }
    expect([...made].filter((gl) => !gl.isContextLost()).length).to.be.at.most(5);
    if (browser === 'webkit') expect(made.size).to.equal(5);
  });

  it('keeps it through twenty renderers whose canvases stay', () => {
    const parent = fixture('');
    for (let i = 0; i < 20; i++) {
      const renderer = new Renderer(parent.appendChild(makeCanvas()), { backend: 'webgl2' });
      expect(redLight(paint(renderer, () => renderer.drawRect(0, 0, 4, 4)))).to.equal(16);
      renderer.destroy();
    }
    expect([...made].filter((gl) => !gl.isContextLost()).length).to.be.at.most(6);
  });

  it('runs a second engine on a canvas, however many came between', async () => {
    const canvases = Array.from({ length: 8 }, () => makeCanvas());
    for (const canvas of [...canvases, ...canvases]) expect(await runEngine(canvas)).to.equal(25);
  });
});
