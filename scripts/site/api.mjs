// The API reference, which TypeDoc writes from the public declarations into the site's api/ folder.
import { readFile } from 'node:fs/promises';
import { extname, join, posix, resolve } from 'node:path';
import { root } from '../paths.mjs';
import { TYPES } from '../static-server.mjs';

/** Each entry by the name that it is imported under. */
const ENTRIES = { src: 'vectorium-engine', elements: 'vectorium-engine/elements' };

/** The heading for the exports of each folder, in the order in which they are listed. */
const TOPICS = {
  elements: 'Elements',
  'src/engine': 'Engine',
  'src/scene': 'Scenes',
  'src/world': 'World',
  'src/effects': 'Effects',
  'src/display': 'Display tree',
  'src/render': 'Renderer',
  'src/filters': 'Filters',
  'src/assets': 'Assets',
  'src/input': 'Input',
  'src/ecs': 'ECS',
  'src/quality': 'Quality',
  'src/math': 'Geometry and colour',
  'src/support': 'Events and pools',
};

/** TypeDoc leaves an absolute link as it is, so this stands for the site's root until a page is done. */
const SITE = 'https://site.invalid/';

const OPTIONS = {
  name: 'Vectorium API',
  entryPoints: Object.keys(ENTRIES).map((folder) => join(root, folder, 'index.ts')),
  tsconfig: join(root, 'tsconfig.json'),
  readme: join(root, 'scripts/site/api.md'),
  customCss: join(root, 'scripts/site/api.css'),
  favicon: join(root, 'demo/public/art/logo.svg'),
  navigationLinks: { Home: SITE, Manual: `${SITE}manual/`, Playground: `${SITE}playground/` },
  navigation: { includeCategories: true, includeFolders: false },
  categoryOrder: Object.values(TOPICS),
  sort: ['kind', 'alphabetical'],
  highlightLanguages: ['typescript', 'html'],
  visibilityFilters: { inherited: true },
  excludeInternal: true,
  // An element would otherwise list the hundreds of members of HTMLElement.
  excludeExternals: true,
  disableSources: true,
  hideGenerator: true,
  githubPages: false,
  // `npm run typecheck` and `npm run api` do the checking.
  skipErrorChecking: true,
  logLevel: 'Error',
};

/** The members that only the browser and Lit call. */
const WORKINGS = /^(constructor|\w+Callback|createRenderRoot|styles|update)$/;

/** An element's base is a mixin, whose type spells out every attribute a second time. */
function hideWorkings(project, element) {
  delete element.extendedTypes;
  for (const member of [...(element.children ?? [])]) {
    delete member.inheritedFrom;
    delete member.defaultValue;
    // A list of keywords is typed with two patterns for each, which would fill the screen.
    if (member.type?.type === 'union') {
      member.type.types = member.type.types.filter(({ type }) => type !== 'templateLiteral');
    }
    if (WORKINGS.test(member.name)) project.removeReflection(member);
  }
}

async function writeReference(folder) {
  const { Application, Comment, CommentTag, Converter, PageEvent, TSConfigReader } =
    await import('typedoc');
  const app = await Application.bootstrap(OPTIONS, [new TSConfigReader()]);

  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const entry of project.children) {
      entry.name = ENTRIES[entry.name];
      for (const exported of entry.children) {
        const path = project.getSymbolIdFromReflection(exported)?.packagePath ?? '';
        const home = Object.keys(TOPICS).find((topic) => path.startsWith(`${topic}/`));
        if (!home) continue;
        if (home === 'elements') hideWorkings(project, exported);
        exported.comment ??= new Comment();
        const topic = new CommentTag('@category', [{ kind: 'text', text: TOPICS[home] }]);
        exported.comment.blockTags.push(topic);
      }
    }
  });
  app.renderer.on(PageEvent.END, (page) => {
    const toSite = posix.relative(posix.dirname(`/api/${page.url}`), '/');
    page.contents = page.contents.replaceAll(SITE, `${toSite}/`);
  });

  const project = await app.convert();
  if (project) await app.generateDocs(project, folder);
  if (!project || app.logger.hasErrors()) throw new Error('TypeDoc could not write the reference');
}

function serveReference({ config, middlewares }) {
  const folder = join(config.cacheDir, 'api');
  let written;
  middlewares.use(async (request, response, next) => {
    // Parsing takes any `..` out of the path.
    const { pathname } = new URL(request.url, SITE);
    if (!pathname.startsWith('/api/')) return next();
    const file = join(folder, pathname.slice('/api'.length).replace(/\/$/, '/index.html'));
    try {
      await (written ??= writeReference(folder));
      const body = await readFile(file);
      response.writeHead(200, { 'Content-Type': TYPES[extname(file)] ?? 'text/plain' }).end(body);
    } catch (error) {
      next(error.code === 'ENOENT' ? undefined : error);
    }
  });
}

/**
 * Adds api/ to the built site. The development server writes it once, when it is first asked for.
 * @returns {import('vite').Plugin}
 */
export function apiReference() {
  return {
    name: 'api-reference',
    configureServer: serveReference,
    writeBundle: ({ dir }) => writeReference(resolve(dir, 'api')),
  };
}
