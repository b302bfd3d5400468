import { expect } from 'chai';
import { detectFeatures, Renderer } from 'vectorium-engine';
import type { VectoriumCanvas } from 'vectorium-engine/elements';
import { afterTest, makeCanvas } from '../render/harness.js';
import { hurry } from '../render/hurry.js';
import { canvasOf, countLit, fixture, mount, nextEvent, sleep, until } from '../support/widget.js';
import { expectAgreement, SMOOTH, TWINS } from './compare.js';

const DOTS = '<vectorium-emitter count="300" size="1..6" seed="1"></vectorium-emitter>';

function markup(attributes = ''): string {
  return `<vectorium-canvas paused width="64" height="40" ${attributes}>${DOTS}</vectorium-canvas>`;
}

function softwareFilesFetched(): number {
  const entries = performance.getEntriesByType('resource');
  return entries.filter(({ name }) => name.includes('/render/software/')).length;
}

/** Until the test ends, calls `made` with each WebAssembly object of a kind. It may throw. */
function watchWasm(kind: 'Memory' | 'Instance', made: (object: object) => void): void {
  const original = WebAssembly[kind];
  const construct = (target: typeof original, parts: unknown[]): object => {
    const object = Reflect.construct(target, parts) as object;
    made(object);
    return object;
  };
  Object.assign(WebAssembly, { [kind]: new Proxy(original, { construct }) });
  afterTest(() => Object.assign(WebAssembly, { [kind]: original }));
}

/** A widget on WebGL as `auto` would have it with a GPU, and the control of its lost context. */
async function loseContextOfAuto(): Promise<[VectoriumCanvas, WEBGL_lose_context]> {
  const widget = await mount(markup('backend="webgl2"'));
  widget.renderer.surface.choose('auto', true, true);
  const control = canvasOf(widget).getContext('webgl2')!.getExtension('WEBGL_lose_context')!;
  control.loseContext();
  await nextEvent(widget, 'vectorium-context-lost');
  return [widget, control];
}

function setHidden(hidden: boolean): void {
  Object.defineProperty(document, 'hidden', { configurable: true, value: hidden });
  afterTest(() => Reflect.deleteProperty(document, 'hidden'));
  document.dispatchEvent(new Event('visibilitychange'));
}

performance.setResourceTimingBufferSize(2000);

describe('the choice of the software backend', () => {
  // First, while the page has not loaded it.
  it('is not downloaded until it is chosen', async () => {
    performance.clearResourceTimings();
    const widget = await mount(markup('backend="webgl2"'));
    const before = await widget.snapshot();
    expect(softwareFilesFetched()).to.equal(0);
    widget.setAttribute('backend', 'software');
    await sleep(0);
    const after = await widget.snapshot();
    expect(widget.renderer.backend).to.equal('software');
    expect(softwareFilesFetched()).to.be.above(0);
    expect(countLit(after)).to.be.above(500);
    expectAgreement(after, before, SMOOTH, 'after the switch');
  });

  it('is made by auto when WebGL is emulated, and only then', async () => {
    const widget = await mount(markup());
    expect(widget.renderer.backend).to.equal(detectFeatures().emulated ? 'software' : 'webgl2');
    expect(countLit(await widget.snapshot())).to.be.above(500);
  });

  it('is made by auto when a lost context never comes back', async () => {
    const widget = await mount(markup('backend="webgl2"'));
    // As `auto` would have it with a GPU.
    widget.renderer.surface.choose('auto', true, true);
    const before = await widget.snapshot();
    canvasOf(widget).getContext('webgl2')!.getExtension('WEBGL_lose_context')!.loseContext();
    await nextEvent(widget, 'vectorium-context-lost');
    await nextEvent(widget, 'vectorium-context-restored');
    expect(widget.renderer.backend).to.equal('software');
    const shown = canvasOf(widget).getContext('2d')!.getImageData(0, 0, 64, 40);
    expect(countLit(shown)).to.be.above(500);
    expectAgreement(shown, before, SMOOTH, 'after the loss');
  });

  it('is not made for the time that the page is hidden', async () => {
    hurry();
    const [widget] = await loseContextOfAuto();
    setHidden(true);
    await sleep(400);
    setHidden(false);
    expect(widget.renderer.backend).to.equal('webgl2');
    await nextEvent(widget, 'vectorium-context-restored');
    expect(widget.renderer.backend).to.equal('software');
  });

  for (const returns of [true, false]) {
    it(`is undone ${returns ? 'when the context returns' : 'with a new context'}`, async () => {
      hurry();
      const [widget, control] = await loseContextOfAuto();
      await nextEvent(widget, 'vectorium-context-restored');
      expect(widget.renderer.backend).to.equal('software');
      // No pause runs out on a hidden page.
      setHidden(returns);
      const before = await widget.snapshot();
      if (returns) control.restoreContext();
      await until(() => widget.renderer.backend === 'webgl2');
      expectAgreement(await widget.snapshot(), before, SMOOTH, 'back on WebGL');
      expect(canvasOf(widget).getContext('webgl2')!.isContextLost()).to.equal(false);
    });
  }

  it('stays once software is asked for by name', async () => {
    hurry();
    const [widget] = await loseContextOfAuto();
    await nextEvent(widget, 'vectorium-context-restored');
    widget.setAttribute('backend', 'software');
    await sleep(500);
    expect(widget.renderer.backend).to.equal('software');
  });

  it('says why it cannot draw on a canvas that holds a WebGL context', async () => {
    const canvas = makeCanvas();
    canvas.getContext('webgl2');
    const draw = async (): Promise<void> => {
      const renderer = new Renderer(canvas, { backend: 'software' });
      await renderer.ready;
      renderer.begin();
    };
    expect(await draw().catch(String)).to.contain('needs a canvas that has no WebGL context');
  });
});

describe('the software backend and WebAssembly', () => {
  it('touches none with simd off, and follows that setting both ways', async () => {
    let made = 0;
    for (const kind of ['Memory', 'Instance'] as const) watchWasm(kind, () => made++);
    const widget = await mount(markup('backend="software" simd="off"'));
    const plain = await widget.snapshot();
    expect(countLit(plain)).to.be.above(500);
    for (const simd of ['off', 'auto', 'off']) {
      widget.setAttribute('simd', simd);
      await sleep(0);
      expectAgreement(await widget.snapshot(), plain, TWINS, simd);
      expect(made > 0, simd).to.equal(simd === 'auto');
      made = 0;
    }
  });

  it('draws all the same when the browser has no memory for it', async () => {
    const wanted = await (await mount(markup('backend="software"'))).snapshot();
    let refused = 0;
    watchWasm('Memory', () => {
      throw new RangeError(`Out of memory ${refused++}`);
    });
    const widget = await mount(markup('backend="software"'));
    expectAgreement(await widget.snapshot(), wanted, TWINS, 'without memory');
    expect(refused).to.be.above(0);
  });

  it('serves 40 widgets with a memory each, and lets those go with the widgets', async () => {
    const memories: WeakRef<object>[] = [];
    watchWasm('Memory', (memory) => memories.push(new WeakRef(memory)));
    const countLive = async (): Promise<number> => {
      for (let i = 0; i < 3; i++) {
        await sleep(60);
        (globalThis as unknown as { gc(): void }).gc();
      }
      return memories.filter((memory) => memory.deref()).length;
    };
    const row = fixture(
      `<div style="display:flex;flex-wrap:wrap">${markup('backend="software"').repeat(40)}</div>`,
    );
    const widgets = [...row.querySelectorAll('vectorium-canvas')];
    for (const widget of widgets) {
      await widget.ready;
      expect(countLit(await widget.snapshot())).to.be.above(500);
    }
    expect(await countLive()).to.equal(40);
    // The elements themselves stay reachable, as they would in a framework's cache.
    for (const widget of widgets) widget.remove();
    await sleep(200);
    expect(await countLive()).to.equal(0);
    expect(widgets).to.have.length(40);
  });
});
