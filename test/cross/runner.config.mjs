// Runs files of test/browser in Firefox and WebKit. A file asks for that with a line such as
// `// Also runs in: firefox, firefox-resisting, webkit`.
// `--group webkit` picks one browser, and `ONLY=colors` the files whose paths match.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import chromiumConfig from '../../web-test-runner.config.mjs';
import { BROWSERS, launch } from './browsers.js';

const COMMANDS = {
  firefox: BROWSERS.Firefox,
  'firefox-resisting': (url) => BROWSERS.Firefox(url, { 'privacy.resistFingerprinting': true }),
  webkit: BROWSERS.WebKit,
};

function browsersOf(file) {
  const names = /^\/\/ Also runs in: (.+)$/m.exec(readFileSync(file, 'utf8'))?.[1].split(/, */);
  const unknown = names?.find((name) => !(name in COMMANDS));
  if (unknown) throw new Error(`${file}: "${unknown}" is not one of ${Object.keys(COMMANDS)}`);
  return names ?? [];
}

/** Gives each file a new browser, so that none inherits the WebGL contexts of another. */
function launcher(name) {
  const sessions = new Map();
  async function stopSession(id) {
    const session = sessions.get(id);
    sessions.delete(id);
    await session?.browser.stop();
    return {};
  }
  return {
    name,
    type: 'system',
    async startSession(id, url) {
      sessions.set(id, { url, browser: launch(COMMANDS[name](url)) });
    },
    isActive: (id) => sessions.has(id),
    getBrowserUrl: (id) => sessions.get(id)?.url,
    stopSession,
    stop: () => Promise.all([...sessions.keys()].map(stopSession)),
  };
}

const folder = join(chromiumConfig.rootDir, 'test/browser');
const files = readdirSync(folder, { recursive: true })
  .filter((path) => path.endsWith('.test.ts') && new RegExp(process.env.ONLY ?? '').test(path))
  .map((path) => join(folder, path));

const groups = Object.keys(COMMANDS).map((name) => ({
  name,
  files: files.filter((file) => browsersOf(file).includes(name)),
  browsers: [launcher(name)],
  testRunnerHtml: (framework) => `<!doctype html>
    <html data-browser="${name}"><body><script type="module" src="${framework}"></script>`,
}));

export default {
  ...chromiumConfig,
  files: undefined,
  concurrentBrowsers: 1,
  groups: groups.filter((group) => group.files.length > 0),
};
