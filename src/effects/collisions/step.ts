/** The numbers of one step. They are fields, as arguments would be boxed. */
export class Step {
  dt = 0;
  restitution = 0;
  /** The strongest gravity that any of the bodies is under. */
  gravityX = 0;
  gravityY = 0;
  /** The speed that this gravity gives in the step. */
  pull = 0;

  /** Whether bodies may lose their speed to each other. Otherwise they are a gas, and only bounce. */
  get canRest(): boolean {
    return this.restitution < 1;
  }
}
