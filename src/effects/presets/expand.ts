import { isFigure, type EmitterOptions } from '../options.js';
import { PRESET_BY_NAME } from './index.js';
import type { Occasion, PresetDefinition } from './preset.js';

/** What a preset is fitted to. */
export interface PresetContext {
  /** The size of the world. */
  width: number;
  height: number;
  /** Whether the canvas has a light background of its own. */
  onLight?: boolean;
  /** Whether the sprites will show an image, for options that do not hold it yet. */
  pictured?: boolean;
}

/** Images are larger than a preset's own shapes, so there are fewer: this share of a crowd or a burst. */
const PICTURED_CROWD = 0.25;
const PICTURED_BURST = 0.4;

/** The options, without those that are `undefined`. */
export function defined<Options extends object>(options: Options): Options {
  return Object.fromEntries(
    Object.entries(options).filter(([, value]) => value !== undefined),
  ) as Options;
}

/** Whether the sprites show an image, and not a shape. */
export function isPictured({ frame, animation, emoji }: EmitterOptions): boolean {
  return !!(frame ?? animation ?? emoji);
}

/** Whether an emitter's preset comes from one point, and is not a scene that fills the world. */
export function isAimed({ once, trigger, duration, rate }: EmitterOptions): boolean {
  if (once) return true;
  return trigger === 'visible' ? (duration ?? rate) === undefined : trigger !== undefined;
}

/** An image shows in its own colours, whole, and large enough to be seen. */
function forImage(fitted: EmitterOptions, size: EmitterOptions['size']): EmitterOptions {
  const share = fitted.lifetime === undefined || fitted.refill ? PICTURED_CROWD : PICTURED_BURST;
  const { color, endColor, endSize, alpha, blend, ...rest } = fitted;
  return {
    ...rest,
    size,
    count: fitted.count && Math.ceil(fitted.count * share),
    rate: fitted.rate && fitted.rate * share,
  };
}

function layOver(preset: PresetDefinition, occasion: Occasion): EmitterOptions {
  const { given, pictured, ownShape } = occasion;
  let fitted = defined(preset.fit(occasion));
  if (pictured && preset.imageSize) fitted = forImage(fitted, preset.imageSize);
  if (given.path || (!ownShape && !preset.lasting)) delete fitted.shape;
  if (given.endSize !== undefined) delete fitted.sizeCurve;
  // With a rate of the user's, the preset's count is not a burst to open with.
  if (given.rate !== undefined && given.trigger !== 'click' && !given.once) delete fitted.count;
  if (given.delay || given.duration !== undefined) delete fitted.prewarm;
  // The element's box takes the place of the preset's own.
  if (given.for) delete fitted.y;
  // Words, a picture or a user's own pattern must not be squeezed into the preset's place.
  if (isFigure(given) || typeof given.pattern === 'function') {
    fitted = defined({ ...fitted, y: undefined, radius: undefined, tilt: undefined });
  }
  const emitters = [...(fitted.emitters ?? []), ...(given.emitters ?? [])];
  const options = { ...fitted, ...given, emitters: emitters.length ? emitters : undefined };
  if (fitted.refill && given.rate !== undefined) {
    // A rate makes a stream in place of the crowd, and that starts empty.
    return { ...options, count: undefined, refill: undefined, prewarm: given.prewarm };
  }
  return options;
}

/** @internal As `expandPreset`, but for one emitter alone; `aimed` is for a burst or a trail at a point. */
export function fitPreset(
  options: EmitterOptions,
  context: PresetContext,
  aimed: boolean,
): EmitterOptions {
  const { preset: name, ...given } = defined(options);
  if (!name) return given;
  const preset = PRESET_BY_NAME[name];
  const { onLight = false, pictured = isPictured(given) } = context;
  const occasion = {
    world: context,
    given,
    aimed,
    ownShape: !pictured && !given.shape && !given.path,
    pictured,
    onLight,
  };
  return defined(preset.carries ? preset.fit(occasion) : layOver(preset, occasion));
}

/**
 * Options with no `preset` that make the same effect in a world of some size. The emitters nested
 * in them are expanded too.
 */
export function expandPreset(options: EmitterOptions, context: PresetContext): EmitterOptions {
  const expanded = fitPreset(options, context, isAimed(options));
  const emitters = expanded.emitters?.map((nested) =>
    expandPreset(nested, { ...context, pictured: undefined }),
  );
  return defined({ ...expanded, emitters });
}
