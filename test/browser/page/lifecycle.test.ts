import { expect } from 'chai';
import { hurry } from '../render/hurry.js';
import {
  countLit,
  fixture,
  maxDifference,
  mount,
  nextFrames,
  sleep,
  until,
} from '../support/widget.js';
import { census, countFrames, fakeDisplay, markup, SPIRAL, watchContexts } from './support.js';

describe('a widget in the life of a page', () => {
  it('leaves nothing behind after 200 mounts', async function () {
    this.timeout(180_000);
    // Unused contexts are kept a while for the next widget.
    hurry(200);
    const container = fixture('');
    const left: WeakRef<object>[] = [];
    const cycle = async (times: number): Promise<void> => {
      for (let i = 0; i < times; i++) {
        container.innerHTML = markup(`interactive backend="${i % 10 ? 'auto' : 'webgl2'}"`);
        const widget = container.querySelector('vectorium-canvas')!;
        await widget.ready;
        left.push(new WeakRef(widget), new WeakRef(widget.engine));
        widget.remove();
      }
    };
    await cycle(20);
    const before = await census();
    const contexts = watchContexts();
    const display = fakeDisplay();
    try {
      await cycle(200);
      expect(display.pending()).to.equal(0);
    } finally {
      display.stop();
      contexts.stop();
    }
    const after = await census();
    expect(contexts.live()).to.equal(0);
    // An observer or listener that was left would hold its widget.
    expect(left.filter((reference) => reference.deref()).length).to.be.at.most(2);
    expect(after.listeners).to.be.at.most(before.listeners);
    expect(after.heap - before.heap).to.be.below(1_000_000);
  });

  it('can be removed at any point of starting or loading', async () => {
    const container = fixture('');
    const counters = [];
    for (let ticks = 0; ticks < 14; ticks++) {
      container.innerHTML = markup(
        '',
        `<vectorium-emitter count="5" src="/art/star.png?${ticks}"></vectorium-emitter>`,
      );
      const widget = container.querySelector('vectorium-canvas')!;
      for (let i = 0; i < ticks; i++) await (i < 10 ? undefined : sleep(2));
      widget.remove();
      counters.push(countFrames(widget));
    }
    await sleep(300);
    expect(counters.filter(({ frames }) => frames)).to.have.length(0);
  });

  it('keeps its state when moved, and starts again when put back much later', async () => {
    const widget = await mount(markup('backend="webgl2"'));
    const { world } = widget;
    world.spawn(7);
    const counter = countFrames(widget);
    const elsewhere = fixture('');
    elsewhere.append(widget);
    await sleep(200);
    counter.frames = 0;
    await until(() => counter.frames);
    expect([widget.world === world, world.count]).to.deep.equal([true, 507]);

    widget.remove();
    await until(() => !widget.engine);
    elsewhere.append(widget);
    await widget.ready;
    counter.frames = 0;
    await until(() => counter.frames);
    expect(widget.world.count).to.equal(500);
    expect(countLit(await widget.snapshot())).to.be.above(200);
  });

  it('comes out the same however it was put together', async () => {
    const expected = await (
      await mount(markup('paused', `<vectorium-scene>${SPIRAL}</vectorium-scene>`))
    ).snapshot();

    const late = await mount(markup('paused', ''));
    const scene = late.appendChild(document.createElement('vectorium-scene'));
    await nextFrames(1);
    scene.append(
      Object.assign(document.createElement('vectorium-emitter'), {
        pattern: 'spiral',
        count: 500,
        seed: 1,
      }),
    );

    // A template's content is not upgraded, so these land as plain properties.
    const template = document.createElement('template');
    template.innerHTML =
      '<vectorium-canvas><p><vectorium-emitter></vectorium-emitter></p></vectorium-canvas>';
    const early = Object.assign(template.content.querySelector('vectorium-canvas')!, {
      width: 160,
      height: '90',
      paused: true,
    });
    Object.assign(early.querySelector('vectorium-emitter')!, {
      pattern: 'spiral',
      count: '500',
      seed: 1,
    });
    fixture('').attachShadow({ mode: 'closed' }).append(template.content);
    await early.ready;

    expect(countLit(expected)).to.be.above(200);
    for (const widget of [late, early])
      expect(maxDifference(await widget.snapshot(), expected)).to.equal(0);
  });

  it('moves an emitter from one widget to another', async () => {
    const [from, to] = [await mount(markup('paused')), await mount(markup('paused', ''))];
    to.append(from.firstElementChild!);
    expect([to.world.count, from.world.count]).to.deep.equal([500, 0]);
  });

  it("keeps a stale handle from a slot's new sprite", async () => {
    const widget = await mount(markup('paused', ''));
    const { world } = widget;
    const handle = world.handle(world.spawn());
    world.remove(handle);
    world.spawn(1, { x: 20, y: 20, size: 10 });
    world.remove(handle);
    expect(countLit(await widget.snapshot())).to.equal(100);
  });
});
