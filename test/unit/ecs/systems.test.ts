import { describe, expect, it } from 'vitest';
import { Ecs, Emitter, Persistent, Scene } from 'vectorium-engine';
import { Enemy, Health, Items, setUp } from './support.js';

describe('systems', () => {
  it('run in the declared order, as functions or classes, while enabled', () => {
    const { ecs, engine } = setUp();
    const log: string[] = [];
    class Draw {
      after = ['move'];
      enabled = true;
      update(): void {
        log.push('draw');
      }
    }
    const draw = ecs.addSystem(new Draw());
    const move = ecs.addSystem(function move() {
      log.push('move');
    });
    ecs.addSystem(() => log.push('input'), { before: [move] });
    engine.step();
    draw.enabled = false;
    ecs.removeSystem(move);
    engine.step();
    expect(log.join()).toBe('input,move,draw,input');
  });

  it('refuse a cycle by naming its members, and report an unknown name', () => {
    const { ecs, engine, errors } = setUp();
    ecs.addSystem({ name: 'bystander', after: ['a'] });
    ecs.addSystem({ name: 'a', before: ['b'] });
    ecs.addSystem({ name: 'b', before: ['c'] });
    expect(() => ecs.addSystem({ name: 'c', before: ['a'] })).toThrow(/: a → b → c → a$/);
    engine.step();
    expect(errors).toEqual([expect.stringMatching(/b is ordered by "c"/)]);
  });

  it('take fixed steps at any frame rate, and give up catching up', () => {
    for (const rate of [30, 60, 144]) {
      const { ecs, engine } = setUp();
      let steps = 0;
      ecs.addSystem({ fixedUpdate: (dt) => (steps += dt * 60) });
      for (let i = 0; i < rate; i++) engine.step(1 / rate);
      expect(steps).toBe(60);
      engine.step(10 + 0.25 / 60);
      expect(steps).toBe(68);
      expect(ecs.interpolation).toBeCloseTo(0.25);
    }
  });

  it('set up and tear down each entity once, unloading included', () => {
    const { ecs, engine } = setUp();
    const log: string[] = [];
    const enemy = ecs.build().with(Enemy);
    enemy.create();
    ecs.addSystem({
      query: { all: [Enemy] },
      setup: (entity) => log.push(`+${entity}`),
      teardown: (entity) => log.push(`-${entity}`),
    });
    ecs.destroy(enemy.create());
    engine.destroy();
    expect(log.join(' ')).toBe('+0 +1 -1 -0');
  });

  it('added by load do not double when the scene loads again', async () => {
    const { engine } = setUp();
    const log: string[] = [];
    class Level extends Scene {
      ecs = Ecs.of(this);
      lasting = this.ecs.addSystem(() => log.push('lasting'));
      override load(): void {
        this.ecs.addSystem(() => log.push('loaded'));
        this.ecs.query({ all: [Enemy] }).onEnter(() => log.push('enemy'));
      }
    }
    const level = new Level();
    engine.registerScene('level', level);
    for (const name of ['level', 'first', 'level']) await engine.loadScene(name);
    level.ecs.build().with(Enemy).create();
    engine.step();
    expect(log.join()).toBe('enemy,lasting,loaded');
  });
});

it.each(['second', 'first'])(
  'moves persistent entities to scene "%s", with their components',
  async (name) => {
    const { ecs, engine } = setUp();
    engine.registerScene('second', new Scene());
    const items = ['sword'];
    ecs.build().with(Health).create();
    ecs
      .build()
      .withName('hero')
      .withSprite({ x: 9, color: 'red', shape: 'star' })
      .with(Persistent)
      .with(Health, { points: 3 })
      .with(Items, items)
      .create();
    await engine.loadScene(name);
    const next = Ecs.of(engine.scenes.current!);
    const { world } = next;
    const hero = next.find('hero');
    expect([world.count, world.x[hero], world.color[hero * 4 + 1], world.frame[hero]]).toEqual([
      1, 9, 0, 3,
    ]);
    expect([next.get(hero, Health)?.points, next.has(hero, Persistent)]).toEqual([3, true]);
    expect(next.get(hero, Items)).toBe(items);
  },
);

it('describes itself in data that survives JSON', () => {
  const { ecs, engine } = setUp();
  ecs.build().withName('hero').with(Health).create();
  ecs.addSystem(function think() {
    for (const began = performance.now(); performance.now() === began;);
  });
  engine.step();
  const data = engine.getDebugData();
  expect(JSON.parse(JSON.stringify(data))).toEqual(data);
  expect(data.scenes).toMatchObject([
    {
      name: 'first',
      slot: 'main',
      entities: { count: 1, named: { hero: 0 } },
      components: [{ name: 'Health', count: 1 }],
      systems: [{ name: 'think', enabled: true }],
    },
  ]);
  expect(data.scenes[0].systems![0].time).toBeGreaterThan(0);
});

it('keeps 100 headless worlds apart, and repeats each from its seed', () => {
  const STEPS = Array.from({ length: 40 }, (_, i) => 0.01 + (i % 7) * 0.013);
  const room = (seed: number): { step(dt: number): void; state(): string } => {
    const { ecs, engine, scene } = setUp();
    let state = seed + 1;
    const random = (): number => (state = (state * 48271) % 2147483647) / 2147483647;
    scene.add(new Emitter({ pattern: 'explosion', count: 20, seed }));
    scene.time.every(0.05, () =>
      ecs
        .build()
        .withSprite({ vx: random() * 900, vy: random() * 900 })
        .with(Health)
        .create(),
    );
    ecs.addSystem({
      query: { all: [Health] },
      fixedUpdate(_dt, entities) {
        for (const entity of entities)
          if ((ecs.columns(Health).points[entity] -= random() * 4) < 0) ecs.destroy(entity);
      },
    });
    return {
      step: (dt) => engine.step(dt),
      state: () => `${ecs.world.x}|${ecs.columns(Health).points}`,
    };
  };
  const together = Array.from({ length: 100 }, (_, seed) => room(seed));
  for (const dt of STEPS) for (const one of together) one.step(dt);
  together.forEach((one, seed) => {
    const alone = room(seed);
    STEPS.forEach(alone.step);
    expect(alone.state()).toBe(one.state());
  });
  expect(new Set(together.map((one) => one.state())).size).toBe(100);
});
