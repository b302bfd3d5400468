/** The playground's starting points. The first page shows one of them too. */
export const EXAMPLES: Record<string, string> = {
  Galaxy: `<vectorium-canvas background="#0b1020">
  <vectorium-emitter pattern="spiral" count="60k"
    color="#ffe9c2, #ffb86b, #f77fbe, #8f7bff, #4cf">
  </vectorium-emitter>
  <vectorium-pointer radius="90"></vectorium-pointer>
</vectorium-canvas>`,

  Wave: `<vectorium-canvas background="#0b1020">
  <vectorium-emitter pattern="wave" count="40k"
    color="#2ee6c5, #4cf, #8f7bff, #f77fbe">
  </vectorium-emitter>
  <vectorium-pointer radius="110"></vectorium-pointer>
</vectorium-canvas>`,

  Fireworks: `<vectorium-canvas background="#0b1020">
  <vectorium-emitter preset="stars" count="300">
  </vectorium-emitter>
  <vectorium-emitter preset="fireworks">
  </vectorium-emitter>
</vectorium-canvas>`,

  Network: `<vectorium-canvas background="#0b1020">
  <vectorium-emitter count="130" size="3..7"
    color="#4cf, #8f7bff, #f77fbe"></vectorium-emitter>
  <vectorium-links distance="120"></vectorium-links>
  <vectorium-pointer mode="attract"></vectorium-pointer>
</vectorium-canvas>`,

  Fountain: `<vectorium-canvas background="#0b1020">
  <vectorium-scene gravity="0 400" bounds="none">
    <vectorium-emitter rate="600" lifetime="1.5..2.5"
      y="92%" speed="380..560" direction="-90" spread="28"
      shape="glow" blend="add" size="22" end-size="4"
      color="#4cf" end-color="#a4f" end-alpha="0">
    </vectorium-emitter>
  </vectorium-scene>
</vectorium-canvas>`,

  'Sprites and text': `<vectorium-canvas background="#1c1650">
  <vectorium-emitter count="40" size="24..56" speed="20..70"
    src="art/critters.json" animation="coin">
  </vectorium-emitter>
  <vectorium-text x="50%" y="40%" align="center" size="64"
    font="art/round.fnt" text="Jackpot!"></vectorium-text>
  <!-- Click or tap the picture. -->
  <vectorium-emitter preset="confetti" trigger="click">
  </vectorium-emitter>
</vectorium-canvas>`,

  Filters: `<vectorium-canvas background="#0b1020">
  <vectorium-emitter pattern="circle" count="1500"
    size="1.5..4" color="#f77fbe, #8f7bff, #4cf">
  </vectorium-emitter>
  <vectorium-filter type="glow" radius="10" strength="2">
  </vectorium-filter>
</vectorium-canvas>`,
};
