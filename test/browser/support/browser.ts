type Browser = 'chromium' | 'firefox' | 'firefox-resisting' | 'webkit';

/**
 * Where the test runs; see test/cross/runner.config.mjs. Only Chromium takes the runner's commands,
 * such as `sendMouse`. Firefox resisting fingerprinting scrambles the pixels that a canvas reads.
 */
export const browser = (document.documentElement.dataset.browser ?? 'chromium') as Browser;
