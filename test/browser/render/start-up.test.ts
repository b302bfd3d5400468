import { expect } from 'chai';
import { BlurFilter, detectFeatures, Vectorium, World } from 'vectorium-engine';
import type { VectoriumCanvas } from 'vectorium-engine/elements';
import { countLit, fixture, maxDifference } from '../support/widget.js';
import { afterTest, makeCanvas, makeRenderer, paintWorld, redLight } from './harness.js';

const COMPLETION_STATUS = 0x91b1;
const { prototype } = WebGL2RenderingContext;

/** Until the test ends, `replacement` stands before a real method. */
function intercept(
  method: 'getShaderInfoLog' | 'getProgramInfoLog' | 'getProgramParameter' | 'getExtension',
  replacement: (real: () => unknown, ...parts: never[]) => unknown,
): void {
  const original = prototype[method];
  const proxy = new Proxy(original, {
    apply: (target, gl, parts) =>
      replacement(() => Reflect.apply(target, gl, parts), ...(parts as never[])),
  });
  Object.assign(prototype, { [method]: proxy });
  afterTest(() => Object.assign(prototype, { [method]: original }));
}

describe('starting up', () => {
  // First, while the page has detected nothing.
  it('detects features on the canvas that is to have the context', () => {
    const asked = new Set<object>();
    const canvases = HTMLCanvasElement.prototype;
    const { getContext } = canvases;
    canvases.getContext = new Proxy(getContext, {
      apply(original, canvas, parts) {
        asked.add(canvas);
        return Reflect.apply(original, canvas, parts);
      },
    });
    afterTest(() => (canvases.getContext = getContext));
    const canvas = makeCanvas();
    new Vectorium({ canvas, backend: 'webgl2' }).destroy();
    expect(detectFeatures().webgl).to.equal(2);
    expect([...asked]).to.deep.equal([canvas]);
  });
});

describe('compiling shaders', () => {
  it('reads no log of one that works, and a lone renderer draws at once', () => {
    let logs = 0;
    for (const method of ['getShaderInfoLog', 'getProgramInfoLog'] as const) {
      intercept(method, (real) => (logs++, real()));
    }
    const world = new World();
    world.spawn(1, { x: 20, y: 20, size: 10 });
    expect(redLight(paintWorld(makeRenderer('webgl2'), world))).to.equal(100);
    expect(logs).to.equal(0);
  });

  it('goes on beside the page where the browser allows, and a first frame is whole', async () => {
    // A compiler that is done with a program at the third time of asking.
    const asked = new Map<WebGLProgram, number>();
    let waits = 0;
    intercept('getExtension', (real, name: string) =>
      name === 'KHR_parallel_shader_compile'
        ? { COMPLETION_STATUS_KHR: COMPLETION_STATUS }
        : real(),
    );
    intercept('getProgramParameter', (real, program: WebGLProgram, name: number) => {
      const times = asked.get(program) ?? 0;
      if (name === COMPLETION_STATUS) return asked.set(program, times + 1) && times >= 2;
      if (times < 3) waits++;
      return real();
    });
    const widget = fixture(`<vectorium-canvas paused backend="webgl2" width="60" height="40">
      <vectorium-emitter count="30" size="5" seed="1"></vectorium-emitter></vectorium-canvas>`)
      .firstElementChild as VectoriumCanvas;
    const blur = new BlurFilter({ cache: true });
    widget.engine.filters = [blur];
    await widget.ready;
    expect([asked.size >= 3, waits]).to.deep.equal([true, 0]);
    const first = await widget.snapshot();
    blur.refresh();
    expect(countLit(first)).to.be.above(200);
    expect(maxDifference(first, await widget.snapshot())).to.equal(0);

    widget.engine.filters = [];
    widget.world.clear();
    widget.world.spawn(1, { x: 20, y: 20, size: 20 });
    widget.step();
    expect(countLit(await widget.snapshot()), 'with a new shader').to.equal(400);
  });
});
