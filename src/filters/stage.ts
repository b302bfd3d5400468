import { batchOf } from '../render/batch.js';
import { emptyRect } from '../math/bounds.js';
import { packColor } from '../math/color.js';
import { Matrix } from '../math/matrix.js';
import type { Rect } from '../math/rect.js';
import { QUALITY } from '../quality/levels.js';
import { SQUARE } from '../world/shapes.js';
import type { Filterable } from '../render/filtered.js';
import type { Renderer } from '../render/renderer.js';
import type { Texture } from '../world/texture.js';
import { painterOf } from '../render/webgl/painter.js';
import type { WebGLBackend } from '../render/webgl/webgl-backend.js';
import type { Filter } from './filter.js';
import { Layer, mapRect } from './layer.js';
import { drawMesh, stretch } from './mesh.js';
import type { FilterContext, FilterPass, Uniforms } from './pass.js';
import { roundSide, type Target } from './pool.js';
import { runShader } from './shader-pass.js';
import { pixelsOf } from './software-pixels.js';

// In pixels of a filter's input. Past either, it works at a lower resolution.
const MAX_AREA = 2 ** 25;
const MAX_PADDING = 1024;
/** Keeps rounding errors from adding a row of pixels. */
const SLACK = 1e-6;

/** Pads a rectangle in place, or makes it a copy of `replacement`. */
export function grow(rect: Rect, replacement: Rect | undefined, padding: number): void {
  const { x, y, width, height } = replacement ?? rect;
  if (replacement) padding = 0;
  rect.x = x - padding;
  rect.y = y - padding;
  rect.width = width + padding * 2;
  rect.height = height + padding * 2;
}

function runs(filter: Filter, renderer: Renderer): boolean {
  return (
    filter.enabled &&
    (filter.essential || QUALITY[renderer.quality].filterPasses > 0) &&
    !(
      filter.isNeutral() &&
      filter.resolution === 1 &&
      filter.space === 'screen' &&
      !(filter.bounds || filter.mesh || filter.cache || filter.multisample)
    )
  );
}

/** Fills the renderer's target with the background, if that is opaque. */
function fillBackground(renderer: Renderer, target: Texture): void {
  const { background, device } = renderer;
  const batch = batchOf(renderer);
  batch.color[0] = packColor(background);
  if (batch.rgba[3] < 255) return;
  if (device!.name === 'software') pixelsOf(renderer, target).fill(batch.color[0]);
  else {
    batch.setBlend('normal');
    batch.quad.set().scale(target.width + 1, target.height + 1);
    batch.addShape(SQUARE);
  }
}

/** Draws an owner through the first `count` of its filters. `extent` saves measuring it again. */
export function drawStages(
  renderer: Renderer,
  filters: readonly Filter[],
  count: number,
  owner: Filterable,
  extent?: Rect,
): void {
  while (count-- && !runs(filters[count], renderer));
  if (count < 0 || renderer.device?.lost !== false) return owner.drawContent(renderer);
  if (renderer.device.name !== 'software') painterOf(renderer.device as WebGLBackend);
  let stages = renderer.pool?.stages.get(owner);
  const stage = stages?.[count] ?? new Stage(renderer, owner, count);
  if (!stages) stage.pool.stages.set(owner, (stages = []));
  (stages[count] = stage).draw(filters, extent);
}

/** One filter on one owner: draws what comes before it into a target, applies it, and shows that. */
export class Stage extends Layer implements FilterContext {
  scale = 1;
  passes = 1;
  readonly content = emptyRect();
  /** The content with the filter's padding, or else the filter's own bounds. */
  readonly padded = emptyRect();
  /** The pixels of the input that are in use; it is rounded up to `width` and `height`. */
  readonly area = emptyRect();
  width = 0;
  height = 0;
  filter!: Filter;
  /** Numbers and a second image, for the passes of built-in filters. */
  readonly values = { u: new Float32Array(20) } as { u: Float32Array; map: Texture };
  readonly #index: number;
  readonly #extent = emptyRect();
  readonly #box = emptyRect();
  readonly #scratch = new Matrix();
  /** What the cached output was made under. */
  readonly #stamp = new Float64Array(5);
  #filters: readonly Filter[] = [];
  #output: Target | undefined;

  constructor(
    renderer: Renderer,
    readonly owner: Filterable,
    index: number,
  ) {
    super(renderer);
    this.#index = index;
  }

  draw(filters: readonly Filter[], extent: Rect | undefined): void {
    if (this.busy) throw new Error('A mask cannot hold what it masks');
    const { renderer, pool } = this;
    const filter = (this.filter = filters[this.#index]);
    this.passes = QUALITY[renderer.quality].filterPasses;
    if (!filter.cache || !this.#isFresh(filters)) {
      this.#output = undefined;
      pool.release(this);
      this.save();
      try {
        if (this.#place(filters, extent)) this.#output = this.#produce(filters);
      } finally {
        this.restore();
      }
    }
    const output = this.#output;
    if (!output) return;
    output.idleFrames = 0;
    output.pixelated = !filter.smooth;
    drawMesh(this, output, filter.mesh);
    pool.release(this, filter.cache ? output : undefined);
  }

  run<Values extends Uniforms>(
    pass: FilterPass<Values>,
    input: Texture,
    uniforms = this.values as Uniforms as Values,
    shrink = 1,
  ): Texture {
    const { renderer } = this;
    const { width, height } = input;
    if (!(shrink >= 1)) throw new RangeError(`shrink must be 1 or more, not ${shrink}`);
    const onCPU = renderer.device!.name === 'software';
    if (onCPU && !pass.software) {
      if (!renderer.surface.requestGL() && !this.pool.warned) {
        this.pool.warned = true;
        console.warn('A shader filter needs WebGL, so its content is drawn unfiltered');
      }
      return input;
    }
    const output = this.pool.take(this, Math.ceil(width / shrink), Math.ceil(height / shrink));
    renderer.setTarget(output, onCPU);
    if (!onCPU) runShader(this, pass.fragment, input, uniforms);
    else {
      const from = pixelsOf(renderer, input);
      pass.software!(pixelsOf(renderer, output), from, width, height, uniforms, this);
      renderer.drawCalls++;
    }
    return output;
  }

  /** Starts a blank image that lies over the input, to draw on in the owner's coordinates. */
  open(samples = 1): Target {
    const target = this.pool.take(this, this.width * samples, this.height * samples);
    this.enter(target, samples);
    return target;
  }

  /** Works out which pixels are needed. Returns false if none are. */
  #place(filters: readonly Filter[], known: Rect | undefined): boolean {
    const { renderer, filter, matrix, area, content, padded, owner } = this;
    const extent = this.#extent;
    const box = this.#box;
    const padding = filter.padding + filter.reach!;
    if (known) grow(extent, known, 0);
    else if (owner.measureContent) owner.measureContent(extent);
    else extent.width = Infinity;
    let bounded = extent.width < Infinity;
    grow(content, bounded ? extent : this.view, 0);
    for (let i = 0; bounded && i < this.#index; i++) {
      if (runs(filters[i], renderer)) filters[i].expand(content);
    }
    grow(padded, content, 0);
    grow(padded, filter.bounds, padding);
    // Any part of a mesh or of cached output may come into view.
    const whole = filter.mesh || filter.cache;
    bounded ||= !!(whole || filter.bounds);

    const samples = filter.multisample ? 2 : 1;
    const maxSide = Math.min(renderer.device!.maxTextureSize, 2 ** 14) / samples;
    for (let { resolution } = filter; ; resolution *= 0.7) {
      matrix.set(resolution, 0, 0, resolution);
      if (filter.space === 'screen') matrix.multiply(matrix, this.outer);
      const { a, b, c, d } = matrix;
      const padX = padding * Math.sqrt(a * a + c * c);
      const padY = padding * Math.sqrt(b * b + d * d);
      mapRect(this.#scratch.multiply(matrix, this.inverse), this.measureTarget(box), box);
      let left = box.x - padX;
      let top = box.y - padY;
      let right = box.x + box.width + padX;
      let bottom = box.y + box.height + padY;
      if (bounded) {
        const { x, y, width, height } = mapRect(matrix, padded, box);
        // A pixel more holds the smooth edges of shapes.
        const edge = filter.bounds || !owner.measureContent ? 0 : 1;
        left = Math.max(x - edge, whole ? -Infinity : left);
        top = Math.max(y - edge, whole ? -Infinity : top);
        right = Math.min(x + width + edge, whole ? Infinity : right);
        bottom = Math.min(y + height + edge, whole ? Infinity : bottom);
      }
      left = Math.floor(left + SLACK);
      top = Math.floor(top + SLACK);
      const width = Math.ceil(right - SLACK) - left;
      const height = Math.ceil(bottom - SLACK) - top;
      this.scale = Math.sqrt(Math.abs(a * d - b * c));
      if (!(width > 0 && height > 0 && width + height < Infinity && this.scale)) return false;
      if (padX > MAX_PADDING || padY > MAX_PADDING) continue;
      if (width > maxSide || height > maxSide || width * height * samples ** 2 > MAX_AREA) continue;
      matrix.tx -= left;
      matrix.ty -= top;
      this.width = roundSide((area.width = width));
      this.height = roundSide((area.height = height));
      return true;
    }
  }

  #produce(filters: readonly Filter[]): Target {
    const { renderer, filter, owner, area } = this;
    const samples = filter.multisample ? 2 : 1;
    let input = this.open(samples);
    renderer.setClip(mapRect(this.#scratch.set(samples, 0, 0, samples), area, this.#box));
    renderer.bare &&= !filter.isolate && !owner.measureContent;
    // Blend modes need the background under them to come out as they do without a filter.
    if (renderer.bare) fillBackground(renderer, input);
    drawStages(renderer, filters, this.#index, owner, this.#extent);
    if (samples > 1) {
      const large = input;
      stretch(renderer, large, (input = this.open()), 'normal');
    }
    input.pixelated = !filter.smooth;
    try {
      const output = filter.apply(input, this) as Target;
      if (output?.holder === this) return output;
      throw new TypeError('apply() must return its input or what context.run() gave');
    } catch (error) {
      renderer.events.error(error as Error);
      return input;
    }
  }

  /** Whether the output in hand was made under the same settings and for the same canvas. */
  #isFresh(filters: readonly Filter[]): boolean {
    const { surface, background } = this.renderer;
    const stamp = this.#stamp;
    let revision = surface.generation;
    for (let i = 0; i <= this.#index; i++) revision += filters[i].revision;
    const fresh =
      filters === this.#filters &&
      stamp[0] === revision &&
      stamp[1] === this.passes &&
      stamp[2] === surface.canvas.width &&
      stamp[3] === surface.canvas.height &&
      stamp[4] === packColor(background);
    this.#filters = filters;
    stamp[0] = revision;
    stamp[1] = this.passes;
    stamp[2] = surface.canvas.width;
    stamp[3] = surface.canvas.height;
    stamp[4] = packColor(background);
    return fresh && this.#output?.holder === this && !this.#output.destroyed;
  }
}
