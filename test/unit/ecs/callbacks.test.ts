import { describe, expect, it } from 'vitest';
import { defineComponent, Ecs, Scene } from 'vectorium-engine';
import { Enemy, Health, Items, setUp } from './support.js';

describe('callbacks', () => {
  it('never tear down what an earlier setup destroyed, nor set it up', () => {
    const { ecs } = setUp();
    const heard: string[] = [];
    const query = { all: [Enemy] };
    ecs.addSystem({ query, setup: (entity) => ecs.destroy(entity) });
    ecs.addSystem({ query, setup: () => heard.push('setup'), teardown: () => heard.push('down') });
    ecs.add(ecs.create(), Enemy);
    expect([heard, ecs.world.count]).toEqual([[], 0]);
  });

  it('may create entities while one dies, whose data later ones still read', () => {
    const { ecs } = setUp();
    const query = { all: [Items] };
    const lost: unknown[] = [];
    const rock = (name: string): number => ecs.build().with(Items, [name]).create();
    ecs.addSystem({ query, teardown: () => rock('pebble') });
    ecs.addSystem({ query, teardown: (entity) => lost.push(ecs.get(entity, Items)) });
    ecs.destroy(rock('boulder'));
    expect(lost).toEqual([['boulder']]);
    expect([...ecs.query(query).entities].map((one) => ecs.get(one, Items))).toEqual([['pebble']]);
  });

  it('see a built entity whole, and may read a group meanwhile', () => {
    const { ecs, errors } = setUp();
    const group = ecs.group([Health]);
    const heard: unknown[] = [];
    ecs.query({ none: [Health] }).onEnter(() => heard.push('half'));
    ecs.query({ all: [Enemy] }).onEnter((one) => heard.push(group.count, ecs.get(one, Health)));
    ecs.build().with(Enemy).with(Health, { points: 7 }).create();
    expect([heard, errors]).toEqual([[1, { points: 7, armour: 0 }], []]);
    expect(group.columns(Health).points[0]).toBe(7);
  });

  it('leave no component on a sprite that they destroy as it gets its first', () => {
    const { ecs } = setUp();
    ecs.query().onEnter((entity) => ecs.destroy(entity));
    const sprite = ecs.world.spawn();
    ecs.add(sprite, Health);
    expect(ecs.has(sprite, Health)).toBe(false);
  });

  it('report what they throw as a system comes and goes, and go on', () => {
    const { ecs, errors } = setUp();
    for (let i = 0; i < 2; i++) ecs.add(ecs.create(), Enemy);
    let calls = 0;
    const fail = (): void => {
      throw new Error(`Call ${++calls}`);
    };
    ecs.removeSystem(ecs.addSystem({ query: { all: [Enemy] }, setup: fail, teardown: fail }));
    expect([calls, errors[0]]).toEqual([4, 'Error: Call 1']);
  });
});

it('gives a scene that loads again the same group', async () => {
  const Orbit = defineComponent('Orbit', { angle: Float32Array });
  const counts: number[] = [];
  class Moons extends Scene {
    readonly ecs = Ecs.of(this);
    override load(): void {
      const group = this.ecs.group([Orbit]);
      this.ecs.add(this.ecs.create(), Orbit);
      counts.push(group.count);
    }
  }
  const { engine } = setUp();
  engine.registerScene('moons', new Moons());
  for (const name of ['moons', 'first', 'moons']) await engine.loadScene(name);
  expect(counts).toEqual([1, 1]);
});
