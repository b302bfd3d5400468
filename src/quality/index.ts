export type { AdaptiveQuality } from './adaptive-quality.js';
export { QualityLevel } from './levels.js';
export type { Metrics, PerformanceMonitor } from './performance-monitor.js';
