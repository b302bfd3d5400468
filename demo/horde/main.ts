import 'vectorium-engine/elements';
import { Horde } from './horde.js';
import { FULL_LIFE, SECONDS, UPGRADES, gemsToLeave } from './rules.js';

const canvas = document.querySelector('vectorium-canvas')!;
const dialog = document.querySelector('dialog')!;
const choices = document.querySelector('#choices')!;
const [lifeBar, gemBar] = document.querySelectorAll('progress');
const horde = new Horde();
let level = 0;

/** Milliseconds for which a choice cannot be made by a stray tap or key. */
const CHOICE_DELAY = 350;

function write(id: string, text: string): void {
  const element = document.getElementById(id)!;
  if (element.textContent !== text) element.textContent = text;
}

/** Holds the game until one of the answers is chosen. */
async function ask(title: string, detail: string, answers: string[]): Promise<string> {
  const buttons = answers.map((textContent) =>
    Object.assign(document.createElement('button'), { textContent }),
  );
  write('title', title);
  write('detail', detail);
  choices.replaceChildren(...buttons);
  canvas.pause();
  dialog.show();
  await new Promise((resolve) => setTimeout(resolve, CHOICE_DELAY));
  const answer = await new Promise<string>((choose) => {
    buttons.forEach((button, i) => {
      button.onclick = (): void => choose(answers[i]);
      button.onkeydown = ({ code }): void => {
        if (code === 'ArrowLeft' || code === 'KeyA') buttons[i - 1]?.focus();
        if (code === 'ArrowRight' || code === 'KeyD') buttons[i + 1]?.focus();
      };
    });
  });
  dialog.close();
  canvas.play();
  canvas.focus();
  return answer;
}

async function levelUp(): Promise<void> {
  horde.score.gems -= gemsToLeave(level++);
  const offers = Object.keys(UPGRADES);
  while (offers.length > 3) offers.splice(Math.floor(Math.random() * offers.length), 1);
  UPGRADES[await ask(`Level ${level + 1}`, 'Choose a power.', offers)](horde.powers);
}

async function end(title: string): Promise<void> {
  const kills = horde.score.kills.toLocaleString('en');
  await ask(title, `You beat ${kills} of them, and reached level ${level + 1}.`, ['Play again']);
  level = 0;
  await canvas.engine.loadScene('horde');
}

function pause(): void {
  if (!dialog.open) void ask('Paused', 'The horde can wait.', ['Resume']);
}

function showScore(): void {
  const { life, seconds, kills, gems } = horde.score;
  const left = Math.max(0, Math.ceil(SECONDS - seconds));
  lifeBar.value = life / FULL_LIFE;
  gemBar.value = gems / gemsToLeave(level);
  write('clock', `${Math.floor(left / 60)}:${String(left % 60).padStart(2, '0')}`);
  write('kills', `${kills.toLocaleString('en')} beaten`);
}

await canvas.ready;
canvas.engine.registerScene('horde', horde);
canvas.engine.on('frame', () => {
  const { life, seconds, gems } = horde.score;
  showScore();
  if (dialog.open) return;
  if (life <= 0) void end('The horde got you');
  else if (seconds >= SECONDS) void end('You saw the dawn');
  else if (gems >= gemsToLeave(level)) void levelUp();
});
horde.inputManager.on('keydown', ({ code }) => (code === 'KeyP' || code === 'Escape') && pause());
await canvas.engine.loadScene('horde');
canvas.onblur = pause;
showScore();
await ask(
  'Last until dawn',
  'Walk by arrow keys, WASD or a drag.\nGems bring powers; stars explode.',
  ['Play'],
);
