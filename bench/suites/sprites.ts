import type { World } from 'vectorium-engine';
import { canvas2d } from '../subjects/canvas-2d.js';
import { phaser } from '../subjects/phaser.js';
import { pixi } from '../subjects/pixi.js';
import { tsParticles } from '../subjects/tsparticles.js';
import { vectorium } from '../subjects/vectorium.js';
import { RUN } from '../subjects/work.js';
import { samePicture, type Case, type Subject, type Suite, type Target } from '../suite.js';

const HEADLINE = 600_000;
const COUNTS = [1000, 10_000, 100_000, HEADLINE];

/** The common work, with some columns fetched. Such a column is uploaded on every frame. */
function holding(...columns: (keyof World)[]): Case['create'] {
  return async (count, stage) => {
    const subject = await vectorium(count, stage);
    const { world } = subject.scene;
    return {
      ...subject,
      spawn(): unknown {
        subject.spawn();
        return columns.map((name) => world[name]);
      },
    };
  };
}

function copyBytes(count: number): Subject {
  const from = new Uint8Array(count * 16).fill(1);
  const to = new Uint8Array(count * 16).fill(2);
  return { spawn: () => new Uint8Array(count * 35).fill(1), frame: () => to.set(from) };
}

function ours(label: string, figure: Target['figure'], bounds: Partial<Target>): Target {
  return { label, figure, count: HEADLINE, of: 'vectorium', ...bounds };
}

const BESIDE_PIXI = { of: 'pixi', over: 'vectorium' };
const TENFOLD = { count: HEADLINE * 10, over: 'vectorium', overCount: HEADLINE };

export default {
  title: 'Bouncing sprites',
  about: `Tinted, rotated 2 px squares; each run of ${RUN} shares a tint and an angle.`,
  cases: [
    {
      name: 'vectorium',
      label: 'Vectorium webgl2, nothing held',
      counts: [...COUNTS, HEADLINE * 10],
      create: vectorium,
    },
    {
      name: 'held',
      label: 'Vectorium, x and y held',
      counts: [HEADLINE],
      note: 'a script has fetched x and y, so they are stepped and uploaded on each frame.',
      soak: 1000,
      create: holding('x', 'y'),
    },
    {
      name: 'columns',
      label: 'Vectorium, every column',
      counts: [HEADLINE],
      note: 'all seven drawn columns are uploaded on each frame.',
      create: holding('x', 'y', 'rotation', 'size', 'color', 'frame', 'flags'),
    },
    {
      name: 'soak',
      label: 'Vectorium, 1,000 frames',
      counts: [HEADLINE],
      soak: 1000,
      drawsUpTo: 0,
      create: vectorium,
    },
    {
      name: 'pixi',
      label: 'PixiJS ParticleContainer',
      counts: COUNTS,
      note: "its edges are hard, where Vectorium's are smooth; its velocities are not counted as memory.",
      create: pixi,
    },
    {
      name: 'phaser',
      label: 'Phaser SpriteGPULayer',
      counts: COUNTS,
      drawsUpTo: 100_000,
      note: 'runs no simulation, only tweens in its shader, and its sprites cannot be read back; its instancing is unusually slow on SwiftShader.',
      create: phaser,
    },
    {
      name: 'tsparticles',
      label: 'tsParticles',
      counts: [1000, 10_000],
      note: 'draws discs of the same area, on a 2D canvas.',
      create: tsParticles,
    },
    {
      name: 'canvas2d',
      label: 'Canvas 2D loop',
      counts: [1000, 10_000, 100_000],
      create: canvas2d,
    },
    {
      name: 'copy',
      label: 'Floor: a memory copy',
      counts: [HEADLINE],
      note: '16 bytes a sprite. With x and y held, a frame must read x, y, vx and vy, write x and y, and copy those to GL. Its spawn fills 35 bytes a sprite of new memory.',
      create: copyBytes,
    },
  ],
  targets: [
    ours('Main thread, less than PixiJS', 'main', { ...BESIDE_PIXI, atLeast: 150, aim: 500 }),
    ours("Main thread, to Phaser's layer", 'main', { over: 'phaser', atMost: 1 }),
    ours('Bytes uploaded a sprite', 'uploaded', { atMost: 0 }),
    ours('With x and y held, less than PixiJS', 'main', {
      of: 'pixi',
      over: 'held',
      atLeast: 14,
      aim: 25,
    }),
    ours('With x and y held, bytes uploaded a sprite', 'uploaded', { of: 'held', atMost: 8 }),
    ours('With every column, less than PixiJS', 'main', {
      of: 'pixi',
      over: 'columns',
      atLeast: 8,
    }),
    ours('Whole frame, to PixiJS', 'frame', { over: 'pixi', atMost: 1 }),
    ours('Spawning, faster than PixiJS', 'spawn', { ...BESIDE_PIXI, atLeast: 10 }),
    ours('Bytes of memory a sprite', 'memory', { atMost: 48 }),
    // One object kept for each frame would come to 12,000 bytes or more.
    ours('Heap growth in bytes over 1,000 frames', 'heapGrowth', { of: 'soak', atMost: 8000 }),
    ours('The same with x and y held', 'heapGrowth', { of: 'held', atMost: 8000 }),
    ours('Whole frame, to that of 600,000', 'frame', { ...TENFOLD, atMost: 12.5 }),
    ours('Main thread, to that of 600,000', 'main', { ...TENFOLD, atMost: 2, aim: 1 }),
    ours('Memory a sprite, to that of 600,000', 'memory', { ...TENFOLD, atMost: 1.05 }),
    ...samePicture('vectorium', 'pixi', 100_000),
    ...samePicture('vectorium', 'pixi', HEADLINE),
  ],
} satisfies Suite;
