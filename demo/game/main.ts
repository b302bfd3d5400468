import { StateMachine, VectoriumBuilder } from 'vectorium-engine';
import { Arena } from './arena.js';
import { Dialog, type DialogText } from './dialog.js';
import { Hud } from './hud.js';

type State = 'menu' | 'playing' | 'paused' | 'over';

/** Seconds for which the result cannot be dismissed by a stray tap. */
const RESULT_DELAY = 0.7;

const stage = document.querySelector('.stage')!;
const status = document.querySelector('[role="status"]')!;
const engine = new VectoriumBuilder()
  .withCanvas(stage.querySelector('canvas')!)
  .withSize(stage.clientWidth, stage.clientHeight)
  .withOptions({ scaleMode: { mode: 'auto-zoom', width: 540, height: 620 } })
  .build();
const { scenes } = engine;
const game = new StateMachine<State>('menu');
const arena = new Arena('arena', true);
const dialog = new Dialog(() => {
  if (!game.isInState('over') || game.getStateTime() > RESULT_DELAY) game.transition('playing');
});
const pause = (): boolean => game.transition('paused');
let best = 0;

function show(scene: string | null, slot: string, duration: number): void {
  void scenes.switchTo(scene, { slot, transition: { duration } });
}

function openDialog(text: DialogText): void {
  dialog.text = text;
  status.textContent = `${text.title}. ${text.headline}`;
  scenes.slot('dialog').modal = true;
  show('dialog', 'dialog', 0.4);
}

game
  .allowTransition('menu', 'playing')
  .allowTransition('playing', ['paused', 'over'])
  .allowTransition('paused', 'playing')
  .allowTransition('over', 'playing')
  .onEnter('playing', (from) => {
    status.textContent = 'Playing';
    scenes.slot('dialog').modal = false;
    show(null, 'dialog', 0.3);
    if (from === 'paused') return;
    show('arena', 'main', 0.6);
    if (from === 'menu') show('hud', 'hud', 1.2);
  })
  .onUpdate('playing', () => {
    // During a restart's fade the finished round is still on show.
    if (arena.finished && game.getStateTime() > 1) game.transition('over');
  })
  .onEnter('paused', () => {
    scenes.slot('main').paused = true;
    openDialog({
      title: 'Paused',
      headline: `Score ${arena.score.toLocaleString('en')}`,
      detail: `${Math.ceil(arena.timeLeft)} seconds left`,
      action: 'Resume',
      shade: 0.5,
    });
  })
  .onExit('paused', () => (scenes.slot('main').paused = false))
  .onEnter('over', () => {
    const verdict = arena.shields ? 'You lasted the minute.' : 'The hunters got you.';
    const record =
      arena.score > best ? 'A new best!' : `Your best is ${best.toLocaleString('en')}.`;
    best = Math.max(best, arena.score);
    openDialog({
      title: 'Game over',
      headline: `Score ${arena.score.toLocaleString('en')}`,
      detail: `${verdict}\n${best ? record : 'Fly right round the stars and cross your tail.'}`,
      action: 'Play again',
      shade: 0.5,
    });
  });

for (const scene of [new Arena('menu', false), arena, new Hud(arena, pause), dialog]) {
  engine.registerScene(scene.name, scene);
}
scenes.slot('hud').order = 1;
scenes.slot('dialog').order = 2;
engine.on('frame', (dt) => game.update(dt));
new ResizeObserver(() => engine.resize(stage.clientWidth, stage.clientHeight)).observe(stage);
stage.addEventListener('focusout', pause);
document.addEventListener('visibilitychange', pause);

await engine.loadScene('menu');
scenes.slot('main').paused = matchMedia('(prefers-reduced-motion: reduce)').matches;
game.onExit('menu', () => (scenes.slot('main').paused = false));
openDialog({
  title: 'Comet Loop',
  headline: 'Circle the stars with your tail',
  detail:
    'The more in one loop, the more each is worth.\nRed hunters hurt, unless you loop them first.\nSteer by finger, mouse or arrow keys.',
  action: 'Play',
  shade: 0,
});
engine.start();
engine.canvas!.focus({ preventScroll: true });
