import { expect, it, vi } from 'vitest';
import { Scene, Vectorium } from 'vectorium-engine';

class Ball {
  x = 0;
  y = 50;
  vx = 100;
  size = 0;
  alpha = 1;
  color = { r: 1, g: 0, b: 0 };
  destroyed = 0;
  destroy(): void {
    this.destroyed++;
  }
}

async function setUp(): Promise<{ engine: Vectorium; scene: Scene }> {
  const engine = new Vectorium({ width: 200, height: 100 });
  const scene = new Scene();
  engine.registerScene('main', scene);
  await engine.loadScene('main');
  return { engine, scene };
}

it('moves and bounces an object with field initialisers', async () => {
  const { engine, scene } = await setUp();
  const ball = scene.addEntity(new Ball());
  engine.step(1);
  expect(ball.x).toBe(100);
  scene.world.spawn(100_000);
  engine.step(1.5);
  expect([ball.x, ball.vx]).toEqual([150, -100]);
});

it('writes through to the columns, leaving a shared colour alone', async () => {
  const { scene } = await setUp();
  const color = { r: 1, g: 1, b: 1 };
  const [first, second] = [0, 1].map(() => scene.addEntity({ x: 0, y: 0, color }));
  first.x = 5;
  first.color.r = 0;
  second.color = { r: 0, g: 0, b: 1 };
  expect([scene.world.x[0], ...scene.world.color.subarray(0, 8)]).toEqual([
    5, 0, 255, 255, 255, 0, 0, 255, 255,
  ]);
  expect(color.r).toBe(1);
  scene.world.color[1] = 51;
  expect(first.color.g).toBe(0.2);
});

it('fades by steps smaller than a byte', async () => {
  const { scene } = await setUp();
  const ball = scene.addEntity(new Ball());
  for (let i = 0; i < 1000; i++) ball.alpha -= 0.0008;
  expect(scene.world.color[3]).toBe(51);
});

it.each(['removeEntity', 'clear', 'bounds'])('keeps its last values after %s', async (how) => {
  const { engine, scene } = await setUp();
  const ball = scene.addEntity(new Ball());
  const { color } = ball;
  scene.world.bounds = how === 'bounds' ? 'remove' : 'none';
  engine.step(3);
  if (how === 'clear') scene.clear();
  else scene.removeEntity(ball);
  scene.world.spawn(1, { x: 7, color: 'white' });
  ball.y = 1;
  color.b = 0.5;
  expect(ball).toMatchObject({ x: 300, y: 1, destroyed: 1, color: { r: 1, g: 0, b: 0.5 } });
  expect([scene.world.y[0], scene.world.color[2], scene.world.count]).toEqual([0, 255, 1]);
  expect(scene.addEntity(ball).x).toBe(scene.world.x[1]);
});

it('runs update in place of the built-in motion, only where the class asks', async () => {
  class Lazy extends Ball {
    update(dt: number): void {
      this.y += dt;
    }
  }
  class Busy extends Lazy {
    static __needsUpdate = true;
  }
  const { engine, scene } = await setUp();
  const [lazy, busy] = [scene.addEntity(new Lazy()), scene.addEntity(new Busy())];
  engine.step(1);
  expect([lazy.x, lazy.y, busy.x, busy.y]).toEqual([100, 50, 0, 51]);
});

it('takes any colour from plain JavaScript, and is found by its slot', async () => {
  const { scene } = await setUp();
  const entity = scene.addEntity({ x: 5, y: 5, color: 'lime' as never });
  expect([{ ...(entity.color as object) }, scene.name]).toEqual([{ r: 0, g: 1, b: 0 }, 'main']);
  expect(scene.getEntity(scene.world.pick(5, 5))).toBe(entity);
});

it('refuses what is not an entity, or is in another scene', async () => {
  const { scene } = await setUp();
  expect(() => scene.addEntity({ x: 1 } as never)).toThrow(/numbers x and y/);
  expect(() => new Scene().addEntity(scene.addEntity(new Ball()))).toThrow(/another scene/);
});

it.each<[unknown, number[]]>([
  ['blue', [0, 0, 255, 128]],
  [0x00ff00, [0, 255, 0, 128]],
  [
    [1, 2, 3],
    [1, 2, 3, 128],
  ],
  ['#0000ff80', [0, 0, 255, 64]],
  [{ r: 0, g: 0, b: 1, a: 0.5 }, [0, 0, 255, 64]],
])('can be given the colour %j, which leaves its own alpha be', async (color, bytes) => {
  const { scene } = await setUp();
  const ball = scene.addEntity(new Ball());
  ball.alpha = 0.5;
  ball.color = color as never;
  expect([...scene.world.color.subarray(0, 4)]).toEqual(bytes);
  expect(ball.color.b).toBe(bytes[2] / 255);
  ball.color = 'red' as never;
  expect(() => (ball.color = 'bleu' as never)).toThrow(/"bleu" is not a colour/);
  expect([...scene.world.color.subarray(0, 4)]).toEqual([255, 0, 0, 128]);
});

it('warns once of a class whose update is never called', () => {
  class Forgetful extends Ball {
    update(): void {}
  }
  class Scripted extends Forgetful {
    static __needsUpdate = true;
  }
  class Driven extends Forgetful {
    static __needsUpdate = false;
  }
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  for (const Kind of [Ball, Scripted, Driven, Forgetful, Forgetful])
    new Scene().addEntity(new Kind());
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/\(Forgetful\).*__needsUpdate = true/)]]);
  warn.mockRestore();
});
