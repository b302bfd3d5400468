// Also runs in: firefox, firefox-resisting, webkit
import { expect } from 'chai';
import { packColor } from '../../../src/math/color.js';
import { browser } from '../support/browser.js';
import { fixture, mount } from '../support/widget.js';

const bytesOf = (css: string): number[] => [
  ...new Uint8Array(Uint32Array.of(packColor(css)).buffer),
];

describe('CSS colours', () => {
  for (const [css, expected] of Object.entries({
    'hsl(120 100% 25%)': [0, 128, 0, 255],
    'hwb(0 0% 0% / 40%)': [255, 0, 0, 102],
    'rgb(100% 0% 20%)': [255, 0, 51, 255],
    'oklch(60% 0.1 30)': [180, 104, 92, 255],
    'oklch(1 0 none)': [255, 255, 255, 255],
    'lab(50 0 0 / 0.2)': [119, 119, 119, 51],
    'color(display-p3 1 0 0)': [255, 0, 0, 255],
    'color(srgb-linear 0.2159 none 1)': [128, 0, 255, 255],
    'color-mix(in oklab, gold, gold 30%)': [255, 215, 0, 255],
    'color-mix(in srgb, red 20%, transparent)': [255, 0, 0, 51],
    'rgb(from rebeccapurple b g r)': [153, 51, 102, 255],
    'light-dark(teal, red)': [0, 128, 128, 255],
  })) {
    it(`reads ${css}`, () => {
      bytesOf(css).forEach((byte, i) => expect(byte).to.be.closeTo(expected[i], 1));
    });
  }

  it('reads system colours as the page does', () => {
    for (const name of ['Canvas', 'CanvasText', 'LinkText', 'GrayText', 'Mark']) {
      const { color } = getComputedStyle(fixture(`<i style="color: ${name}"></i>`).children[0]);
      expect(bytesOf(name), name).to.eql(bytesOf(color));
    }
  });

  it('refuses what is none, whatever was read before', () => {
    for (const css of ['blurple', 'oklch(1)', 'var(--a)', 'inherit', 'red blue', 'none']) {
      packColor('hsl(1 2% 3%)');
      expect(() => packColor(css), css).to.throw(TypeError, /is not a colour/);
    }
  });

  if (browser === 'firefox-resisting') {
    it('is tested in a browser that does scramble pixels', () => {
      const context = new OffscreenCanvas(8, 8).getContext('2d')!;
      context.fillRect(0, 0, 8, 8);
      expect([...context.getImageData(0, 0, 8, 8).data]).not.to.eql(
        Array(64).fill([0, 0, 0, 255]).flat(),
      );
    });
  }

  it('reads no pixel back for colours, text or emoji on WebGL', async () => {
    const { prototype } = OffscreenCanvasRenderingContext2D;
    const { getImageData } = prototype;
    let reads = 0;
    prototype.getImageData = function (...area): ImageData {
      reads++;
      return getImageData.apply(this, area);
    };
    try {
      const widget = await mount(`
        <vectorium-canvas backend="webgl2" background="lch(20 30 40)" width="99" height="99" paused>
          <vectorium-text text="Hi 🍀" color="oklab(0.9 0 0.1)"></vectorium-text>
        </vectorium-canvas>`);
      widget.step(0.01);
      expect(widget.renderer!.drawCalls).to.be.above(0);
      expect(reads).to.equal(0);
    } finally {
      prototype.getImageData = getImageData;
    }
  });
});
