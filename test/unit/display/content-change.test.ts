import { describe, expect, it } from 'vitest';
import { DisplayNode, RectNode } from 'vectorium-engine';
import { run } from './support.js';

describe('onContentChange', () => {
  it('hears once of all that changed within, and of nothing else', async () => {
    const { engine, scene, root } = await run();
    const outer = root.add(new DisplayNode());
    const panel = root.add(new DisplayNode({ screenSpace: true }));
    const row = panel.add(new DisplayNode());
    const leaf = row.add(new RectNode());
    const late = new DisplayNode();
    const lateLeaf = late.add(new RectNode());
    let calls = 0;
    const stop = panel.onContentChange(() => calls++);
    const heard = (change: () => unknown): number => {
      calls = 0;
      change();
      engine.step(0.1);
      engine.step(0.1);
      return calls;
    };
    const within = [
      () => Object.assign(leaf, { x: 1, y: 2, width: 3 }),
      () => (row.scale = 2),
      () => (leaf.z = 1),
      () => (leaf.visible = false),
      () => (panel.tint = 'red'),
      () => row.add(late),
      () => (lateLeaf.rotation = 1),
      () => outer.add(late),
      () => leaf.destroy(),
    ];
    expect(within.map(heard)).toEqual(within.map(() => 1));
    const without = [
      () => {},
      () => Object.assign(panel, { x: 5, scale: 2 }),
      () => (lateLeaf.x = 9),
      () => (scene.getCamera().x = 50),
      () => [stop(), (row.x = 1)],
    ];
    expect(without.map(heard)).toEqual(without.map(() => 0));
  });

  it("tells inner nodes first, not of a listener's own changes, and outlasts an error", async () => {
    const { engine, root, errors } = await run();
    const panel = root.add(new DisplayNode());
    const label = panel.add(new RectNode());
    const heard: string[] = [];
    panel.onContentChange(() => {
      throw new Error('Oops');
    });
    panel.onContentChange(() => heard.push('panel'));
    label.onContentChange(() => heard.push(`label ${label.height++}`));
    label.width = 5;
    engine.step(0.1);
    engine.step(0.1);
    label.x = 5;
    engine.step(0.1);
    expect([heard, errors]).toEqual([['label 0', 'panel', 'panel'], ['Oops']]);
  });

  it('waits for a scene, and ends with the node', async () => {
    const { engine, root } = await run();
    const node = new RectNode();
    let calls = 0;
    node.onContentChange(() => calls++);
    node.width = 5;
    root.add(node);
    engine.step(0.1);
    node.destroy();
    engine.step(0.1);
    expect(calls).toBe(1);
    expect(() => node.onContentChange('x' as never)).toThrow(/function/);
  });
});
