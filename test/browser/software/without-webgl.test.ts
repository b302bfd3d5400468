import { expect } from 'chai';
import { countLit, mount } from '../support/widget.js';

// Features are detected once for a page, so this file has one to itself.
const { prototype } = HTMLCanvasElement;
prototype.getContext = new Proxy(prototype.getContext, {
  apply: (original, canvas, parts) =>
    parts[0].startsWith('webgl') ? null : Reflect.apply(original, canvas, parts),
});

describe('a browser without WebGL', () => {
  it('gets the software backend by itself', async () => {
    const widget = await mount(
      '<vectorium-canvas paused width="40" height="40"></vectorium-canvas>',
    );
    widget.world.spawn(1, { x: 20, y: 20, size: 10 });
    expect(widget.renderer.backend).to.equal('software');
    expect(countLit(await widget.snapshot())).to.equal(100);
  });
});
