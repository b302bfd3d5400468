// Scenes that every backend must draw alike. Each is built once and drawn by each renderer.
import { Frame, Texture, World, type Renderer } from 'vectorium-engine';
import { BLEND_MODES } from '../../../src/world/blend.js';
import { IMAGE, SOLID, VERTEX_WORDS } from '../../../src/render/vertex.js';
import { SHAPES } from '../../../src/world/shapes.js';
import { makeCanvas, quarters, seeded } from '../render/harness.js';
import { HARD, HEIGHT, SMOOTH, WIDTH, type Tolerance } from './compare.js';

export type Drawing = (renderer: Renderer) => void;
export const SCENES: Record<string, [Tolerance, () => Drawing]> = {};

/** A soft, partly transparent picture in which no two corners are alike. */
export function picture(side = 24): Texture {
  const canvas = makeCanvas(side);
  const context = canvas.getContext('2d')!;
  const gradient = context.createLinearGradient(0, 0, side, side / 2);
  gradient.addColorStop(0, '#f20');
  gradient.addColorStop(0.5, '#2f86');
  gradient.addColorStop(1, '#24f');
  context.fillStyle = gradient;
  context.fillRect(0, 0, side, side);
  context.fillStyle = '#fff8';
  context.arc(side / 3, side * 0.7, side / 5, 0, 7);
  context.fill();
  return new Texture(canvas);
}

function field(multi: boolean): Frame {
  const canvas = makeCanvas(32);
  const image = new ImageData(32, 32);
  for (let i = 0; i < 1024; i++) {
    const [x, y] = [(i % 32) - 15.5, (i >> 5) - 15.5];
    const [ring, across, down] = [4 - Math.abs(Math.hypot(x, y) - 8), 9 - Math.abs(x), 5 - y].map(
      (distance) => 127.5 + distance * 32,
    );
    image.data.set(multi ? [ring, across, down, 255] : [255, 255, 255, ring], i * 4);
  }
  canvas.getContext('2d')!.putImageData(image, 0, 0);
  const texture = new Texture(canvas);
  texture.distanceField = { range: 8, multi };
  return new Frame(texture);
}

export function scatter(count: number, largest: number, frames: (number | Frame)[]): World {
  const random = seeded(count + largest);
  const world = new World();
  for (let i = 0; i < count; i++) {
    world.spawn(1, {
      x: random(-15, WIDTH + 15),
      y: random(-15, HEIGHT + 15),
      size: random(largest / 10, largest),
      rotation: i % 7 ? random(-50, 50) : 0,
      color: [random(0, 255), random(0, 255), random(0, 255), i % 3 ? random(30, 255) : 255],
      frame: frames[i % frames.length],
    });
  }
  return world;
}

function worldScene(world: World, before?: Drawing): Drawing {
  return (renderer) => {
    before?.(renderer);
    renderer.drawWorld(world);
  };
}

/** Adds a quad, or a triangle, whose vertices are x, y, u, v and a packed colour. */
export function addVertices(renderer: Renderer, vertices: number[][], texture?: Texture): void {
  const batch = renderer.batch;
  const at = batch.reserve(texture ? IMAGE : SOLID, texture);
  for (let i = 0; i < 4; i++) {
    const vertex = vertices[i] ?? vertices[2];
    batch.floats.set(vertex.slice(0, 4), at + i * VERTEX_WORDS);
    batch.words[at + i * VERTEX_WORDS + 4] = vertex[4];
  }
}

const ALL_SHAPES = [0, 1, 2, 3, 4];

SHAPES.forEach((name, shape) => {
  const tolerance = name === 'triangle' || name === 'star' ? HARD : SMOOTH;
  SCENES[`tiny ${name}s`] = [tolerance, () => worldScene(scatter(2500, 3, [shape]))];
  SCENES[`large ${name}s`] = [tolerance, () => worldScene(scatter(70, 40, [shape]))];
});

for (const blend of BLEND_MODES) {
  for (const background of ['#6a8', '#3355ff60']) {
    SCENES[`${blend} over ${background}`] = [
      HARD,
      () => {
        const world = scatter(150, 24, [...ALL_SHAPES, new Frame(picture())]);
        return worldScene(world, (renderer) => {
          renderer.end();
          renderer.background = background;
          renderer.begin();
          renderer.blend = blend;
          renderer.alpha = 0.8;
        });
      },
    ];
  }
}

for (const [name, a, b, c, d, tx, ty] of [
  ['zoomed and turned', 1.6, 0.9, -0.9, 1.6, 10, -70],
  ['mirrored', -1, 0, 0, 1, WIDTH, 0],
  ['stretched and sheared', 1.7, 0.2, 0.4, 0.6, -50, 5],
] as const) {
  SCENES[`shapes, ${name}`] = [
    HARD,
    () => worldScene(scatter(400, 12, ALL_SHAPES), ({ matrix }) => matrix.set(a, b, c, d, tx, ty)),
  ];
}

for (const pixelated of [false, true]) {
  SCENES[`${pixelated ? 'pixelated' : 'smooth'} atlas frames`] = [
    HARD,
    () => {
      const texture = Object.assign(picture(), { pixelated });
      const part = new Frame(texture, { x: 3, y: 8, width: 14, height: 9 }, { pivotX: 0.1 });
      return worldScene(scatter(30, 50, [new Frame(texture), part, new Frame(picture(7))]));
    },
  ];
}

SCENES['distance fields'] = [HARD, () => worldScene(scatter(14, 70, [field(false), field(true)]))];

SCENES['stretched shapes and hairlines'] = [
  HARD,
  () => (renderer) => {
    const random = seeded(3);
    for (let i = 0; i < 50; i++) {
      renderer.drawSprite({
        x: random(0, WIDTH),
        y: random(0, HEIGHT),
        width: random(-150, 150) / (i < 25 ? 4 : 1),
        height: i < 25 ? random(4, 20) : random(0.3, 2),
        rotation: random(0, 7),
        color: [random(90, 255), random(90, 255), random(90, 255), 220],
        shape: i < 25 ? SHAPES[i % 5] : 'square',
      });
    }
  },
];

SCENES['triangles and quads with a colour at each vertex'] = [
  HARD,
  () => {
    const texture = picture();
    return (renderer) => {
      const random = seeded(9);
      for (let i = 0; i < 8; i++) {
        const vertices = Array.from({ length: 3 + (i % 2) }, (_, corner) => [
          (i % 4) * 35 + ((corner + 1) & 2) * 22 + random(-22, 4),
          (i >> 2) * 48 + (corner & 2) * 26 + random(-14, 8),
          random(-0.2, 1.2),
          random(-0.2, 1.2),
          random(2 ** 30, 2 ** 32),
        ]);
        addVertices(renderer, vertices, i & 2 ? texture : undefined);
      }
    };
  },
];

SCENES['a clip and a render target'] = [
  HARD,
  () => {
    const target = new Texture({ width: 70, height: 50 });
    const world = scatter(500, 14, ALL_SHAPES);
    return (renderer) => {
      renderer.setTarget(target, true);
      renderer.drawWorld(world);
      renderer.setTarget(undefined, false);
      renderer.setClip({ x: 9, y: -4, width: 61, height: 70 });
      renderer.drawWorld(world);
      renderer.setClip({ x: 50, y: 31, width: 200, height: 55 });
      renderer.drawSprite({ x: 90, y: 60, size: 90, rotation: 0.3, frame: new Frame(target) });
    };
  },
];

SCENES['a crowd of images, which software draws from front to back'] = [
  HARD,
  () => {
    const world = scatter(2500, 22, [new Frame(picture()), quarters(['red', '#0f08', 'white'])]);
    world.frame[1000] = 1;
    return worldScene(world, (renderer) => renderer.drawRect(0, 0, 60, 60, 'gold'));
  },
];

SCENES['upright images, enlarged and at their own size'] = [
  HARD,
  () => {
    const frame = new Frame(picture(40));
    return (renderer) => {
      renderer.drawSprite({ x: 60, y: 50, width: 163, height: 121, frame });
      renderer.drawSprite({ x: 31, y: 25, frame, color: 'gold' });
      renderer.drawSprite({ x: 120, y: 80, frame });
      renderer.drawSprite({ x: 30.3, y: 70.2, width: -55, height: -45, frame });
      renderer.blend = 'add';
      renderer.drawSprite({ x: 90, y: 20, size: 80, frame, alpha: 0.6 });
    };
  },
];
