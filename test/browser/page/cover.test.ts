import { emulateMedia, sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import { burst, type VectoriumCanvas } from 'vectorium-engine/elements';
import { countLit, fixture, mount, pixel, until } from '../support/widget.js';
import { onScreen } from './support.js';

const RED = [255, 0, 0, 255];
const page = document.documentElement;
const BOX = '<div style="width: 40px; height: 40px; background: blue"></div>';
/** One red square that hangs where it is born. */
const MARK = {
  count: 1,
  speed: 0,
  gravity: { x: 0, y: 0 },
  shape: 'square',
  size: 60,
  color: 'red',
  sway: 0,
  tumble: 0,
} as const;

const overlays = (): VectoriumCanvas[] => [
  ...page.querySelectorAll<VectoriumCanvas>(':scope > vectorium-canvas'),
];
const colorOf = async (element: Element): Promise<number[]> =>
  pixel(await onScreen(element), 20, 20);

async function withReducedMotion(work: () => Promise<void>): Promise<void> {
  await emulateMedia({ reducedMotion: 'reduce' });
  try {
    await work();
  } finally {
    await emulateMedia({ reducedMotion: 'no-preference' });
  }
}

describe('cover', () => {
  for (const [cover, seen] of [
    ['cover', RED],
    ['cover="over"', RED],
    ['cover="under"', [0, 0, 255, 255]],
  ] as const) {
    it(`${cover} fills the viewport, takes no click and causes no scroll bar`, async () => {
      const widget = await mount(`${BOX}
        <vectorium-canvas ${cover} width="5000" background="red"><h1 style="width: 5000px">Hi</h1></vectorium-canvas>`);
      widget.firstElementChild!.replaceChildren();
      const box = widget.previousElementSibling!;
      expect([widget.world.width, widget.world.height]).to.deep.equal([innerWidth, innerHeight]);
      expect(page.scrollWidth).to.equal(innerWidth);
      expect(await colorOf(box)).to.deep.equal(seen);
      let clicks = 0;
      box.addEventListener('click', () => clicks++);
      await sendMouse({ type: 'click', position: [20, 20] });
      expect(clicks).to.equal(1);
      await until(() => widget.engine.core.loop.asleep);
    });
  }

  it('escapes a transformed ancestor, and is an ordinary box again without the attribute', async () => {
    const widget = await mount(`<div style="transform: scale(1); width: 160px; height: 50px">
      <vectorium-canvas cover="over"></vectorium-canvas></div>`);
    await until(() => widget.world.height === innerHeight);
    widget.removeAttribute('cover');
    await until(() => widget.world.height === 90);
  });

  it('stays over a modal dialog that opens later', async () => {
    const widget = await mount(
      `<dialog>${BOX}</dialog><vectorium-canvas cover="over" background="red"></vectorium-canvas>`,
    );
    const dialog = widget.previousElementSibling as HTMLDialogElement;
    dialog.showModal();
    await until(async () => `${await colorOf(dialog.firstElementChild!)}` === `${RED}`, 5000);
  });

  it('shows no particles over the page under reduced motion, but does beneath it', () =>
    withReducedMotion(async () => {
      const widget = await mount(
        '<vectorium-canvas cover="over"><vectorium-emitter preset="snow"></vectorium-emitter></vectorium-canvas>',
      );
      expect(countLit(await widget.snapshot())).to.equal(0);
      widget.cover = 'under';
      expect(countLit(await widget.snapshot())).to.be.above(100);
    }));
});

describe('burst()', () => {
  it('shows at its element over a modal dialog, takes no click, and leaves nothing', async () => {
    const container = fixture(
      `<style>vectorium-canvas { background: green; width: 10px }</style><dialog>${BOX}</dialog>`,
    );
    const dialog = container.querySelector('dialog')!;
    const box = dialog.firstElementChild!;
    dialog.showModal();
    const done = burst({ from: box, ...MARK, lifetime: 2 });
    await until(async () => `${await colorOf(box)}` === `${RED}`, 5000);
    const { x, y } = box.getBoundingClientRect();
    expect(document.elementFromPoint(x + 20, y + 20)).to.equal(box);
    await done;
    expect(overlays()).to.have.length(0);
  });

  it('shares one overlay, and resolves each burst when its own particles are gone', async () => {
    const long = burst({ from: { x: 100, y: 200 }, ...MARK, lifetime: 1.5 });
    await burst({
      from: new MouseEvent('click', { clientX: 300, clientY: 50 }),
      count: 20,
      lifetime: 0.1,
    });
    const [overlay, ...others] = overlays();
    expect([overlay.world.count, others.length]).to.deep.equal([1, 0]);
    expect(overlay.world.pick(100, 200)).not.to.equal(-1);
    await long;
    expect(overlays()).to.have.length(0);
  });

  it('ends a stream, and resolves if the page removes the overlay', async () => {
    await burst({ rate: 50, duration: 0.1, lifetime: 0.1 });
    const done = burst({ lifetime: 1000 });
    await until(() => overlays()[0]?.world?.count);
    overlays()[0].remove();
    await done;
  });

  it('rejects bad options by name, and shows nothing', async () => {
    for (const [options, message] of [
      [{ from: { x: NaN, y: 1 } }, /"from"/],
      [{ from: '#button' }, /"from"/],
      [{ preset: 'confeti' }, /confeti/],
    ] as const) {
      expect(await burst(options as object).catch(String)).to.match(message);
    }
    expect(overlays()).to.have.length(0);
  });

  it('resolves at once under reduced motion', () =>
    withReducedMotion(async () => {
      await burst({ lifetime: 1000 });
      expect(overlays()).to.have.length(0);
    }));
});

describe('a camera with scroll', () => {
  afterEach(() => scrollTo(0, 0));

  it('follows its share of the page, asleep too, but not under reduced motion', async () => {
    const widget = await mount(`<div style="height: 5000px"></div>
      <vectorium-canvas cover="under"><vectorium-camera y="10" scroll="25%"></vectorium-camera></vectorium-canvas>`);
    const element = widget.querySelector('vectorium-camera')!;
    const camera = widget.activeScene.getCamera();
    await until(() => widget.engine.core.loop.asleep);
    scrollTo(0, 400);
    await until(() => camera.y === 110, 3000);
    element.scroll = 0.5;
    await until(() => camera.y === 210, 3000);
    await withReducedMotion(() => until(() => camera.y === 10, 3000));
    element.removeAttribute('scroll');
    await element.updateComplete;
    scrollTo(0, 800);
    await until(() => widget.engine.core.loop.asleep);
    expect(camera.y).to.equal(10);
  });
});
