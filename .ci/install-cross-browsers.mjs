// Installs what `npm run test:cross` needs, from Debian's packages.
import { findOnPath } from '../scripts/chromium.mjs';
import { installDebianPackages } from '../scripts/debian.mjs';

const COMMANDS = ['firefox-esr', 'WebKitWebDriver', 'xvfb-run', 'xauth'];
const BROWSERS = ['firefox-esr', 'webkit2gtk-driver', 'xvfb', 'xauth'];
const SOFTWARE_GL = ['libgl1', 'libgl1-mesa-dri', 'libegl1', 'libgles2'];

const packages = [...BROWSERS, ...SOFTWARE_GL];
if (!COMMANDS.every((name) => findOnPath(name)) && !installDebianPackages(packages)) {
  throw new Error(`Install these packages, or your system's equivalents: ${packages.join(' ')}`);
}
