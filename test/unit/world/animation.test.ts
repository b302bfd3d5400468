import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Frame, FrameAnimation, Texture, World } from 'vectorium-engine';

const texture = new Texture({ width: 64, height: 16 });
const frames = [0, 16, 32, 48].map((x) => new Frame(texture, { x, y: 0, width: 16, height: 16 }));
const walk = new FrameAnimation(frames);
const blink = new FrameAnimation([frames[3], frames[1]], { durations: [0.3, 0.1] });

/** Which of `frames` a sprite shows. */
function shown(world: World, slot: number): number {
  return frames.map((frame) => world.addFrame(frame)).indexOf(world.rawColumns.frame[slot]);
}

describe.each([
  ['its kernel', 4096],
  ['the plain twin', undefined],
])('an animation of sprites, in %s', (_, capacity) => {
  it('shows what frameAt gives, whatever the steps', () => {
    const durations = fc.array(fc.constantFrom(0, 0.05, 0.1, 0.7), { minLength: 4, maxLength: 4 });
    const steps = fc.array(fc.constantFrom(0, 1 / 60, 0.05, 0.1, 0.4, 7.3), { size: 'medium' });
    fc.assert(
      fc.property(durations, steps, fc.boolean(), (durations, steps, loop) => {
        fc.pre(durations.some(Boolean));
        const animation = new FrameAnimation(frames, { durations, direction: 'pingpong' });
        const world = new World(capacity);
        world.spawn(1, { animation: walk });
        world.step(0.037);
        const slot = world.spawn(1, { animation, loop });
        let now = 0;
        for (const seconds of steps) {
          world.step(seconds);
          now += seconds;
          expect(frames[shown(world, slot)]).toBe(animation.frameAt(now + 1e-8, loop));
        }
      }),
      { seed: 16, numRuns: 60 },
    );
  });

  it('spreads a batch over the cycle, unless it is given a phase', () => {
    const world = new World(capacity);
    world.spawn(400, { animation: walk });
    world.spawn(10, { animation: walk, phase: 0.5 });
    world.step(0.1);
    const counts = [0, 0, 0, 0];
    for (let i = 0; i < 400; i++) counts[shown(world, i)]++;
    for (const count of counts) expect(Math.abs(count - 100)).toBeLessThan(5);
    expect([0, 400, 409].map((slot) => shown(world, slot))).toEqual([1, 3, 3]);
    expect(world.rawColumns.size[0]).toBe(16);
  });

  it('starts, goes on, switches and stops by play', () => {
    const world = new World(capacity);
    const handle = world.handle(world.spawn());
    const { x } = world;
    const after = (seconds: number): number => (world.step(seconds), shown(world, 0));
    expect(world.play(handle, walk)).toBe(true);
    expect([after(0), after(0.1)]).toEqual([0, 1]);
    world.play(0, walk);
    expect(after(0.1)).toBe(2);
    world.play(0, walk, { phase: 0 });
    expect(after(0)).toBe(0);
    world.play(0, blink);
    expect([after(0.2), after(0.1)]).toEqual([3, 1]);
    world.play(0, null);
    expect(after(0.2)).toBe(1);
    expect(world.x).toBe(x);
    world.remove(handle);
    expect(world.play(handle, walk)).toBe(false);
  });

  it('ends when the sprite is given a frame, or its slot is used again', () => {
    const world = new World(capacity);
    world.spawn(4, { animation: walk, phase: 0 });
    world.write(0, 1, { frame: world.addFrame(frames[0]) });
    world.frame[1] = world.addFrame(frames[3]);
    world.remove(2);
    world.spawn(1, { frame: frames[0] });
    world.step(0.1);
    expect([0, 1, 2, 3].map((slot) => shown(world, slot))).toEqual([0, 3, 0, 1]);
    expect(world.spritePlayer!.count).toBe(1);
  });
});

describe('an animation of sprites', () => {
  it('goes on as the world and the list of animations grow', () => {
    const world = new World();
    world.spawn(1, { animation: walk });
    world.step(0.1);
    world.spawn(5000, { animation: blink, phase: 0 });
    for (let i = 1; i < 200; i++) world.play(i, new FrameAnimation(frames, { durations: i }));
    world.step(1.1);
    expect([0, 1, 2, 5000].map((slot) => shown(world, slot))).toEqual([0, 1, 0, 1]);
  });

  it('takes the same animation, made anew for each sprite, as one', () => {
    const world = new World();
    for (let i = 0; i < 17_000; i++) world.spawn(1, { animation: new FrameAnimation(frames) });
    world.step(0.2);
    expect(shown(world, 16_999)).toBe(2);
  });

  it('refuses what is none, and spawns nothing', () => {
    const world = new World();
    expect(() => world.spawn(1, { animation: 'walk' as never })).toThrow(/atlas\.animation/);
    expect(() => world.spawn(1, { animation: walk, phase: 2 })).toThrow(/phase must be/);
    expect(world.count).toBe(0);
    expect(() => world.play(world.spawn(), undefined as never)).toThrow(/FrameAnimation/);
  });
});
