import { Scene, type Polygon, type Renderer } from 'vectorium-engine';
import { Comet } from './comet.js';
import { Hunter, Star } from './creatures.js';
import { Effects } from './effects.js';
import { Pilot, steerTo } from './pilot.js';
import { between } from './theme.js';

export const ROUND_SECONDS = 60;
export const SHIELDS = 3;
const FEWEST_STARS = 22;
const HIT_DISTANCE = 17;

/** One round. With no player it flies itself, behind the menu. */
export class Arena extends Scene {
  score = 0;
  shields = SHIELDS;
  timeLeft = ROUND_SECONDS;
  #comet = new Comet();
  #creatures: (Star | Hunter)[] = [];
  #effects!: Effects;
  #pilot: Pilot | undefined;
  readonly #wish = { x: 0, y: 0 };

  constructor(
    name: string,
    readonly hasPlayer: boolean,
  ) {
    super(name);
    this.inputManager.capturesGestures = hasPlayer;
  }

  get finished(): boolean {
    return this.shields <= 0 || this.timeLeft <= 0;
  }

  override load(): void {
    const { width, height } = this.world;
    this.score = 0;
    this.shields = SHIELDS;
    this.timeLeft = ROUND_SECONDS;
    this.#creatures = [];
    this.#comet = Object.assign(new Comet(), { x: width / 2, y: height / 2 + 150 });
    this.#effects = new Effects(this);
    this.time.every(1.1, () => this.#addShoal(between(0.2, 0.8), between(0.22, 0.78)));
    if (!this.hasPlayer) return;
    this.#pilot = new Pilot(this.inputManager);
    // An easy first catch.
    this.#addShoal(0.5, 0.5, 0);
    this.time.after(3, () => this.#addHunter());
  }

  override update(dt: number): void {
    const comet = this.#comet;
    const { width, height } = this.world;
    if (this.#pilot) this.#pilot.steer(this.#wish, comet);
    else this.#showOff();
    if (!this.finished) {
      if (this.hasPlayer) this.timeLeft = Math.max(this.timeLeft - dt, 0);
      const loop = comet.fly(this.#wish, dt, width, height);
      if (loop) this.#catchWithin(loop);
    }
    this.#effects.update(comet, dt);
    for (const creature of this.#creatures) {
      if (creature instanceof Star) creature.tend(dt, width, height);
      else if (Math.hypot(creature.x - comet.x, creature.y - comet.y) < HIT_DISTANCE) {
        this.#hit(creature);
      }
    }
    super.update(dt);
  }

  override render(renderer: Renderer): void {
    if (this.shields > 0) this.#comet.render(renderer);
  }

  /** Small circles along a large one. */
  #showOff(): void {
    const { width, height } = this.world;
    const time = this.time.elapsed;
    const x = width / 2 + Math.sin(time * 0.35) * (width / 2 - 130) + Math.cos(time * 3.6) * 110;
    const y = height / 2 + Math.cos(time * 0.35) * (height / 2 - 110) + Math.sin(time * 3.6) * 110;
    steerTo(this.#wish, this.#comet, x, y);
  }

  #addShoal(across: number, down: number, speed = between(15, 45)): void {
    if (this.#creatures.filter((creature) => creature instanceof Star).length > FEWEST_STARS)
      return;
    const x = across * this.world.width;
    const y = down * this.world.height;
    const heading = between(0, 7);
    for (let i = Math.floor(between(4, 9)); i > 0; i--) {
      // A sunflower's spiral keeps them apart.
      const radius = 19 * Math.sqrt(i - 0.5);
      const course = heading + between(-0.15, 0.15);
      this.#add(
        new Star(
          x + Math.cos(i * 2.4) * radius,
          y + Math.sin(i * 2.4) * radius,
          Math.cos(course) * speed,
          Math.sin(course) * speed,
        ),
      );
    }
  }

  /** Each comes from beyond the edge, sooner and faster than the last. */
  #addHunter(): void {
    if (this.finished) return;
    const { width, height } = this.world;
    const angle = between(0, 7);
    const [across, down] = [Math.cos(angle), Math.sin(angle)];
    const reach = Math.min((width / 2 + 50) / Math.abs(across), (height / 2 + 50) / Math.abs(down));
    const progress = 1 - this.timeLeft / ROUND_SECONDS;
    const speed = between(55, 80) + 60 * progress;
    this.#add(
      new Hunter(width / 2 + across * reach, height / 2 + down * reach, this.#comet, speed),
    );
    this.time.after(2.8 - 1.9 * progress, () => this.#addHunter());
  }

  #add(creature: Star | Hunter): void {
    this.#creatures.push(this.addEntity(creature));
  }

  #pop(creature: Star | Hunter): void {
    this.#creatures = this.#creatures.filter((other) => other !== creature);
    this.removeEntity(creature);
    this.#effects.burst(creature, creature instanceof Star ? 'gold' : 'rose');
  }

  /** A catch is worth the sum of its parts times their number, so greed pays. */
  #catchWithin(loop: Polygon): void {
    const caught = this.#creatures.filter((creature) => loop.distance(creature, 'outside') < 8);
    this.#effects.flash(loop, caught.length > 0);
    if (!caught.length) return;
    const worth = caught.reduce((sum, creature) => sum + creature.worth, 0);
    const { x, y, width, height } = loop.getBounds();
    const middle = { x: x + width / 2, y: y + height / 2 };
    this.score += worth * caught.length;
    for (const creature of caught) this.#pop(creature);
    this.#effects.blast(middle, Math.min(caught.length, 10));
    if (!this.hasPlayer) return;
    this.#effects.announce(caught.length > 1 ? `${worth} × ${caught.length}` : `${worth}`, middle);
  }

  #hit(hunter: Hunter): void {
    const comet = this.#comet;
    if (comet.grace > 0 || this.finished) return;
    this.shields--;
    comet.grace = 2;
    comet.dropTail();
    this.#pop(hunter);
    this.#effects.blast(comet, 16);
  }
}
