// The tests of pictures on Mesa's llvmpipe, a second driver that shows faults which SwiftShader
// hides. It needs an X display, which `npm run test:llvmpipe` provides.
import { playwrightLauncher } from '@web/test-runner-playwright';
import { launchOptions } from '../../scripts/chromium.mjs';
import config from '../../web-test-runner.config.mjs';

const FLAGS = ['--use-angle=gl', '--ignore-gpu-blocklist', '--js-flags=--expose-gc'];
// Mesa would otherwise take a real GPU, where there is one.
const env = { ...process.env, LIBGL_ALWAYS_SOFTWARE: '1', GALLIUM_DRIVER: 'llvmpipe' };

export default {
  ...config,
  files: [
    'test/llvmpipe/driver.test.ts',
    'test/browser/{render,filters,released}/*.test.ts',
    'test/browser/software/agreement.test.ts',
  ],
  browsers: [playwrightLauncher({ launchOptions: { ...launchOptions(...FLAGS), env } })],
};
