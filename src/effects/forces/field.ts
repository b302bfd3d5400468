// What the built-in forces share: a centre, and a radius at which they have faded to nothing.
import type { ForceSettings } from './definition.js';
import { FieldParam } from './field-params.js';

const { fround } = Math;

export function placeField(params: Float32Array, { x, y, radius }: ForceSettings): void {
  params[FieldParam.X] = x;
  params[FieldParam.Y] = y;
  params[FieldParam.Narrowness] = 1 / (radius * radius);
}

export function squaredLength(dx: number, dy: number): number {
  return fround(fround(dx * dx) + fround(dy * dy));
}

/** From 1 at the centre smoothly to 0 at the radius. Its twin is in assembly/_field.ts. */
export function falloff(params: Float32Array, x: number, y: number): number {
  const squared = squaredLength(fround(x - params[FieldParam.X]), fround(y - params[FieldParam.Y]));
  const depth = Math.max(fround(1 - fround(squared * params[FieldParam.Narrowness])), 0);
  return fround(depth * depth);
}
