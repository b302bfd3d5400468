import type { Preset } from '../options.js';
import { bubbles } from './bubbles.js';
import { confetti } from './confetti.js';
import { fire } from './fire.js';
import { fireflies } from './fireflies.js';
import { fireworks } from './fireworks.js';
import { galaxy } from './galaxy.js';
import { network } from './network.js';
import type { PresetDefinition } from './preset.js';
import { rain } from './rain.js';
import { smoke } from './smoke.js';
import { snow } from './snow.js';
import { sparkles } from './sparkles.js';
import { stars } from './stars.js';

export const PRESET_BY_NAME: Record<Preset, PresetDefinition> = {
  confetti,
  snow,
  stars,
  fireworks,
  fire,
  rain,
  galaxy,
  bubbles,
  smoke,
  sparkles,
  fireflies,
  network,
};
