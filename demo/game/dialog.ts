import { Scene, type Renderer } from 'vectorium-engine';
import { BOLD, GOLD, ICE, INK, MUTED, NIGHT, PLAIN } from './theme.js';

export interface DialogText {
  title: string;
  headline: string;
  detail: string;
  action: string;
  /** How much it darkens what lies beneath. */
  shade: number;
}

/** The menu, the pause screen and the result: some text, and one thing to do next. */
export class Dialog extends Scene {
  text: DialogText = { title: '', headline: '', detail: '', action: '', shade: 0 };
  readonly #onConfirm: () => void;
  /** Whether a press began on this dialog: lifting the finger that opened it does not close it. */
  #pressed = false;

  constructor(onConfirm: () => void) {
    super('dialog');
    this.#onConfirm = onConfirm;
    this.inputManager.on('pointerup', ({ inside }) => inside && this.#pressed && onConfirm());
    this.inputManager.on('pointerdown', () => (this.#pressed = true));
    this.inputManager.on(
      'keydown',
      ({ code }) => /Space|Enter|KeyP|Escape/.test(code) && onConfirm(),
    );
  }

  override start(): void {
    this.#pressed = false;
  }

  override update(dt: number): void {
    if (this.inputManager.getGamepad().isButtonJustPressed(0)) this.#onConfirm();
    super.update(dt);
  }

  override render(renderer: Renderer): void {
    const { width, height } = this.world;
    const { title, headline, detail, action, shade } = this.text;
    const x = width / 2;
    const y = height / 2;
    const write = (text: string, top: number, font: string, size: number, color: string): void =>
      renderer.drawText(text, x, y + top, { font, size, color, align: 'center' });
    if (shade) renderer.drawRect(0, 0, width, height, NIGHT, shade);
    renderer.drawSprite({ x, y: y + 10, width: 1000, height: 520, shape: 'glow', color: NIGHT });
    write(title, -150, BOLD, 72, INK);
    write(headline, -50, BOLD, 24, GOLD);
    write(detail, -4, PLAIN, 19, MUTED);
    renderer.drawRect(x - 90, y + 104, 180, 52, ICE);
    for (const end of [-90, 90]) {
      renderer.drawSprite({ x: x + end, y: y + 130, size: 52, shape: 'circle', color: ICE });
    }
    write(action, 119, BOLD, 21, NIGHT);
    write('Tap, click or press Space', 170, PLAIN, 16, MUTED);
  }
}
