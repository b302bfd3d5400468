/** Resolves with true when it has played to its end, and with false if it was cut short. */
export interface Tween extends Promise<boolean> {
  /** Stops it where it is. */
  cancel(): void;
}
