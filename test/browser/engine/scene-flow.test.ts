import { sendKeys } from '@web/test-runner-commands';
import { expect } from 'chai';
import {
  ColorMatrixFilter,
  defineTag,
  Ecs,
  Emitter,
  Persistent,
  Scene,
  SpriteNode,
  Vectorium,
} from 'vectorium-engine';
import { census } from '../page/support.js';
import { countLit, fixture, pixel } from '../support/widget.js';

describe('scene flow on a canvas', () => {
  let engine: Vectorium;
  let canvas: HTMLCanvasElement;
  beforeEach(() => {
    canvas = fixture('<canvas></canvas>').querySelector('canvas')!;
    engine = new Vectorium({
      canvas,
      width: 64,
      height: 32,
      backend: 'webgl2',
      background: 'black',
    });
  });
  afterEach(() => engine.destroy());

  function addScene(name: string, load: (scene: Scene) => unknown = () => {}): Scene {
    const scene = new Scene(name);
    scene.load = async () => void (await load(scene));
    engine.registerScene(name, scene);
    return scene;
  }

  it('leaves no textures, listeners or heap after 1,000 switches', async function () {
    this.timeout(180_000);
    const gl = canvas.getContext('webgl2')!;
    const textures: WeakRef<WebGLTexture>[] = [];
    const { createTexture } = gl;
    gl.createTexture = () =>
      textures[textures.push(new WeakRef(createTexture.call(gl))) - 1].deref()!;
    const liveTextures = (): number =>
      textures.splice(0).filter((one) => gl.isTexture(one.deref() ?? null) && textures.push(one))
        .length;
    const frames: WeakRef<object>[] = [];
    const Tag = defineTag('Tag');
    for (const name of ['a', 'b']) {
      addScene(name, async (scene) => {
        const image = new OffscreenCanvas(8, 8);
        image.getContext('2d')!.fillRect(0, 0, 8, 8);
        const frame = await scene.assets.loadImage(image);
        frames.push(new WeakRef(frame));
        scene.root.add(new SpriteNode({ frame }));
        scene.add(new Emitter({ rate: 600, lifetime: 1 }));
        scene.inputManager.on('keydown', () => {});
        scene.time.every(1, () => {});
        Ecs.of(scene).build().withSprite({ frame }).with(Tag).create();
      });
    }
    const cycle = async (times: number): Promise<void> => {
      for (let i = 0; i < times; i++) {
        await engine.loadScene(i % 2 ? 'a' : 'b');
        engine.step();
      }
    };
    await cycle(2);
    const held = liveTextures();
    const { listeners } = await census();
    await cycle(1000);
    expect(held).to.be.above(0);
    expect(liveTextures()).to.equal(held);
    // Compiled code adds to the heap for about this long, so growth is measured from here.
    const before = await census();
    expect(before.listeners).to.be.at.most(listeners);
    expect(frames.filter((frame) => frame.deref()).length).to.be.below(140);
    await cycle(200);
    expect((await census()).heap - before.heap).to.be.below(100_000);
  });

  it('releases assets at a switch, unless they are kept or a persistent entity shows one', async () => {
    let persistent = false;
    addScene('a', async (scene) => {
      const frame = await scene.assets.loadImage('/art/star.png');
      if (persistent)
        Ecs.of(scene).build().withSprite({ frame, x: 16, y: 16 }).with(Persistent).create();
    });
    const next = addScene('b');
    const keeps = async (keepAssets: boolean): Promise<boolean> => {
      await engine.loadScene('a');
      await engine.loadScene('b', { keepAssets });
      return !!next.assets.getImage('/art/star.png');
    };
    expect([await keeps(false), await keeps(true), await keeps(false)]).to.deep.equal([
      false,
      true,
      false,
    ]);
    persistent = true;
    expect(await keeps(false)).to.equal(true);
    expect(countLit(await engine.snapshot())).to.be.above(100);
  });

  it('reports the progress of a preload', async () => {
    addScene('a', ({ assets }) =>
      Promise.all(['star', 'heart'].map((name) => assets.loadImage(`/art/${name}.png`))),
    );
    const progress = new Set<number>();
    await engine.scenes.preload('a', (done) => progress.add(done));
    expect([...progress]).to.deep.equal([0, 0.5, 1]);
  });

  it('fades through a colour', async () => {
    addScene('a');
    addScene('b');
    await engine.loadScene('a');
    await engine.scenes.preload('b');
    void engine.loadScene('b', { transition: { duration: 2, color: 'red' } });
    const reds = [];
    for (let i = 0; i < 4; i++) {
      engine.step(0.5);
      reds.push(pixel(await engine.snapshot(), 0, 0)[0]);
    }
    expect(reds).to.deep.equal([128, 255, 128, 0]);
  });

  it('filters every slot with the canvas-wide filter, after a resize too', async () => {
    addScene('main', ({ world }) => world.spawn(1, { x: 10, y: 10, size: 8, color: 'red' }));
    addScene('hud', ({ world }) => world.spawn(1, { x: 110, y: 50, size: 8, color: 'red' }));
    await engine.loadScene('main');
    await engine.loadScene('hud', { slot: 'hud' });
    engine.filters = [new ColorMatrixFilter({ grayscale: 1 })];
    engine.step();
    engine.resize(128, 64);
    const image = await engine.snapshot();
    for (const [red, green] of [pixel(image, 10, 10), pixel(image, 110, 50)]) {
      expect(red)
        .to.equal(green)
        .and.be.closeTo(0.2126 * 255, 2);
    }
    expect([canvas.offsetWidth, canvas.offsetHeight]).to.deep.equal([128, 64]);
  });

  it('gives input to the top slot first, and none beneath a modal one', async () => {
    const log: string[] = [];
    for (const name of ['main', 'menu']) {
      addScene(name, ({ inputManager }) => inputManager.on('keydown', () => log.push(name)));
      await engine.loadScene(name, { slot: name });
    }
    canvas.focus();
    await sendKeys({ press: 'a' });
    engine.scenes.slot('menu').modal = true;
    await sendKeys({ press: 'a' });
    expect(log).to.deep.equal(['menu', 'main', 'menu']);
  });

  it("keeps the canvas's place in the page when quality changes its pixels", () => {
    engine.quality.level = 'potato';
    engine.step();
    expect([canvas.width, canvas.offsetWidth]).to.deep.equal([32, 64]);
    canvas.style.width = '200px';
    expect(canvas.offsetHeight).to.equal(100);
  });
});
