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
    font="800 system-ui" count="50000" size="0.7..1.4" morph="1.2"
    color="#19b8ff, #5b8cff, #8f6bff, #d455e0, #ff4fa3, #ff7a59, #ffa52e">
  </vectorium-emitter>
  <vectorium-pointer mode="scatter" radius="50"></vectorium-pointer>
</vectorium-canvas>`,
  },
  flow: {
    title: 'A flow field',
    markup: `<vectorium-canvas label="Streaks that follow a current">
  <vectorium-emitter pattern="random" rate="320" lifetime="2..4"
    speed="0" drag="2" size="1..2" trail="0.7" alpha-curve="0 1 1 0"
    color="#19b8ff, #7c5cff, #12d6b0" prewarm></vectorium-emitter>
  <vectorium-force type="noise" strength="160" scale="220"></vectorium-force>
</vectorium-canvas>`,
  },
  rockets: {
    title: 'Rockets',
    markup: `<vectorium-canvas label="Fireworks">
  <vectorium-emitter rate="2.2" prewarm y="100%" direction="-90" spread="60"
    speed="250..310" gravity="0 160" lifetime="0.9..1.3" size="3.5"
    color="#ff4f79, #ffb42e, #19b8ff, #a06bff, #12d6a0">
    <vectorium-emitter trigger="life" rate="110" speed="0..22" gravity="0 50"
      lifetime="0.3..0.8" size="1..2.5" color="#fa3"></vectorium-emitter>
    <vectorium-emitter trigger="death" count="130" shell speed="230..260"
      drag="2.2" gravity="0 50" lifetime="1.1..1.8" size="2.4" trail="0.5"
      alpha-curve="1 1 1 0"></vectorium-emitter>
  </vectorium-emitter>
</vectorium-canvas>`,
  },
  logo: {
    title: 'A logo that becomes a galaxy',
    script: logo,
    markup: `<vectorium-canvas label="A logo made of dots">
  <vectorium-emitter id="logo" pattern="image" image="../art/logo.svg"
    count="40000" shape="glow" size="4" morph="2"></vectorium-emitter>
</vectorium-canvas>`,
  },
  constellation: {
    title: 'A constellation that reaches for the pointer',
    markup: `<vectorium-canvas label="Dots joined by lines">
  <vectorium-emitter pattern="random" density="480" speed="6..22"
    size="2.5..5" alpha="1" color="#7c8cff, #19b8ff, #b07bff">
  </vectorium-emitter>
  <vectorium-links distance="88" width="1.2"></vectorium-links>
  <vectorium-pointer mode="grab grow" radius="150"></vectorium-pointer>
</vectorium-canvas>`,
  },
  ribbon: {
    title: 'A ribbon behind the pointer',
    markup: `<vectorium-canvas label="Move the pointer here to draw a ribbon">
  <vectorium-emitter trigger="pointer" rate="0" trail="0.9" size="22"
    color="#3df, #85f, #f4a"></vectorium-emitter>
  <vectorium-emitter trigger="pointer" preset="sparkles" rate="45"
    size="10..28" speed="20..90"></vectorium-emitter>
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
    rate="80" duration="3"></vectorium-emitter>
  <vectorium-emitter preset="confetti" x="100%" y="90%" direction="-125"
    rate="80" duration="3"></vectorium-emitter>
</vectorium-canvas>`,
  },
  pop: {
    title: 'One pop, on scrolling into view',
    replays: true,
    markup: `<vectorium-canvas label="A pop of confetti">
  <vectorium-emitter preset="confetti" trigger="visible" once count="160"
    y="75%" spread="120" speed="200..800" shape="star, circle, paper">
  </vectorium-emitter>
</vectorium-canvas>`,
  },
  emoji: {
    title: 'Confetti of emoji, and of an image',
    markup: `<vectorium-canvas label="Falling emoji and logos">
  <vectorium-emitter preset="confetti" emoji="🎉🍕🦄💜" count="20" size="32..48">
  </vectorium-emitter>
  <vectorium-emitter preset="confetti" src="../art/logo.svg" count="5" size="32..44">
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
  <vectorium-emitter pattern="random" density="3500" speed="0" size="0.8..2.6"
    parallax="0.05..0.4" color="#8fa2ff, #6f86ee, #b9c6ff"></vectorium-emitter>
  <vectorium-emitter pattern="random" density="200" speed="0" size="10..34"
    shape="sparkle" parallax="0.5..1" color="#8fa2ff, #f5b83d, #4cc9f0">
  </vectorium-emitter>
  <vectorium-camera scroll="0.6"></vectorium-camera>
</vectorium-canvas>`,
  },
};
