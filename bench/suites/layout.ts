import { Emitter, type EmitterOptions } from 'vectorium-engine';
import { pixi } from '../subjects/pixi.js';
import { emptyEngine, type EngineSubject } from '../subjects/vectorium.js';
import { HEIGHT, WIDTH, type Case, type Suite, type Target } from '../suite.js';

const COUNT = 600_000;
const MORPHED = 200_000;
const PALETTES = [
  ['gold', 'crimson'],
  ['cyan', 'violet'],
];
/** A window drag goes back and forth over this many pixels. */
const DRAG = 16;
/** The bytes of the columns that a sprite is drawn from. */
const DRAWN_BYTES = 23;

/** Makes the nth edit. */
type Edit = (nth: number, emitter: Emitter, subject: EngineSubject, count: number) => void;

const recount: Edit = (nth, emitter, _, count) => emitter.set({ count: count - (nth % 2) });
const recolor: Edit = (nth, emitter) => emitter.set({ color: PALETTES[nth % 2] });
const rearrange: Edit = (nth, emitter) => emitter.set({ pattern: nth % 2 ? 'spiral' : 'grid' });
// The world's size is changed and not the canvas's, whose new buffer any engine would pay for.
const resize: Edit = (nth, _, { scene }) =>
  scene.setWorldScale(1 - (nth % DRAG) / Math.min(WIDTH, HEIGHT));

function edited(name: string, label: string, options: EmitterOptions, edit: Edit): Case {
  return {
    name,
    label,
    counts: [COUNT],
    async create(count, stage) {
      const subject = await emptyEngine(stage);
      const emitter = new Emitter({ ...options, count, seed: 1 });
      let edits = 0;
      return {
        ...subject,
        spawn: () => subject.scene.add(emitter),
        frame(): void {
          edit(edits++, emitter, subject, count);
          subject.frame();
        },
      };
    },
  };
}

function inPixiFrames(label: string, of: string): Target {
  return {
    label: `${label}, in frames of PixiJS`,
    figure: 'main',
    count: COUNT,
    of,
    over: 'pixi',
    atMost: 1.5,
    aim: 0.5,
  };
}

export default {
  title: 'Editing a pattern',
  about: 'Each frame follows an edit, and uploads what that changed. Spawning is the first layout.',
  cases: [
    edited('count', 'Spiral, a new count', { pattern: 'spiral' }, recount),
    edited('color', 'Spiral, a new palette', { pattern: 'spiral' }, recolor),
    edited('size', 'Spiral, a new size of world', { pattern: 'spiral' }, resize),
    edited('galaxy', 'Galaxy, a new count', { preset: 'galaxy' }, recount),
    {
      ...edited('morph', 'A morph begins', { pattern: 'spiral', morph: 1 }, rearrange),
      counts: [MORPHED],
    },
    {
      name: 'floor',
      label: 'Floor: new memory',
      counts: [COUNT],
      note: `its spawn fills ${DRAWN_BYTES} bytes a sprite of new memory, as a first layout must.`,
      create: (count) => ({
        spawn: () => new Uint8Array(count * DRAWN_BYTES).fill(1),
        frame(): void {},
      }),
    },
    {
      name: 'pixi',
      label: 'PixiJS ParticleContainer',
      counts: [MORPHED, COUNT],
      note: 'an ordinary frame of bouncing sprites, with no edit.',
      create: pixi,
    },
  ],
  targets: [
    inPixiFrames('Changing the count', 'count'),
    inPixiFrames('Changing the colours', 'color'),
    inPixiFrames('Resizing', 'size'),
    inPixiFrames("Changing a galaxy's count", 'galaxy'),
    { ...inPixiFrames('Starting a morph', 'morph'), count: MORPHED, atMost: 3, aim: undefined },
    // Browsers call a task long from 50 ms.
    {
      label: 'Milliseconds of the first layout',
      figure: 'spawn',
      count: COUNT,
      of: 'count',
      atMost: 50,
    },
  ],
} satisfies Suite;
