import type { Effect } from '../effect.js';
import type { NumberRange } from '../options.js';
import { starsAndGas } from '../patterns/galaxy.js';
import { spanOf } from '../ranges.js';
import type { OwnBehavior } from './behavior.js';
import { colorOverLife } from './color-over-life.js';
import { converge } from './converge.js';
import { alphaCurve, colorCurve, sizeCurve } from './curves.js';
import { perspective } from './perspective.js';
import { orient } from './orient.js';
import { pickFrame } from './pick-frame.js';
import { shell } from './shell.js';
import { sizeOverLife } from './size-over-life.js';
import { stretch } from './stretch.js';
import { sway } from './sway.js';
import { tumble } from './tumble.js';

const SWAY_REACH = 16;
const TUMBLE_RATE = 0.7;

/** The behaviours that options call for in any sprite, and then the user's own. */
export function behaviorsOf(effect: Effect): OwnBehavior[] {
  const behaviors: OwnBehavior[] = [];

  if (effect.starlight && effect.pattern !== 'galaxy') behaviors.push(...starsAndGas(effect));
  if (effect.perspective) behaviors.push(perspective());
  if (effect.frames) behaviors.push(pickFrame(effect.frames));
  if (effect.shell) behaviors.push(shell(effect));
  if (effect.converge) behaviors.push(converge(effect.converge));
  if (effect.sway)
    behaviors.push(sway(effect.sway === true ? SWAY_REACH : effect.sway, effect.swayRate));
  if (effect.tumble) behaviors.push(tumble(effect.tumble === true ? TUMBLE_RATE : effect.tumble));
  if (effect.stretch) behaviors.push(orient(0), stretch(effect.stretch));
  else if (effect.orient) behaviors.push(orient(middleOf(effect.rotation ?? 0)));
  return [...behaviors, ...(effect.behaviors ?? [])];
}

/** Those that options call for in particles alone, which run before the others. */
export function behaviorsOverLife(effect: Effect): OwnBehavior[] {
  const behaviors: OwnBehavior[] = [];
  const { endSize, endColor, endAlpha } = effect;
  const recolors = (effect.colorCurve ?? endColor ?? endAlpha) !== undefined;
  if (effect.sizeCurve) behaviors.push(sizeCurve(effect.sizeCurve));
  else if (endSize !== undefined) behaviors.push(sizeOverLife(endSize));
  if (effect.colorCurve) {
    behaviors.push(colorCurve(effect.colorCurve));
    if (endAlpha !== undefined) behaviors.push(alphaCurve([1, endShare(effect)], true));
  } else if (recolors) {
    behaviors.push(colorOverLife(effect));
  }
  if (effect.alphaCurve) behaviors.push(alphaCurve(effect.alphaCurve, recolors));
  return behaviors;
}

/** What is left of the alpha at the end of a life, on average. */
function endShare({ alpha = 1, endAlpha = alpha }: Effect): number {
  return Math.min(1, middleOf(endAlpha) / middleOf(alpha) || 0);
}

function middleOf(range: NumberRange): number {
  const { least, width } = spanOf(range);
  return least + width / 2;
}
