import { describe, expect, it } from 'vitest';
import { resolveEasing, type Easing } from '../../../src/math/easing.js';
import { DisplayNode, RectNode, SpriteNode, TextNode } from 'vectorium-engine';
import { packColor } from '../../../src/math/color.js';
import { run } from './support.js';

function curveOf(easing: Easing): (share: number) => number {
  const ease = resolveEasing(easing);
  return (share) => {
    const state = { share };
    ease(state);
    return state.share;
  };
}

async function setUp(): Promise<
  Awaited<ReturnType<typeof run>> & { node: RectNode; pass(seconds: number, hz?: number): void }
> {
  const running = await run();
  const pass = (seconds: number, hz = 20): void => {
    for (let i = 0; i < Math.round(seconds * hz); i++) running.engine.step(1 / hz);
  };
  return { ...running, node: running.root.add(new RectNode()), pass };
}

describe('tweens', () => {
  it('may overshoot a size of 0, while NaN is refused', async () => {
    const { root, pass, errors } = await setUp();
    const nodes = [new SpriteNode({ size: 20 }), new TextNode({ size: 20 })];
    const tweens = nodes.map((node) =>
      (root.add(node) as SpriteNode).tween({ to: { size: 0 }, duration: 1, easing: 'back-out' }),
    );
    pass(1);
    expect([await Promise.all(tweens), errors]).toEqual([[true, true], []]);
    for (const node of nodes) expect(() => (node.size = NaN)).toThrow(RangeError);
    expect(root.dump()).toContain('sprite\ntext');
  });

  it('ease numbers and colours, and land exactly', async () => {
    const { node, pass } = await setUp();
    const tween = node.tween({
      to: { width: 100, color: 'black' },
      duration: 1,
      delay: 0.5,
      easing: 'quad-in',
    });
    pass(1);
    expect(node.width).toBeCloseTo(25);
    expect(packColor(node.color)).toBe(packColor('#bfbfbf'));
    pass(0.5);
    expect([node.width, node.color, await tween]).toEqual([100, 'black', true]);
  });

  it('run in sequence and in parallel alike at any frame rate', async () => {
    for (const hz of [10, 30, 240]) {
      const { node, pass } = await setUp();
      node.tween([
        { to: { x: 10 }, duration: 0.25 },
        { duration: 0.11 },
        { to: { x: 110 }, duration: 1 },
      ]);
      node.tween({ to: { y: 10 }, duration: 1 });
      pass(0.5, hz);
      expect(node.x).toBeCloseTo(24);
      expect(node.y).toBeCloseTo(5);
    }
  });

  it('repeat, and go back the way they came', async () => {
    const { node, pass } = await setUp();
    const steps = [
      { to: { x: 10 }, duration: 1 },
      { to: { x: 30 }, duration: 1 },
    ];
    const tween = node.tween(steps, { repeat: 1, yoyo: true });
    node.tween({ to: { y: 8 }, duration: 2 }, { repeat: Infinity });
    const seen = [1.5, 0.75, 1.25, 1].map(
      (seconds) => (pass(seconds), [node.x, node.y].map(Math.round)),
    );
    expect(seen).toEqual([
      [20, 6],
      [25, 1],
      [5, 6],
      [0, 2],
    ]);
    expect(await tween).toBe(true);
  });

  it('end with false when cancelled, removed or destroyed, but survive a new parent', async () => {
    const { node, root, pass } = await setUp();
    const child = node.add(new DisplayNode());
    const cancelled = node.tween({ to: { x: 10 }, duration: 1 });
    const removed = child.tween({ to: { x: 10 }, duration: 1 });
    pass(0.2);
    cancelled.cancel();
    root.add(new DisplayNode()).add(node);
    pass(0.2);
    node.remove();
    root.add(node);
    pass(1);
    const destroyed = child.wait(1);
    node.destroy();
    expect([node.x, child.x].map(Math.round)).toEqual([2, 4]);
    expect(await Promise.all([cancelled, removed, destroyed, node.wait(1)])).toEqual([
      false,
      false,
      false,
      false,
    ]);
  });

  it('refuse what they cannot do at once, and report an easing that throws', async () => {
    const { node, pass, errors } = await setUp();
    expect(() => node.tween({ to: { x: NaN }, duration: 1 })).toThrow('x must be a number');
    expect(() => node.tween({ to: { nope: 1 } as never, duration: 1 })).toThrow("The node's nope");
    expect(() => node.tween({ duration: -1 })).toThrow('duration');
    expect(() => node.tween({ duration: 1, easing: 'wobble' as never })).toThrow(
      'known: linear, quad-in',
    );
    expect(() => node.tween({ duration: 0 }, { repeat: Infinity })).toThrow('repeats');
    const broken = node.tween({ duration: 1, easing: () => JSON.parse('{') });
    pass(0.2);
    expect([await broken, errors.length]).toEqual([false, 1]);
  });

  it('have curves that run from 0 to 1 without a jump', () => {
    for (const name of ['quad', 'cubic', 'sine', 'expo', 'back', 'elastic', 'bounce']) {
      for (const form of ['in', 'out', 'in-out']) {
        const curve = curveOf(`${name}-${form}` as Easing);
        expect(Math.abs(curve(0)) + Math.abs(curve(1) - 1)).toBeLessThan(1e-9);
        for (let t = 0; t < 0.999; t += 0.001)
          expect(Math.abs(curve(t + 0.001) - curve(t))).toBeLessThan(0.02);
      }
    }
    expect(curveOf('bounce-out')(1 / 2.75)).toBeCloseTo(1);
    expect(curveOf('back-out')(0.58)).toBeCloseTo(1.1, 2);
  });
});

describe('timers and updaters', () => {
  it('fire as often at any frame rate, until stopped', async () => {
    for (const hz of [4, 60, 144]) {
      const { node, pass } = await setUp();
      const counts = [0, 0, 0, 0];
      node.every(0.1, () => counts[0]++);
      node.after(1, () => counts[1]++);
      node.after(0.5, () => counts[2]++)();
      const stop = node.every(0.01, () => ++counts[3] === 3 && stop());
      pass(1, hz);
      expect(counts).toEqual([10, 1, 0, 3]);
    }
  });

  it('follow the inherited time scale, and rest outside a scene', async () => {
    const { node, root, pass } = await setUp();
    const child = node.add(new DisplayNode({ timeScale: 4, visible: false }));
    child.onUpdate((dt) => (child.x += dt));
    node.timeScale = 0.5;
    pass(1);
    node.remove();
    pass(1);
    root.add(child);
    pass(1);
    expect(child.x).toBeCloseTo(2 + 4);
  });

  it('go on after one throws, and stop at once for a node destroyed in the frame', async () => {
    const { node, root, pass, errors } = await setUp();
    const victim = root.add(new DisplayNode());
    node.onUpdate(() => {
      victim.destroy();
      throw new Error('Oops');
    });
    node.onUpdate(() => node.x++);
    victim.onUpdate(() => victim.x++);
    pass(0.1);
    expect([node.x, victim.x, errors[0]]).toEqual([2, 0, 'Oops']);
  });
});
