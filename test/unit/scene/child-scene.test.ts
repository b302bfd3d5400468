import { describe, expect, expectTypeOf, it } from 'vitest';
import { ChildScene, defineService, Scene, Vectorium } from 'vectorium-engine';

class Logged extends Scene {
  log: string[] = [];
  loading: Promise<void> | undefined;
  override load(): Promise<void> | undefined {
    this.log.push('load');
    this.world.spawn(1, { vx: 10 });
    return this.loading;
  }
  override start(): void {
    this.log.push('start');
  }
  override unload(): void {
    this.log.push('unload');
  }
  override destroy(): void {
    this.log.push('destroy');
  }
}

async function setUp(
  parent = new Scene(),
): Promise<{ engine: Vectorium; parent: Scene; errors: unknown[] }> {
  const engine = new Vectorium({ width: 800, height: 600, enableAdaptiveQuality: false });
  const errors: unknown[] = [];
  engine.on('error', (error) => errors.push(error));
  engine.registerScene('parent', parent);
  engine.registerScene('other', new Scene());
  await engine.loadScene('parent');
  return { engine, parent, errors };
}

describe('a child scene', () => {
  it("has its own world, at its parent's size and by its time", async () => {
    const { engine, parent } = await setUp();
    const child = parent.add(new ChildScene(new Logged()));
    const { world } = child.scene;
    parent.time.scale = 0.5;
    engine.step(1);
    expect([world.x[0], world.width, parent.world.count]).toEqual([5, 800, 0]);
    child.paused = true;
    engine.resize(300, 200);
    engine.step(1);
    expect([world.x[0], world.width]).toEqual([5, 300]);
    expect(child.scene.scenes).toBe(engine.scenes);
  });

  it('ends when it is removed, even by itself, or when its parent unloads', async () => {
    const { engine, parent, errors } = await setUp();
    const [first, second] = [0, 1].map(() => parent.add(new ChildScene(new Logged())));
    const grandchild = second.scene.add(new ChildScene(new Logged()));
    first.scene.time.after(0.5, () => {
      parent.remove(first);
      first.scene.log.push('removed');
    });
    engine.step(1);
    expect(first.scene.log.join()).toBe('load,start,removed,unload,destroy');
    expect(first.scene.world.count).toBe(0);
    await engine.loadScene('other');
    for (const { scene } of [second, grandchild]) {
      expect(scene.log.join()).toBe('load,start,unload,destroy');
    }
    expect(errors).toEqual([]);
  });

  it('that was added before its parent loaded comes and goes with it', async () => {
    const parent = new Scene();
    const { scene, ready } = parent.add(new ChildScene(new Logged()));
    expect(scene.log).toEqual([]);
    const { engine } = await setUp(parent);
    await ready;
    await engine.loadScene('parent');
    engine.step();
    expect(scene.world.count).toBe(1);
    engine.destroy();
    expect(scene.log.join()).toBe('load,unload,load,start,unload,destroy');
  });

  it('waits for its load while its parent runs, and never starts if it is removed first', async () => {
    const { engine, parent } = await setUp();
    let finish!: () => void;
    const loading = new Promise<void>((resolve) => (finish = resolve));
    const [kept, dropped] = [0, 1].map(() =>
      parent.add(new ChildScene(Object.assign(new Logged(), { loading }))),
    );
    engine.step(1);
    parent.remove(dropped);
    finish();
    await Promise.all([kept.ready, dropped.ready]);
    engine.step(1);
    expect([kept.scene.time.elapsed, parent.time.elapsed]).toEqual([1, 2]);
    expect(dropped.scene.log.join()).toBe('load,destroy');
  });

  it('reports a load that fails, and leaves its parent be', async () => {
    const { engine, parent, errors } = await setUp();
    const loading = Promise.reject(new Error('No map'));
    const child = parent.add(new ChildScene(Object.assign(new Logged(), { loading })));
    await expect(child.ready).rejects.toThrow('No map');
    engine.step(1);
    expect([errors.length, child.scene.world.count, parent.time.elapsed]).toEqual([1, 0, 1]);
  });

  it('must be a scene that is nowhere else', async () => {
    const { engine, parent } = await setUp();
    const { scene } = parent.add(new ChildScene(new Scene()));
    expect(() => new ChildScene('hud' as never)).toThrow(/must be given a Scene/);
    expect(() => scene.add(new ChildScene(parent))).toThrow(/inside itself/);
    for (const taken of [scene, engine.scenes.get('other')]) {
      expect(() => parent.add(new ChildScene(taken))).toThrow(/make another/);
    }
  });
});

describe('services', () => {
  class Score {
    points = 0;
  }
  const Difficulty = defineService<'easy' | 'hard'>('Difficulty');

  it('are found, with their types, in the scene, its parent or the engine', async () => {
    const { engine, parent } = await setUp();
    const { services } = parent.add(new ChildScene(new Scene())).scene;
    const score = engine.services.provide(Score, new Score());
    engine.services.provide(Difficulty, 'easy');
    parent.services.provide(Difficulty, 'hard');
    expect([services.get(Score), services.get(Difficulty)]).toEqual([score, 'hard']);
    expectTypeOf(services.get(Score)).toEqualTypeOf<Score>();
    expectTypeOf(services.get(Difficulty)).toEqualTypeOf<'easy' | 'hard'>();
    expect(parent.services.remove(Difficulty)).toBe(true);
    expect(services.get(Difficulty)).toBe('easy');
  });

  it('last through an unload only if they were there before the load', async () => {
    const parent = new Scene();
    parent.services.provide(Difficulty, 'easy');
    const { engine } = await setUp(parent);
    parent.services.provide(Score, new Score());
    await engine.loadScene('other');
    expect([parent.services.has(Difficulty), parent.services.has(Score)]).toEqual([true, false]);
    expect(() => parent.services.get(Score)).toThrow(/No service "Score"/);
    expect(() => parent.services.provide('score' as never, 1)).toThrow(/defineService/);
  });
});
