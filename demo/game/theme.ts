export const NIGHT = '#080b1c';
export const INK = '#f2f4ff';
export const MUTED = '#a3aed6';
export const ICE = '#6fe3ff';
export const GOLD = '#ffd166';
export const ROSE = '#ff4f7b';

export const BOLD = '800 16px system-ui, sans-serif';
export const PLAIN = '500 16px system-ui, sans-serif';

export const between = (min: number, max: number): number => min + Math.random() * (max - min);
