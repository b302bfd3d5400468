import { expect } from 'chai';
import { DisplayNode, RectNode, Scene, type NodeEventType } from 'vectorium-engine';
import { expectConsole } from '../support/widget.js';
import { click, point, stage, surfaceOf } from './support.js';

const box = (name: string, options: object = {}): RectNode =>
  new RectNode({ name, width: 20, height: 20, ...options });

/** Returns a function that gives what was heard since its last call. */
function record(nodes: DisplayNode[], types: NodeEventType[]): () => string {
  const log: string[] = [];
  for (const node of nodes) {
    for (const type of types)
      node.on(type, () => log.push(`${node.name}:${type.replace('pointer', '')}`));
  }
  return () => log.splice(0).join(' ');
}

describe('pointer events of nodes', () => {
  it('bubble to the root with local positions, until stopped', async () => {
    const { widget, root, scene } = await stage();
    const panel = root.add(new DisplayNode({ x: 10, scale: 2 }));
    const button = panel.add(box('button', { x: 5 }));
    const heard: unknown[] = [];
    for (const owner of [button, panel, root])
      owner.on('pointerdown', (event) => heard.push(event.target === button && event.localX));
    scene.inputManager.on('pointerdown', () => heard.push('scene'));
    click(widget, 24, 5);
    panel.on('pointerdown', (event) => event.stop());
    click(widget, 24, 5);
    expect(heard).to.deep.equal([2, 7, 24, 'scene', 2, 7]);
  });

  it('keep a stopped press from the scene below', async () => {
    const { widget, root } = await stage();
    const above = new Scene();
    widget.engine!.registerScene('above', above);
    await widget.engine!.loadScene('above', { slot: 'hud' });
    const heard = record([root.add(box('ground', { width: 64 }))], ['pointerdown', 'click']);
    above.root.add(box('button')).on('pointerdown', (event) => event.stop());
    click(widget, 5, 5);
    expect(heard()).to.equal('');
    click(widget, 40, 5);
    expect(heard()).to.equal('ground:down ground:click');
  });

  it('click what holds both the press and the release, past nodes that nobody hears', async () => {
    const { widget, root } = await stage();
    const row = root.add(new DisplayNode({ name: 'row' }));
    const heard = record(
      [row, row.add(box('a')), row.add(box('b', { x: 20 }))],
      ['click', 'pointercancel'],
    );
    root.add(box('decoration', { width: 64 }));
    click(widget, 5, 5);
    expect(heard()).to.equal('a:click row:click');
    for (const [type, x, wanted] of [
      ['up', 25, 'row:click'],
      ['up', 60, ''],
      ['cancel', 5, 'a:cancel row:cancel'],
    ] as const) {
      point(widget, 'down', 5, 5);
      point(widget, type, x, 5);
      expect(heard()).to.equal(wanted);
    }
  });

  it('tell of hover, also when the node moves and the mouse does not', async () => {
    const { widget, root } = await stage();
    const row = root.add(new DisplayNode({ name: 'row' }));
    const heard = record(
      [row, row.add(box('a')), row.add(box('b', { x: 20 }))],
      ['pointerenter', 'pointerleave'],
    );
    point(widget, 'move', 5, 5);
    point(widget, 'move', 25, 5);
    expect(heard()).to.equal('row:enter a:enter a:leave b:enter');
    row.x = 20;
    widget.step(0);
    widget.step(0);
    expect(heard()).to.equal('b:leave a:enter');
    point(widget, 'leave', 25, 5);
    expect(heard()).to.equal('a:leave row:leave');
    for (const type of ['down', 'up'] as const)
      point(widget, type, 25, 5, { pointerType: 'touch', pointerId: 2 });
    expect(heard()).to.equal('row:enter a:enter a:leave row:leave');
  });

  it('drag through a turned parent and a camera, without panning it or clicking', async () => {
    const { widget, root, scene } = await stage(
      '',
      '<vectorium-camera controls zoom="2"></vectorium-camera>',
    );
    const parent = root.add(new DisplayNode({ x: 20, rotation: Math.PI / 2 }));
    const piece = parent.add(new DisplayNode({ name: 'piece', draggable: true }));
    piece.add(box('face'));
    const heard = record([piece], ['dragstart', 'drag', 'dragend', 'click']);
    point(widget, 'down', 10, 10);
    point(widget, 'move', 12, 10);
    point(widget, 'up', 12, 10);
    expect([heard(), piece.y]).to.deep.equal(['piece:click', 0]);
    point(widget, 'down', 10, 10);
    point(widget, 'move', 30, 10);
    point(widget, 'move', 110, 30);
    point(widget, 'up', 110, 30);
    expect(heard()).to.equal('piece:dragstart piece:drag piece:drag piece:dragend');
    expect([piece.x, piece.y, scene.getCamera().x].map(Math.round)).to.deep.equal([10, -50, 0]);
  });

  it('let two fingers drag two nodes, one of which is destroyed on the way', async () => {
    const { widget, root } = await stage();
    const nodes = [0, 30].map((x) => root.add(box('', { x, draggable: true })));
    const both = (type: 'down' | 'move' | 'up', y: number): void =>
      nodes.forEach((_, i) =>
        point(widget, type, 5 + i * 30, y * (i + 1), { pointerId: 5 + i, pointerType: 'touch' }),
      );
    both('down', 1);
    both('move', 11);
    nodes[0].destroy();
    both('move', 21);
    both('up', 21);
    expect(nodes.map(({ y }) => y)).to.deep.equal([10, 40]);
  });

  it('end a drag whose release a modal scene took', async () => {
    const { widget, root } = await stage();
    const node = root.add(box('piece', { draggable: true }));
    const heard = record([node], ['dragend']);
    const { scenes } = widget.engine!;
    point(widget, 'down', 5, 5);
    point(widget, 'move', 15, 5);
    scenes.register('menu', new Scene());
    scenes.slot('menu').modal = true;
    await scenes.switchTo('menu', { slot: 'menu' });
    widget.step(0);
    point(widget, 'up', 15, 5);
    scenes.slot('menu').modal = false;
    widget.step(0);
    point(widget, 'move', 40, 5);
    expect([heard(), node.x]).to.deep.equal(['piece:dragend', 10]);
  });

  it('carry the wheel, and report a listener that throws', async () => {
    const { widget, root } = await stage();
    const node = root.add(box('list'));
    node.on('wheel', () => JSON.parse('{'));
    node.on('wheel', ({ deltaY }) => (node.y += deltaY!));
    surfaceOf(widget).dispatchEvent(
      new WheelEvent('wheel', { clientX: 5, clientY: 5, deltaY: 7, bubbles: true, composed: true }),
    );
    expect(node.y).to.equal(7);
    expectConsole(/JSON/);
  });
});
