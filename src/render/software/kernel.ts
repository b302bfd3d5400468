/**
 * What the backend asks of a rasteriser. Its settings and its input lie in memory, as layout.ts
 * says, since a fraction that is passed as an argument would be boxed.
 */
export interface Kernel {
  /** Draws the first `count` quads of the window. */
  quads(count: number): void;
  /** Turns the premultiplied pixels between two addresses into straight ones. */
  straighten(from: number, to: number): void;
}

/** The one in WebAssembly also draws columns. For the plain one the batcher makes quads of them. */
export interface SimdKernel extends Kernel {
  /** Draws slots of the window's columns. */
  sprites(from: number, to: number): void;
  /** Moves the pixels between two addresses over those at a third, and leaves them clear. */
  merge(from: number, to: number, target: number): void;
}
