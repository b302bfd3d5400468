import { resetMouse, sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import type { VectoriumCanvas } from 'vectorium-engine/elements';
import { countLit, expectConsole, mount, until } from '../support/widget.js';

const BALLS = 60;
const BALL_AREA = Math.PI * 7 ** 2;

function pit(attributes = ''): Promise<VectoriumCanvas> {
  return mount(`<vectorium-canvas paused width="140" height="200" background="#000">
    <vectorium-scene gravity="0 900">
      <vectorium-emitter count="${BALLS}" size="14" color="#fff" seed="1"></vectorium-emitter>
      <vectorium-collisions ${attributes}></vectorium-collisions>
      <vectorium-pointer radius="70" strength="8"></vectorium-pointer>
    </vectorium-scene>
  </vectorium-canvas>`);
}

function run(widget: VectoriumCanvas, seconds: number): void {
  for (let i = 0; i < seconds * 40; i++) widget.step(1 / 40);
}

const countAbove = ({ world }: VectoriumCanvas, y: number): number =>
  world!.queryRect(0, 0, 140, y).length;

describe('<vectorium-collisions>', () => {
  afterEach(() => resetMouse());

  it('piles balls up side by side, and the pointer stirs them', async () => {
    await sendMouse({ type: 'move', position: [400, 400] });
    const widget = await pit();
    run(widget, 3);
    expect(countAbove(widget, 100)).to.equal(0);
    expect(countLit(await widget.snapshot())).to.be.above(BALLS * BALL_AREA * 0.95);
    const { left, top } = widget.getBoundingClientRect();
    await sendMouse({ type: 'move', position: [left + 70, top + 170] });
    run(widget, 0.3);
    expect(countAbove(widget, 100)).to.be.above(5);
  });

  it('is live, ignores a bad value, and leaves the edges to the world once removed', async () => {
    const widget = await pit('restitution="2" groups="2"');
    const element = widget.querySelector('vectorium-collisions')!;
    expectConsole(/restitution="2" is ignored/);
    expect(widget.world!.solidGroups).to.equal(2);
    element.removeAttribute('groups');
    await until(() => widget.world!.solidGroups === 255);
    element.remove();
    await until(() => widget.world!.solidGroups === 0);
  });
});
