import { ALPHA } from '../render/batch.js';
import { emptyRect } from '../math/bounds.js';
import { packColor } from '../math/color.js';
import { Matrix } from '../math/matrix.js';
import type { Rect } from '../math/rect.js';
import { QUALITY } from '../quality/levels.js';
import { SQUARE } from '../world/shapes.js';
import type { Filterable } from '../render/filtered.js';
import type { Renderer } from '../render/renderer.js';
import type { Texture } from '../world/texture.js';
import { roundSide, type Target } from '../render/target-pool.js';
import type { WebGLBackend } from '../render/webgl/webgl-backend.js';
import { Layer } from './layer.js';
import { drawMesh, stretch, type FilterMesh } from './mesh.js';
import type { FilterContext, FilterPass, Uniforms } from './pass.js';
import { copyRect, hasArea, mapRect, ROUNDING_SLACK } from './rects.js';
import { runShader } from './shader-pass.js';
import { pixelsOf } from './software-pixels.js';
import { FIND_AREA, NOTE_DRAWN, OWN_RESOLUTION } from './keys.js';

/** What a layer needs of its filter. `Filter` says what each member means. */
export interface LayeredFilter {
  readonly enabled: boolean;
  readonly essential: boolean;
  readonly padding: number;
  readonly bounds: Rect | undefined;
  readonly boundsFrom: unknown;
  readonly resolution: number;
  readonly [OWN_RESOLUTION]: number | undefined;
  readonly space: 'screen' | 'local';
  readonly smooth: boolean;
  readonly multisample: boolean;
  readonly isolate: boolean;
  readonly cache: boolean;
  readonly mesh: FilterMesh | undefined;
  readonly revision: number;
  readonly reach: number | undefined;
  readonly elapsed: Float64Array;
  apply(input: Texture, context: FilterContext): Texture;
  isNeutral(): boolean;
  [FIND_AREA](rect: Rect): boolean;
  expand(rect: Rect): void;
  [NOTE_DRAWN](owner: Filterable): void;
}

// In pixels of a filter's input. Past either, it works at a lower resolution.
const MAX_AREA = 2 ** 25;
const MAX_PADDING = 1024;
const MAX_SIDE = 2 ** 14;
/** Each try that is past a limit is followed by one at this share of its resolution. */
const RESOLUTION_STEP = 0.7;
const NO_UNIFORMS: Uniforms = {};

/** For each renderer and owner, a layer for each of the owner's filters. */
const allLayers = /* @__PURE__ */ new WeakMap<Renderer, WeakMap<Filterable, FilterLayer[]>>();
/** The renderers whose lack of WebGL has been reported. */
const warned = /* @__PURE__ */ new WeakSet<Renderer>();

function layerOf(renderer: Renderer, owner: Filterable, index: number): FilterLayer {
  if (!allLayers.has(renderer)) allLayers.set(renderer, new WeakMap());
  const byOwner = allLayers.get(renderer)!;
  if (!byOwner.has(owner)) byOwner.set(owner, []);
  const layers = byOwner.get(owner)!;
  return (layers[index] ??= new FilterLayer(renderer, owner, index));
}

export function forgetLayers(renderer: Renderer, owner: Filterable): void {
  allLayers.get(renderer)?.delete(owner);
}

/** The extent of what an owner's filter last took in. */
export function lastContent(
  renderer: Renderer,
  owner: Filterable,
  index: number,
): Rect | undefined {
  return allLayers.get(renderer)?.get(owner)?.[index]?.content;
}

/** Whether it shows only a part of what its effect covers. */
export function crops({ bounds, boundsFrom, padding }: LayeredFilter): boolean {
  return !!bounds || !!boundsFrom || padding < 0;
}

/** With no renderer, the quality is not known. */
export function runs(filter: LayeredFilter, renderer: Renderer | undefined): boolean {
  if (!filter.enabled) return false;
  if (!filter.essential && renderer && QUALITY[renderer.quality].filterPasses === 0) return false;
  // Drawing through a target has effects of its own.
  const resamples =
    (filter[OWN_RESOLUTION] ?? 1) !== 1 || filter.space !== 'screen' || filter.multisample;
  return resamples || filter.cache || crops(filter) || !!filter.mesh || !filter.isNeutral();
}

/** Pixels of the target, each way, to one of the filter's input. */
function samplesOf(filter: LayeredFilter): number {
  return filter.multisample ? 2 : 1;
}

function askForGL(renderer: Renderer): void {
  if (renderer.surface.requestGL() || warned.has(renderer)) return;
  warned.add(renderer);
  console.warn('A shader filter needs WebGL, so its content is drawn unfiltered');
}

/** Fills the renderer's target with the background, if that is opaque. */
function fillBackground(renderer: Renderer, target: Texture): void {
  const { background, batch, device } = renderer;
  batch.color[0] = packColor(background);
  if (batch.rgba[ALPHA] < 255) return;
  if (device!.name === 'software') pixelsOf(renderer, target).fill(batch.color[0]);
  else {
    batch.setBlend('normal');
    batch.quad.set().scale(target.width + 1, target.height + 1);
    batch.addShape(SQUARE);
  }
}

/** Draws an owner through the first `count` of its filters. `extent` saves measuring it again. */
export function drawLayers(
  renderer: Renderer,
  filters: readonly LayeredFilter[],
  count: number,
  owner: Filterable,
  extent?: Rect,
): void {
  let last = count - 1;
  while (last >= 0 && !runs(filters[last], renderer)) last--;
  const canDraw = renderer.device && !renderer.device.lost;
  if (last >= 0 && canDraw) layerOf(renderer, owner, last).draw(filters, extent);
  else owner.drawContent(renderer);
}

/** One filter on one owner: draws what comes before it into a target, applies it, and shows that. */
export class FilterLayer extends Layer implements FilterContext {
  scale = 1;
  passes = 1;
  readonly content = emptyRect();
  /** The content with the filter's padding, or else the filter's own bounds. */
  readonly padded = emptyRect();
  /** The pixels of the input that are in use; it is rounded up to `width` and `height`. */
  readonly area = emptyRect();
  width = 0;
  height = 0;
  filter!: LayeredFilter;
  readonly #index: number;
  readonly #extent = emptyRect();
  readonly #box = emptyRect();
  readonly #scratch = new Matrix();
  /** What the cached output was made under. */
  readonly #stamp = { revision: -1, resolutions: 0, passes: 0, width: 0, height: 0, background: 0 };
  #filters: readonly LayeredFilter[] = [];
  #output: Target | undefined;
  /** Whether `padded` is where the picture is to be cut off. */
  #isCropped = false;

  constructor(
    renderer: Renderer,
    readonly owner: Filterable,
    index: number,
  ) {
    super(renderer);
    this.#index = index;
  }

  draw(filters: readonly LayeredFilter[], extent: Rect | undefined): void {
    if (this.busy) throw new Error('A mask cannot hold what it masks');
    const { renderer, pool } = this;
    const filter = filters[this.#index];
    this.filter = filter;
    this.passes = QUALITY[renderer.quality].filterPasses;
    const drawsAnew = !filter.cache || !this.#isFresh(filters);
    if (drawsAnew) {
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
    if (drawsAnew) filter[NOTE_DRAWN](this.owner);
  }

  run<Values extends Uniforms>(
    pass: FilterPass<Values>,
    input: Texture,
    uniforms = NO_UNIFORMS as Values,
    shrink = 1,
  ): Texture {
    const { renderer } = this;
    const { width, height } = input;
    if (!(shrink >= 1)) throw new RangeError(`shrink must be 1 or more, not ${shrink}`);
    const onCPU = renderer.device!.name === 'software';
    if (onCPU && !pass.software) {
      askForGL(renderer);
      return input;
    }
    const output = this.pool.take(this, Math.ceil(width / shrink), Math.ceil(height / shrink));
    renderer.setTarget(output, onCPU);
    if (!onCPU) runShader(renderer.device as WebGLBackend, this, pass.fragment, input, uniforms);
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

  /** Sets `content` and `padded`. Returns false if the content has no end, and fills the view. */
  #measure(filters: readonly LayeredFilter[], known: Rect | undefined): boolean {
    const { renderer, content, padded, owner } = this;
    const extent = this.#extent;
    if (known) copyRect(known, extent);
    else if (owner.measureContent) owner.measureContent(extent);
    else extent.width = Infinity;
    const finite = extent.width < Infinity;
    copyRect(finite ? extent : this.view, content);
    for (let i = 0; finite && i < this.#index; i++) {
      if (runs(filters[i], renderer)) filters[i].expand(content);
    }
    copyRect(content, padded);
    this.#isCropped = this.filter[FIND_AREA](padded) || this.filter.padding < 0;
    return finite;
  }

  /** Works out which pixels are needed. Returns false if none are. */
  #place(filters: readonly LayeredFilter[], known: Rect | undefined): boolean {
    const { renderer, filter, matrix, area, padded, owner } = this;
    const box = this.#box;
    const padding = Math.max(filter.padding, 0) + filter.reach!;
    // Any part of a mesh or of cached output may come into view.
    const whole = !!filter.mesh || filter.cache;
    const bounded = this.#measure(filters, known) || whole || this.#isCropped;
    if (!hasArea(padded) && !filter.mesh) return false;
    const samples = samplesOf(filter);
    const maxSide = Math.min(renderer.device!.maxTextureSize, MAX_SIDE) / samples;
    for (let { resolution } = filter; ; resolution *= RESOLUTION_STEP) {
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
        const edge = this.#isCropped || !owner.measureContent ? 0 : 1;
        left = Math.max(x - edge, whole ? -Infinity : left);
        top = Math.max(y - edge, whole ? -Infinity : top);
        right = Math.min(x + width + edge, whole ? Infinity : right);
        bottom = Math.min(y + height + edge, whole ? Infinity : bottom);
      }
      left = Math.floor(left + ROUNDING_SLACK);
      top = Math.floor(top + ROUNDING_SLACK);
      const width = Math.ceil(right - ROUNDING_SLACK) - left;
      const height = Math.ceil(bottom - ROUNDING_SLACK) - top;
      this.scale = Math.sqrt(Math.abs(a * d - b * c));
      if (!(width > 0 && height > 0 && width + height < Infinity && this.scale)) return false;
      if (padX > MAX_PADDING || padY > MAX_PADDING) continue;
      if (width > maxSide || height > maxSide || width * height * samples ** 2 > MAX_AREA) continue;
      matrix.tx -= left;
      matrix.ty -= top;
      area.width = width;
      area.height = height;
      this.width = roundSide(width);
      this.height = roundSide(height);
      return true;
    }
  }

  #produce(filters: readonly LayeredFilter[]): Target {
    const { renderer, filter, owner, area } = this;
    const samples = samplesOf(filter);
    let input = this.open(samples);
    renderer.setClip(mapRect(this.#scratch.set(samples, 0, 0, samples), area, this.#box));
    renderer.bare &&= !filter.isolate && !owner.measureContent;
    // Blend modes need the background under them to come out as they do without a filter.
    if (renderer.bare) fillBackground(renderer, input);
    drawLayers(renderer, filters, this.#index, owner, this.#extent);
    if (samples > 1) {
      const large = input;
      input = this.open();
      stretch(renderer, large, input, 'normal');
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
  #isFresh(filters: readonly LayeredFilter[]): boolean {
    const { surface, background } = this.renderer;
    const stamp = this.#stamp;
    let revision = surface.generation;
    let resolutions = 0;
    for (let i = 0; i <= this.#index; i++) {
      revision += filters[i].revision;
      resolutions += filters[i].resolution;
    }
    const fresh =
      filters === this.#filters &&
      stamp.revision === revision &&
      stamp.resolutions === resolutions &&
      stamp.passes === this.passes &&
      stamp.width === surface.canvas.width &&
      stamp.height === surface.canvas.height &&
      stamp.background === packColor(background);
    this.#filters = filters;
    stamp.revision = revision;
    stamp.resolutions = resolutions;
    stamp.passes = this.passes;
    stamp.width = surface.canvas.width;
    stamp.height = surface.canvas.height;
    stamp.background = packColor(background);
    return fresh && this.#output?.holder === this && !this.#output.destroyed;
  }
}
