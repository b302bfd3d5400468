import type { Motion } from '../../world/run.js';

/** The closed form of the world's own motion. It has fields, as arguments would be boxed. */
export class Coast {
  /** How long a sprite coasts for. Set it, then call `solve`. */
  seconds = 0;
  /** How far each pixel a second of its first speed carries it. */
  carry = 0;
  /** How far gravity takes it meanwhile. */
  fallX = 0;
  fallY = 0;
  /** What is left of its first speed, and what gravity adds. */
  damping = 1;
  pullX = 0;
  pullY = 0;

  solve({ gravity, drag }: Motion): void {
    const { seconds } = this;
    const drags = Math.abs(drag * seconds) > 1e-7;
    const carry = drags ? -Math.expm1(-drag * seconds) / drag : seconds;
    const fall = drags ? (seconds - carry) / drag : (seconds * seconds) / 2;
    this.carry = carry;
    this.fallX = gravity.x * fall;
    this.fallY = gravity.y * fall;
    this.damping = 1 - carry * drag;
    this.pullX = gravity.x * carry;
    this.pullY = gravity.y * carry;
  }
}
