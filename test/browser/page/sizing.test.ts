import { expect } from 'chai';
import { canvasOf, fixture, mount, nextFrames, until } from '../support/widget.js';
import { cdp, markup, onScreen, SPIRAL } from './support.js';

const BARE = `<vectorium-canvas paused>${SPIRAL}</vectorium-canvas>`;
const styled = (style: string, attributes = ''): string =>
  BARE.replace('paused', `paused ${attributes} style="${style}"`);

describe('the size of a widget', () => {
  const LAYOUTS: [string, string, number[]][] = [
    ['a parent of auto height', `<div style="width: 320px">${BARE}</div>`, [320, 180]],
    [
      'a flex row',
      `<div style="display: flex; width: 420px"><p style="flex: 0 0 100px"></p>${BARE}</div>`,
      [320, 180],
    ],
    [
      'a flex column',
      `<div style="display: flex; flex-direction: column; width: 320px; height: 400px">${styled('flex: 1')}</div>`,
      [320, 400],
    ],
    [
      'a grid',
      `<div style="display: grid; grid-template-columns: 1fr 1fr; width: 640px">${BARE}</div>`,
      [320, 180],
    ],
    [
      'a grid that centres',
      `<div style="display: grid; place-items: center; width: 320px">${BARE}</div>`,
      [320, 180],
    ],
    [
      'a box that it is pinned in',
      `<div style="position: relative; width: 200px; height: 300px">${styled('position: absolute; inset: 0')}</div>`,
      [200, 300],
    ],
    [
      'a corner that it is pinned to',
      styled('position: absolute; top: 0; width: 320px'),
      [320, 180],
    ],
    ['CSS over attributes', styled('width: 100px', 'width="300" height="50"'), [100, 50]],
    ['a CSS height alone', `<div style="width: 320px">${styled('height: 50px')}</div>`, [320, 50]],
  ];
  for (const [name, html, size] of LAYOUTS) {
    it(`is right from the first, and settles, in ${name}`, async () => {
      const widget = fixture(html).querySelector('vectorium-canvas')!;
      await undefined;
      expect([widget.offsetWidth, widget.offsetHeight], 'before it starts').to.deep.equal(size);
      await widget.ready;
      await nextFrames(3);
      expect([widget.offsetWidth, widget.offsetHeight]).to.deep.equal(size);
      expect([canvasOf(widget).width, canvasOf(widget).height]).to.deep.equal(size);
    });
  }

  it('follows a sibling, shrinking as well as growing', async () => {
    const widget = await mount(LAYOUTS[1][1]);
    for (const basis of [260, 20]) {
      (widget.previousElementSibling as HTMLElement).style.flexBasis = `${basis}px`;
      await until(() => canvasOf(widget).width === 420 - basis);
      expect(widget.world.width).to.equal(420 - basis);
    }
  });

  for (const hidden of ['display: none', 'width: 0']) {
    it(`lays a pattern out for the real size after ${hidden}`, async () => {
      const shown = await mount(styled('width: 320px'));
      const widget = await mount(styled(`width: 320px; ${hidden}`));
      widget.step(0);
      widget.style.cssText = 'width: 320px';
      await until(() => canvasOf(widget).width === 320);
      expect([...widget.world.x.subarray(0, 500)]).to.deep.equal([
        ...shown.world.x.subarray(0, 500),
      ]);
    });
  }

  it('is redrawn sharp when the pixel ratio changes while paused, up to max-dpr', async () => {
    const widget = await mount(markup('paused background="black"', ''));
    widget.world.spawn(1, { x: 20.5, y: 20.5, size: 10 });
    const { innerWidth: width, innerHeight: height } = window;
    const setRatio = (deviceScaleFactor: number): Promise<void> =>
      cdp('Emulation.setDeviceMetricsOverride', {
        width: width + deviceScaleFactor - 1,
        height,
        deviceScaleFactor,
        mobile: false,
      });
    try {
      await setRatio(2);
      await until(() => canvasOf(widget).width === 320);
      const reds = (await onScreen(widget)).data.filter((_, i) => i % 4 === 0);
      expect([reds.filter((red) => red === 255).length, reds.filter(Boolean).length]).to.deep.equal(
        [400, 400],
      );
      widget.maxDpr = 1.5;
      await until(() => canvasOf(widget).width === 240);
    } finally {
      await setRatio(1);
    }
  });
});
