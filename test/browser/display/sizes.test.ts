import { expect } from 'chai';
import { RectNode, SpriteNode, TextNode } from 'vectorium-engine';
import { boxOf } from '../assets/files.js';
import { quarters } from '../render/harness.js';
import { BACKENDS, gap, stage } from './support.js';

for (const backend of BACKENDS) {
  describe(`a width and a height on ${backend}`, () => {
    it('size an image, evenly or not, as it moves and in a tween', async () => {
      const { widget, root } = await stage(`backend="${backend}"`);
      const sprite = root.add(new SpriteNode({ frame: quarters(['red']), width: 32, height: 32 }));
      await widget.snapshot();
      Object.assign(sprite, { x: 30, y: 30 });
      expect(boxOf(await widget.snapshot())).to.eql([14, 14, 32, 32]);
      sprite.tween({ to: { width: 8 }, duration: 1 });
      widget.step(1);
      expect(boxOf(await widget.snapshot())).to.eql([26, 14, 8, 32]);
    });

    it('stretch text as a scale would', async () => {
      const { widget, root } = await stage(`backend="${backend}"`);
      const text = root.add(new TextNode({ text: 'Hi', align: 'center', x: 32, scaleX: 2 }));
      const [scaled, bounds] = [await widget.snapshot(), text.getBounds()];
      Object.assign(text, { scaleX: 1, width: text.width * 2 });
      expect(gap(await widget.snapshot(), scaled)).to.be.below(2);
      expect(text.getBounds()).to.eql(bounds);
    });
  });
}

describe('a listener for changes of content', () => {
  it('has its say before the picture, on a paused canvas too', async () => {
    const { widget, root } = await stage();
    const plate = root.add(new RectNode({ height: 10 }));
    const label = root.add(new TextNode({ alpha: 0 }));
    label.onContentChange(() => (plate.width = Math.round(label.width)));
    label.text = 'Play';
    expect(boxOf(await widget.snapshot())[2]).to.equal(Math.round(label.width));
  });
});
