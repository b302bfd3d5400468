import { emulateMedia } from '@web/test-runner-commands';
import { expect } from 'chai';
import type { VectoriumCanvas } from 'vectorium-engine/elements';
import { countLit, mount, pixel, until } from '../support/widget.js';

async function plot(attributes: string): Promise<VectoriumCanvas> {
  const widget = await mount(
    `<vectorium-canvas width="100" height="20" ${attributes}></vectorium-canvas>`,
  );
  widget.world!.spawn(3, { x: 10, y: 10, size: 10, color: 'white' });
  return widget;
}

describe('data in a widget', () => {
  afterEach(() => emulateMedia({ reducedMotion: 'no-preference' }));

  for (const backend of ['webgl2', 'webgl1', 'software']) {
    it(`moves to its places and colours on a paused canvas, on ${backend}`, async () => {
      const widget = await plot(`paused backend="${backend}"`);
      const world = widget.world!;
      await widget.snapshot();
      const drawnAt = new Set<number>();
      widget.activeScene!.add({ render: () => void drawnAt.add(world.rawColumns.x[0]) });
      const color = { values: [1, null, 2], palette: ['red', 'blue'] };
      expect(await world.transition(0, 3, { x: [30, 50, 70], color })).to.equal(true);
      await until(() => drawnAt.has(30));
      expect([...drawnAt].some((x) => x > 10 && x < 30)).to.equal(true);
      const image = await widget.snapshot();
      expect(pixel(image, 30, 10)).to.eql([255, 0, 0, 255]);
      expect(pixel(image, 70, 10)).to.eql([0, 0, 255, 255]);
      expect(countLit(image)).to.equal(200);
    });
  }

  it('arrives on a canvas that sleeps', async () => {
    const { world } = await plot('sleep');
    const easing = (share: number): number => Math.floor(share);
    expect(await world!.transition(0, 3, { x: 90 }, { duration: 0.6, easing })).to.equal(true);
  });

  it('jumps under reduced motion', async () => {
    await emulateMedia({ reducedMotion: 'reduce' });
    const { world } = await plot('');
    expect(await world!.transition(0, 3, { x: 90 }, { duration: 1000 })).to.equal(true);
    expect(world!.x[0]).to.equal(90);
  });

  it('settles its promise when the widget is gone', async () => {
    const widget = await plot('paused');
    const ended = widget.world!.transition(0, 3, { x: 90 }, { duration: 1000 });
    widget.remove();
    expect(await ended).to.equal(false);
  });
});
