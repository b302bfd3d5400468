import type { Block } from '../../world/block.js';

/** Forces tell a block of particles from one of lasting sprites by this mark. */
export interface ParticleBlock extends Block {
  mortal?: true;
}
