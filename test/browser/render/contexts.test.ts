import { expect } from 'chai';
import { World, type Renderer } from 'vectorium-engine';
import type { WebGLBackend } from '../../../src/render/webgl/webgl-backend.js';
import { until } from '../support/widget.js';
import {
  countDifferent,
  expectPixel,
  GL_BACKENDS,
  makeCanvas,
  makeRenderer,
  paint,
  quarters,
  redLight,
} from './harness.js';
import { hurry } from './hurry.js';

function glOf(renderer: Renderer): WebGL2RenderingContext {
  return (renderer.surface.acquire() as WebGLBackend).context.gl;
}

function canvasWith2d(width?: number, height?: number): HTMLCanvasElement {
  return makeCanvas(width, height).getContext('2d')!.canvas;
}

async function loseAndRestore(gl: WebGL2RenderingContext, meanwhile: () => void): Promise<void> {
  const extension = gl.getExtension('WEBGL_lose_context')!;
  const after = (type: string): Promise<unknown> =>
    new Promise((resolve) =>
      gl.canvas.addEventListener(type, () => setTimeout(resolve), { once: true }),
    );
  extension.loseContext();
  meanwhile();
  await after('webglcontextlost');
  meanwhile();
  extension.restoreContext();
  await after('webglcontextrestored');
}

for (const backend of GL_BACKENDS) {
  describe(`contexts on ${backend}`, () => {
    for (const shared of [false, true]) {
      it(`rebuilds everything after each loss of ${shared ? 'the shared' : 'its own'} context`, async () => {
        const renderer = makeRenderer(backend, shared ? canvasWith2d() : makeCanvas());
        const world = new World();
        world.spawn(1, { x: 20, y: 20, frame: quarters(['red', 'lime']) });
        const draw = (): ImageData =>
          paint(renderer, () => {
            renderer.drawWorld(world);
            renderer.drawRect(40, 40, 10, 10);
          });
        const before = draw();
        expect(redLight(before)).to.equal(228);
        for (let i = 0; i < 2; i++) {
          await loseAndRestore(glOf(renderer), draw);
          expect(countDifferent(draw(), before)).to.equal(0);
          expect(glOf(renderer).getError()).to.equal(0);
        }
      });
    }

    it('gives four canvases a context each, and the rest one between them', () => {
      const renderers = Array.from({ length: 20 }, (_, i) =>
        makeRenderer(backend, makeCanvas(40 - i, 20 + ((i * 7) % 9))),
      );
      expect(
        renderers.filter((renderer) => renderer.surface.acquire()!.ownsContext),
      ).to.have.length(4);
      expect(new Set(renderers.map(glOf)).size).to.equal(5);
      renderers.forEach((renderer, i) => {
        renderer.background = 'transparent';
        paint(renderer, () => renderer.drawRect(0, 10, 5, 5));
        const image = paint(renderer, () => renderer.drawRect(0, 0, i + 1, 2, 'red'));
        expect(redLight(image)).to.equal(2 * i + 2);
        expectPixel(image, i, 0, [255, 0, 0, 255]);
      });
    });

    it('keeps apart two frames that are open at once on the shared context', () => {
      const [outer, inner] = [16, 32].map((size) => makeRenderer(backend, canvasWith2d(size)));
      const image = paint(outer, () => {
        outer.drawRect(0, 0, 4, 4);
        outer.batch.flush();
        expect(redLight(paint(inner, () => inner.drawRect(8, 20, 3, 3)))).to.equal(9);
        outer.drawRect(8, 8, 2, 2);
      });
      expect(redLight(image)).to.equal(20);
    });

    it('lets the shared context go soon after its last user', async () => {
      hurry();
      const [first, second] = [0, 1].map(() => makeRenderer(backend, canvasWith2d()));
      const gl = glOf(first);
      first.destroy();
      expect(redLight(paint(second, () => second.drawRect(0, 0, 4, 4)))).to.equal(16);
      second.destroy();
      await until(() => gl.isContextLost());
    });

    it('reports no loss when it is destroyed', async () => {
      hurry();
      const renderer = makeRenderer(backend);
      const gl = glOf(renderer);
      let losses = 0;
      renderer.events.lost = () => losses++;
      renderer.destroy();
      await new Promise((resolve) => gl.canvas.addEventListener('webglcontextlost', resolve));
      expect(losses).to.equal(0);
    });

    it('leaves a canvas outside the page fit for another renderer, at once or much later', async () => {
      hurry();
      const canvas = makeCanvas();
      const light = (renderer: Renderer): number =>
        redLight(paint(renderer, () => renderer.drawRect(0, 0, 4, 4)));
      makeRenderer(backend, canvas).destroy();
      const second = makeRenderer(backend, canvas);
      const gl = glOf(second);
      expect(light(second)).to.equal(16);
      second.destroy();
      await until(() => gl.isContextLost());
      const third = makeRenderer(backend, canvas);
      await third.ready;
      expect(light(third)).to.equal(16);
    });

    it('stops sizing the shared canvas for one that no longer draws', () => {
      const [large, small] = [200, 16].map((size) => makeRenderer(backend, canvasWith2d(size)));
      const light = (renderer: Renderer): number =>
        redLight(paint(renderer, () => renderer.drawRect(0, 0, 4, 4)));
      expect([light(large), light(small), glOf(small).canvas.width]).to.deep.equal([16, 16, 200]);
      for (let i = 0; i < 130; i++) {
        small.begin();
        small.end();
      }
      expect([light(small), glOf(small).canvas.width, light(large)]).to.deep.equal([16, 16, 16]);
    });

    it('leaves a canvas in the page fit for another renderer', () => {
      const canvas = document.body.appendChild(makeCanvas());
      const world = new World();
      world.spawn(1, { x: 8, y: 8 });
      for (let i = 0; i < 2; i++) {
        const renderer = makeRenderer(backend, canvas);
        expect(redLight(paint(renderer, () => renderer.drawWorld(world)))).to.equal(16);
        if (i) canvas.remove();
        renderer.destroy();
      }
    });
  });
}
