import { pixi } from '../subjects/pixi.js';
import { emptyEngine, vectorium } from '../subjects/vectorium.js';
import { PALETTE, scatter } from '../subjects/work.js';
import { HEIGHT, samePicture, WIDTH, type Case, type Subject, type Suite } from '../suite.js';
import type { BlendMode, Shape } from 'vectorium-engine';

const HEADLINE = 600_000;
const COUNTS = [100_000, HEADLINE];
const backend = 'software';

/** Half-transparent sprites of one shape, each with a size and a colour of its own. */
function particles(shape: Shape, least: number, most: number, blend: BlendMode): Case['create'] {
  return async (count, stage) => {
    const subject = await emptyEngine(stage, { backend });
    const { world } = subject.scene;
    const { x, y, vx, vy } = scatter(count);
    world.blend = blend;
    subject.spawn = () => {
      world.reserve(count);
      for (let i = 0; i < count; i++) {
        const size = least + (most - least) * ((x[i] * 97) % 1);
        const color = PALETTE[i % PALETTE.length];
        world.spawn(1, { x: x[i], y: y[i], vx: vx[i], vy: vy[i], size, color, alpha: 0.5, shape });
      }
    };
    return subject;
  };
}

/** Reads the 23 drawn bytes of each sprite, clears a frame buffer and copies it out. */
function floor(count: number): Subject {
  const columns = new Uint8Array(count * 23).fill(1);
  const window = new Uint8Array(1 << 15);
  const pixels = new Uint32Array(WIDTH * HEIGHT);
  const shown = pixels.slice();
  return {
    spawn(): void {},
    frame(): void {
      for (let i = 0; i < columns.length; i += window.length) {
        window.set(columns.subarray(i, i + window.length));
      }
      shown.set(pixels.fill(0xff000000));
    },
  };
}

export default {
  title: 'Without a GPU',
  about: 'Whole frames of the software backend, beside PixiJS on the WebGL that the machine has.',
  cases: [
    {
      name: 'software',
      label: 'Vectorium software, 2 px',
      counts: [1000, ...COUNTS],
      create: (count, stage) => vectorium(count, stage, { backend }),
    },
    {
      name: 'plain',
      label: 'Vectorium software, 2 px, no WebAssembly',
      counts: [100_000],
      create: (count, stage) => vectorium(count, stage, { backend, simd: false }),
    },
    {
      name: 'pixi',
      label: 'PixiJS ParticleContainer, 2 px',
      counts: COUNTS,
      note: "its edges are hard, where Vectorium's are smooth.",
      create: pixi,
    },
    {
      name: 'circles',
      label: 'Vectorium software, circles of 1 to 3 px',
      counts: COUNTS,
      create: particles('circle', 1, 3, 'normal'),
    },
    {
      name: 'added',
      label: 'Vectorium software, the same, additive',
      counts: COUNTS,
      create: particles('circle', 1, 3, 'add'),
    },
    {
      name: 'glows',
      label: 'Vectorium software, additive glows of 8 to 64 px',
      counts: [2000],
      create: particles('glow', 8, 64, 'add'),
    },
    {
      name: 'floor',
      label: 'Floor: memory copies',
      counts: COUNTS,
      note: 'reads the 23 drawn bytes of each sprite, then clears and copies one frame buffer.',
      create: floor,
    },
  ],
  targets: [
    ...COUNTS.map((count) => ({
      label: '2 px sprites, faster than PixiJS',
      figure: 'frame' as const,
      of: 'pixi',
      over: 'software',
      count,
      atLeast: 20,
      aim: count === HEADLINE ? 48 : 40,
    })),
    ...COUNTS.flatMap((count) => samePicture('software', 'pixi', count)),
  ],
} satisfies Suite;
