import type { Preset } from '../options.js';
import { confetti } from './confetti.js';
import { fire } from './fire.js';
import { fireworks } from './fireworks.js';
import { galaxy } from './galaxy.js';
import type { PresetDefinition } from './preset.js';
import { rain } from './rain.js';
import { snow } from './snow.js';
import { stars } from './stars.js';

export const PRESET_BY_NAME: Record<Preset, PresetDefinition> = {
  confetti,
  snow,
  stars,
  fireworks,
  fire,
  rain,
  galaxy,
};
