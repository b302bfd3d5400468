import { describe, expect, it } from 'vitest';
import { Scene, SceneBuilder, Vectorium, VectoriumBuilder } from 'vectorium-engine';

function setUp(...names: string[]): {
  engine: Vectorium;
  log: string[];
  scenes: Record<string, Logged>;
} {
  const engine = new Vectorium();
  const log: string[] = [];
  const scenes = Object.fromEntries(names.map((name) => [name, new Logged(name, log)]));
  for (const name of names) engine.registerScene(name, scenes[name]);
  return { engine, log, scenes };
}

class Logged extends Scene {
  gate: (() => Promise<void>) | undefined;
  constructor(
    name: string,
    private log: string[],
  ) {
    super(name);
  }
  override load(): Promise<void> | void {
    this.log.push(`${this.name} load`);
    this.world.spawn(10);
    return this.gate?.();
  }
  override start(): void {
    this.log.push(`${this.name} start`);
  }
  override update(dt: number): void {
    super.update(dt);
    this.log.push(`${this.name} update`);
  }
  override unload(): void {
    this.log.push(`${this.name} unload`);
  }
  override destroy(): void {
    this.log.push(`${this.name} destroy`);
  }
}

function hold(scene: Logged): () => Promise<void> {
  let open: () => void;
  scene.gate = () => new Promise((resolve) => (open = resolve));
  return () => (open(), new Promise((resolve) => setTimeout(resolve)));
}

describe('switching', () => {
  it('calls the hooks in order, and destroys once', async () => {
    const { engine, log } = setUp('a', 'b');
    await engine.loadScene('a');
    engine.step();
    await engine.loadScene('b');
    engine.step();
    engine.destroy();
    engine.destroy();
    expect(log.join()).toBe(
      'a load,a start,a update,b load,a unload,b start,b update,a destroy,b unload,b destroy',
    );
    expect(() => engine.step()).toThrow(/destroyed/);
  });

  it('lists the known scenes for an unknown name', async () => {
    await expect(setUp('menu', 'game').engine.loadScene('gmae')).rejects.toThrow(
      /"gmae".*menu, game/,
    );
  });

  it('leaves the old scene whole when a load fails, and can try again', async () => {
    const { engine, scenes } = setUp('a', 'b');
    await engine.loadScene('a');
    scenes.b.gate = () => Promise.reject(new Error('no level'));
    await expect(engine.loadScene('b')).rejects.toThrow('no level');
    expect([engine.scenes.current, engine.scenes.pending]).toEqual([scenes.a, null]);
    expect([scenes.a.world.count, scenes.b.world.count]).toEqual([10, 0]);
    scenes.b.gate = undefined;
    await engine.loadScene('b');
    expect(scenes.b.world.count).toBe(10);
  });

  it.each(['first', 'last'])(
    'lets the later of two loads win when the earlier ends %s',
    async (order) => {
      const { engine, scenes, log } = setUp('a', 'b');
      const opens = [hold(scenes.a), hold(scenes.b)];
      const both = Promise.all([engine.loadScene('a'), engine.loadScene('b')]);
      expect(engine.scenes.pending).toBe(scenes.b);
      for (const open of order === 'first' ? opens : opens.reverse()) await open();
      await both;
      expect(engine.scenes.current).toBe(scenes.b);
      expect(log.filter((line) => line[0] === 'a')).toEqual(['a load', 'a unload']);
    },
  );

  it('waits for the edge of the frame when asked from inside one, or told to', async () => {
    const { engine, scenes, log } = setUp('a', 'b');
    await engine.loadScene('a');
    scenes.a.add({ update: () => void engine.scenes.switchTo('b') });
    engine.step();
    expect(log.slice(2)).toEqual(['b load', 'a update', 'a unload', 'b start']);
    void engine.scenes.switchTo('a', { when: 'next-frame' });
    await Promise.resolve();
    expect([engine.scenes.current, engine.scenes.pending]).toEqual([scenes.b, scenes.a]);
    engine.step();
    expect(engine.scenes.current).toBe(scenes.a);
  });

  it('restarts a scene with only what it had before it loaded', async () => {
    const {
      engine,
      scenes: { a },
    } = setUp('a');
    let calls = 0;
    a.world.spawn(3);
    a.events.on('ping', () => calls++);
    await engine.loadScene('a');
    a.events.on('ping', () => (calls += 10));
    a.time.every(0.1, () => (calls += 100));
    await engine.loadScene('a');
    a.events.emit('ping', undefined);
    engine.step(1);
    expect([a.world.count, calls, a.time.elapsed]).toEqual([13, 1, 1]);
  });

  it('preloads once, and then switches at once', async () => {
    const { engine, scenes, log } = setUp('a');
    const open = hold(scenes.a);
    const progress: number[] = [];
    await Promise.all([engine.scenes.preload('a', (done) => progress.push(done)), open()]);
    void engine.scenes.switchTo('a');
    expect([log, progress]).toEqual([['a load', 'a start'], [1]]);
  });

  it.each([false, true])(
    'fades once the next scene is ready, or with early=%s before',
    async (early) => {
      const { engine, scenes } = setUp('a', 'b');
      await engine.loadScene('a');
      const open = hold(scenes.b);
      void engine.loadScene('b', { transition: { duration: 1, early } });
      engine.step(1);
      expect(engine.scenes.slot('main').veil).toBe(early ? 1 : 0);
      await open();
      engine.step(0.25);
      expect([engine.scenes.current, engine.scenes.slot('main').veil]).toEqual([
        early ? scenes.b : scenes.a,
        0.5,
      ]);
      engine.step(0.25);
      expect(engine.scenes.current).toBe(scenes.b);
    },
  );
});

describe('slots', () => {
  it('run in order, pause alone, and follow the view unless told', async () => {
    const { engine, log, scenes } = setUp('game', 'hud', 'sky');
    engine.scenes.slot('sky').order = -1;
    engine.scenes.slot('hud').scaleMode = { mode: 'letterbox', width: 160, height: 90 };
    await engine.loadScene('hud', { slot: 'hud' });
    await engine.loadScene('sky', { slot: 'sky' });
    await engine.loadScene('game');
    log.length = 0;
    engine.step();
    engine.scenes.slot('main').paused = true;
    engine.step();
    expect(log.join()).toBe('sky update,game update,hud update,sky update,hud update');
    engine.resize(400, 300);
    expect([scenes.sky.getWorldWidth(), scenes.hud.getWorldWidth()]).toEqual([400, 160]);
    await expect(engine.loadScene('hud')).rejects.toThrow(/in slot "hud"/);
    await engine.scenes.switchTo(null, { slot: 'hud' });
    expect(log.at(-1)).toBe('hud unload');
  });
});

describe('a frame', () => {
  it('reports an error that recurs once, and runs on', async () => {
    const { engine, scenes } = setUp('a');
    const errors: unknown[] = [];
    engine.on('error', (error) => errors.push(error));
    await engine.loadScene('a');
    scenes.a.world.vx[0] = 1;
    scenes.a.world.bounds = 'none';
    scenes.a.add({
      update() {
        throw new Error(`bad at ${scenes.a.time.elapsed}`);
      },
    });
    for (let i = 0; i < 60; i++) engine.step(0.5);
    expect([errors.length, scenes.a.world.x[0]]).toEqual([1, 30]);
  });

  it('scales time, and runs timers and state machines by it', async () => {
    const {
      engine,
      scenes: { a },
    } = setUp('a');
    await engine.loadScene('a');
    const calls: string[] = [];
    const machine = a.createStateMachine<'idle'>('idle');
    a.time.scale = 0.5;
    a.time.after(0.25, () => calls.push('once'));
    const stop = a.time.every(0.1, () => calls.push('tick') > 4 && stop());
    engine.step(2);
    expect(calls.join()).toBe('tick,tick,once,tick,tick');
    expect([a.time.delta, machine.getStateTime()]).toEqual([1, 1]);
  });

  it('averages the last 60 frames', async () => {
    const { engine } = setUp('a');
    await engine.loadScene('a');
    for (let i = 0; i < 100; i++) engine.step(i < 70 ? 0.01 : 0.03);
    expect(engine.getMetrics()).toMatchObject({
      frameTime: 20,
      fps: 50,
      sprites: 10,
      quality: 'high',
    });
  });
});

it('builds engines and scenes', async () => {
  const engine = new VectoriumBuilder().withResolution('QHD').withQuality('low').build();
  const steps: number[] = [];
  const scene = new SceneBuilder('built')
    .withCapacity(5)
    .withWorldScale(2)
    .onLoad(async ({ world }) => world.spawn(5))
    .onUpdate((dt) => steps.push(dt))
    .build();
  engine.registerScene('built', scene);
  await engine.loadScene('built');
  engine.step(0.5);
  expect([scene.getWorldWidth(), scene.getWorldHeight(), scene.world.capacity]).toEqual([
    5120, 2880, 5,
  ]);
  expect([steps, engine.getMetrics().quality, scene.world.count]).toEqual([[0.5], 'low', 5]);
  expect(() => new VectoriumBuilder().withResolution('8K' as never)).toThrow(/HD, FullHD, QHD, 4K/);
});

it('runs its own loop in Node, and stops it', async () => {
  const { engine, log } = setUp('a');
  await engine.loadScene('a');
  engine.start();
  await expect.poll(() => log.length).toBeGreaterThan(5);
  engine.stop();
  const { length } = log;
  await new Promise((resolve) => setTimeout(resolve, 60));
  expect(log.length).toBe(length);
});
