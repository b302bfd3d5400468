import { describe, expect, it } from 'vitest';
import type { System } from 'vectorium-engine';
import { Enemy, Health, Items, setUp } from './support.js';

function orderOf(systems: Record<string, System>): string {
  const { ecs, engine } = setUp();
  const log: string[] = [];
  for (const [name, system] of Object.entries(systems)) {
    const hook = system.fixedUpdate ? 'fixedUpdate' : 'update';
    ecs.addSystem({ ...system, name, [hook]: () => log.push(name) });
  }
  engine.step(1 / 60);
  return log.join(' ');
}

describe('systems that say what they read and write', () => {
  it('run after those that write what they read, and otherwise as they came', () => {
    const order = orderOf({
      bars: { reads: [Health] },
      music: {},
      damage: { reads: ['x'], writes: [Health] },
      move: { writes: ['x'] },
      loot: { reads: [Items] },
    });
    expect(order).toBe('move damage bars music loot');
  });

  it('take turns at what they each edit, after what only writes it', () => {
    const edits = { reads: [Health], writes: [Health] };
    const systems = { bars: { reads: [Health] }, heal: edits, hurt: edits };
    expect(orderOf({ ...systems, reset: { writes: [Health] } })).toBe('reset heal hurt bars');
  });

  it('are refused in a cycle, by name and with its causes, and the rest run on', () => {
    const { ecs, engine } = setUp();
    let runs = 0;
    const update = (): void => void runs++;
    ecs.addSystem({ name: 'a', reads: [Enemy], writes: [Health], update });
    ecs.addSystem({ name: 'b', reads: [Health], writes: ['x'], update });
    expect(() => ecs.addSystem({ name: 'c', reads: ['x'], writes: [Enemy], update })).toThrow(
      /a → b → c → a \(b reads Health, which a writes; c reads x, which b writes; a reads Enemy/,
    );
    engine.step();
    expect(runs).toBe(2);
  });

  it('give way to before and after, at any remove', () => {
    const think = { reads: ['x'], writes: [Enemy], before: ['steer'] };
    const move = { reads: [Enemy], writes: ['x'], after: ['steer'] };
    expect(orderOf({ move, steer: {}, think })).toBe('think steer move');
  });

  it('make no cycle between a fixed step and a frame', () => {
    const physics = { reads: [Enemy], writes: ['x'], fixedUpdate(): void {} };
    expect(orderOf({ think: { reads: ['x'], writes: [Enemy] }, physics })).toBe('physics think');
  });

  it('are refused with no list of data, but may have a counter of that name', () => {
    expect(() => orderOf({ a: { reads: Health as never } })).toThrow(/a.reads must be a list/);
    expect(() => orderOf({ a: { writes: [undefined as never] } })).toThrow(/a.writes must be/);
    expect(orderOf({ a: { writes: 0 as never } })).toBe('a');
  });
});
