import {
  Collisions,
  Emitter,
  FrameAnimation,
  Scene,
  SpriteNode,
  TilingNode,
} from 'vectorium-engine';
import {
  ENEMIES,
  FIGURES,
  FIRST_POWERS,
  FULL_LIFE,
  Group,
  HORDE,
  SECONDS,
  toughnessAt,
} from './rules.js';
import { Stick } from './stick.js';

const CAPACITY = 50_000;
const TAU = 2 * Math.PI;
const BOLT_SPEED = 340;
/** Bolts start at the wizard's staff, this far from his middle. */
const STAFF = 26;
/** The bolts ahead spread over so many radians, and fly this many times as far as the others. */
const FAN = { spread: 0.8, reach: 1.3 };
/** Reinforcements come from so many radians ahead, so that running away is no answer. */
const AMBUSH = 1.4;
const GEM_SPEED = 420;
const GEM_SECONDS = 25;
const STAR_CHANCE = 0.06;
const POSES = 4;
const WIDEST_ZOOM = 0.6;
const NOVA = { bolts: 2500, range: 600, life: 10 };
/** Distances from the hero: the first clearing, where reinforcements come in, and the far edge. */
const [CLEARING, OUT_OF_SIGHT, EDGE] = [330, 1500, 2600];

const between = (least: number, most: number): number => least + Math.random() * (most - least);
/** Rounds up or down by chance, so that a rate holds at any frame rate. */
const about = (count: number): number => Math.floor(count + Math.random());

export class Horde extends Scene {
  powers = { ...FIRST_POWERS };
  score = { life: FULL_LIFE, seconds: 0, kills: 0, gems: 0 };

  // A slot never moves, so the game's own columns are plain arrays beside the world's.
  readonly #kind = new Uint8Array(CAPACITY);
  readonly #health = new Float32Array(CAPACITY);
  readonly #expiry = new Float32Array(CAPACITY);
  readonly #born = new Uint32Array(HORDE);
  readonly #missing = new Uint32Array(ENEMIES.length);
  readonly #stick = new Stick(this.inputManager);
  readonly #sparks = this.add(
    new Emitter({
      count: 0,
      max: 3000,
      lifetime: [0.2, 0.5],
      speed: [20, 130],
      size: [4, 7],
      endSize: 0,
      color: ['#c9a6ff', '#8f6bff', '#fff'],
    }),
  );
  readonly #art = {} as Record<(typeof FIGURES)[number], FrameAnimation>;
  /** Lights the ground round the hero, so that he is never lost in the crowd. */
  #lantern!: SpriteNode;
  #hero = 0;
  #aim = 0;

  constructor() {
    super('horde', CAPACITY);
    this.world.bounds = 'none';
    this.world.order = 'y';
    this.add(new Collisions({ groups: Group.Enemy, restitution: 0 }));
  }

  override async load(): Promise<void> {
    const [meadow, sheet] = await Promise.all([
      this.assets.loadImage('../art/meadow.svg'),
      this.assets.loadAtlas('../art/horde.svg', { grid: { width: 128, height: 128 } }),
    ]);
    const { frames } = sheet.animation('all');
    FIGURES.forEach((figure, row) => {
      this.#art[figure] = new FrameAnimation(frames.slice(row * POSES, (row + 1) * POSES), {
        durations: 0.13,
      });
    });
    this.root.add(new TilingNode({ frame: meadow, z: -1 }));
    this.#lantern = this.root.add(
      new SpriteNode({ shape: 'glow', size: 480, color: '#ff8a2a', alpha: 0.6, z: -1 }),
    );

    this.powers = { ...FIRST_POWERS };
    this.score = { life: FULL_LIFE, seconds: 0, kills: 0, gems: 0 };
    this.#hero = this.world.spawn(1, {
      x: 0,
      y: 0,
      size: 40,
      group: Group.Hero,
      animation: this.#art.wizard,
    });
    ENEMIES.forEach(({ share }, kind) => (this.#missing[kind] = Math.round(HORDE * share)));
    this.#reinforce(CLEARING, TAU);
    this.getCamera().zoom = WIDEST_ZOOM;
    this.getCamera().centerOn(0, 0);
  }

  override update(dt: number): void {
    this.score.seconds += dt;
    this.#walk();
    this.#fire(about(this.powers.fan * dt), FAN.spread, this.powers.range * FAN.reach);
    this.#fire(about(this.powers.ring * dt), TAU, this.powers.range);
    this.#steer(dt);
    super.update(dt);
    this.#hitEnemies();
    this.#touchHero();
    this.#reinforce(OUT_OF_SIGHT, AMBUSH);

    // The view closes in at the start, and widens as the night goes on.
    const camera = this.getCamera();
    const zoom = 1 - ((1 - WIDEST_ZOOM) * this.score.seconds) / SECONDS;
    camera.zoom += (zoom - camera.zoom) * Math.min(1, 2 * dt);
    this.#lantern.x = this.world.x[this.#hero];
    this.#lantern.y = this.world.y[this.#hero];
    camera.centerOn(this.#lantern.x, this.#lantern.y);
  }

  #walk(): void {
    const stick = this.#stick;
    stick.read();
    this.world.vx[this.#hero] = stick.x * this.powers.speed;
    this.world.vy[this.#hero] = stick.y * this.powers.speed;
    if (stick.x || stick.y) this.#aim = Math.atan2(stick.y, stick.x);
    if (stick.x) this.world.scaleX[this.#hero] = Math.sign(stick.x);
  }

  #fire(count: number, spread: number, range: number): void {
    const { x, y, vx, vy, rotation } = this.world;
    const hero = this.#hero;
    const bolts = this.#born.subarray(0, count);
    this.world.spawnInto(bolts, { size: 16, group: Group.Bolt, animation: this.#art.bolt });
    for (const i of bolts) {
      const speed = BOLT_SPEED * between(0.85, 1.15);
      rotation[i] = this.#aim + spread * between(-0.5, 0.5);
      x[i] = x[hero] + STAFF * Math.cos(rotation[i]);
      y[i] = y[hero] + STAFF * Math.sin(rotation[i]);
      vx[i] = vx[hero] + speed * Math.cos(rotation[i]);
      vy[i] = vy[hero] + speed * Math.sin(rotation[i]);
      this.#health[i] = this.powers.pierce;
      this.#expiry[i] = this.score.seconds + range / BOLT_SPEED;
    }
  }

  /** Turns enemies and nearby gems to the hero, and clears away what is old or far behind. */
  #steer(dt: number): void {
    const { world, score, powers } = this;
    const { x, y, vx, vy, scaleX, group } = world;
    const haste = 1 + score.seconds / SECONDS;
    const turn = Math.min(1, 3 * dt);
    for (let i = 0; i < world.length; i++) {
      if (group[i] <= Group.Hero || !world.isAlive(i)) continue;
      const dx = x[this.#hero] - x[i];
      const dy = y[this.#hero] - y[i];
      const distance = Math.sqrt(dx * dx + dy * dy) || 1;
      if (group[i] === Group.Enemy) {
        const pace = (ENEMIES[this.#kind[i]].speed * haste) / distance;
        vx[i] += (dx * pace - vx[i]) * turn;
        vy[i] += (dy * pace - vy[i]) * turn;
        scaleX[i] = dx < 0 ? -1 : 1;
        if (distance > EDGE) this.#removeEnemy(i);
      } else if (score.seconds > this.#expiry[i]) {
        world.remove(i);
      } else if (group[i] === Group.Gem && distance < powers.magnet) {
        vx[i] = (dx * GEM_SPEED) / distance;
        vy[i] = (dy * GEM_SPEED) / distance;
      }
    }
  }

  #hitEnemies(): void {
    const { world } = this;
    const health = this.#health;
    const damage = 1 / toughnessAt(this.score.seconds);
    const pairs = world.overlaps(Group.Bolt, Group.Enemy);
    for (let pair = 0; pair < pairs.length; pair += 2) {
      const bolt = pairs[pair];
      const enemy = pairs[pair + 1];
      // An earlier pair may have spent one of them, and loot may have taken its slot.
      if (health[bolt] <= 0 || health[enemy] <= 0) continue;
      health[bolt] -= 1;
      health[enemy] -= damage;
      if (health[bolt] <= 0) world.remove(bolt);
      if (health[enemy] <= 0) this.#kill(enemy);
    }
  }

  #touchHero(): void {
    const { world, score } = this;
    const pairs = world.overlaps(Group.Hero, Group.Enemy | Group.Gem | Group.Star);
    for (let pair = 0; pair < pairs.length; pair += 2) {
      const other = pairs[pair + 1];
      if (world.group[other] === Group.Enemy) {
        score.life -= ENEMIES[this.#kind[other]].bite;
        this.getCamera().shake(7, 0.25);
        this.#kill(other);
        continue;
      }
      if (world.group[other] === Group.Star) {
        score.life = Math.min(FULL_LIFE, score.life + NOVA.life);
        this.getCamera().shake(14, 0.6);
        this.#fire(NOVA.bolts, TAU, NOVA.range);
      } else score.gems++;
      world.remove(other);
    }
  }

  #kill(enemy: number): void {
    const { figure, gem } = ENEMIES[this.#kind[enemy]];
    const x = this.world.x[enemy];
    const y = this.world.y[enemy];
    this.score.kills++;
    this.#sparks.burst(figure === 'brute' ? 30 : 3, x, y);
    this.#removeEnemy(enemy);
    if (Math.random() > gem) return;
    const look =
      figure === 'brute' && Math.random() < STAR_CHANCE
        ? { size: 52, group: Group.Star, animation: this.#art.star }
        : { size: 22, group: Group.Gem, animation: this.#art.gem };
    const loot = this.world.spawn(1, { x, y, ...look });
    this.#health[loot] = 0;
    this.#expiry[loot] = this.score.seconds + GEM_SECONDS;
  }

  #removeEnemy(enemy: number): void {
    this.#missing[this.#kind[enemy]]++;
    this.world.remove(enemy);
  }

  /** Brings the horde back to its full number, no nearer to the hero than `nearest`. */
  #reinforce(nearest: number, spread: number): void {
    const { x, y } = this.world;
    for (const [kind, { figure, size, health }] of ENEMIES.entries()) {
      const recruits = this.#born.subarray(0, this.#missing[kind]);
      this.world.spawnInto(recruits, { size, group: Group.Enemy, animation: this.#art[figure] });
      this.#missing[kind] = 0;
      for (const i of recruits) {
        const angle = this.#aim + spread * between(-0.5, 0.5);
        const distance = Math.sqrt(between(nearest ** 2, EDGE ** 2));
        x[i] = x[this.#hero] + distance * Math.cos(angle);
        y[i] = y[this.#hero] + distance * Math.sin(angle);
        this.#kind[i] = kind;
        this.#health[i] = health;
      }
    }
  }
}
