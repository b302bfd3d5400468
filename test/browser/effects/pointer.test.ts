import { resetMouse, sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import type { VectoriumCanvas } from 'vectorium-engine/elements';
import { mount, until } from '../support/widget.js';

/** The widget lies under a sibling, which takes every event. */
function covered(content: string): Promise<VectoriumCanvas> {
  return mount(`<vectorium-canvas paused width="200" height="200">${content}</vectorium-canvas>
    <h1 style="position: absolute; inset: 0; margin: 0; width: 300px; height: 300px">Over</h1>`);
}

function run(widget: VectoriumCanvas, seconds: number): void {
  for (let i = 0; i < seconds * 10; i++) widget.step(0.1);
}

const moveTo = (x: number, y: number): Promise<void> =>
  sendMouse({ type: 'move', position: [x, y] });

describe('the pointer', () => {
  afterEach(() => resetMouse());

  for (const [mode, count] of [
    ['repel', 400],
    ['attract', 400],
    ['repel', 2500],
  ] as const) {
    it(`${mode}s ${count} sprites through HTML that lies on top, until it is removed`, async () => {
      const widget =
        await covered(`<vectorium-emitter pattern="grid" count="${count}" size="1"></vectorium-emitter>
        <vectorium-pointer mode="${mode}" radius="60"></vectorium-pointer>`);
      const near = (): number => widget.world!.queryRadius(100, 100, 25).length;
      const before = near();
      await moveTo(100, 100);
      run(widget, 1);
      if (mode === 'repel') expect(near()).to.equal(0);
      else expect(near()).to.be.above(before * 1.5);
      widget.querySelector('vectorium-pointer')!.remove();
      await until(() => near() === before);
    });
  }

  it('leaves a turning pattern as if it had never come', async () => {
    const spiral = '<vectorium-emitter pattern="spiral" count="300" seed="1"></vectorium-emitter>';
    const untouched = await covered(spiral);
    const widget = await covered(`${spiral}<vectorium-pointer strength="5"></vectorium-pointer>`);
    const apart = (seconds: number): number => {
      for (const each of [widget, untouched]) run(each, seconds);
      return Math.max(
        ...untouched.world!.x.subarray(0, 300).map((x, i) => Math.abs(x - widget.world!.x[i])),
      );
    };
    await moveTo(120, 100);
    expect(apart(2)).to.be.above(50);
    await moveTo(250, 250);
    expect(apart(4)).to.be.below(0.01);
  });

  it('blows particles off course', async () => {
    const widget = await covered(
      '<vectorium-emitter count="1" lifetime="9" speed="0"></vectorium-emitter><vectorium-pointer></vectorium-pointer>',
    );
    await moveTo(80, 100);
    widget.step(0.02);
    expect(widget.world!.vx[0]).to.be.above(10);
  });

  it('triggers a burst with each click', async () => {
    const widget = await covered(
      '<vectorium-emitter trigger="click" count="9" speed="0"></vectorium-emitter>',
    );
    for (const [x, total] of [
      [250, 0],
      [30, 9],
      [150, 18],
    ]) {
      await sendMouse({ type: 'click', position: [x, 40] });
      widget.step(0.01);
      expect(widget.world!.count).to.equal(total);
    }
    expect(widget.world!.queryRadius(150, 40, 1)).to.have.length(9);
  });

  it('leaves an even trail, while it is inside', async () => {
    const widget = await covered(
      '<vectorium-emitter trigger="pointer" rate="100" lifetime="9" speed="0"></vectorium-emitter>',
    );
    for (const x of [250, 20, 120, 250]) {
      await moveTo(x, 50);
      widget.step(0.1);
    }
    const { x, count } = widget.world!;
    expect(count).to.equal(20);
    expect([...x.subarray(9, 20)].map(Math.round)).to.deep.equal([
      20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 120,
    ]);
  });
});
