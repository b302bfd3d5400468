import { scatter } from '../subjects/work.js';
import { HEIGHT, STEP, WIDTH, type Case, type Subject, type Suite } from '../suite.js';

const LEAST_RADIUS = 2;
const MEAN_AREA = (Math.PI * 19) / 3;
const COVER = 0.3;
const WALL = 50;
const DOES_MORE = 'A full rigid-body solver, with rotation, polygons and joints: it does more.';

interface Gas {
  side: number;
  x: Float32Array;
  y: Float32Array;
  vx: Float32Array;
  vy: Float32Array;
  radius: Float32Array;
}

/** Circles of radius 2 to 3 that cover 30% of a square, none overlapping, in no spatial order. */
function gasOf(count: number): Gas {
  const { x, y, vx, vy } = scatter(count);
  const side = Math.sqrt((count * MEAN_AREA) / COVER);
  const across = Math.ceil(Math.sqrt(count));
  const radius = y.map((random) => LEAST_RADIUS + random / HEIGHT);
  const places = Int32Array.from(x, (_, i) => i);
  for (let i = 0; i < count; i++) {
    const other = Math.min(i, Math.floor((x[i] / WIDTH) * (i + 1)));
    [places[i], places[other]] = [places[other], places[i]];
  }
  places.forEach((place, i) => {
    x[i] = (((place % across) + 0.5) * side) / across;
    y[i] = ((Math.floor(place / across) + 0.5) * side) / across;
  });
  return { side, x, y, vx, vy, radius };
}

/** The centre and the half sides of each wall. */
function wallsOf(side: number): [number, number, number, number][] {
  return [-WALL, side + WALL].flatMap((edge): [number, number, number, number][] => [
    [edge, side / 2, WALL, side],
    [side / 2, edge, side, WALL],
  ]);
}

function vectorium(name: string, label: string, counts: number[], simd: boolean): Case {
  return {
    name,
    label,
    counts,
    async create(count): Promise<Subject> {
      const { Collisions, Scene, Vectorium } = await import('vectorium-engine');
      const { side, radius, ...motion } = gasOf(count);
      const engine = new Vectorium({
        width: side,
        height: side,
        simd,
        enableAdaptiveQuality: false,
      });
      const scene = new Scene('gas', count);
      engine.registerScene('gas', scene);
      await engine.loadScene('gas');
      return {
        spawn(): void {
          const { world } = scene;
          world.write(world.spawn(count), count, { ...motion, size: radius.map((r) => 2 * r) });
          scene.add(new Collisions({ restitution: 1 }));
        },
        frame: () => engine.step(STEP),
      };
    },
  };
}

const rapier: Case = {
  name: 'rapier',
  label: 'Rapier 2D, SIMD build',
  note: DOES_MORE,
  counts: [10_000, 100_000],
  async create(count): Promise<Subject> {
    const { default: Rapier } = await import('@dimforge/rapier2d-simd-compat');
    await Rapier.init();
    const { ColliderDesc, RigidBodyDesc } = Rapier;
    const { side, x, y, vx, vy, radius } = gasOf(count);
    const world = new Rapier.World({ x: 0, y: 0 });
    world.timestep = STEP;
    world.lengthUnit = 2 * LEAST_RADIUS;
    return {
      spawn(): void {
        for (const [across, down, halfWidth, halfHeight] of wallsOf(side)) {
          const wall = ColliderDesc.cuboid(halfWidth, halfHeight).setTranslation(across, down);
          world.createCollider(wall.setRestitution(1).setFriction(0));
        }
        for (let i = 0; i < count; i++) {
          const body = RigidBodyDesc.dynamic().setTranslation(x[i], y[i]).setLinvel(vx[i], vy[i]);
          const ball = ColliderDesc.ball(radius[i]).setRestitution(1).setFriction(0);
          world.createCollider(ball, world.createRigidBody(body.lockRotations()));
        }
      },
      frame: () => world.step(),
    };
  },
};

const matter: Case = {
  name: 'matter',
  label: 'Matter.js',
  note: DOES_MORE,
  counts: [10_000],
  async create(count): Promise<Subject> {
    const { Bodies, Body, Composite, Engine } = (await import('matter-js')).default;
    const { side, x, y, vx, vy, radius } = gasOf(count);
    const engine = Engine.create({ gravity: { x: 0, y: 0 } });
    const elastic = { restitution: 1, friction: 0, frictionAir: 0, inertia: Infinity };
    return {
      spawn(): void {
        for (const [across, down, halfWidth, halfHeight] of wallsOf(side)) {
          const wall = Bodies.rectangle(across, down, 2 * halfWidth, 2 * halfHeight, {
            isStatic: true,
          });
          Composite.add(engine.world, wall);
        }
        for (let i = 0; i < count; i++) {
          const ball = Bodies.circle(x[i], y[i], radius[i], elastic);
          Body.setVelocity(ball, { x: vx[i] * STEP, y: vy[i] * STEP });
          Composite.add(engine.world, ball);
        }
      },
      frame: () => void Engine.update(engine, STEP * 1000),
    };
  },
};

const step = { figure: 'main', over: 'vectorium' } as const;

export default {
  title: 'Collisions',
  about:
    'One step of elastic circles of radius 2 to 3 that cover 30% of a box, with nothing drawn.',
  cases: [
    vectorium('vectorium', 'Vectorium', [10_000, 100_000, 1_000_000], true),
    vectorium('plain', 'Vectorium, without WebAssembly', [10_000], false),
    rapier,
    matter,
  ],
  targets: [
    { ...step, label: 'Rapier to Vectorium', of: 'rapier', count: 10_000, atLeast: 30, aim: 80 },
    { ...step, label: 'Rapier to Vectorium', of: 'rapier', count: 100_000, atLeast: 50, aim: 100 },
    {
      ...step,
      label: 'A million to 100,000',
      of: 'vectorium',
      count: 1_000_000,
      overCount: 100_000,
      atMost: 18,
      aim: 12,
    },
  ],
} satisfies Suite;
