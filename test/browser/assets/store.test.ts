import { expect } from 'chai';
import { AssetError, Scene, Vectorium, type LoadProgress } from 'vectorium-engine';
import { sleep } from '../support/widget.js';
import { blocks, failureOf, urlOf } from './files.js';

const STAR = '/art/star.png';
const CRITTERS = '/art/critters.json';
const FONT = '/art/pixel.fnt';

describe('scene.assets', () => {
  let engine: Vectorium;
  let one: Scene;
  let two: Scene;

  beforeEach(() => {
    engine = new Vectorium({ width: 10, height: 10 });
    engine.registerScene('one', (one = new Scene()));
    engine.registerScene('two', (two = new Scene()));
  });
  afterEach(() => engine.destroy());

  it('releases the very asset that it is given, of a file loaded in two ways', async () => {
    const smooth = await one.assets.loadImage(STAR);
    const crisp = await one.assets.loadImage(STAR, { pixelated: true });
    one.assets.releaseImage(crisp);
    expect([smooth.texture.destroyed, crisp.texture.destroyed]).to.deep.equal([false, true]);
  });

  it('shares an image between scenes, and frees it at the last release', async () => {
    const [frame, again, other] = await Promise.all([
      one.assets.loadImage(STAR),
      one.assets.loadImage(STAR),
      two.assets.loadFrames(new URL(STAR, location.href)),
    ]);
    expect(again).to.equal(frame);
    expect(other.frames[0]).to.equal(frame);
    const bitmap = frame.texture.source as ImageBitmap;
    one.assets.releaseImage(STAR);
    expect(one.assets.getImage(STAR)).to.equal(frame);
    one.assets.releaseImage(STAR);
    one.assets.releaseImage(STAR);
    expect(one.assets.getImage(STAR)).to.equal(undefined);
    expect(frame.texture.destroyed).to.equal(false);
    two.assets.releaseAll();
    expect([frame.texture.destroyed, bitmap.width]).to.deep.equal([true, 0]);
    expect(engine.core.assetCache.size).to.equal(0);
    expect((await one.assets.loadImage(STAR)).texture.destroyed).to.equal(false);
  });

  it("leaves the caller's own bitmap open", async () => {
    const bitmap = await createImageBitmap(new ImageData(3, 3));
    await one.assets.loadImage(bitmap);
    one.assets.releaseImage(bitmap);
    expect(bitmap.width).to.equal(3);
  });

  it('gets and releases fonts and atlases, also before the scene is registered', async () => {
    const { assets } = new Scene();
    const loading = assets.loadBitmapFont(FONT);
    expect(assets.getFont(FONT)).to.equal(undefined);
    expect(await loading).to.equal(assets.getFont(FONT));
    const atlas = await assets.loadAtlas(CRITTERS);
    expect(assets.getAtlas(CRITTERS)).to.equal(atlas);
    assets.releaseFont(FONT);
    assets.releaseAtlas(CRITTERS);
    expect([assets.getFont(FONT), assets.getAtlas(CRITTERS)]).to.deep.equal([undefined, undefined]);
    expect(atlas.frame('gem').texture.destroyed).to.equal(true);
  });

  it('keeps what the next scene loads or is handed, and frees the rest', async () => {
    one.load = async () => void (await one.assets.loadImage(STAR));
    two.load = () => void two.assets.loadImage(STAR);
    await engine.loadScene('one');
    const star = one.assets.getImage(STAR)!;
    const heart = await one.assets.loadImage('/art/heart.png');
    await engine.loadScene('two');
    expect([star.texture.destroyed, heart.texture.destroyed]).to.deep.equal([false, true]);
    const leaf = await two.assets.loadImage('/art/leaf.png');
    await engine.scenes.switchTo('one', { keepAssets: true });
    expect(one.assets.getImage('/art/leaf.png')).to.equal(leaf);
    expect(leaf.texture.destroyed).to.equal(false);
  });

  it('reports progress, counting a failure as ended', async () => {
    const seen: LoadProgress[] = [];
    one.assets.onProgress((progress) => seen.push(progress));
    await Promise.allSettled([one.assets.loadImage(STAR), one.assets.loadImage(urlOf('junk'))]);
    await sleep(0);
    expect(seen.map(({ loaded, total }) => `${loaded}/${total}`).join()).to.equal(
      '0/1,0/2,1/2,2/2',
    );
    expect(seen.at(-1)!.progress).to.equal(1);
  });

  it('aborts one load and not another of the same file, nor one that has ended', async () => {
    const [early, late] = [new AbortController(), new AbortController()];
    const aborted = one.assets.loadImage(STAR, { signal: early.signal });
    const kept = one.assets.loadImage(STAR, { signal: late.signal });
    early.abort();
    expect((await failureOf(aborted)).name).to.equal('AbortError');
    const frame = await kept;
    late.abort();
    expect(frame.texture.destroyed).to.equal(false);
    one.assets.releaseImage(STAR);
    expect(frame.texture.destroyed).to.equal(true);
  });

  it('aborts quietly at any moment of a load, and keeps nothing', async () => {
    const unhandled: unknown[] = [];
    const done = new AbortController();
    addEventListener('unhandledrejection', ({ reason }) => unhandled.push(reason), done);
    for (const wait of [0, 1, 3, 8, 20]) {
      void one.assets.loadAtlas(CRITTERS);
      void one.assets.loadBitmapFont(FONT);
      if (wait) await sleep(wait);
      one.assets.releaseAll();
    }
    await sleep(200);
    done.abort();
    expect(unhandled).to.deep.equal([]);
    expect(engine.core.assetCache.size).to.equal(0);
  });

  it('picks frames and animations, and lists the known names for an unknown one', async () => {
    const { assets } = one;
    const atlas = await assets.loadAtlas(CRITTERS);
    expect(await assets.loadFrames(CRITTERS, { animation: 'coin' })).to.equal(
      atlas.animation('coin'),
    );
    expect((await assets.loadFrames(CRITTERS, { frame: 'gem' })).frames[0]).to.equal(
      atlas.frame('gem'),
    );
    expect((await assets.loadFrames(CRITTERS)).frames[0]).to.equal(atlas.frame('slime-0'));
    const error = await failureOf(assets.loadFrames(CRITTERS, { animation: 'cat' }));
    expect(error.message).to.match(/critters\.json.*"cat"; known: slime, bird, coin/);
    assets.releaseFrames(CRITTERS);
    expect(atlas.frame('gem').texture.destroyed).to.equal(false);
  });

  it('makes animations of numbered frames where the file has none', async () => {
    const names = ['walk_10.png', 'walk_9.png', 'rock.png', 'jump/01'];
    const frames = names.map((filename, x) => ({ filename, x, y: 0, w: 1, h: 1 }));
    const atlas = await one.assets.loadAtlas(urlOf({ frames, meta: { image: blocks(4, 1) } }));
    expect([...atlas.animations.keys()]).to.have.members(['walk', 'jump']);
    expect(atlas.animation('walk').frames).to.have.ordered.members([
      atlas.frame(names[1]),
      atlas.frame(names[0]),
    ]);
  });

  it('joins the files of a multipack', async () => {
    const frame = { x: 0, y: 0, w: 2, h: 2 };
    const second = urlOf({ frames: { b: frame }, meta: { image: blocks(2, 2), scale: 2 } });
    const meta = { image: blocks(2, 2), related_multi_packs: [second] };
    const url = urlOf({ frames: { a: frame }, animations: { both: ['a', 'b', 'a'] }, meta });
    const { frames } = (await one.assets.loadAtlas(url)).animation('both');
    expect(frames.map(({ width }) => width)).to.deep.equal([2, 1, 2]);
  });

  it('names the cause of a refusal', async () => {
    const { assets } = one;
    const outside = { frames: { a: { x: 3, y: 0, w: 2, h: 2 } }, meta: { image: blocks(4, 4) } };
    const packed = 'common packed=1\npage id=0 file=a.png\nchar id=32 xadvance=1\n';
    const cases: [() => Promise<unknown>, RegExp][] = [
      [() => assets.loadAtlas(urlOf(outside)), /blob:.*Frame "a" lies outside its 4×4 image/],
      [() => assets.loadAtlas(STAR), /star\.png.*not an atlas/],
      [() => assets.loadImage(CRITTERS), /is an atlas/],
      [() => assets.loadAtlas(STAR, { grid: { width: 0, height: 4 } }), /cell width/],
      [() => assets.loadImage(new File(['junk'], 'me.png')), /me\.png.*not an image/],
      [() => assets.loadImage(urlOf('<svg><path')), /SVG is truncated or malformed/],
      [() => assets.loadImage(new OffscreenCanvas(20_000, 1)), /20000×1 is too large/],
      [() => assets.loadImage(undefined as never), /Expected a URL/],
      [() => assets.loadImage(''), /URL is empty/],
      [() => assets.loadBitmapFont(urlOf(packed)), /packed into colour channels/],
      [() => assets.loadBitmapFont(urlOf({ type: 'label-atlas', glyphs: { ab: 'a' } })), /"ab"/],
    ];
    for (const [load, message] of cases) {
      const error = await failureOf(load());
      expect(error).to.be.instanceOf(AssetError);
      expect(error.message).to.match(message);
    }
    expect(engine.core.assetCache.size).to.equal(0);
  });
});
