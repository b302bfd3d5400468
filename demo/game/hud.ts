import { Scene, type Renderer } from 'vectorium-engine';
import { ROUND_SECONDS, SHIELDS, type Arena } from './arena.js';
import { BOLD, GOLD, ICE, INK, MUTED, ROSE } from './theme.js';

/** The side of the corner that holds the pause button. */
const BUTTON = 76;

/** Score, time and shields, in a slot of their own so that the arena's shaking leaves them still. */
export class Hud extends Scene {
  #shownScore = 0;

  constructor(
    readonly arena: Arena,
    onPause: () => void,
  ) {
    super('hud');
    this.inputManager.on('pointerdown', (event) => {
      if (event.x < this.getWorldWidth() - BUTTON || event.y > BUTTON) return;
      event.stop();
      onPause();
    });
    this.inputManager.on('keydown', ({ code }) => {
      if (code === 'KeyP' || code === 'Escape') onPause();
    });
  }

  override update(dt: number): void {
    const { score } = this.arena;
    const counted = this.#shownScore + Math.ceil((score - this.#shownScore) * 8 * dt);
    this.#shownScore = score < this.#shownScore ? score : Math.min(counted, score);
    super.update(dt);
  }

  override render(renderer: Renderer): void {
    const { timeLeft, shields } = this.arena;
    const width = this.getWorldWidth();
    const urgent = timeLeft < 10;
    renderer.drawRect(0, 0, width, 4, INK, 0.1);
    renderer.drawRect(0, 0, (width * timeLeft) / ROUND_SECONDS, 4, urgent ? ROSE : ICE);
    renderer.drawText(this.#shownScore.toLocaleString('en'), 24, 18, {
      font: BOLD,
      size: 32,
      color: GOLD,
    });
    renderer.drawText(`${Math.ceil(timeLeft)}`, width / 2, 22, {
      font: BOLD,
      size: 26,
      color: urgent ? ROSE : MUTED,
      align: 'center',
    });
    for (let i = 0; i < SHIELDS; i++) {
      const x = width - BUTTON - 68 + i * 25;
      const alpha = i < shields ? 1 : 0.15;
      renderer.drawSprite({ x, y: 38, size: 44, shape: 'glow', color: ICE, alpha: alpha * 0.6 });
      renderer.drawSprite({ x, y: 38, size: 13, shape: 'circle', color: INK, alpha });
    }
    const x = width - BUTTON / 2;
    renderer.drawSprite({ x, y: 38, size: 44, shape: 'circle', color: INK, alpha: 0.12 });
    renderer.drawRect(x - 7, 30, 5, 16, INK);
    renderer.drawRect(x + 2, 30, 5, 16, INK);
  }
}
