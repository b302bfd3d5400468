import { Matrix } from '../math/matrix.js';
import type { Rect } from '../math/rect.js';
import type { ScaleLayout } from '../math/scale-mode.js';
import { drawFiltered } from '../render/filtered.js';
import type { Filter } from '../filters/filter.js';
import type { Renderer } from '../render/renderer.js';
import type { SceneManager } from '../scene/scene-manager.js';
import type { Viewport } from './viewport.js';

/** Draws the slots one over another, fitted to the view, faded and filtered. */
export class Compositor {
  filters: readonly Filter[] = [];
  readonly #scenes: SceneManager;
  readonly #viewport: Viewport;
  readonly #onDraw: (renderer: Renderer) => void;
  readonly #view = new Matrix();
  readonly #box: Rect = { x: 0, y: 0, width: 0, height: 0 };

  constructor(scenes: SceneManager, viewport: Viewport, onDraw: (renderer: Renderer) => void) {
    this.#scenes = scenes;
    this.#viewport = viewport;
    this.#onDraw = onDraw;
  }

  draw(renderer: Renderer): void {
    const { width, height, layout, scaleMode } = this.#viewport;
    renderer.begin(width, height);
    try {
      enter(renderer, layout);
      if (scaleMode.mode === 'letterbox' || scaleMode.mode === 'fixed')
        this.#clip(renderer, layout);
      renderer.bare = true;
      drawFiltered(renderer, this.filters, this);
    } finally {
      renderer.end();
    }
  }

  drawContent(renderer: Renderer): void {
    const { slots, current } = this.#scenes;
    const view = this.#view.copy(renderer.matrix);
    for (let i = 0; i < slots.length; i++) {
      const { running, veil, fade } = slots[i];
      const color = fade?.color;
      renderer.alpha = color === undefined ? 1 - veil : 1;
      if (running) {
        renderer.matrix.copy(view);
        enter(renderer, running.runtime.layout);
        drawFiltered(renderer, running.runtime.filters, running.runtime);
        renderer.bare = false;
      }
      renderer.screenMatrix.copy(view);
      renderer.useScreenSpace();
      if (slots[i].name === 'main') {
        current?.runtime.applyCamera(renderer);
        this.#onDraw(renderer);
        renderer.useScreenSpace();
      }
      renderer.alpha = 1;
      renderer.blend = 'normal';
      if (veil && color !== undefined) {
        const { width, height } = this.#viewport.layout;
        renderer.drawRect(-width, -height, width * 3, height * 3, color, veil);
      }
    }
  }

  #clip(renderer: Renderer, { width, height }: ScaleLayout): void {
    const { a, d, tx, ty } = renderer.matrix;
    const box = this.#box;
    box.x = Math.max(0, Math.round(tx));
    box.y = Math.max(0, Math.round(ty));
    box.width = Math.min(Math.round(tx + a * width), renderer.targetWidth) - box.x;
    box.height = Math.min(Math.round(ty + d * height), renderer.targetHeight) - box.y;
    renderer.setClip(box);
  }
}

function enter({ matrix }: Renderer, layout: ScaleLayout): void {
  matrix.translate(layout.offsetX, layout.offsetY).scale(layout.scaleX, layout.scaleY);
}
