import { expect } from 'chai';
import { World } from 'vectorium-engine';
import { makeRenderer, paintWorld, redLight } from './harness.js';

// Features are detected once for a page, so this file has one to itself.
const { getContext } = HTMLCanvasElement.prototype;
HTMLCanvasElement.prototype.getContext = function (
  this: HTMLCanvasElement,
  type: string,
  options?: object,
) {
  return type === 'webgl2' ? null : getContext.call(this, type, options);
} as typeof getContext;

describe('a browser without WebGL2', () => {
  it('gets WebGL1 by itself', () => {
    const renderer = makeRenderer('auto');
    const world = new World();
    world.spawn(1, { x: 20, y: 20, size: 10 });
    expect(redLight(paintWorld(renderer, world))).to.equal(100);
    expect(renderer.backend).to.equal('webgl1');
    expect(renderer.surface.canvas.getContext('webgl')).to.be.instanceOf(WebGLRenderingContext);
  });

  it('says so when webgl2 is asked for by name', () => {
    expect(() => makeRenderer('webgl2')).to.throw('cannot run the webgl2 backend');
  });
});
