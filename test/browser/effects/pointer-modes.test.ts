import { resetMouse, sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import type { VectoriumCanvas } from 'vectorium-engine/elements';
import { countLit, expectConsole, maxDifference, mount, pixel } from '../support/widget.js';

function stage(content: string, backend = 'webgl2'): Promise<VectoriumCanvas> {
  return mount(
    `<vectorium-canvas paused width="200" height="200" backend="${backend}">${content}</vectorium-canvas>`,
  );
}

/** The picture some seconds after the mouse has moved. */
async function after(widget: VectoriumCanvas, x: number, seconds = 1): Promise<ImageData> {
  await sendMouse({ type: 'move', position: [x, 100] });
  for (let i = 0; i < 10; i++) widget.step(seconds / 10);
  return widget.snapshot();
}

describe('modes of the pointer', () => {
  afterEach(() => resetMouse());

  for (const backend of ['webgl2', 'webgl1', 'software']) {
    it(`grab joins what is in reach, as the links look, on ${backend}`, async () => {
      const widget = await stage(
        `<vectorium-links distance="30" color="red" width="4" alpha="50%"></vectorium-links>
        <vectorium-pointer mode="grab" radius="90"></vectorium-pointer>`,
        backend,
      );
      for (const x of [40, 160, 175]) widget.world!.spawn(1, { x, y: 100 });
      const alone = await widget.snapshot();
      expect(pixel(alone, 168, 100)[3], 'a link').to.be.closeTo(255 / 4, 2);
      const image = await after(widget, 60);
      expect(pixel(image, 50, 101)).to.eql([255, 0, 0, 255]);
      expect(pixel(image, 120, 100)[3], 'out of reach').to.equal(0);
      expect(pixel(await after(widget, 100), 70, 100)[3]).to.be.closeTo(128, 2);
      expect(maxDifference(await after(widget, 300), alone)).to.equal(0);
    });

    it(`grab takes its width in the unit of sizes, on ${backend}`, async () => {
      const widget = await stage(
        `<vectorium-links distance="0" color="red" width="4"></vectorium-links>
        <vectorium-pointer mode="grab" radius="90"></vectorium-pointer>`,
        backend,
      );
      widget.world!.spawn(1, { x: 20, y: 50, size: 0 });
      widget.activeScene!.getCamera().setZoom(2, 0, 0);
      expect(countLit(await after(widget, 100))).to.equal(60 * 8);
      widget.world!.sizeUnit = 'screen';
      expect(countLit(await after(widget, 100))).to.equal(60 * 4);
    });

    it(`grow enlarges only the picture, however many ask, on ${backend}`, async () => {
      const pointer = '<vectorium-pointer mode="grow" radius="50"></vectorium-pointer>';
      const widget = await stage(pointer + pointer, backend);
      const world = widget.world!;
      for (const x of [100, 20]) world.spawn(1, { x, y: 100, size: 10 });
      expect(countLit(await after(widget, 100, 0.05))).to.be.within(300, 700);
      expect(countLit(await after(widget, 100))).to.equal(30 * 30 + 100);
      expect(world.pick(112, 100)).to.equal(-1);
      expect(countLit(await after(widget, 300))).to.equal(200);
      expect([world.size[0], world.x[0]]).to.eql([10, 100]);
    });
  }

  it('limits the lines in a crowd, and gives motion back to the shader', async () => {
    const widget =
      await stage(`<vectorium-emitter pattern="spiral" count="5000"></vectorium-emitter>
      <vectorium-pointer mode="Scatter, grab grow"></vectorium-pointer>`);
    expect(widget.querySelector('vectorium-pointer')!.mode).to.equal('scatter grab grow');
    await after(widget, 100);
    const { batch } = widget.renderer!;
    const { reserve } = batch;
    let lines = 0;
    batch.reserve = (...args) => (lines++, reserve.apply(batch, args));
    widget.step(0.01);
    expect(lines).to.be.within(60, 100);
    expect(widget.renderer!.bytesUploaded).to.be.above(0);
    await after(widget, 300, 6);
    for (let i = 0; i < 10; i++) widget.step(0.01);
    expect(widget.renderer!.bytesUploaded).to.equal(0);
  });

  it('warns of a list that it cannot use, and repels', async () => {
    for (const mode of ['grab bubble', 'repel attract']) {
      const widget = await stage(`<vectorium-pointer mode="${mode}"></vectorium-pointer>`);
      expectConsole(/one or more of repel, attract, scatter, grab, grow/);
      expect(widget.querySelector('vectorium-pointer')!.mode).to.equal('repel');
    }
  });
});
