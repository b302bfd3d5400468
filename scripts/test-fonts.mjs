import { spawnSync } from 'node:child_process';
import { installDebianPackages } from './debian.mjs';

/** The families that the browser tests draw with, and their Debian packages. */
const FONTS = {
  'Noto Color Emoji': 'fonts-noto-color-emoji',
  'DejaVu Sans Mono': 'fonts-dejavu-core',
};

function isInstalled(family) {
  return spawnSync('fc-list', ['--quiet', family]).status === 0;
}

/** A bare Linux has no colour emoji. Other systems come with what the tests need. */
export function installTestFonts() {
  if (process.platform !== 'linux') return;
  const missing = Object.keys(FONTS).filter((family) => !isInstalled(family));
  const packages = missing.map((family) => FONTS[family]);
  if (missing.length && !installDebianPackages(['fontconfig', ...packages])) {
    console.warn(`Some tests need these fonts: ${missing.join(', ')}`);
  }
}
