export const HORDE = 20_000;
export const SECONDS = 180;
export const FULL_LIFE = 100;

/** Each kind of sprite is a bit of the `group` column. Bit 1 is the default, so sparks have it. */
export const Group = { Hero: 2, Enemy: 4, Bolt: 8, Gem: 16, Star: 32 } as const;

/** The rows of the sprite sheet. */
export const FIGURES = ['wizard', 'slime', 'ghost', 'brute', 'bolt', 'gem', 'star'] as const;

/** `share` is of the horde, and `gem` the chance of leaving one. */
export const ENEMIES = [
  { figure: 'slime', share: 0.85, size: 20, speed: 34, health: 1, bite: 3, gem: 0.03 },
  { figure: 'ghost', share: 0.14, size: 22, speed: 62, health: 2, bite: 4, gem: 0.06 },
  { figure: 'brute', share: 0.01, size: 48, speed: 44, health: 20, bite: 15, gem: 1 },
] as const;

/** `fan` and `ring` are bolts a second, ahead and all round; `pierce` is the hits that each makes. */
export const FIRST_POWERS = { fan: 110, ring: 90, pierce: 1, range: 220, speed: 120, magnet: 90 };
export type Powers = typeof FIRST_POWERS;

export const UPGRADES: Record<string, (powers: Powers) => void> = {
  'More fire ahead': (powers) => (powers.fan += 200),
  'More fire all round': (powers) => (powers.ring += 170),
  'Bolts that pierce': (powers) => (powers.pierce += 1),
  'Longer reach': (powers) => (powers.range += 70),
  'Swift boots': (powers) => (powers.speed += 30),
  'Gem magnet': (powers) => (powers.magnet += 110),
};

/** How many hits it takes to do one point of damage. */
export const toughnessAt = (seconds: number): number => 0.6 + (seconds / 60) ** 1.35;

export const gemsToLeave = (level: number): number => 10 + 12 * level ** 1.5;
