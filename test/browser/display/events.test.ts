import { sendKeys } from '@web/test-runner-commands';
import { expect } from 'chai';
import { DisplayNode, RectNode, Scene } from 'vectorium-engine';
import { cdp, click as realClick, touch } from '../input/devices.js';
import { mount, nextFrames, until } from '../support/widget.js';
import { click, point, stage, surfaceOf, type Staged } from './support.js';

const box = (name: string, options: object = {}): RectNode =>
  new RectNode({ name, width: 20, height: 20, ...options });

describe('events of one’s own', () => {
  it('bubble to the root until stopped, and catch no pointer', async () => {
    const { widget, root } = await stage();
    const heard: unknown[] = [];
    root.add(box('floor')).on('click', () => heard.push('click'));
    const room = root.add(new DisplayNode());
    const door = room.add(box('door'));
    for (const owner of [door, room, root]) {
      owner.on('door:open', ({ target, detail }) => heard.push(target === door && detail));
    }
    expect(door.emit('door:open', 1)).to.equal(true);
    room.on('door:open', (event) => event.stop());
    expect(door.emit('door:open', 2)).to.equal(false);
    click(widget, 5, 5);
    room.remove();
    door.emit('door:open', 3);
    expect(heard).to.eql([1, 1, 1, 2, 2, 'click', 3, 3]);
    expect(() => door.emit('click' as never)).to.throw('needs a colon');
  });
});

describe('focus', () => {
  async function form(): Promise<Staged & { a: RectNode; b: RectNode }> {
    const widget = await mount(`
      <vectorium-canvas paused interactive width="100" height="50"></vectorium-canvas>
      <input id="after">`);
    const scene = widget.activeScene;
    const [a, hidden, b] = ['a', 'hidden', 'b'].map((name, i) =>
      scene.root.add(box(name, { x: i * 30, focusable: true })),
    );
    hidden.visible = false;
    return { widget, scene, root: scene.root, a, b };
  }

  it('follows Tab through every scene, out of the widget and back', async () => {
    const { widget, root } = await form();
    const hud = new Scene();
    widget.engine.registerScene('hud', hud);
    await widget.engine.loadScene('hud', { slot: 'hud' });
    hud.root.add(box('menu', { focusable: true }));
    document.getElementById('after')!.focus();
    const visited: string[] = [];
    for (const press of ['Shift+Tab', 'Shift+Tab', 'Shift+Tab', 'Tab', 'Tab', 'Tab']) {
      await sendKeys({ press });
      const names = [root.focused?.name, hud.root.focused?.name, document.activeElement!.id];
      visited.push(names.join(''));
    }
    expect(visited).to.eql(['b', 'a', 'menu', 'a', 'b', 'after']);
  });

  it('follows a press, and sends keys up from its node before the scene hears them', async () => {
    const { widget, scene, root, a, b } = await form();
    const heard: string[] = [];
    for (const type of ['focus', 'blur', 'keydown'] as const) {
      root.on(type, ({ target }) => heard.push(`${type} ${target.name}`));
    }
    scene.inputManager.on('keydown', ({ key }) => heard.push(key));
    b.on('keydown', (event) => event.stop());
    await realClick([5, 5]);
    await sendKeys({ down: 'x' });
    await sendKeys({ press: 'x' });
    b.focus();
    await sendKeys({ press: 'y' });
    expect(heard.splice(0).join()).to.equal('focus a,keydown a,x,keydown a,blur a,focus b');
    b.remove();
    widget.step(0);
    a.focus();
    await realClick([90, 40]);
    a.focus();
    document.getElementById('after')!.focus();
    expect(heard.join()).to.equal('blur b,focus a,blur a,focus a,blur a');
    a.focus();
    expect([a.hasFocus(), a.clone().focusable, document.activeElement!.id]).to.eql([
      true,
      true,
      'after',
    ]);
  });
});

describe('gestures', () => {
  it('scale and turn the node under two fingers, and make no click', async () => {
    const { root, scene } = await stage();
    scene.inputManager.capturesGestures = true;
    const card = root.add(box('card', { width: 64, height: 64 }));
    const total = { scale: 1, rotation: 0, clicks: 0, inScene: 1 };
    card.on('pinch', ({ scale }) => (total.scale *= scale));
    card.on('rotate', ({ rotation }) => (total.rotation += rotation));
    card.on('click', () => total.clicks++);
    scene.inputManager.on('pinch', ({ scale }) => (total.inScene *= scale));
    await nextFrames();
    await touch('Start', [40, 10], [20, 11]);
    await touch('Move', [40, 10], [20, 10]);
    await touch('Move', [20, 50], [20, 10]);
    await touch('End');
    expect(total.scale).to.be.closeTo(2, 0.01).and.equal(total.inScene);
    expect(total.rotation).to.be.closeTo(Math.PI / 2 + 0.05, 0.01);
    expect(total.clicks).to.equal(0);
    await cdp('Input.dispatchMouseEvent', {
      type: 'mouseWheel',
      x: 9,
      y: 9,
      deltaX: 0,
      deltaY: 10,
      modifiers: 2,
    });
    await nextFrames(4);
    expect(total.scale).to.be.closeTo(2 * Math.exp(-0.1), 0.01);
  });

  it('take a quick stroke for a swipe, but no short one and none that has come to rest', async () => {
    const { widget, root, scene } = await stage();
    const heard: string[] = [];
    root
      .add(box('card', { x: 40 }))
      .on('swipe', ({ direction }) => heard.push(`card ${direction}`));
    scene.inputManager.on('swipe', ({ direction }) => heard.push(direction));
    for (const [x, y, rest] of [
      [5, 5, 0],
      [45, 5, 0],
      [50, 60, 150],
      [50, 60, 0],
    ]) {
      point(widget, 'down', 50, 5);
      point(widget, 'move', x, y);
      if (rest) await new Promise((resolve) => setTimeout(resolve, rest));
      point(widget, 'up', x, y);
    }
    expect(heard).to.eql(['card left', 'left', 'card down', 'down']);
  });

  it("take a real finger's flick for a swipe and no click, and a slow drag for a click", async () => {
    const { root, scene } = await stage();
    scene.inputManager.capturesGestures = true;
    const card = root.add(box('card', { width: 64, height: 64 }));
    const heard: unknown[] = [];
    card.on('swipe', ({ direction, vx, vy }) => heard.push([direction, Math.round(vx / 10), vy]));
    card.on('click', () => heard.push('click'));
    let releases = 0;
    card.on('pointerup', () => releases++);
    await nextFrames();
    // The events carry their own times, so the machine's speed plays no part.
    const stroke = async (seconds: number): Promise<void> => {
      const start = Date.now() / 1000 - seconds;
      const send = (type: string, share: number, touchPoints: object[]): Promise<unknown> =>
        cdp('Input.dispatchTouchEvent', { type, touchPoints, timestamp: start + share * seconds });
      const before = releases;
      await send('touchStart', 0, [{ x: 5, y: 30 }]);
      await send('touchMove', 0.5, [{ x: 30, y: 30 }]);
      await send('touchMove', 1, [{ x: 55, y: 30 }]);
      await send('touchEnd', 1, []);
      await until(() => releases > before);
    };
    await stroke(0.05);
    await stroke(0.5);
    expect(heard).to.eql([['right', 100, 0], 'click']);
  });
});

it('takes dropped files only where something listens for them', async () => {
  const { widget, root, scene } = await stage();
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File(['x'], 'a.png'));
  const isTaken = (type: string, clientX: number): boolean => {
    const init = {
      dataTransfer,
      clientX,
      clientY: 5,
      bubbles: true,
      composed: true,
      cancelable: true,
    };
    return !surfaceOf(widget).dispatchEvent(new DragEvent(type, init));
  };
  const heard: string[] = [];
  const tray = root.add(box('tray', { x: 2 }));
  for (const type of ['fileover', 'filedrop', 'fileleave'] as const) {
    tray.on(type, ({ files, localX }) => heard.push(`${type} ${files.length} ${localX}`));
  }
  expect([isTaken('dragover', 5), isTaken('dragover', 50), isTaken('drop', 50)]).to.eql([
    true,
    false,
    false,
  ]);
  expect(isTaken('drop', 5)).to.equal(true);
  expect(heard.splice(0)).to.eql([
    'fileover 0 3',
    'fileleave 0 48',
    'filedrop 1 3',
    'fileleave 0 3',
  ]);
  scene.inputManager.on('filedrop', ({ files, x }) => heard.push(`${files[0].name} ${x}`));
  expect([isTaken('dragover', 50), isTaken('drop', 50), heard]).to.eql([true, true, ['a.png 50']]);
});
