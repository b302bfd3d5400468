// Here the part is always at hand. dist/vectorium.js has elements/chunks/load-input.ts in its place.
import { InputFeed, InputSource } from './dom.js';

export interface DomInput {
  InputFeed: typeof InputFeed;
  InputSource: typeof InputSource;
}

const dom: DomInput = { InputFeed, InputSource };

/** The part of input that listens to the page, once it has arrived. */
export function domInput(): DomInput | undefined {
  return dom;
}

export function loadDomInput(): Promise<void> {
  return Promise.resolve();
}
