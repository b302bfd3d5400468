// Playwright drives only its own builds of Firefox and WebKit, so the system's are started by hand.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { findOnPath } from '../../scripts/chromium.mjs';
import { createProject } from '../e2e/support/index.js';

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

function firefox(url: string): string[] {
  const executable = process.env.FIREFOX_PATH ?? findOnPath('firefox-esr', 'firefox');
  if (!executable) throw new Error(`Firefox was not found. ${HELP} Or set FIREFOX_PATH.`);
  const lines = Object.entries(FIREFOX_PREFERENCES).map(
    ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`,
  );
  const profile = createProject({ 'user.js': lines.join('') });
  return [executable, '--no-remote', '--profile', profile, url];
}

function webkit(url: string): string[] {
  const candidates = readdirSync('/usr/lib').flatMap((architecture) =>
    ['4.1', '4.0'].map((api) => join('/usr/lib', architecture, `webkit2gtk-${api}/MiniBrowser`)),
  );
  const executable = process.env.WEBKIT_PATH ?? candidates.find((file) => existsSync(file));
  if (!executable) throw new Error(`MiniBrowser was not found. ${HELP} Or set WEBKIT_PATH.`);
  return [executable, url];
}

export const BROWSERS = { Firefox: firefox, WebKit: webkit };

export interface RunningBrowser {
  /** Rejects, with what the browser printed, when it ends. */
  ended: Promise<never>;
  stop(): Promise<void>;
}

/** Starts a browser on a virtual display: without a display neither has WebGL. */
export function launch(command: string[]): RunningBrowser {
  if (!findOnPath('xvfb-run')) throw new Error(`xvfb-run was not found. ${HELP}`);
  const child = spawn('xvfb-run', ['-a', '-s', '-screen 0 1280x800x24', ...command], {
    // A process group of its own, so that the display and the content processes end with it.
    detached: true,
    env: { ...process.env, HOME: createProject(), TMPDIR: createProject(), NO_AT_BRIDGE: '1' },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const exited = once(child, 'exit');
  const ended = exited.then(() => Promise.reject(new Error(`${command[0]} ended:\n${output}`)));
  ended.catch(() => {});
  return {
    ended,
    async stop(): Promise<void> {
      if (child.exitCode === null) process.kill(-child.pid!, 'SIGTERM');
      await exited;
    },
  };
}
