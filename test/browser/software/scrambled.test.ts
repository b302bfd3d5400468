// Also runs in: firefox-resisting
import { expect } from 'chai';
import { detectFeatures, RectNode } from 'vectorium-engine';
import { quarters } from '../render/harness.js';
import { browser } from '../support/browser.js';
import { expectConsole, mount } from '../support/widget.js';

// Whether pixels can be read is found out once for a page, so this file has one to itself.
if (browser === 'chromium') {
  OffscreenCanvasRenderingContext2D.prototype.getImageData = (_x, _y, width, height) =>
    new ImageData(width, height);
}

const markup = (backend: string): string =>
  `<vectorium-canvas paused backend="${backend}" width="40" height="40"></vectorium-canvas>`;

describe('a browser that scrambles the pixels that are read back', () => {
  it('gets WebGL from auto, even if that is emulated', async () => {
    const widget = await mount(markup('auto'));
    expect(widget.renderer.backend).to.equal(`webgl${detectFeatures().webgl}`);
  });

  it('is told why there is no snapshot, and no image of a node', async () => {
    const widget = await mount(markup('auto'));
    const node = widget.activeScene.root.add(new RectNode({ width: 5, height: 5 }));
    for (const picture of [() => widget.snapshot(), () => node.toImage(widget.renderer)]) {
      expect(await picture().catch(String)).to.contain('scrambles pixels');
    }
  });

  it('is told why software draws no image', async () => {
    const widget = await mount(markup('software'));
    widget.world.spawn(1, { x: 20, y: 20, frame: quarters(['red']) });
    widget.step();
    expectConsole(/draws no images.*scrambles pixels/);
  });
});
