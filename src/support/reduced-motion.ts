/** Whether the user asks for reduced motion. Node and workers cannot tell, and say no. */
export function prefersReducedMotion(): boolean {
  return globalThis.matchMedia?.('(prefers-reduced-motion: reduce)').matches ?? false;
}
