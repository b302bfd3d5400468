// The one place that decides which Chromium the tests and the benchmark run in.
import { spawnSync } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, join } from 'node:path';
import { chromium } from 'playwright';
import { installDebianPackages } from './debian.mjs';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome-stable', 'google-chrome'];
const HELP = `No Chromium was found, and none could be installed. Do one of these:
  - set CHROME_PATH to a Chrome or Chromium executable;
  - put "chromium" or "google-chrome" on the PATH (Debian: sudo apt-get install chromium);
  - run "npx playwright install --with-deps chromium".`;

/** Flags that allow WebGL without a GPU and keep the browser off the network. */
export const chromiumArgs = [
  '--enable-unsafe-swiftshader',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
];

function isExecutable(file) {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/** The first of these commands that is on the PATH, as a full path. */
export function findOnPath(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(isExecutable);
}

function findInstalled() {
  return findOnPath(...NAMES) ?? [chromium.executablePath()].find(isExecutable);
}

function download() {
  const manifest = createRequire(import.meta.url).resolve('playwright/package.json');
  const cli = join(dirname(manifest), 'cli.js');
  spawnSync(process.execPath, [cli, 'install', '--no-shell', 'chromium'], {
    stdio: 'inherit',
    timeout: 300_000,
  });
  // The download can succeed on a machine that lacks the libraries to start it.
  const file = chromium.executablePath();
  return spawnSync(file, ['--version'], { timeout: 30_000 }).status === 0 ? file : undefined;
}

/** The path of a Chromium: CHROME_PATH, the PATH, Playwright's own, or else a new install. */
export function findChromium() {
  const setting = process.env.CHROME_PATH;
  if (setting) {
    if (isExecutable(setting)) return setting;
    throw new Error(`CHROME_PATH is "${setting}", which is not an executable file.`);
  }
  const installed = findInstalled();
  if (installed) return installed;
  console.log("No Chromium found; trying Playwright's download, then Debian's package.");
  const fetched = download() ?? (installDebianPackages(['chromium']) && findOnPath(...NAMES));
  if (!fetched) throw new Error(HELP);
  return fetched;
}

/** Options for Playwright's `chromium.launch`, with any further flags. */
export function launchOptions(...args) {
  return { executablePath: findChromium(), args: [...chromiumArgs, ...args] };
}
