import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  DisplayNode,
  Frame,
  Matrix,
  Polygon,
  RectNode,
  SpriteNode,
  TextNode,
  Texture,
} from 'vectorium-engine';

const seeded = { seed: 1, numRuns: 300 };
const square = (options = {}): RectNode => new RectNode({ width: 10, height: 10, ...options });

describe('the size of a node', () => {
  it('is its own until it is set, and then holds until it is unset', () => {
    const frame = new Frame(new Texture({ width: 40, height: 20 }));
    const sprite = new SpriteNode({ width: 100, frame, scale: 2 });
    expect([sprite.width, sprite.height]).toEqual([100, 20]);
    sprite.size = 80;
    expect(sprite.getBounds()).toEqual({ x: -100, y: -40, width: 200, height: 80 });
    const copy = Object.assign(sprite.clone(), { size: 20 });
    expect([copy.width, copy.height]).toEqual([100, 10]);
    sprite.width = undefined;
    expect([sprite.width, copy.width]).toEqual([80, 100]);
    expect(() => (sprite.height = NaN)).toThrow(/height/);
  });

  it('stretches the outline of a shape, and leaves children be', () => {
    const ellipse = new SpriteNode({ shape: 'circle', width: 100, height: 10 });
    const child = ellipse.add(square({ y: 100 }));
    const hits = [ellipse.hitTest(49, 0), ellipse.hitTest(45, 4), ellipse.hitTest(0, 6)];
    expect(hits).toEqual([ellipse, undefined, undefined]);
    expect(child.getBounds().width).toBe(10);
  });

  it('is cloned without laying out text', () => {
    expect(new TextNode({ text: 'Hi', width: 5 }).clone().width).toBe(5);
  });

  it('leaves a subclass its own width and height', () => {
    class Bar extends DisplayNode {
      width = 3;
    }
    expect([new Bar().width, 'height' in new Bar()]).toEqual([3, false]);
  });

  it('is read and set for a subtree, whichever way it is turned or flipped', () => {
    const group = new DisplayNode({ rotation: 1, scaleX: -2 });
    group.add(square({ x: -10 }));
    group.add(square({ x: 20, y: 10 }));
    group.add(square({ x: 500, visible: false }));
    expect(group.getSize()).toEqual({ width: 80, height: 20 });
    group.setSize(undefined, 10);
    expect([group.scaleX, group.scaleY]).toEqual([-1, 0.5]);
    group.setSize(0, 0);
    group.setSize(20);
    expect(group.getSize()).toEqual({ width: 20, height: 10 });
    expect(() => group.setSize(5, NaN)).toThrow(/height/);
    expect(() => group.setSize(undefined)).toThrow(/a width or a height/);
    expect(() => new DisplayNode().setSize(5)).toThrow(/no width/);
    expect(group.getSize().width).toBe(20);
  });
});

describe('placing a node', () => {
  it('moves it along its heading', () => {
    const node = new DisplayNode({ x: 1, y: 2, rotation: Math.PI / 2, scale: 5 });
    node.moveForward(10);
    node.moveForward(3, -Math.PI / 2);
    expect(() => node.moveForward(NaN)).toThrow(/distance/);
    expect([node.x, node.y]).toEqual([expect.closeTo(4), expect.closeTo(12)]);
  });

  it('takes any matrix, mirrored and flat ones too, and keeps its pivot', () => {
    const entry = fc.integer({ min: -3, max: 3 });
    fc.assert(
      fc.property(fc.array(entry, { minLength: 6, maxLength: 6 }), (entries) => {
        const node = new DisplayNode({ pivotX: 3, pivotY: -7, skewY: 0.4 });
        node.setLocalMatrix(new Matrix(...entries));
        for (const { a, b, c, d, tx, ty } of [node.getLocalMatrix(), node.worldMatrix]) {
          expect([a, b, c, d, tx, ty]).toEqual(entries.map((value) => expect.closeTo(value, 9)));
        }
        expect(node.pivotY).toBe(-7);
      }),
      { ...seeded, numRuns: 1000 },
    );
  });

  it('reads a turned and scaled matrix as just that, and refuses a bad one whole', () => {
    const node = new DisplayNode();
    node.setLocalMatrix(new Matrix().rotate(0.3).scale(1.7).rotate(0.4));
    expect([node.scaleY, node.skewX, node.rotation]).toEqual([node.scaleX, 0, expect.closeTo(0.7)]);
    expect(() => node.setLocalMatrix(new Matrix(1, 0, 0, NaN, 5))).toThrow(/matrix's d/);
    expect(() => node.setLocalMatrix(undefined as never)).toThrow(/matrix's a/);
    expect(node.x).toBe(0);
  });
});

describe('overlaps', () => {
  it('goes by the outline that hits go by', () => {
    const shape = fc.constantFrom('square', 'circle', 'triangle', 'star' as const);
    const place = fc.integer({ min: -60, max: 60 });
    fc.assert(
      fc.property(shape, place, place, fc.integer({ min: 0, max: 6 }), (shape, x, y, rotation) => {
        const sprite = new SpriteNode({ shape, width: 120, height: 80, rotation, skewX: 0.2 });
        const around = [-0.2, 0.2].flatMap((dx) =>
          [-0.2, 0.2].map((dy) => !!sprite.hitTest(x + dx, y + dy)),
        );
        fc.pre(new Set(around).size === 1);
        const dot = new RectNode({ x, y, width: 0.01, height: 0.01 });
        expect([sprite.overlaps(dot), dot.overlaps(sprite)]).toEqual([around[0], around[0]]);
      }),
      seeded,
    );
  });

  it('finds edges that cross, and tells apart turned boxes whose bounds meet', () => {
    const bar = (options: object): RectNode => square({ width: 100, pivotX: 50, ...options });
    expect(bar({}).overlaps(bar({ rotation: 1.5 }))).toBe(true);
    expect(bar({ rotation: 0.8 }).overlaps(bar({ rotation: 0.8, x: 20 }))).toBe(false);
  });

  it('takes in visible descendants and hit areas, but no gap, mask or empty node', () => {
    const group = new DisplayNode({ x: 100 });
    group.add(square());
    const far = group.add(square({ x: 50 }));
    const meets = (x: number): boolean => group.overlaps(square({ x }));
    expect([meets(125), meets(145)]).toEqual([false, true]);
    far.visible = false;
    group.mask = square({ x: 50 });
    group.add(square({ x: 50, y: 5, scale: 0 }));
    expect(meets(145)).toBe(false);
    group.hitArea = new Polygon([
      { x: 0, y: 0 },
      { x: 30, y: 0 },
      { x: 0, y: 30 },
    ]);
    expect([meets(125), meets(131)]).toEqual([true, false]);
    expect(() => group.overlaps({ x: 0, y: 0 } as never)).toThrow(/Expected a node/);
  });
});
