import { sendKeys, sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import type { Camera } from 'vectorium-engine';
import type { VectoriumCamera, VectoriumCanvas } from 'vectorium-engine/elements';
import { expectConsole, mount, pixel, until } from '../support/widget.js';
import { drag, moveTo, swipeUp, touch, wheel } from './devices.js';

interface Page {
  widget: VectoriumCanvas;
  element: VectoriumCamera;
  camera: Camera;
}

async function page(attributes: string, inside = ''): Promise<Page> {
  const widget = await mount(`
    <vectorium-canvas paused interactive width="300" height="200">
      <vectorium-camera ${attributes}></vectorium-camera>${inside}
    </vectorium-canvas><div style="height: 3000px"></div>`);
  const element = widget.querySelector('vectorium-camera')!;
  return { widget, element, camera: widget.activeScene.getCamera() };
}

const viewOf = ({ x, y, zoom }: Camera): number[] =>
  [x, y, zoom].map((value) => Math.round(value * 100) / 100 + 0);

describe('<vectorium-camera>', () => {
  it('moves the picture, and puts it back when removed', async () => {
    const { widget, element } = await page('x="50" y="25%" zoom="2"');
    widget.world.spawn(1, { x: 100, y: 80, size: 10, color: 'red' });
    expect(pixel(await widget.snapshot(), 108, 68)).to.eql([255, 0, 0, 255]);
    element.remove();
    const image = await widget.snapshot();
    expect([pixel(image, 108, 68)[3], pixel(image, 100, 80)[3]]).to.eql([0, 255]);
  });

  it('starts in place, and eases to an edit', async () => {
    const { widget, element, camera } = await page('x="100" smoothing="50ms"');
    expect(camera.x).to.equal(100);
    element.x = 200;
    widget.step(0.05);
    expect(camera.x).to.be.closeTo(163.2, 0.1);
  });

  it('keeps a percentage through a resize', async () => {
    const { widget, camera } = await page('x="50%"');
    widget.width = 400;
    await until(() => camera.x === 200);
  });

  it('refuses a zoom that makes no sense', async () => {
    const { camera } = await page('zoom="0" x="5"');
    expectConsole(/<vectorium-camera> zoom="0"/);
    expect(viewOf(camera)).to.eql([5, 0, 1]);
  });
});

describe('camera controls', () => {
  it('pan by dragging, redraw while paused, and outlast an edit of another attribute', async () => {
    const { widget, element, camera } = await page('controls zoom="2" smoothing="1"');
    let draws = 0;
    widget.addEventListener('vectorium-draw', () => draws++);
    await drag([100, 100], [400, 60]);
    expect(draws).to.be.above(0);
    element.smoothing = 0;
    widget.step(0.01);
    expect(viewOf(camera)).to.eql([-150, 20, 2]);
  });

  it('keep panning through a right click', async () => {
    const { widget, camera } = await page('controls');
    widget.addEventListener('contextmenu', (event) => event.preventDefault());
    await moveTo([100, 100]);
    await sendMouse({ type: 'down' });
    await sendMouse({ type: 'down', button: 'right' });
    await sendMouse({ type: 'up', button: 'right' });
    await moveTo([150, 120]);
    expect(viewOf(camera)).to.eql([-50, -20, 1]);
  });

  it('zoom about the pointer, and give the page its wheel back when turned off', async () => {
    const { element, camera } = await page('controls smoothing="20ms"');
    await wheel([200, 100], 400);
    await until(() => camera.zoom === 0.5 && camera.x === -200 && camera.y === -100);
    expect([...viewOf(camera), scrollY]).to.eql([-200, -100, 0.5, 0]);
    element.controls = false;
    await wheel([200, 100], 50);
    await until(() => scrollY >= 50);
    expect(camera.zoom).to.equal(0.5);
  });

  it('pan by swipe and zoom by pinch', async () => {
    const { camera } = await page('controls');
    await swipeUp([100, 180]);
    expect(camera.y).to.be.closeTo(90, 1);
    expect(scrollY).to.equal(0);
    camera.y = 0;
    await touch('Start', [100, 100], [200, 100]);
    await touch('Move', [50, 100], [250, 100]);
    await touch('End');
    expect(viewOf(camera)).to.eql([75, 50, 2]);
  });

  it('answer the keys only with the focus, and leave browser zoom alone', async () => {
    const { widget, camera } = await page('controls');
    await sendKeys({ press: 'ArrowRight' });
    expect(camera.x).to.equal(0);
    widget.focus();
    await sendKeys({ down: 'ArrowRight' });
    widget.step(0.1);
    await sendKeys({ up: 'ArrowRight' });
    expect(camera.x).to.be.closeTo(90 + 60, 0.01);
    await sendKeys({ press: 'Alt+Minus' });
    expect(camera.zoom).to.equal(1);
    await sendKeys({ press: '+' });
    expect(camera.zoom).to.be.above(1.1);
  });

  it('ignore HTML over the canvas, which scrolls by itself', async () => {
    const list =
      '<p style="margin:0; height:80px; overflow:auto">' + 'line<br>'.repeat(30) + '</p>';
    const { widget, camera } = await page('controls', list);
    await drag([100, 20], [150, 60]);
    await wheel([100, 20], 40);
    await until(() => widget.querySelector('p')!.scrollTop > 0);
    expect(viewOf(camera)).to.eql([0, 0, 1]);
  });
});
