import { emulateMedia, sendKeys } from '@web/test-runner-commands';
import { expect } from 'chai';
import type { Camera, Rect } from 'vectorium-engine';
import type { VectoriumCamera, VectoriumCanvas } from 'vectorium-engine/elements';
import { expectConsole, mount, nextFrames, pixel, until } from '../support/widget.js';
import { drag, touch, wheel } from './devices.js';

interface Plot {
  widget: VectoriumCanvas;
  element: VectoriumCamera;
  camera: Camera;
}

async function plot(attributes: string, canvas = 'paused'): Promise<Plot> {
  const widget = await mount(`<vectorium-canvas ${canvas} interactive width="300" height="200">
    <vectorium-scene size-unit="screen"><vectorium-camera ${attributes}></vectorium-camera></vectorium-scene>
    </vectorium-canvas>`);
  const element = widget.querySelector('vectorium-camera')!;
  return { widget, element, camera: widget.activeScene.getCamera() };
}

const rounded = (...values: number[]): number[] =>
  values.map((value) => Math.round(value * 100) / 100 + 0);
const viewOf = ({ x, y, zoomX, zoomY }: Camera): number[] => rounded(x, y, zoomX, zoomY);

function placeOf(camera: Camera, worldX: number, worldY: number): number[] {
  const { x, y } = camera.worldToScreen(worldX, worldY);
  return rounded(x, y);
}

function addPoints({ world }: VectoriumCanvas, x: number[], y: number[]): void {
  world.write(world.spawn(x.length, { size: 10, color: 'red' }), x.length, { x, y });
}

describe('<vectorium-camera fit>', () => {
  for (const backend of ['webgl2', 'webgl1', 'software']) {
    it(`shows data that comes later, y up, on ${backend}`, async () => {
      const { widget } = await plot('fit y-up padding="5 15 25"', `paused backend="${backend}"`);
      addPoints(widget, [0, 2 ** 36], [2 ** -24, 2 ** -23]);
      const image = await widget.snapshot();
      const alphas = [
        [16, 174],
        [284, 6],
        [14, 174],
        [284, 4],
      ].map(([x, y]) => pixel(image, x, y)[3]);
      expect(alphas).to.eql([255, 255, 0, 0]);
    });
  }

  it('follows the data and the size until someone moves the view', async () => {
    const { widget, element, camera } = await plot('fit controls');
    addPoints(widget, [0, 10], [0, 10]);
    await nextFrames();
    addPoints(widget, [20], [5]);
    widget.width = 400;
    await until(() => placeOf(camera, 20, 10)[0] === 395);
    await drag([100, 100], [90, 100]);
    addPoints(widget, [40], [5]);
    element.smoothing = 0.001;
    await nextFrames(3);
    expect(placeOf(camera, 20, 10)).to.eql([385, 195]);
    element.fitMode = 'contain';
    await until(() => camera.zoomX === 9.75 && camera.zoomY === 9.75);
    element.fit = false;
    await until(() => `${viewOf(camera)}` === '0,0,1,1');
  });

  it('holds still when a point is enlarged', async () => {
    const { widget, camera } = await plot('fit');
    addPoints(widget, [0, 5, 10], [0, 5, 10]);
    await until(() => placeOf(camera, 10, 10)[0] === 295);
    widget.world.write(1, 1, { size: 40 });
    await widget.snapshot();
    expect(placeOf(camera, 10, 10)).to.eql([295, 195]);
  });

  for (const state of ['paused', 'motion="always"']) {
    it(`follows a transition on a canvas with ${state}`, async () => {
      const { widget, camera } = await plot('fit', state);
      addPoints(widget, [0, 10], [0, 10]);
      await until(() => placeOf(camera, 10, 10)[0] === 295);
      await widget.world.transition(1, 1, { x: 50 }, { duration: 0.1 });
      await until(() => placeOf(camera, 50, 10)[0] === 295);
    });
  }

  it('fits a pattern that comes after it', async () => {
    const widget = await mount(`<vectorium-canvas paused width="300" height="200">
      <vectorium-camera fit fit-mode="contain"></vectorium-camera>
      <vectorium-emitter pattern="grid" count="4" radius="10" size="1"></vectorium-emitter></vectorium-canvas>`);
    expect(widget.activeScene.getCamera().zoom).to.be.above(5);
  });
});

describe('the controls of a plot', () => {
  it('keep what is held under the pointer, with y up and uneven zoom', async () => {
    const { widget, camera } = await plot('controls y-up');
    Object.assign(camera, { zoomX: 2, zoomY: 0.5 });
    const { x, y } = camera.screenToWorld(100, 100);
    await drag([100, 100], [140, 60]);
    await wheel([140, 60], -400);
    expect([...placeOf(camera, x, y), camera.zoomX, camera.zoomY]).to.eql([140, 60, 4, 1]);
    widget.focus();
    await sendKeys({ press: 'ArrowUp' });
    expect(placeOf(camera, x, y)).to.eql([140, 150]);
  });

  for (const [axes, still] of [
    ['x', [1, 3]],
    ['y', [0, 2]],
  ] as const) {
    it(`move only along ${axes}`, async () => {
      const { widget, camera } = await plot(`controls axes="${axes}"`);
      await drag([100, 100], [140, 60]);
      await wheel([140, 60], -400);
      await touch('Start', [100, 100], [200, 100]);
      await touch('Move', [50, 120], [250, 120]);
      await touch('End');
      widget.focus();
      for (const press of ['ArrowUp', 'ArrowLeft', '+']) await sendKeys({ press });
      const view = viewOf(camera);
      expect(still.map((i) => view[i])).to.eql([0, 1]);
      expect(Math.max(camera.zoomX, camera.zoomY)).to.be.closeTo(4 * 2 ** 0.225, 0.01);
    });
  }

  it('keep to min-zoom and max-zoom, which are live', async () => {
    const { element, camera } = await plot('controls zoom="500" min-zoom="400" max-zoom="600"');
    await wheel([0, 0], -400);
    expect(camera.zoom).to.equal(600);
    await wheel([0, 0], 400);
    expect(camera.zoom).to.equal(400);
    element.minZoom = 450;
    await until(() => camera.zoom === 450);
    element.remove();
    await until(() => `${[camera.zoom, camera.minZoom, camera.maxZoom]}` === '1,0.01,100');
  });

  for (const bad of [
    'zoom="500"',
    'max-zoom="1" min-zoom="2"',
    'padding="1 2 3 4 5"',
    'axes="z"',
  ]) {
    it(`warn once of ${bad}`, async () => {
      const { element, camera } = await plot(`x="5" ${bad}`);
      element.controls = true;
      await nextFrames();
      expectConsole(new RegExp(`${bad.split('"')[0]}.*ignored`));
      expect(camera.x).to.equal(5);
    });
  }
});

describe('a camera on a paused canvas', () => {
  afterEach(() => emulateMedia({ reducedMotion: 'no-preference' }));

  it('eases, and reports each view just before it is drawn', async () => {
    const { widget, camera } = await plot('smoothing="0.1"');
    const views: Rect[] = [];
    const drawn: number[] = [];
    widget.addEventListener('vectorium-view-change', ({ detail }) => views.push(detail.view));
    widget.addEventListener('vectorium-draw', () => drawn.push(camera.x - views.at(-1)!.x));
    widget.world.spawn(1, { vx: 100 });
    camera.x = 1;
    camera.fit({ x: 100, y: 0, width: 30, height: 50 });
    await until(() => camera.x === 100 && camera.zoomX === 10 && camera.zoomY === 4);
    await nextFrames();
    expect(views.length).to.be.above(3);
    expect(views.at(-1)).to.eql({ x: 100, y: 0, width: 30, height: 50 });
    expect([new Set(drawn), widget.world.x[0]]).to.eql([new Set([0]), 0]);
  });

  it('leaves the easing to a script that steps it', async () => {
    const { widget, camera } = await plot('smoothing="1"');
    camera.setPosition(100, 0);
    widget.step(1);
    await nextFrames(3);
    expect(camera.x).to.be.closeTo(63.2, 0.1);
  });

  it('jumps under reduced motion', async () => {
    await emulateMedia({ reducedMotion: 'reduce' });
    const { camera } = await plot('smoothing="10"', '');
    camera.setPosition(100, 0);
    expect(camera.x).to.equal(100);
  });
});
