import { emulateMedia } from '@web/test-runner-commands';
import { expect } from 'chai';
import { burst, type BurstOptions, type VectoriumCanvas } from 'vectorium-engine/elements';
import { PRESETS } from '../../../src/effects/options.js';
import { countLit, fixture, mount, nextFrames, until } from '../support/widget.js';
import { emitter, living, run, stage } from './emitting.js';

const overlay = (): VectoriumCanvas | null => document.querySelector('html > vectorium-canvas');

/** Runs a burst through a minute and a half of its own time, and tells how many sprites it had. */
async function hurried(options: BurstOptions): Promise<number> {
  let isDone = false;
  let most = 0;
  const done = burst(options).finally(() => (isDone = true));
  await until(() => isDone || overlay()?.activeScene?.runtime.parts.length);
  for (let second = 0; second < 90 && overlay(); second++) {
    most = Math.max(most, overlay()!.world.count);
    run(overlay()!, 1, 2);
    await overlay()?.updateComplete;
  }
  await until(() => isDone, 2000).finally(() => overlay()?.remove());
  await done;
  return most;
}

describe('burst()', () => {
  afterEach(() => emulateMedia({ reducedMotion: 'no-preference' }));

  const KINDS: BurstOptions[] = [
    ...PRESETS.map((preset) => ({ preset, count: 20 })),
    { preset: 'network', duration: 1, count: 20 },
    { preset: 'galaxy', rate: 20 },
    { pattern: 'text', text: 'A', count: 20 },
    { emoji: '🎉', delay: 1, count: 20 },
    { trigger: 'click', count: 20 },
    { refill: true, prewarm: true, count: 20 },
  ];
  for (const options of KINDS) {
    it(`of ${JSON.stringify(options)} shows, and ends`, async () => {
      expect(await hurried({ from: { x: 100, y: 100 }, ...options })).to.be.above(0);
    });
  }

  it('of nothing ends', async () => {
    expect(await hurried({ count: 0 })).to.equal(0);
  });

  it('ends when the user asks for reduced motion meanwhile', async () => {
    const done = burst({ lifetime: 1000 });
    await until(() => overlay()?.world?.count);
    await emulateMedia({ reducedMotion: 'reduce' });
    await done;
    expect(overlay()).to.equal(null);
  });

  it('has a twin in markup, which shows nothing under reduced motion', async () => {
    await emulateMedia({ reducedMotion: 'reduce' });
    const widget = await mount(`<button id="go"></button><vectorium-canvas cover>
      ${emitter('preset="confetti" for="go" trigger="click"')}
      ${emitter('preset="confetti" once')}${emitter('preset="fireworks" duration="3"')}
      </vectorium-canvas>`);
    document.getElementById('go')!.click();
    expect(countLit(await widget.snapshot())).to.equal(0);
  });
});

describe('for', () => {
  const button = (id: string, left: number): string =>
    `<button id="${id}" style="position: absolute; left: ${left}px; top: 0; width: 20px; height: 20px"></button>`;
  const POP = emitter('for="a" trigger="click" count="5" speed="0" lifetime="9"');
  const click = (id: string): void => document.getElementById(id)!.click();

  it('follows an edit', async () => {
    const widget = await stage(POP, 'software', button('a', 0) + button('b', 100));
    widget.querySelector('vectorium-emitter')!.for = 'b';
    await nextFrames();
    click('a');
    click('b');
    expect(run(widget, 0.1)).to.equal(5);
    expect(Math.min(...living(widget, 'x'))).to.be.at.least(100);
  });

  it('follows its id to an element that takes the place of the first, as a label does', async () => {
    const widget = await stage(POP, 'software', button('a', 0));
    document.getElementById('a')!.remove();
    await nextFrames();
    fixture(button('a', 100));
    await nextFrames();
    click('a');
    expect(run(widget, 0.1)).to.equal(5);
    expect(Math.min(...living(widget, 'x'))).to.be.at.least(100);
  });
});
