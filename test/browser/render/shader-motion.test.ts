// The vertex shader moves what nobody holds. A twin whose `x` is held is stepped, and must agree.
import { expect } from 'chai';
import {
  Ecs,
  Emitter,
  Links,
  PointerForce,
  type BoundsMode,
  type EmitterOptions,
  type Entity,
} from 'vectorium-engine';
import { rig, type Rig } from '../filters/rig.js';
import { countVaried, expectAgreement, type Tolerance } from '../software/compare.js';
import { until } from '../support/widget.js';
import { afterTest, makeCanvas, quarters, seeded } from './harness.js';

const WIDTH = 160;
const HEIGHT = 120;
const PATTERNS = ['random', 'grid', 'circle', 'spiral', 'wave', 'explosion'] as const;
/** A sprite that is just at an edge may wrap, or start again, a frame sooner in one of them. */
const ALIKE: Tolerance = { mean: 0.15, levels: 24, strays: 0.002 };

type Random = ReturnType<typeof seeded>;
type Operation = (rig: Rig, random: Random) => unknown;

const choose = <T>(random: Random, list: readonly T[]): T =>
  list[Math.floor(random(0, list.length))];

function stage(): Promise<Rig> {
  return rig('webgl2', undefined, { canvas: makeCanvas(WIDTH, HEIGHT) });
}

async function twins(): Promise<[deferred: Rig, stepped: Rig]> {
  const [deferred, stepped] = [await stage(), await stage()];
  void stepped.scene.world.x;
  return [deferred, stepped];
}

function play({ engine }: Rig, frames: number, dt = 1 / 30): void {
  for (let i = 0; i < frames; i++) engine.step(dt);
}

function scatter({ scene: { world } }: Rig, random: Random, count = 60): void {
  const column = (from: number, to: number): number[] =>
    Array.from({ length: count }, () => random(from, to));
  world.write(world.spawn(count, { color: 'gold', shape: 'triangle' }), count, {
    x: column(-20, WIDTH + 20),
    y: column(-20, HEIGHT + 20),
    vx: column(-200, 200),
    vy: column(-200, 200),
    spin: column(-4, 4),
    size: column(3, 14),
    flags: column(0, 1).map((chance) => (chance < 0.1 ? 2 : 3)),
  });
}

async function expectAlike([deferred, stepped]: Rig[], label: string): Promise<void> {
  const picture = await deferred.engine.snapshot();
  expect(countVaried(picture), label).to.be.above(100);
  expectAgreement(picture, await stepped.engine.snapshot(), ALIKE, label);
  expect(deferred.errors).to.deep.equal([]);
}

function expectSamePlaces(pair: Rig[], label: string): void {
  const [a, b] = pair.map(({ scene }) => scene.world.columns);
  expect(a.length, label).to.equal(b.length);
  let astray = 0;
  for (let i = 0; i < a.length; i++) {
    if (a.flags[i] && Math.hypot(a.x[i] - b.x[i], a.y[i] - b.y[i]) > 0.1) astray++;
  }
  expect(astray, label).to.be.at.most(a.length / 500);
}

describe('motion in the vertex shader', () => {
  const LAWS = {
    bouncing: { bounds: 'bounce' },
    'bouncing with drag': { bounds: 'bounce', drag: 0.6 },
    wrapping: { bounds: 'wrap' },
    'wrapping as they fall': { bounds: 'wrap', gravity: { x: 10, y: 40 }, drag: 0.2 },
    'falling with drag': { bounds: 'none', gravity: { x: 0, y: 20 }, drag: 3 },
  };
  for (const [name, law] of Object.entries(LAWS)) {
    it(`draws sprites ${name} with no upload`, async () => {
      const pair = await twins();
      for (const one of pair) {
        Object.assign(one.scene.world, law);
        scatter(one, seeded(5));
        one.scene.world.spawn(1, { x: 9, y: 9, vx: 70, frame: quarters(['red', 'cyan']) });
        play(one, 30, 0.1);
      }
      expect(pair.map(({ renderer }) => renderer.bytesUploaded > 0)).to.deep.equal([false, true]);
      await expectAlike(pair, name);
      expectSamePlaces(pair, name);
    });
  }

  for (const bounds of ['bounce', 'wrap'] as const) {
    it(`has scaled sprites ${bounds} where stepped ones do`, async () => {
      const pair = await twins();
      for (const one of pair) {
        one.scene.world.bounds = bounds;
        scatter(one, seeded(8));
        one.scene.world.write(0, 30, { scaleX: -3, scaleY: 0.5 });
        one.scene.world.write(30, 30, { scaleY: 2 });
        play(one, 30, 0.1);
      }
      expect(pair[0].renderer.bytesUploaded).to.equal(0);
      await expectAlike(pair, bounds);
    });
  }

  const EFFECTS: EmitterOptions[] = [
    ...PATTERNS.map((pattern) => ({ pattern, count: 2100 })),
    { preset: 'galaxy', count: 2100 },
  ];
  for (const options of EFFECTS) {
    const name = options.pattern ?? options.preset;
    it(`draws ${name} with no upload, also while its columns are brought forward`, async () => {
      const pair = await twins();
      for (const one of pair) {
        one.scene.add(new Emitter({ ...options, seed: 2 }));
        play(one, 12, 0.25);
      }
      expect(pair[0].renderer.bytesUploaded).to.equal(0);
      await expectAlike(pair, 'at first');
      for (const one of pair) play(one, 5, 40);
      await expectAlike(pair, 'after minutes');
      expectSamePlaces(pair, 'after minutes');
    });
  }

  it('draws the slices that were brought forward in step with the rest', async () => {
    const pair = await twins();
    for (const one of pair) {
      one.scene.add(new Emitter({ pattern: 'wave', count: 20_000, size: 1, seed: 1 }));
      play(one, 1, 0);
      play(one, 2, 65);
    }
    expect(pair[0].scene.world.spriteMover.renewedTo).to.be.within(1, 19_999);
    await expectAlike(pair, 'half-way');
    expectSamePlaces(pair, 'half-way');
  });

  it('uploads only the particles on either side of a pattern', async () => {
    const one = await stage();
    one.scene.add(new Emitter({ rate: 100, max: 50 }));
    one.scene.add(new Emitter({ pattern: 'spiral', count: 40_000, size: 1 }));
    one.scene.add(new Emitter({ rate: 100, max: 50 }));
    play(one, 8);
    // Each emitter may bring the rest of a page of 4,096 slots along.
    expect(one.renderer.bytesUploaded).to.be.within(1, 2 * 4096 * 23);
  });

  it('takes over again after queries, and after the pointer has gone', async () => {
    const one = await stage();
    const canvas = one.engine.canvas!;
    document.body.prepend(canvas);
    afterTest(() => canvas.remove());
    one.scene.add(new Emitter({ pattern: 'spiral', count: 500 }));
    one.scene.add(new PointerForce());
    for (let i = 0; i < 6; i++) {
      play(one, 1);
      one.scene.world.pick(80, 60);
    }
    play(one, 8);
    expect(one.renderer.bytesUploaded, 'after queries').to.equal(0);

    const { left, top } = canvas.getBoundingClientRect();
    const place = { clientX: left + 80, clientY: top + 60, bubbles: true, isPrimary: true };
    canvas.dispatchEvent(new PointerEvent('pointermove', place));
    play(one, 8);
    expect(one.renderer.bytesUploaded, 'under the pointer').to.be.above(0);
    for (const type of ['pointerout', 'pointerleave']) {
      canvas.dispatchEvent(new PointerEvent(type, place));
    }
    play(one, 25, 0.3);
    expect(one.renderer.bytesUploaded, 'eased back').to.equal(0);
  });

  const emitters = new WeakMap<Rig, Emitter>();
  const entities = new WeakMap<Rig, Entity>();
  const someSlot: Operation = ({ scene }, random) => Math.floor(random(0, scene.world.length));
  const OPERATIONS: Record<string, Operation> = {
    spawn: (one, random) => scatter(one, random, 20),
    grow: ({ scene }) => scene.world.reserve(scene.world.capacity + 1000),
    remove: (one, random) => one.scene.world.removeRange(someSlot(one, random) as number, 3),
    handle: (one, random) => one.scene.world.handle(someSlot(one, random) as number),
    push: (one, random) => one.scene.world.write(someSlot(one, random) as number, 1, { vx: 50 }),
    resizeSprite: (one, random) =>
      one.scene.world.write(someSlot(one, random) as number, 1, { size: 20 }),
    recolor: ({ scene }) => scene.world.write(0, 5, { color: 'red' }),
    pick: ({ scene }) => scene.world.pick(80, 60, 30),
    query: ({ scene }) => scene.world.queryRadius(80, 60, 25).length,
    bounds: ({ scene }, random) => {
      scene.world.bounds = choose<BoundsMode>(random, ['bounce', 'wrap', 'bounce', 'remove']);
    },
    gravity: ({ scene }, random) => void (scene.world.gravity.y = choose(random, [0, 0, 30])),
    drag: ({ scene }, random) => void (scene.world.drag = choose(random, [0, 0.5])),
    resize: ({ engine }, random) => engine.resize(Math.round(random(130, 190)), HEIGHT),
    edit: (one, random) =>
      emitters
        .get(one)!
        .set(
          choose<EmitterOptions>(random, [
            { pattern: choose(random, PATTERNS) },
            { count: Math.floor(random(200, 400)) },
            { color: 'cyan' },
            { x: `${random(30, 70)}%` },
            { direction: 1 },
          ]),
        ),
    entity: (one) => {
      const entity = entities.get(one)!;
      entity.vy = 40;
      return Math.round(entity.x);
    },
    ecs: ({ scene }) => Ecs.of(scene).create({ x: 30, y: 30, vx: 45, size: 8 }),
    culling: ({ scene }, random) => scene.setCullingEnabled(random(0, 1) < 0.4),
    links: (one) => {
      const links = one.scene.add(new Links({ distance: 12 }));
      play(one, 1);
      one.scene.remove(links);
    },
    backend: async ({ renderer }, random) => {
      renderer.surface.choose(choose(random, ['webgl2', 'webgl2', 'software'] as const));
      await renderer.ready;
    },
  };

  for (let seed = 1; seed <= 6; seed++) {
    it(`cannot be told from stepping, through random sequence ${seed}`, async () => {
      const pair = await twins();
      const script = seeded(seed * 7919);
      for (const one of pair) {
        entities.set(one, one.scene.addEntity({ x: 50, y: 50, vx: 80, size: 9 }));
        scatter(one, seeded(seed));
        const pattern = PATTERNS[seed - 1];
        emitters.set(one, one.scene.add(new Emitter({ pattern, count: 300, seed })));
      }
      for (let turn = 0; turn < 16; turn++) {
        const name = choose(script, Object.keys(OPERATIONS));
        const [draw, frames] = [Math.floor(script(1e3, 1e6)), Math.floor(script(1, 9))];
        const results = [];
        for (const one of pair) {
          results.push(await OPERATIONS[name](one, seeded(draw)));
          play(one, frames);
        }
        expect(results[0], name).to.deep.equal(results[1]);
        await expectAlike(pair, `turn ${turn}, ${name}`);
      }
      expectSamePlaces(pair, 'at the end');

      const [{ scene, renderer }] = pair;
      scene.world.bounds = 'wrap';
      scene.setCullingEnabled(false);
      renderer.surface.choose('webgl2');
      play(pair[0], 10);
      expect(scene.world.spriteMover.loose.deferred, 'left to the shader again').to.equal(true);
    });
  }

  it('goes on from where they are after a lost context', async () => {
    const pair = await twins();
    for (const one of pair) {
      scatter(one, seeded(8));
      play(one, 10);
    }
    const extension = pair[0].engine
      .canvas!.getContext('webgl2')!
      .getExtension('WEBGL_lose_context')!;
    const events: string[] = [];
    pair[0].engine.on('context-lost', () => events.push('lost'));
    pair[0].engine.on('context-restored', () => events.push('restored'));
    extension.loseContext();
    await until(() => events.includes('lost'));
    for (const one of pair) play(one, 10);
    extension.restoreContext();
    await until(() => events.includes('restored'));
    await expectAlike(pair, 'restored');
  });
});
