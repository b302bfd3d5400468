import { expect } from 'chai';
import type { VectoriumCanvas } from 'vectorium-engine/elements';
import { expectConsole, mount, pixel } from '../support/widget.js';

const dot = (color: string, y: number, content = '', more = ''): string =>
  `<vectorium-emitter pattern="circle" radius="0" x="20" y="${y}" count="1" size="8" speed="0"
    shape="square" color="${color}" ${more}>${content}</vectorium-emitter>`;

function show(content: string, backend = 'software'): Promise<VectoriumCanvas> {
  return mount(`<vectorium-canvas paused backend="${backend}" width="100" height="100"
    background="black">${content}</vectorium-canvas>`);
}

async function colorsAfterASecond(
  widget: VectoriumCanvas,
  ...points: number[][]
): Promise<string[]> {
  await widget.snapshot();
  for (let i = 0; i < 10; i++) widget.step(0.1);
  const image = await widget.snapshot();
  return points.map(([x, y]) => pixel(image, x, y).slice(0, 3).join());
}

const RED = '255,0,0';
const BLUE = '0,0,255';

describe('<vectorium-force>', () => {
  for (const backend of ['webgl2', 'webgl1', 'software']) {
    it(`acts on its scene, or on the emitter that holds it, on ${backend}`, async () => {
      const across = '<vectorium-force type="wind" strength="30"></vectorium-force>';
      const down = '<vectorium-force type="wind" strength="10" direction="90"></vectorium-force>';
      const content = dot('red', 20, across) + dot('blue', 60, '', 'lifetime="9"') + down;
      const widget = await show(content, backend);
      expect(await colorsAfterASecond(widget, [50, 30], [20, 70])).to.deep.equal([RED, BLUE]);
      const [first, second] = widget.querySelectorAll('vectorium-emitter');
      second.append(first.firstElementChild!);
      widget.lastElementChild!.remove();
      expect(await colorsAfterASecond(widget, [50, 30], [50, 70])).to.deep.equal([RED, BLUE]);
    });
  }

  it('warns once of a bad value, and runs with the default', async () => {
    const widget = await show(
      `${dot('red', 20)}<vectorium-force type="wind" strength="40" radius="wide"></vectorium-force>`,
    );
    expect(await colorsAfterASecond(widget, [60, 20])).to.deep.equal([RED]);
    expectConsole(/radius.*wide/);
  });
});
