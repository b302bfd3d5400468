import { expect } from 'chai';
import {
  BlurFilter,
  DisplayNode,
  RectNode,
  Renderer,
  RenderTexture,
  Scene,
  SpriteNode,
  World,
  type RenderTextureContent,
} from 'vectorium-engine';
import type { WebGLBackend } from '../../../src/render/webgl/webgl-backend.js';
import { BACKENDS, rig, type Rig } from '../filters/rig.js';
import { mount, sleep, until, pixel } from '../support/widget.js';
import {
  afterTest,
  countDifferent,
  expectPixel,
  GL_BACKENDS,
  makeCanvas,
  paint,
  quarters,
  redLight,
} from './harness.js';

const RED = [255, 0, 0];
const BLUE = [0, 0, 255];
const BLACK = [0, 0, 0];
const area = { x: 0, y: 0, width: 64, height: 64 };

/** A picture that fills the canvas, shown by one of the scene's sprites. */
function showing({ renderer, scene }: Rig, content: RenderTextureContent): RenderTexture {
  const picture = new RenderTexture(renderer, content, { area });
  afterTest(() => picture.destroy());
  scene.world.spawn(1, { x: 32, y: 32, frame: picture.frame });
  return picture;
}

/** A square about (16, 16). */
function patch(color: string): World {
  const world = new World();
  world.spawn(1, { x: 16, y: 16, size: 16, color });
  return world;
}

async function loseContext({ renderer }: Rig, meanwhile?: () => void): Promise<void> {
  const { gl } = (renderer.surface.backend as WebGLBackend).context;
  const extension = gl.getExtension('WEBGL_lose_context')!;
  const next = (type: string): Promise<unknown> =>
    new Promise((resolve) => gl.canvas.addEventListener(type, resolve, { once: true }));
  extension.loseContext();
  await next('webglcontextlost');
  meanwhile?.();
  await sleep(0);
  extension.restoreContext();
  await next('webglcontextrestored');
}

for (const backend of BACKENDS) {
  describe(`a render texture on ${backend}`, () => {
    it('looks as its world does, and changes only when it is updated', async () => {
      const one = await rig(backend);
      const world = patch('rgb(255 0 0 / 0.5)');
      world.spawn(1, { x: 40, y: 40, size: 30, rotation: 1, frame: quarters(['red', 'cyan']) });
      const picture = showing(one, world);
      const wanted = paint(one.renderer, () => one.renderer.drawWorld(world));
      world.write(0, 1, { color: 'blue', y: 48 });
      expect(countDifferent(await one.shoot(), wanted, 2)).to.equal(0);
      picture.update();
      const image = await one.shoot();
      expectPixel(image, 16, 16, BLACK);
      expectPixel(image, 16, 48, BLUE);
      expect(one.errors).to.eql([]);
    });

    it('takes a node with its filters, at a scale, for nodes and drawing calls', async () => {
      const one = await rig(backend);
      const group = new DisplayNode();
      group.add(new RectNode({ x: 100, y: 200, width: 16, height: 8, color: 'red' }));
      const { frame } = new RenderTexture(one.renderer, group, { scale: 2 });
      expect([frame.width, frame.height, frame.texture.width]).to.eql([16, 8, 32]);
      group.filters = [new BlurFilter()];
      const blurred = new RenderTexture(one.renderer, group).frame;
      expect(blurred.width).to.be.above(16);
      group.destroy();
      one.scene.root.add(new SpriteNode({ frame, x: 32, y: 8 }));
      expect(redLight(await one.shoot())).to.be.closeTo(128, 1);
      one.scene.render = (renderer) => renderer.drawSprite({ frame: blurred, x: 32, y: 40 });
      expect(redLight(await one.shoot())).to.be.closeTo(256, 10);
    });

    it('can be painted over, in the middle of a frame too', async () => {
      const one = await rig(backend);
      const world = patch('red');
      const picture = showing(one, world);
      one.scene.renderBackground = (renderer) => {
        renderer.drawRect(0, 60, 4, 4, 'blue');
        world.x[0] += 4;
        picture.update({ clear: false });
        renderer.drawRect(60, 60, 4, 4, 'blue');
      };
      for (let i = 0; i < 7; i++) one.engine.step(0);
      const image = await one.shoot();
      expect(world.x[0]).to.be.within(48, 56);
      // From the left side of the first square to the right side of the last.
      expect(redLight(image)).to.equal(16 * world.x[0]);
      for (const x of [2, 62]) expectPixel(image, x, 62, BLUE);
    });

    it('shows its last picture where its content shows it', async () => {
      const one = await rig(backend);
      const { world } = one.scene;
      world.spawn(1, { x: 16, y: 16, size: 32, color: 'red' });
      const picture = new RenderTexture(one.renderer, world);
      world.spawn(1, { x: 48, y: 48, size: 32, frame: picture.frame });
      picture.update();
      const image = await one.shoot();
      expect(redLight(image)).to.be.closeTo(32 ** 2 + 16 ** 2 + 8 ** 2, 2);
      expectPixel(image, 52, 52, RED);
    });

    it('has a world the way up that its camera shows it', async () => {
      const [plot, one] = [await rig(backend), await rig(backend)];
      plot.scene.getCamera().yUp = true;
      plot.scene.world.spawn(1, {
        x: 16,
        y: 16,
        size: 16,
        frame: quarters(['red', 'red', 'blue', 'blue']),
      });
      showing(one, plot.scene.world);
      expectPixel(await one.shoot(), 16, 44, RED);
    });

    it('lasts through a change of backend, serves another canvas, and goes when destroyed', async () => {
      const [one, other] = [await rig(backend), await rig('webgl2')];
      const world = patch('red');
      const picture = showing(one, world);
      world.clear();
      other.scene.world.spawn(1, { x: 32, y: 32, frame: picture.frame });
      one.renderer.surface.choose(backend === 'software' ? 'webgl1' : 'software');
      await one.renderer.ready;
      for (const { shoot } of [one, other]) expect(redLight(await shoot())).to.equal(256);
      picture.destroy();
      expect(redLight(await one.shoot())).to.equal(0);
      expect(() => picture.update()).to.throw(/destroyed/);
    });

    it('has a paused widget drawn again', async () => {
      const widget = await mount(
        `<vectorium-canvas backend="${backend}" paused width="64" height="64"></vectorium-canvas>`,
      );
      const world = patch('red');
      const picture = new RenderTexture(widget.renderer, world, { area });
      widget.world.spawn(1, { x: 32, y: 32, frame: picture.frame });
      await sleep(20);
      let seen: number[] = [];
      widget.addEventListener('vectorium-draw', () =>
        queueMicrotask(() => (seen = pixel(widget.renderer.surface.read(), 16, 16))),
      );
      world.write(0, 1, { color: 'blue' });
      picture.update();
      await until(() => seen[2] === 255, 2000);
    });
  });
}

for (const backend of GL_BACKENDS) {
  describe(`a render texture whose ${backend} context is lost`, () => {
    it('comes back as it was, though its content is gone', async () => {
      const one = await rig(backend);
      const world = patch('rgb(200 100 50 / 0.3)');
      showing(one, world);
      world.clear();
      const before = await one.shoot();
      expect(redLight(before)).to.be.above(50);
      await loseContext(one);
      expect(countDifferent(await one.shoot(), before)).to.equal(0);
    });

    it('is drawn again if that was in a burst of updates, and is kept once the burst is over', async () => {
      const one = await rig(backend);
      const world = patch('red');
      const picture = showing(one, world);
      const burst = (color: string): void => {
        for (let i = 0; i < 5; i++) picture.update();
        world.write(0, 1, { color });
        picture.update();
      };
      burst('blue');
      await loseContext(one);
      expectPixel(await one.shoot(), 16, 16, BLUE);
      burst('lime');
      world.clear();
      await until(() => !one.renderer.upkeep!.size);
      await loseContext(one);
      expectPixel(await one.shoot(), 16, 16, [0, 255, 0]);
    });

    it('makes up for an update that was asked for meanwhile', async () => {
      const one = await rig(backend);
      const world = patch('red');
      const picture = showing(one, world);
      world.write(0, 1, { color: 'blue', x: 48 });
      await loseContext(one, () => picture.update({ clear: false }));
      const image = await one.shoot();
      expectPixel(image, 16, 16, RED);
      expectPixel(image, 48, 16, BLUE);
    });
  });
}

describe('a render texture', () => {
  it('waits for a backend that is still loading', async () => {
    const renderer = new Renderer(makeCanvas(), { backend: 'software' });
    afterTest(() => renderer.destroy());
    const { acquire } = renderer.surface;
    renderer.surface.acquire = () => undefined;
    const { frame } = new RenderTexture(renderer, (pen) => pen.drawRect(0, 0, 8, 8, 'red'), {
      area,
    });
    renderer.surface.acquire = acquire;
    await renderer.ready;
    expect(redLight(paint(renderer, () => renderer.drawSprite({ frame, x: 32, y: 32 })))).to.equal(
      64,
    );
  });

  it('of a scene is drawn by its engine, and lasts until the scene unloads', async () => {
    const { engine, scene, shoot, errors } = await rig('webgl2');
    const { frame } = new RenderTexture(scene, patch('red'), { area });
    scene.world.spawn(1, { x: 32, y: 32, frame });
    expect(redLight(await shoot())).to.equal(256);
    new RenderTexture(scene, patch('blue'), { area }).destroy();
    expect(scene.runtime.parts).to.have.length(1);
    await engine.loadScene('scene');
    expect([frame.texture.destroyed, scene.runtime.parts, errors]).to.eql([true, [], []]);
    expect(() => new RenderTexture(new Scene(), patch('red'), { area })).to.throw(/in load\(\)/);
  });

  it('refuses what it cannot draw, and leaves the renderer fit', async () => {
    const one = await rig('webgl2');
    const { renderer } = one;
    const world = patch('red');
    const make =
      (...parts: unknown[]) =>
      (): unknown =>
        Reflect.construct(RenderTexture, parts);
    expect(make(world)).to.throw(TypeError, /needs a renderer/);
    expect(make(renderer, 'logo')).to.throw(TypeError, /a node, a world or a function, not logo/);
    expect(make(renderer, world)).to.throw(RangeError, /0×0.*give it \{ area \}/);
    expect(make(renderer, new DisplayNode())).to.throw(RangeError, /area/);
    expect(make(renderer, world, { area: { ...area, x: NaN } })).to.throw(RangeError, /at NaN/);
    expect(make(renderer, world, { area, scale: 0 })).to.throw(RangeError, /scale/);
    expect(make(renderer, world, { area, scale: 1000 })).to.throw(RangeError, /8192, not 64000/);
    expect(make(renderer, () => renderer.drawRect(0, 0, 1, 1, 'nope'), { area })).to.throw(/nope/);
    let picture: RenderTexture | undefined = undefined;
    picture = showing(one, () => {
      picture?.update();
      renderer.drawWorld(world);
    });
    expect(() => picture.update()).to.throw(/its own content/);
    expect(redLight(await one.shoot())).to.equal(256);
    expect(renderer.upkeep!.size).to.be.below(2);
    expect(one.errors).to.eql([]);
  });
});
