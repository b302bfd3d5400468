import celebrate from './celebrate.js?raw';
import logo from './logo.js?raw';
import word from './word.js?raw';

export interface Effect {
  title: string;
  markup: string;
  /** The text of the script that goes with it. */
  script?: string;
  /** It ends, so its card offers to play it again. */
  replays?: true;
}

export const EFFECTS: Record<string, Effect> = {
  word: {
    title: 'A word that scatters from the pointer',
    script: word,
    markup: `<vectorium-canvas label="A greeting made of dots">
  <vectorium-emitter id="word" pattern="text" text="Hello"
    font="800 system-ui" count="50000" size="1..2" morph="1.2"
    color="#7c5cff, #ff4fa3, #19b8ff"></vectorium-emitter>
  <vectorium-pointer mode="scatter" radius="70"></vectorium-pointer>
</vectorium-canvas>`,
  },
  flow: {
    title: 'A flow field',
    markup: `<vectorium-canvas label="Streaks that follow a current">
  <vectorium-emitter pattern="random" rate="320" lifetime="2..4"
    speed="0" drag="2" size="1..2" trail="0.7" alpha-curve="0 1 1 0"
    color="#19b8ff, #7c5cff, #12d6b0" prewarm="3"></vectorium-emitter>
  <vectorium-force type="noise" strength="160" scale="220"></vectorium-force>
</vectorium-canvas>`,
  },
  rockets: {
    title: 'Rockets',
    markup: `<vectorium-canvas label="Fireworks">
  <vectorium-emitter rate="2" prewarm="3" y="100%" direction="-90" spread="60"
    speed="250..300" gravity="0 160" lifetime="1..1.3" size="3" color="#fb3">
    <vectorium-emitter trigger="life" rate="70" speed="0..16"
      lifetime="0.5" size="2" color="#f93" end-alpha="0"></vectorium-emitter>
    <vectorium-emitter trigger="death" count="160" speed="20..190" drag="2"
      gravity="0 40" lifetime="1..1.7" size="2.5" trail="0.2"
      color-curve="#fc4, #f48, #85f" alpha-curve="1 1 0"></vectorium-emitter>
  </vectorium-emitter>
</vectorium-canvas>`,
  },
  logo: {
    title: 'A logo that becomes a galaxy',
    script: logo,
    markup: `<vectorium-canvas label="A logo made of dots">
  <vectorium-emitter id="logo" pattern="image" image="../art/logo.svg"
    count="30000" size="1..2.5" morph="2"></vectorium-emitter>
</vectorium-canvas>`,
  },
  constellation: {
    title: 'A constellation that reaches for the pointer',
    markup: `<vectorium-canvas label="Dots joined by lines">
  <vectorium-emitter pattern="random" density="380" speed="6..22"
    size="3..5" color="#7c8cff, #19b8ff"></vectorium-emitter>
  <vectorium-links distance="90" alpha="0.7"></vectorium-links>
  <vectorium-pointer mode="grab grow" radius="150"></vectorium-pointer>
</vectorium-canvas>`,
  },
  ribbon: {
    title: 'A ribbon behind the pointer',
    markup: `<vectorium-canvas label="Move the pointer here to draw a ribbon">
  <vectorium-emitter trigger="pointer" rate="200" speed="0" lifetime="0.9"
    shape="glow" size="64" size-curve="1 0.8 0.2" alpha-curve="0.16 0.12 0"
    color-curve="#3df, #85f, #f4a"></vectorium-emitter>
  <vectorium-emitter trigger="pointer" rate="1500" speed="0" lifetime="0.9"
    size="9" size-curve="1 0.8 0" color-curve="#3df, #a8f, #f4a">
  </vectorium-emitter>
</vectorium-canvas>`,
  },
  confetti: {
    title: 'Confetti from a button, over the whole page',
    script: celebrate,
    markup: `<button id="buy">By markup</button>
<vectorium-canvas cover="over">
  <vectorium-emitter preset="confetti" for="buy" trigger="click">
  </vectorium-emitter>
</vectorium-canvas>
<button id="call">By one call</button>`,
  },
  cannons: {
    title: 'Two cannons, for three seconds',
    replays: true,
    markup: `<vectorium-canvas label="Confetti from both sides">
  <vectorium-emitter preset="confetti" x="0" y="90%" direction="-55"
    rate="40" duration="3"></vectorium-emitter>
  <vectorium-emitter preset="confetti" x="100%" y="90%" direction="-125"
    rate="40" duration="3"></vectorium-emitter>
</vectorium-canvas>`,
  },
  pop: {
    title: 'One pop, on scrolling into view',
    replays: true,
    markup: `<vectorium-canvas label="A pop of confetti">
  <vectorium-emitter preset="confetti" trigger="visible" once count="160"
    y="70%" shape="star, circle"></vectorium-emitter>
</vectorium-canvas>`,
  },
  emoji: {
    title: 'Confetti of emoji, and of an image',
    markup: `<vectorium-canvas label="Falling emoji and logos">
  <vectorium-emitter preset="confetti" emoji="🎉🍕🦄💜" count="28">
  </vectorium-emitter>
  <vectorium-emitter preset="confetti" src="../art/logo.svg" count="6">
  </vectorium-emitter>
</vectorium-canvas>`,
  },
  snow: {
    title: 'Snow, on any page',
    markup: `<vectorium-canvas label="Falling snow">
  <vectorium-emitter preset="snow"></vectorium-emitter>
</vectorium-canvas>`,
  },
  bubbles: {
    title: 'Bubbles',
    markup: `<vectorium-canvas label="Rising bubbles">
  <vectorium-emitter preset="bubbles"></vectorium-emitter>
</vectorium-canvas>`,
  },
  stars: {
    title: 'Stars in depth, which slide as the page scrolls',
    markup: `<vectorium-canvas label="A field of stars">
  <vectorium-emitter pattern="random" density="1500" speed="0" size="6"
    shape="circle, star" parallax="0.1..1" color="#8fa2ff, #f5b83d, #4cc9f0">
  </vectorium-emitter>
  <vectorium-camera scroll="0.6"></vectorium-camera>
</vectorium-canvas>`,
  },
};
