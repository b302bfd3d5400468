import { resetMouse, sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import type { VectoriumCanvas } from 'vectorium-engine/elements';
import { countLit, pixel } from '../support/widget.js';
import { BACKENDS, emitter, living, run, stage } from './emitting.js';

const PATCH = 'pattern="grid" count="2500" radius="20" size="2"';
const START = `${PATCH} x="40" color="red"`;
const END = { x: '160', color: 'blue' };
const ALPHA = 3;

async function edit(widget: VectoriumCanvas, attributes: Record<string, string>): Promise<void> {
  const element = widget.querySelector('vectorium-emitter')!;
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  await element.updateComplete;
  await widget.updateComplete;
}

/** How many pixels differ by more than rounding does. */
function countChanged(a: ImageData, b: ImageData): number {
  return a.data.filter((byte, i) => i % 4 === ALPHA && Math.abs(byte - b.data[i]) > 16).length;
}

for (const backend of BACKENDS) {
  describe(`a morph on ${backend}`, () => {
    afterEach(() => resetMouse());

    it('starts as it was, travels in one piece, and ends as a plain edit does', async () => {
      const widget = await stage(emitter(`${START} morph="1"`), backend);
      const before = await widget.snapshot();
      await edit(widget, END);
      expect(countChanged(await widget.snapshot(), before)).to.equal(0);
      run(widget, 0.5);
      const halfway = await widget.snapshot();
      const [red, , blue] = pixel(halfway, 100, 100);
      expect(red).to.be.closeTo(127, 3);
      expect(blue).to.be.closeTo(127, 3);
      expect(countLit(halfway)).to.be.closeTo(countLit(before), 100);
      run(widget, 0.6);
      const plain = await stage(emitter(`${PATCH} x="160" color="blue"`), backend);
      const after = await widget.snapshot();
      expect(pixel(after, 160, 100)).to.eql([0, 0, 255, 255]);
      expect(countChanged(after, await plain.snapshot())).to.equal(0);
    });

    it('lets the pointer scatter its sprites, which then find their new places', async () => {
      const pointer = '<vectorium-pointer mode="scatter" radius="40"></vectorium-pointer>';
      const widget = await stage(emitter(`${START} morph="1"`) + pointer, backend);
      await sendMouse({ type: 'move', position: [40, 100] });
      run(widget, 1, 30);
      const scattered = await widget.snapshot();
      expect(pixel(scattered, 40, 100)[ALPHA]).to.equal(0);
      await edit(widget, END);
      expect(countChanged(await widget.snapshot(), scattered)).to.equal(0);
      await sendMouse({ type: 'move', position: [160, 100] });
      run(widget, 2, 30);
      expect(pixel(await widget.snapshot(), 160, 100)[ALPHA]).to.equal(0);
      await sendMouse({ type: 'move', position: [400, 100] });
      run(widget, 6);
      const plain = await stage(emitter(`${PATCH} x="160" color="blue"`), backend);
      expect(countChanged(await widget.snapshot(), await plain.snapshot())).to.equal(0);
    });
  });

  it(`a density fills new room and leaves the rest be, on ${backend}`, async () => {
    const widget = await stage(emitter('density="5000" speed="0" size="2" color="red"'), backend);
    const left = (image: ImageData): ImageData =>
      new ImageData(
        image.data.filter((_, i) => (i >> 2) % image.width < 195),
        195,
      );
    const before = await widget.snapshot();
    expect(widget.world!.count).to.equal(200);
    widget.setAttribute('width', '400');
    while (widget.world!.width < 400) await new Promise(requestAnimationFrame);
    const after = await widget.snapshot();
    expect(widget.world!.count).to.equal(400);
    expect(living(widget, 'x').filter((x) => x > 200).length).to.be.above(170);
    expect(countLit(after)).to.be.closeTo(countLit(before) * 2, countLit(before) / 4);
    const kept = left(after);
    const lost = left(before).data.filter((byte, i) => i % 4 === ALPHA && byte > kept.data[i]);
    expect(lost.length).to.equal(0);
  });
}
