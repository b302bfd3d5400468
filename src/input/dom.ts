// The part of input that listens to the page.
export { InputFeed } from './input-feed.js';
export { InputSource } from './input-source.js';
