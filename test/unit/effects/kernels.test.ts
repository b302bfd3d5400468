import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { orient } from '../../../src/effects/behaviors/orient.js';
import { sway } from '../../../src/effects/behaviors/sway.js';
import { push } from '../../../src/effects/forces/push.js';
import { Ageing } from '../../../src/effects/particles/ageing.js';
import { wasm } from '../../../src/effects/particles/countdown.generated.js';
import { Run, type Course } from '../../../src/world/run.js';
import { followCourse, joinCourse } from '../../../src/world/course.js';
import { SpriteRange } from '../../../src/effects/sprite-range.js';
import type { Block } from '../../../src/world/block.js';
import { setOf } from '../../../src/world/column-table.js';
import { World } from '../../../src/world/world.js';

const between = (min: number, max: number): fc.Arbitrary<number> =>
  fc.integer({ min: min * 1024, max: max * 1024 }).map((value) => value / 1024.3);
const wild = fc.oneof(
  { weight: 20, arbitrary: between(-200, 200) },
  { weight: 1, arbitrary: fc.constantFrom(NaN, Infinity, -Infinity, 0) },
);
const sprites = fc.array(
  fc.record({
    x: wild,
    y: wild,
    vx: wild,
    vy: wild,
    size: between(0, 40),
    life: between(0, 2),
    lifetime: between(2, 4),
    birthColor: fc.integer(),
    birthSize: between(0, 40),
    trait: fc.nat(2 ** 30 - 1),
    flags: fc.constantFrom(0, 2, 3, 3, 3, 7),
  }),
  { minLength: 1, maxLength: 45, size: 'max' },
);
type Sprites = typeof sprites extends fc.Arbitrary<infer Value> ? Value : never;
const NAMES = [
  'x',
  'y',
  'vx',
  'vy',
  'rotation',
  'size',
  'color',
  'life',
  'lifetime',
  'offsetX',
  'offsetY',
  'flags',
] as const;

/** Does the same to a world on each kernel, with a neighbour on either side of the block. */
function expectTwins(list: Sprites, act: (world: World, block: Block) => unknown): void {
  const [simd, plain] = [true, false].map((useSimd) => {
    const world = new World(2048);
    const { columns } = world;
    columns.simd = useSimd;
    expect(!!columns.kernel(wasm)).toBe(useSimd);
    world.spawn(list.length % 5, { x: 3 });
    const block = world.hold(
      list.length,
      setOf(({ optional }) => optional),
    );
    world.spawn(4, { x: 3 });
    list.forEach((sprite, i) => {
      for (const [name, value] of Object.entries(sprite))
        columns[name as 'x'][block.first + i] = value;
      columns.color[block.first + i] = sprite.birthColor;
      columns.offsetX[block.first + i] = sprite.life;
      columns.offsetY[block.first + i] = sprite.lifetime;
      if (sprite.flags) world.revive(block, block.first + i, 1);
    });
    const result = act(world, block);
    return [
      result,
      ...NAMES.map((name) => Array.from(columns[name].subarray(0, 60), (value) => value + 0)),
    ];
  });
  expect(simd).toEqual(plain);
}

const RUNS = { seed: 5, numRuns: 200, endOnFailure: true };

describe('the SIMD kernels and their plain twins', () => {
  it('move patterns alike', () => {
    const motions = fc.oneof(
      fc.record({
        kind: fc.constant('turn'),
        radiansPerSecond: between(0, 2),
        tilt: between(1, 2),
      }),
      fc.record({
        kind: fc.constant('wave'),
        cyclesPerSecond: between(0, 2),
        cyclesPerSprite: between(0, 1),
        amplitude: between(0, 90),
      }),
      fc.record({ kind: fc.constant('recall') }),
    ) as fc.Arbitrary<Course['motion']>;
    const centers = fc.record({ x: between(-20, 90), y: between(-20, 90) });
    const clocks = fc.record({
      now: between(2, 9),
      shown: fc.oneof(between(0, 2), fc.constant(NaN)),
    });
    fc.assert(
      fc.property(sprites, motions, centers, clocks, (list, motion, center, clock) =>
        expectTwins(list, (world, block) => {
          const { columns } = world;
          const course = { motion, centerX: center.x, centerY: center.y, clock };
          const extent = { width: 80, height: 60 };
          columns.displaced = true;
          if (Number.isNaN(clock.shown)) return joinCourse({ ...extent, columns }, block, course);
          const stretch = { course, start: clock.shown, seconds: clock.now - clock.shown };
          const run = Object.assign(new Run(block.first), extent, stretch);
          followCourse(columns, run, block.first, block.first + block.count);
        }),
      ),
      RUNS,
    );
  });

  it('age particles alike', () => {
    const stops = fc.array(between(0, 1), { minLength: 1, maxLength: 32 });
    const effects = fc.record(
      {
        endSize: fc.tuple(between(0, 5), between(5, 9)),
        endColor: fc.constant(['#f80', '#0af8', '#123']),
        endAlpha: between(0, 1),
        sizeCurve: stops,
        alphaCurve: stops,
        colorCurve: fc.subarray(['#f80', '#0af8', '#123', '#fff0'], { minLength: 1 }),
        behaviors: fc
          .record({ reach: between(1, 3), pace: between(0, 2) })
          .map(({ reach, pace }) => [sway([1, reach], pace), orient(pace)]),
      },
      { requiredKeys: [] },
    );
    fc.assert(
      fc.property(sprites, effects, between(0, 1), (list, effect, dt) =>
        expectTwins(list, (world, block) => {
          const ageing = new Ageing(effect);
          ageing.range.dt = dt;
          ageing.range.time = dt * 300;
          ageing.advance(world, block);
          return world.count;
        }),
      ),
      RUNS,
    );
  });

  it('fade long runs of living particles alike, with one dying among them', () => {
    fc.assert(
      fc.property(sprites, between(0, 1), fc.nat(60), (list, endAlpha, dying) => {
        const living = list.map((sprite, i) => ({
          ...sprite,
          flags: 3,
          lifetime: 3.3,
          life: i === dying ? 0.01 : 0.5 + i / 20,
        }));
        expectTwins(living as Sprites, (world, block) => {
          const ageing = new Ageing({ endAlpha: [0, endAlpha] });
          ageing.range.dt = 0.1;
          ageing.advance(world, block);
          return world.count;
        });
      }),
      RUNS,
    );
  });

  it('push alike', () => {
    const settings = fc.tuple(
      between(-50, 50),
      between(-50, 50),
      between(0, 200),
      between(-2, 2),
      fc.constantFrom(-1, -Infinity),
      between(0, 1),
    );
    fc.assert(
      fc.property(sprites, settings, fc.boolean(), (list, params, displaces) =>
        expectTwins(list, ({ columns }, { first, count }) => {
          const range = new SpriteRange();
          range.columns = columns;
          range.setChunk(first, first + count);
          return push(range, Float32Array.from(params), displaces);
        }),
      ),
      RUNS,
    );
  });
});
