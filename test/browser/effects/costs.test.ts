import { resetMouse, sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import type { VectoriumCanvas } from 'vectorium-engine/elements';
import { countLit, maxDifference } from '../support/widget.js';
import { emitter, run, stage } from './emitting.js';

const quality = (level: string): string =>
  `<vectorium-quality level="${level}"></vectorium-quality>`;

/** How many pieces a frame hands to the batcher. */
function piecesDrawn(widget: VectoriumCanvas): number {
  const { batch } = widget.renderer!;
  const { reserve } = batch;
  let pieces = 0;
  batch.reserve = (...request) => {
    pieces++;
    return reserve.apply(batch, request);
  };
  widget.step(1 / 60);
  batch.reserve = reserve;
  return pieces;
}

describe('a lower quality', () => {
  afterEach(() => resetMouse());

  it('draws tails in fewer pieces', async () => {
    const pieces = [];
    for (const level of ['high', 'potato']) {
      const widget = await stage(quality(level) + emitter('count="400" speed="9" trail="1"'));
      run(widget, 1, 2);
      pieces.push(piecesDrawn(widget));
    }
    expect(pieces[1]).to.be.within(100, pieces[0] / 2);
  });

  it('draws a long ribbon in fewer pieces', async () => {
    const pieces = [];
    for (const level of ['high', 'potato']) {
      const ribbon = emitter('trigger="pointer" rate="0" trail="2" size="2"');
      const widget = await stage(quality(level) + ribbon);
      for (const x of [10, 190, 10, 190, 10, 190]) {
        await sendMouse({ type: 'move', position: [x, 100] });
        run(widget, 0.1);
      }
      pieces.push(piecesDrawn(widget));
    }
    expect(pieces[1]).to.be.within(20, pieces[0] / 2);
  });
});

describe('a seed', () => {
  const EFFECTS = [
    ...['bubbles', 'smoke', 'sparkles', 'fireflies', 'network', 'fireworks'].map(
      (preset) => `preset="${preset}" prewarm`,
    ),
    'preset="confetti" once emoji="🟦🟥"',
    'pattern="text" text="A" count="200"',
    'density="2000" parallax="0.1..1" sway tumble trail="0.3"',
  ];
  for (const attributes of EFFECTS) {
    it(`repeats ${attributes} in a flow field`, async () => {
      const pictureOf = async (seed: number): Promise<ImageData> => {
        const widget = await stage(
          `<vectorium-emitter seed="${seed}" ${attributes}></vectorium-emitter>
          <vectorium-force></vectorium-force>`,
          'software',
        );
        run(widget, 0.5);
        return widget.snapshot();
      };
      const first = await pictureOf(1);
      expect(countLit(first)).to.be.above(10);
      expect(maxDifference(await pictureOf(1), first)).to.equal(0);
      expect(maxDifference(await pictureOf(2), first)).to.be.above(10);
    });
  }
});
