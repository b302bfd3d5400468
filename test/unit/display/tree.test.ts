import { describe, expect, it } from 'vitest';
import { DisplayNode, RectNode, Scene, SpriteNode } from 'vectorium-engine';
import { run } from './support.js';

const named = (name: string): DisplayNode => new DisplayNode({ name });
const names = (nodes: Iterable<DisplayNode>): string => [...nodes].map(({ name }) => name).join('');

describe('the tree', () => {
  it('adds, reorders, reparents, replaces and removes', () => {
    const { root } = new Scene();
    const [a, b, c, d] = [...'abcd'].map(named);
    root.add(a);
    root.add(b);
    root.add(c, 0);
    expect(names(root.children)).toBe('cab');
    root.add(c, 1);
    expect(names(root.children)).toBe('acb');
    a.replaceWith(b);
    expect([names(root.children), a.parent, a.scene]).toEqual(['bc', undefined, undefined]);
    b.add(c);
    c.add(d);
    expect(b.parent).toBe(root);
    expect([names(d.ancestors()), names(b.descendants())]).toEqual(['cb', 'cd']);
    b.remove(d);
    b.remove(undefined as never);
    expect([d.parent, b.parent]).toEqual([c, root]);
    c.remove();
    expect([names(b.children), d.scene]).toEqual(['', undefined]);
  });

  it('refuses cycles and bad input, and changes nothing', () => {
    const { root } = new Scene();
    const a = root.add(named('a'));
    const b = a.add(named('b'));
    expect(() => b.add(a)).toThrow('inside itself');
    expect(() => a.add(a)).toThrow('inside itself');
    expect(() => b.replaceWith(a)).toThrow('inside itself');
    expect(() => (b.mask = a)).toThrow('masked by itself or an ancestor');
    expect(() => root.add(b, 5)).toThrow('index must be a whole number from 0 to 1');
    expect(() => root.add({} as never)).toThrow('Expected a node');
    expect(() => (a.x = NaN)).toThrow('x must be a number');
    expect(() => (a.tint = 'blurple')).toThrow('not a colour');
    expect(() => a.on('tap' as never, () => {})).toThrow('known: pointerdown');
    expect(root.dump()).toBe('group "a"\n  group "b"');
    a.destroy();
    expect(() => root.add(b)).toThrow('destroyed');
  });

  it('works at its greatest depth, and refuses more', () => {
    const { root } = new Scene();
    let node = root.add(new DisplayNode({ x: 1 }));
    for (let depth = 1; depth < 1000; depth++) node = node.add(new DisplayNode({ x: 1 }));
    expect(node.worldMatrix.tx).toBe(1000);
    expect(root.findAll(() => true)).toHaveLength(1000);
    expect(() => node.add(named('deep'))).toThrow('depth of a tree');
  });

  it('finds by name or test, and dumps', () => {
    const { root } = new Scene();
    expect([root.find('a'), root.findAll('a'), root.dump()]).toEqual([undefined, [], '']);
    const hud = root.add(new DisplayNode({ name: 'hud', x: 1.23456, layer: 2 }));
    const bar = hud.add(new RectNode({ name: 'bar', visible: false }));
    const icon = hud.add(new SpriteNode());
    expect(root.find('bar')).toBe(bar);
    expect(root.findAll((node) => node.parent === hud)).toEqual([bar, icon]);
    expect(root.dump()).toBe('group "hud" x=1.235 layer=2\n  rect "bar" visible=false\n  sprite');
  });

  it('calls the hooks of a whole branch, and reports one that throws', async () => {
    const { root, errors } = await run();
    const log: string[] = [];
    const logged = (name: string): DisplayNode =>
      new DisplayNode({
        onAdded: () => log.push(`+${name}`),
        onRemoved: () => log.push(`-${name}`),
        onMoved: () => log.push(`~${name}`),
      });
    const a = logged('a');
    a.add(new DisplayNode({ onAdded: () => JSON.parse('{') }));
    const b = a.add(logged('b'));
    root.add(a);
    root.add(b);
    a.add(b);
    new Scene().root.add(b);
    a.destroy();
    expect(log.join(' ')).toBe('+a +b ~b ~b -b +b -a');
    expect(errors).toHaveLength(1);
  });

  it('clones deeply, with the mask but without the parent', () => {
    const original = new Scene().root.add(
      new RectNode({ name: 'card', width: 5, scaleX: 2, scaleY: 3, color: 'red', draggable: true }),
    );
    original.add(new SpriteNode({ shape: 'star', x: 4 }));
    original.mask = new RectNode({ width: 2, height: 2 });
    const copy = original.clone();
    expect(copy.dump()).toBe(original.dump());
    expect([copy.parent, copy.width, copy.color, copy.draggable]).toEqual([
      undefined,
      5,
      'red',
      true,
    ]);
    expect(copy.mask).toBe(copy.children[1]);
    expect((copy.children[0] as SpriteNode).shape).toBe('star');
    copy.children[0].x = 9;
    expect(original.children[0].x).toBe(4);
  });

  it("leaves ordinary names to a subclass's own fields", async () => {
    const { engine, root, errors } = await run();
    const ordinary = 'kind stage slot up nodes matrix transform style clock listeners opacity rgb';
    const fields = Object.fromEntries(ordinary.split(' ').map((name) => [name, 'mine']));
    const node = Object.assign(new RectNode({ width: 4, height: 4 }), fields);
    root.add(node).add(named('child'));
    node.tween({ to: { x: 10 }, duration: 0.01 });
    engine.step(1 / 60);
    expect(root.hitTest(11, 1)).toBe(node);
    expect(root.dump()).toBe('rect x=10\n  group "child"');
    expect(node).toMatchObject(fields);
    expect(errors).toEqual([]);
  });

  it('loses what a scene added while loaded, when that scene unloads', async () => {
    const scene = new Scene();
    scene.root.add(named('k'));
    scene.load = (): void => void scene.root.add(named('t'));
    const { engine, root } = await run(scene);
    const temporary = root.find('t')!;
    engine.registerScene('other', new Scene());
    await engine.loadScene('other');
    await engine.loadScene('main');
    expect([names(root.children), temporary.destroyed]).toEqual(['kt', true]);
  });
});
