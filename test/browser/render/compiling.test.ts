import { expect } from 'chai';
import { BlurFilter, World } from 'vectorium-engine';
import { countLit, maxDifference, mount } from '../support/widget.js';
import { afterTest, makeRenderer, paintWorld, redLight } from './harness.js';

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

  it('goes on beside the page where the browser allows, and the next frame is whole', async () => {
    // A compiler that is done with a program at the third time of asking.
    const asked = new Map<WebGLProgram, number>();
    intercept('getExtension', (real, name: string) =>
      name === 'KHR_parallel_shader_compile'
        ? { COMPLETION_STATUS_KHR: COMPLETION_STATUS }
        : real(),
    );
    intercept('getProgramParameter', (real, program: WebGLProgram, name: number) => {
      const times = asked.get(program) ?? 0;
      if (name === COMPLETION_STATUS) return asked.set(program, times + 1) && times >= 2;
      return real();
    });
    const widget = await mount(
      '<vectorium-canvas paused backend="webgl2" width="60" height="40"></vectorium-canvas>',
    );
    widget.world.spawn(1, { x: 20, y: 20, size: 10 });
    widget.engine.filters = [new BlurFilter({ cache: true })];
    const { core, renderer } = widget.engine;
    await renderer!.surface.compileAhead(() => core.draw());
    const first = await widget.snapshot();
    widget.engine.filters[0].refresh();
    expect(countLit(first)).to.be.above(200);
    expect(maxDifference(first, await widget.snapshot())).to.equal(0);
    expect(asked.size).to.be.at.least(3);
  });
});
