import { TextNode } from 'vectorium-engine';
import 'vectorium-engine/elements';
import type { VectoriumGroup, VectoriumText } from 'vectorium-engine/elements';

const TITLE = 'Vectorium';
const TITLE_SIZE = 104;

const widget = document.querySelector('vectorium-canvas')!;
const form = document.querySelector('form')!;
const poster = document.querySelector<VectoriumGroup>('#poster')!;
const sample = document.querySelector<VectoriumText>('#sample')!;
const zoom = document.querySelector<HTMLInputElement>('#zoom')!;

// Each named control is an attribute of the sample.
for (const control of form.querySelectorAll<HTMLInputElement>('[name]')) {
  control.value = sample.getAttribute(control.name) ?? control.value;
  control.addEventListener('input', () => {
    sample.setAttribute(control.name, control.value);
    const side = ['left', 'center', 'right'].indexOf(sample.align) - 1;
    sample.x = (side * Number(sample.maxWidth)) / 2;
  });
}
form.addEventListener('submit', (event) => event.preventDefault());
zoom.addEventListener('input', () => (poster.scale = 2 ** zoom.valueAsNumber));

await widget.ready;
const { assets, time } = widget.activeScene!;
const [round, pixel] = await Promise.all([
  assets.loadBitmapFont('../art/round.fnt'),
  assets.loadBitmapFont('../art/pixel.fnt', { pixelated: true }),
]);

// One node a letter, placed by measuring the text up to it.
const title = document.querySelector<VectoriumGroup>('#title')!.node!;
const widthOf = (text: string): number => round.measure(text, { size: TITLE_SIZE }).width;
[...TITLE].forEach((text, i) => {
  const x = widthOf(TITLE.slice(0, i + 1)) - (widthOf(text) + widthOf(TITLE)) / 2;
  const color = `hsl(${190 + i * 27} 100% 74%)`;
  const letter = title.add(
    new TextNode({ text, x, color, font: round, size: TITLE_SIZE, align: 'center' }),
  );
  letter.onUpdate(() => {
    letter.y = Math.sin(time.elapsed * 2.4 - i * 0.6) * 7;
    letter.rotation = Math.cos(time.elapsed * 2.4 - i * 0.6) * 0.03;
  });
});

// A bitmap font draws from the texture that it has, so changing this text uploads none.
const score = poster.node!.add(
  new TextNode({ text: 'SCORE 000000', font: pixel, size: 32, x: -82, y: 148, color: '#ffd84d' }),
);
score.onUpdate(() => {
  score.text = `SCORE ${(time.elapsed * 137).toFixed(0).padStart(6, '0')}`;
});
