import { expect } from 'chai';
import { BlurFilter, ColorMatrixFilter, Filter, GlowFilter, OutlineFilter } from 'vectorium-engine';
import type { VectoriumCanvas } from 'vectorium-engine/elements';
import { expectPixel } from '../render/harness.js';
import { expectConsole, fixture, mount, pixel, until } from '../support/widget.js';
import { moments, stripes } from './rig.js';

const OPEN = '<vectorium-canvas width="64" height="64" background="black" paused>';
const SQUARE =
  '<vectorium-emitter count="1" x="32" y="32" radius="0" size="16" speed="0" shape="square" color="red"></vectorium-emitter>';

const tag = (attributes: string): string => `<vectorium-filter ${attributes}></vectorium-filter>`;
const stripesUrl = (...colors: string[]): string =>
  (stripes(...colors).texture.source as HTMLCanvasElement).toDataURL();

function open(content: string): Promise<VectoriumCanvas> {
  return mount(`${OPEN}${content}</vectorium-canvas>`);
}

describe('<vectorium-filter>', () => {
  it('is in place when the canvas is ready, and its settings are live', async () => {
    const widget = await open(SQUARE + tag('type="blur" radius="3"'));
    const element = widget.querySelector('vectorium-filter')!;
    const spread = async (): Promise<number> =>
      moments(await widget.snapshot()).sigmaX ** 2 - 21.25;
    expect(widget.engine!.filters).to.have.ordered.members([element.filter]);
    expect(await spread()).to.be.closeTo(9, 0.6);
    element.radius = '2px';
    expect(await spread()).to.be.closeTo(4, 0.6);
    element.removeAttribute('radius');
    expect(await spread()).to.be.closeTo(16, 1);
    element.disabled = true;
    expect(await spread()).to.be.closeTo(0, 0.1);
    Object.assign(element, { disabled: false, type: 'grayscale' });
    expectPixel(await widget.snapshot(), 30, 30, [54, 54, 54]);
    element.remove();
    expectPixel(await widget.snapshot(), 30, 30, [255, 0, 0]);
    expect(widget.engine!.filters).to.deep.equal([]);
  });

  it('reads each type', async () => {
    const widget = await open(SQUARE);
    widget.style.setProperty('--edge', 'rgb(1 2 200)');
    for (const [attributes, x, wanted] of [
      ['type="hue" amount="0.5turn"', 30, [0, 109, 109]],
      ['type="saturation" amount="0"', 30, [54, 54, 54]],
      ['type="brightness" amount="40%"', 30, [102, 0, 0]],
      ['type="contrast" contrast="0.5"', 30, [191, 64, 64]],
      ['type="color-matrix" matrix="0 0 0 0 0, 1 0 0 0 0, 0 0 0 0 0, 0 0 0 1 0"', 30, [0, 255, 0]],
      ['type="tone-map" curve="reinhard" gamma="1" exposure="3"', 30, [191, 0, 0]],
      ['type="outline" width="4" color="var(--edge)"', 21, [1, 2, 200]],
      ['type="glow" radius="2" strength="8"', 22, [255, 0, 0]],
      ['type="pixelate" size="20"', 21, [255, 0, 0]],
      [`type="displacement" amount="12" src="${stripesUrl('rgb(255 128 0)')}"`, 13, [255, 0, 0]],
      [`type="mask" invert src="${stripesUrl('rgb(0 0 0 / 0.6)')}"`, 30, [102, 0, 0]],
    ] as const) {
      widget.insertAdjacentHTML('beforeend', tag(attributes));
      const element = widget.querySelector('vectorium-filter')!;
      await until(() => element.filter);
      expectPixel(await widget.snapshot(), x, 32, [...wanted]);
      element.remove();
    }
  });

  it("goes to its parent in document order, and leaves a script's filters and settings alone", async () => {
    const widget = await open(`<vectorium-scene>${tag('type="blur"')}${tag('type="glow"')}
      <vectorium-group name="group">${tag('type="outline"')}</vectorium-group></vectorium-scene>`);
    const scene = widget.activeScene!;
    const group = scene.root.find('group')!;
    const [blur, glow, outline] = widget.querySelectorAll('vectorium-filter');
    const kinds = async (
      { filters } = scene as { filters: readonly Filter[] },
    ): Promise<unknown[]> => filters.map((one) => one.constructor);
    expect(await kinds(group)).to.deep.equal([OutlineFilter]);
    scene.filters = [scene.filters[0], new Filter(), scene.filters[1]];
    (glow.filter as GlowFilter).strength = 3;
    blur.before(glow);
    glow.radius = 2;
    await widget.snapshot();
    expect(await kinds()).to.deep.equal([GlowFilter, Filter, BlurFilter]);
    expect(glow.filter).to.include({ strength: 3, radius: 2 });
    glow.type = 'hue';
    blur.after(outline);
    await widget.snapshot();
    expect(await kinds()).to.deep.equal([ColorMatrixFilter, Filter, BlurFilter, OutlineFilter]);
    expect(await kinds(group)).to.deep.equal([]);
    expect(widget.engine!.filters).to.deep.equal([]);
  });

  it("stays on the canvas through a change of scene, and comes back with a scene's return", async () => {
    const widget = await open(`${tag(`type="mask" src="${stripesUrl('white', 'transparent')}"`)}
      <vectorium-scene name="a">${SQUARE}${tag('type="brightness" amount="0.4"')}</vectorium-scene>
      <vectorium-scene name="b">${SQUARE}</vectorium-scene>`);
    const { filters } = widget.engine!;
    for (const [name, red] of [
      ['b', 255],
      ['a', 102],
    ] as const) {
      widget.scene = name;
      await until(() => widget.activeScene?.name === name);
      const image = await widget.snapshot();
      expect([pixel(image, 28, 32)[0], pixel(image, 36, 32)[0]]).to.deep.equal([red, 0]);
      expect(widget.engine!.filters).to.equal(filters);
    }
  });

  it('warns of bad values and uses the defaults, and takes no shader', async () => {
    const widget = await open(
      SQUARE +
        tag('type="shader" fragment="void main() {}"') +
        tag('type="blur" radius="wide"') +
        tag('type="outline" amount="99"') +
        tag('type="color-matrix" matrix="1 2 3"'),
    );
    expectConsole(
      /type="shader".*one of blur, glow/,
      /radius="wide".*a number/,
      /amount="99" is ignored: expected a number from 0 to 32$/,
      /matrix="1 2 3".*20 numbers/,
    );
    const [blur, outline, matrix] = widget.engine!.filters;
    expect([(blur as BlurFilter).radius, (outline as OutlineFilter).width]).to.deep.equal([4, 2]);
    expect((matrix as ColorMatrixFilter).matrix).to.equal(undefined);
  });

  it('reports an image that does not load, and draws unfiltered', async () => {
    const content = SQUARE + tag('type="mask" src="data:image/png;base64,AAAA"');
    const widget = fixture(`${OPEN}${content}</vectorium-canvas>`).querySelector(
      'vectorium-canvas',
    )!;
    expect(await widget.ready.catch((error: Error) => error.name)).to.equal('AssetError');
    expectConsole(/<vectorium-filter>/);
    expectPixel(await widget.snapshot(), 30, 30, [255, 0, 0]);
  });
});
