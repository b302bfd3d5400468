/** Returns `value`, or throws a `RangeError` that names it. */
export function checkRange(name: string, value: number, min: number, max = 1e9): number {
  if (typeof value === 'number' && value >= min && value <= max) return value;
  throw new RangeError(`${name} must be a number from ${min} to ${max}, not ${value}`);
}

/** Returns `value` if it is a whole number in range, or throws a `RangeError` that names it. */
export function checkCount(name: string, value: number, max: number, min = 0): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw new RangeError(`${name} must be a whole number from ${min} to ${max}, not ${value}`);
}

/** Returns the place of `value` among `choices`, or throws a `RangeError` that lists them. */
export function checkChoice<T>(name: string, value: T, choices: readonly T[]): number {
  const index = choices.indexOf(value);
  if (index >= 0) return index;
  throw new RangeError(`Unknown ${name} "${value}"; known: ${choices.join(', ') || 'none'}`);
}
