import { EXAMPLES } from './examples.js';

/** What the first page opens with. */
export const PITCHES: Record<string, string> = {
  Word: `<vectorium-canvas background="#0b1020">
  <vectorium-emitter pattern="text" text="Hello world"
    count="40k" size="1..2"
    color="#4cf, #8f7bff, #f77fbe, #ffb86b">
  </vectorium-emitter>
  <vectorium-pointer mode="scatter"></vectorium-pointer>
</vectorium-canvas>`,

  'Ball pit': `<vectorium-canvas background="#0b1020">
  <vectorium-scene gravity="0 1100">
    <vectorium-emitter pattern="grid" density="1200"
      shape="circle" size="10..28" speed="0..260"
      color="#ffd98a, #f77fbe, #8f7bff, #4cf">
    </vectorium-emitter>
    <vectorium-collisions restitution="0.5">
    </vectorium-collisions>
    <vectorium-pointer radius="130" strength="5">
    </vectorium-pointer>
  </vectorium-scene>
</vectorium-canvas>`,

  'A million': `<vectorium-canvas background="#0b1020">
  <vectorium-emitter pattern="spiral" count="1000000"
    color="#ffe9c2, #ffb86b, #f77fbe, #8f7bff, #4cf">
  </vectorium-emitter>
</vectorium-canvas>`,

  Wave: EXAMPLES.Wave,
};
