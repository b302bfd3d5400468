import { defineComponent, defineTag, defineValue, Ecs, Scene, Vectorium } from 'vectorium-engine';

export const Health = defineComponent('Health', {
  points: { type: Float32Array, default: 100 },
  armour: Uint8Array,
});
export const Items = defineValue<string[]>('Items', () => []);
export const Enemy = defineTag('Enemy');

/** A headless engine running one scene, whose reported errors gather in `errors`. */
export function setUp(): { engine: Vectorium; scene: Scene; ecs: Ecs; errors: string[] } {
  const engine = new Vectorium();
  const scene = new Scene('first');
  const errors: string[] = [];
  engine.on('error', (error) => errors.push(String(error)));
  engine.registerScene('first', scene);
  void engine.scenes.switchTo('first');
  return { engine, scene, ecs: Ecs.of(scene), errors };
}
