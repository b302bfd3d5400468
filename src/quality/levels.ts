import { checkChoice } from '../support/checks.js';

/** How much the engine spends on the picture. */
export type QualityLevel = 'potato' | 'low' | 'medium' | 'high' | 'ultra';

/** The five levels by name. */
export const QualityLevel = /* @__PURE__ */ Object.freeze({
  Ultra: 'ultra',
  High: 'high',
  Medium: 'medium',
  Low: 'low',
  Potato: 'potato',
} as const);

/** Every level, from the cheapest up. */
export const QUALITY_LEVELS: readonly QualityLevel[] = ['potato', 'low', 'medium', 'high', 'ultra'];

/** What one level allows. */
export interface QualitySettings {
  /** The share of the full resolution that is drawn, each way. */
  readonly resolution: number;
  /** The live limit of an emitter whose particles have a lifetime. */
  readonly particleBudget: number;
  /** The share of its passes that a filter runs; at 0 only essential filters run. */
  readonly filterPasses: number;
  /** The share of its finer detail that a force works out. */
  readonly forceDetail: number;
}

/** What each level allows. */
export const QUALITY: Readonly<Record<QualityLevel, QualitySettings>> = {
  potato: { resolution: 0.5, particleBudget: 100, filterPasses: 0, forceDetail: 0 },
  low: { resolution: 0.6, particleBudget: 500, filterPasses: 0.33, forceDetail: 0.33 },
  medium: { resolution: 0.8, particleBudget: 1000, filterPasses: 0.66, forceDetail: 0.66 },
  high: { resolution: 1, particleBudget: 2000, filterPasses: 1, forceDetail: 1 },
  ultra: { resolution: 1, particleBudget: 5000, filterPasses: 1, forceDetail: 1 },
};

/** A level's place in `QUALITY_LEVELS`. Throws for any other name. */
export function rankOf(level: QualityLevel): number {
  return checkChoice('quality', level, QUALITY_LEVELS);
}
