import { describe, expect, it } from 'vitest';
import { Ecs, Persistent, Scene, type Entity } from 'vectorium-engine';
import { Health, setUp } from '../ecs/support.js';

function settingsOf(scene: Scene): object {
  const { world, time } = scene;
  const { x, y, zoom, smoothing, minZoom, maxZoom } = scene.getCamera();
  const { fixedStep, maxFixedSteps } = Ecs.of(scene);
  return {
    camera: [x, y, zoom, smoothing, minZoom, maxZoom],
    world: [{ ...world.gravity }, world.drag, world.bounds, world.blend, world.width],
    rest: [time.scale, fixedStep, maxFixedSteps],
    switches: [scene.runtime.culling, scene.inputManager.capturesGestures],
  };
}

describe('a scene that is loaded again', () => {
  it.each([['level'], ['first', 'level']])(
    'has the settings of before its load',
    async (...names) => {
      const { engine } = setUp();
      const scene = new Scene();
      const { world, time } = scene;
      const camera = scene.getCamera();
      const ecs = Ecs.of(scene);
      engine.registerScene('level', scene);
      world.gravity.y = 50;
      time.scale = 2;
      camera.zoom = 3;
      const before = settingsOf(scene);
      await engine.loadScene('level');

      time.scale = 0;
      world.gravity.y = 900;
      Object.assign(world, { gravity: { x: 1, y: 1 }, drag: 2, bounds: 'wrap', blend: 'add' });
      Object.assign(camera, { zoom: 5, smoothing: 1, minZoom: 4, maxZoom: 6 });
      Object.assign(ecs, { fixedStep: 1, maxFixedSteps: 1 });
      camera.follow(scene.addEntity({ x: 700, y: 700 }));
      camera.setLimits({ x: 100, y: 100, width: 5000, height: 5000 });
      scene.setWorldScale(4);
      scene.setCullingEnabled(true);
      scene.inputManager.capturesGestures = true;
      for (const name of names) await engine.loadScene(name);
      engine.step();
      expect(settingsOf(scene)).toEqual(before);
    },
  );

  it('loses the sprites that took the slots of older ones', async () => {
    const { engine } = setUp();
    const scene = new Scene();
    const { world } = scene;
    world.spawn(5);
    world.remove(1);
    engine.registerScene('level', scene);
    await engine.loadScene('level');
    world.remove(3);
    expect([world.spawn(), world.spawn(), world.spawn()]).toEqual([1, 3, 5]);
    await engine.loadScene('level');
    expect([0, 1, 2, 3, 4, 5].filter((index) => world.isAlive(index))).toEqual([0, 2, 4]);
  });

  it('leaves its slot empty if that load fails, and can try again', async () => {
    const { engine, scene, ecs } = setUp();
    ecs.build().withName('hero').with(Persistent).create();
    scene.load = (): Promise<void> => Promise.reject(new Error('no level'));
    await expect(engine.loadScene('first')).rejects.toThrow('no level');
    expect([engine.scenes.current, engine.scenes.pending]).toEqual([null, null]);
    engine.step();
    scene.load = (): void => {};
    await engine.loadScene('first');
    expect([engine.scenes.current, Ecs.of(scene).find('hero')]).toEqual([scene, 0]);
  });
});

describe('a persistent entity object', () => {
  class Hero implements Entity {
    static __needsUpdate = true;
    x = 10;
    y = 20;
    vx = 100;
    alpha = 0.5;
    destroyed = 0;
    update(): void {
      this.y++;
    }
    destroy(): void {
      this.destroyed++;
    }
  }

  function addHero(scene: Scene, hero = new Hero()): Hero {
    scene.addEntity(hero);
    const index = scene.world.pick(hero.x, hero.y);
    Ecs.of(scene).add(index, Persistent);
    return hero;
  }

  it.each(['first', 'second'])('goes on to scene "%s" with its sprite', async (name) => {
    const { engine, scene, ecs, errors } = setUp();
    engine.registerScene('second', new Scene());
    scene.world.spawn(3);
    const hero = addHero(scene);
    ecs.add(3, Health, { points: 7 });
    scene.world.write(3, 1, { frame: 3, color: 'blue', scaleX: -1 });
    await engine.loadScene(name);
    const next = engine.scenes.current!;
    hero.x = 15;
    engine.step();
    const { x, y, frame, color, count } = next.world;
    expect([count, x[0], y[0], frame[0], color[0], color[2]]).toEqual([1, 15, 21, 3, 0, 255]);
    expect([next.getEntity(0), Ecs.of(next).get(0, Health)?.points]).toEqual([hero, 7]);
    expect([next.world.scaleX[0], hero.destroyed, errors]).toEqual([-1, 0, []]);
    engine.destroy();
    expect(hero.destroyed).toBe(1);
  });

  it('is destroyed with its engine while it waits in an empty slot', async () => {
    const { engine, scene } = setUp();
    const hero = addHero(scene);
    await engine.scenes.switchTo(null);
    expect(hero.destroyed).toBe(0);
    engine.destroy();
    expect(hero.destroyed).toBe(1);
  });

  it.each(['load', 'the constructor'])(
    'is not doubled by restarts if %s adds it',
    async (where) => {
      const { engine, errors } = setUp();
      const scene = new Scene();
      const hero = new Hero();
      if (where === 'load') scene.load = (): void => void addHero(scene, hero);
      else addHero(scene, hero);
      engine.registerScene('level', scene);
      for (let i = 0; i < 3; i++) await engine.loadScene('level');
      expect([scene.world.count, hero.destroyed, errors]).toEqual([1, 0, []]);
      expect(scene.getEntity(scene.world.pick(10, 20))).toBe(hero);
    },
  );
});
