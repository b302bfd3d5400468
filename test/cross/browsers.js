// Playwright drives only its own builds of Firefox and WebKit, so the system's are started by hand.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findOnPath } from '../../scripts/chromium.mjs';

const HELP = 'Run "node .ci/install-cross-browsers.mjs" (Debian or Ubuntu).';

// No first-run pages, and no traffic of the browser's own.
const FIREFOX_PREFERENCES = {
  'app.normandy.enabled': false,
  'browser.aboutwelcome.enabled': false,
  'browser.newtabpage.enabled': false,
  'browser.preonboarding.enabled': false,
  'browser.region.network.url': '',
  'browser.safebrowsing.malware.enabled': false,
  'browser.safebrowsing.phishing.enabled': false,
  'browser.shell.checkDefaultBrowser': false,
  'browser.startup.homepage_override.mstone': 'ignore',
  'datareporting.policy.dataSubmissionEnabled': false,
  'dom.push.connection.enabled': false,
  'extensions.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'network.dns.disabled': true,
  'termsofuse.bypassNotification': true,
  'webgl.force-enabled': true,
};

const scratch = mkdtempSync(join(tmpdir(), 'vectorium-browsers-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
const createFolder = () => mkdtempSync(join(scratch, 'folder-'));

/** @param {string} url */
function firefox(url, preferences = {}) {
  const executable = process.env.FIREFOX_PATH ?? findOnPath('firefox-esr', 'firefox');
  if (!executable) throw new Error(`Firefox was not found. ${HELP} Or set FIREFOX_PATH.`);
  const lines = Object.entries({ ...FIREFOX_PREFERENCES, ...preferences }).map(
    ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`,
  );
  const profile = createFolder();
  writeFileSync(join(profile, 'user.js'), lines.join(''));
  return [executable, '--no-remote', '--profile', profile, url];
}

/** @param {string} url */
function webkit(url) {
  const candidates = readdirSync('/usr/lib').flatMap((architecture) =>
    ['4.1', '4.0'].map((api) => join('/usr/lib', architecture, `webkit2gtk-${api}/MiniBrowser`)),
  );
  const executable = process.env.WEBKIT_PATH ?? candidates.find((file) => existsSync(file));
  if (!executable) throw new Error(`MiniBrowser was not found. ${HELP} Or set WEBKIT_PATH.`);
  return [executable, url];
}

export const BROWSERS = { Firefox: firefox, WebKit: webkit };

/**
 * Starts a browser on a virtual display: without a display neither has WebGL. `ended` rejects,
 * with what the browser printed, when it ends.
 * @param {string[]} command
 */
export function launch(command) {
  if (!findOnPath('xvfb-run')) throw new Error(`xvfb-run was not found. ${HELP}`);
  const child = spawn('xvfb-run', ['-a', '-s', '-screen 0 1280x800x24', ...command], {
    // A process group of its own, so that the display and the content processes end with it.
    detached: true,
    env: { ...process.env, HOME: createFolder(), TMPDIR: createFolder(), NO_AT_BRIDGE: '1' },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const exited = once(child, 'exit');
  const ended = exited.then(() => Promise.reject(new Error(`${command[0]} ended:\n${output}`)));
  ended.catch(() => {});
  return {
    ended,
    async stop() {
      if (child.exitCode === null) process.kill(-child.pid, 'SIGTERM');
      await exited;
    },
  };
}
