import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Frame, FrameAnimation, Texture, World } from 'vectorium-engine';
import { slotsInOrder } from '../../../src/world/order-list.js';

const texture = new Texture({ width: 8, height: 8 });
const walk = new FrameAnimation([new Frame(texture), new Frame(texture)], { durations: 1 });

interface Sprite {
  x: number;
  y: number;
  depth: number;
  group: number;
  scaleX: number;
  /** Whole seconds into the animation, if it plays. */
  played?: number;
}

/** A world, and a plain record of what it should hold. */
class Twins {
  readonly world = new World();
  readonly sprites = new Map<number, Sprite>();
  #rollBack: (() => void) | undefined;

  constructor() {
    // No column is held from one action to the next, so there is nothing to be warned of.
    this.world.columnWatch = undefined;
  }

  spawn(count: number, n: number, scattered: boolean): void {
    const extras = [{}, { depth: n % 5 }, { group: 2 }, { scaleX: -1 }][n % 4];
    const place = { x: n % 40, y: n % 37 };
    const plays = n % 3 === 0;
    const options = {
      ...place,
      ...extras,
      size: 6.2,
      ...(plays && { animation: walk, phase: 0.25 }),
    };
    const first = scattered ? 0 : this.world.spawn(count, options);
    const slots = scattered
      ? this.world.spawnInto(new Uint32Array(count), options)
      : Array.from({ length: count }, (_, i) => first + i);
    const played = plays ? 0 : undefined;
    for (const slot of slots) {
      expect(this.sprites.has(slot)).toBe(false);
      this.sprites.set(slot, { depth: 0, group: 1, scaleX: 1, ...place, ...extras, played });
    }
  }

  act(action: string, n: number): void {
    const { world, sprites } = this;
    const slot = [...sprites.keys()][n % sprites.size];
    if (action === 'spawn' || action === 'spawnInto')
      this.spawn(n % 30, n >> 3, action !== 'spawn');
    else if (action === 'reserve') world.reserve(world.capacity + (n % 2) * 2048 + 1);
    else if (action === 'order') world.order = n % 2 ? 'y' : 'depth';
    else if (action === 'clear') world.clear();
    else if (action === 'removeRange') world.removeRange(0, n % (world.length + 1));
    else if (action === 'load') this.#rollBack = world.checkpoint();
    else if (action === 'unload') {
      this.#rollBack?.();
      this.#rollBack = undefined;
    } else if (action === 'step') {
      world.step(1);
      for (const sprite of sprites.values()) if (sprite.played !== undefined) sprite.played++;
    } else if (slot !== undefined) this.#edit(action, slot, n);
    for (const index of sprites.keys()) if (!world.isAlive(index)) sprites.delete(index);
  }

  check(): void {
    const { world, sprites } = this;
    const { columns } = world;
    columns.refresh();
    expect(world.count).toBe(sprites.size);
    const slots = [...sprites.keys()].sort((a, b) => a - b);
    const playing = slots.filter((slot) => sprites.get(slot)!.played !== undefined);
    expect(world.spritePlayer?.count ?? 0).toBe(playing.length);
    expect(playing.map((slot) => columns.frame[slot])).toEqual(
      playing.map((slot) => world.addFrame(walk.frames[sprites.get(slot)!.played! % 2])),
    );
    for (const [name, unused] of Object.entries({ depth: 0, group: 1, scaleX: 1 })) {
      const column = name as 'depth';
      expect(slots.map((slot) => columns[column][slot] ?? unused)).toEqual(
        slots.map((slot) => sprites.get(slot)![column]),
      );
    }

    const { order } = world;
    if (order !== 'slot' && columns[order].length) {
      const list = slotsInOrder(columns, order);
      const sorted = [...slots].sort((a, b) => sprites.get(a)![order] - sprites.get(b)![order]);
      expect([...list.slots.subarray(0, list.count)]).toEqual(sorted);
    }

    let pairs = 0;
    for (const a of sprites.values()) {
      for (const b of sprites.values()) {
        if (a.group === 1 && b.group === 2 && Math.hypot(a.x - b.x, a.y - b.y) < 6.2) pairs++;
      }
    }
    expect(world.overlaps(1, 2).length / 2).toBe(pairs);
  }

  #edit(action: string, slot: number, n: number): void {
    const { world } = this;
    const sprite = this.sprites.get(slot)!;
    if (action === 'remove') world.remove(world.handle(slot));
    else if (action === 'play') {
      world.play(world.handle(slot), n % 2 ? walk : null, { phase: 0.25 });
      sprite.played = n % 2 ? 0 : undefined;
    } else {
      const values = [{ y: n % 37 }, { depth: -(n % 7) - 1 }, { group: 2 }][n % 3];
      const [[name, value]] = Object.entries(values);
      Object.assign(sprite, values);
      if (action === 'write') world.write(slot, 1, values);
      else world[name as 'y'][slot] = value;
    }
  }
}

const ACTIONS =
  'spawn spawnInto spawnInto remove removeRange clear reserve order load unload step step play write poke';

it('animation, order, groups and scale hold through any mix of spawns, removals and growth', () => {
  const action = fc.tuple(fc.constantFrom(...ACTIONS.split(' ')), fc.nat(9999));
  fc.assert(
    fc.property(fc.array(action, { minLength: 5, maxLength: 40, size: 'max' }), (actions) => {
      const twins = new Twins();
      for (const [name, n] of actions) {
        twins.act(name, n);
        twins.check();
      }
    }),
    { seed: 1, numRuns: 100 },
  );
}, 60_000);
