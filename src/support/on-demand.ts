/** A module that `dist/vectorium.js` fetches at first use, and every other entry has at once. */
export interface OnDemand<Module> {
  /** Nothing until it is there. */
  module: Module | undefined;
  load(): Promise<Module>;
}

const parts: OnDemand<unknown>[] = [];

/** Fetches every part that is known so far, after which no call has to wait for one. */
export function loadAllParts(): Promise<unknown> {
  return Promise.all(parts.map((part) => part.load()));
}

/**
 * Write `import * as name from '…'` and `onDemand(name)`. The build of `dist/vectorium.js` turns
 * that pair into a dynamic import, which it passes as `fetch`.
 */
export function onDemand<Module>(
  module: Module | undefined,
  fetch?: () => Promise<Module>,
): OnDemand<Module> {
  const part: OnDemand<Module> = { module, load: async () => (part.module ??= await fetch!()) };
  parts.push(part);
  return part;
}
