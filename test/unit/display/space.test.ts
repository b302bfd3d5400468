import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import {
  BlurFilter,
  DisplayNode,
  MaskFilter,
  Polygon,
  PolygonNode,
  RectNode,
  Scene,
  SpriteNode,
} from 'vectorium-engine';
import { Transform } from '../../../src/display/transform.js';
import { run } from './support.js';

const TRIANGLE = [
  { x: 0, y: 0 },
  { x: 10, y: 0 },
  { x: 0, y: 10 },
];
const box = (options: object = {}): RectNode => new RectNode({ width: 10, height: 10, ...options });
const rounded = (values: object): number[] =>
  Object.values(values).map((one) => +one.toFixed(6) + 0);

describe('transforms', () => {
  const between = (min: number, max: number): fc.Arbitrary<number> =>
    fc.double({ min, max, noNaN: true });
  const pose = fc.record({
    x: between(-50, 50),
    y: between(-50, 50),
    rotation: between(-7, 7),
    scaleX: between(0.5, 2),
    scaleY: between(-2, -0.5),
    skewX: between(-0.5, 0.5),
    skewY: between(-0.5, 0.5),
    pivotX: between(-9, 9),
    pivotY: between(-9, 9),
  });

  it('apply pivot, scale, skew, rotation and position at each level, after any edit', () => {
    const edits = fc.array(fc.tuple(fc.nat(2), pose, fc.nat(2)), { minLength: 1 });
    fc.assert(
      fc.property(edits, (steps) => {
        const line = [new Scene().root.add(new DisplayNode())];
        line.push(line[0].add(new DisplayNode()));
        line.push(line[1].add(new DisplayNode()));
        for (const [edited, values, asked] of steps) {
          Object.assign(line[edited], values);
          let [x, y] = [3, 4];
          for (const node of line.slice(0, asked + 1).reverse()) {
            const [cos, sin] = [Math.cos(node.rotation), Math.sin(node.rotation)];
            [x, y] = [(x - node.pivotX) * node.scaleX, (y - node.pivotY) * node.scaleY];
            [x, y] = [x + y * Math.tan(node.skewX), y + x * Math.tan(node.skewY)];
            [x, y] = [x * cos - y * sin + node.x, x * sin + y * cos + node.y];
          }
          const global = line[asked].toGlobal({ x: 3, y: 4 });
          expect(Math.hypot(global.x - x, global.y - y)).toBeLessThan(1e-6);
          expect(rounded(line[asked].toLocal(global))).toEqual([3, 4]);
        }
      }),
      { seed: 6 },
    );
  });

  it('are worked out again only when stale', () => {
    const compose = vi.spyOn(Transform.prototype, 'compose');
    onTestFinished(() => compose.mockRestore());
    const placed = (): number => compose.mock.calls.length;
    const parent = new DisplayNode({ x: 1 });
    const child = parent.add(new DisplayNode());
    expect([child.worldMatrix.tx, child.worldMatrix.tx, placed()]).toEqual([1, 1, 2]);
    child.x = 2;
    expect([child.worldMatrix.tx, placed()]).toEqual([3, 3]);
    parent.x = 5;
    parent.x = 6;
    expect([child.worldMatrix.tx, placed()]).toEqual([8, 5]);
  });
});

describe('bounds', () => {
  it('are measured in any space, without hidden nodes', () => {
    const group = new DisplayNode({ x: 100, scale: 2 });
    const bar = group.add(box({ x: 5, width: 20, rotation: Math.PI / 2 }));
    group.add(box({ x: 500, visible: false }));
    expect(rounded(group.getBounds())).toEqual([90, 0, 20, 40]);
    expect(rounded(bar.getBounds({ space: group }))).toEqual([-5, 0, 10, 20]);
    expect(rounded(bar.getBounds({ space: new DisplayNode({ x: 90 }) }))).toEqual([0, 0, 20, 40]);
    group.scale = 0;
    expect(rounded(group.getBounds({ space: group }))).toEqual([-5, 0, 10, 20]);
    expect(rounded(new DisplayNode({ x: 3 }).getBounds())).toEqual([0, 0, 0, 0]);
  });

  it('hug a turned polygon', () => {
    const node = new PolygonNode({ points: TRIANGLE, rotation: Math.PI / 4, scale: Math.SQRT2 });
    expect(rounded(node.getBounds())).toEqual([-10, 0, 20, 10]);
  });

  it('include filters on request, nested ones too', () => {
    const padded = (padding: number): BlurFilter[] => [new BlurFilter({ radius: 0, padding })];
    const group = new DisplayNode({ filters: padded(1) });
    const child = group.add(box({ scale: 2, filters: padded(3) }));
    expect(rounded(group.getBounds())).toEqual([0, 0, 20, 20]);
    expect(rounded(group.getBounds({ filters: true }))).toEqual([-7, -7, 34, 34]);
    child.filters[0].enabled = false;
    expect(rounded(group.getBounds({ filters: true }))).toEqual([-1, -1, 22, 22]);
  });
});

describe('hits', () => {
  it('find the topmost node by z, layer and child order', () => {
    const { root } = new Scene();
    const [a, b, c] = [box(), box(), box()].map((node) => root.add(node));
    expect(root.hitTest(5, 5)).toBe(c);
    b.layer = 1;
    expect(root.hitTest(5, 5)).toBe(b);
    a.z = 0.1;
    expect(root.hitTest(5, 5)).toBe(a);
    a.visible = b.hittable = false;
    expect(root.hitTest(5, 5)).toBe(c);
    c.scale = 0;
    expect(root.hitTest(0, 0)).toBeUndefined();
  });

  it('follow outlines and hit areas through transforms', () => {
    const group = new DisplayNode({ x: 50, rotation: Math.PI, scale: 2 });
    const triangle = group.add(new PolygonNode({ points: TRIANGLE }));
    expect([group.hitTest(42, -8), group.hitTest(38, -12)]).toEqual([triangle, undefined]);
    group.hitArea = { x: 0, y: 0, width: 10, height: 10 };
    expect(group.hitTest(38, -12)).toBe(group);
    const disc = new SpriteNode({ shape: 'circle', size: 20 });
    expect([disc.hitTest(6, 6), disc.hitTest(8, 8)]).toEqual([disc, undefined]);
    disc.hitArea = new Polygon(TRIANGLE);
    expect([disc.hitTest(2, 2), disc.hitTest(-2, -2)]).toEqual([disc, undefined]);
  });

  it('pass through filters, and stop at masks', () => {
    const { root } = new Scene();
    const card = root.add(box({ x: 20, filters: [new BlurFilter({ radius: 5 })] }));
    expect([root.hitTest(28, 8), root.hitTest(31, 8)]).toEqual([card, undefined]);
    card.mask = new PolygonNode({ points: TRIANGLE });
    expect([root.hitTest(22, 2), root.hitTest(28, 8)]).toEqual([card, undefined]);
    card.mask = root.add(box({ x: 25 }));
    expect([22, 28, 33].map((x) => root.hitTest(x, 2))).toEqual([undefined, card, undefined]);
    expect(card.children).toEqual([]);
    card.mask.remove();
    card.mask = undefined;
    card.filters = [new MaskFilter({ mask: box({ width: 5 }), invert: true })];
    expect([22, 28].map((x) => root.hitTest(x, 2))).toEqual([undefined, card]);
  });

  it('follow the camera for a node in screen space', async () => {
    const { root, scene, engine } = await run();
    const hud = root.add(box({ x: 20, screenSpace: true }));
    engine.step(0);
    expect(root.hitTest(25, 5)).toBe(hud);
    scene.getCamera().setZoom(2);
    scene.getCamera().setPosition(1000, 0);
    expect([root.hitTest(25, 5), root.hitTest(1012, 2)]).toEqual([undefined, hud]);
  });
});
