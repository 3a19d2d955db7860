// The apps of `npm run test:frameworks`. Each gets these files, and the config of its name under `configs/`.

export const CLIENT = 'Brews a cup'
export const SERVER = 'Opens the till'

const tea = `//-== ${CLIENT}.\nexport const brew = () => 'tea'\n`
const till = `//-== ${SERVER}.\nexport const total = () => 4\n`
const bundled = {
  'src/index.js': "import('./lazy.js').then(console.log)\n",
  'src/lazy.js': "export * from './tea.js'\n",
  'src/tea.js': tea,
}
const library = {
  'tsconfig.json': '{ "compilerOptions": { "strict": true, "module": "preserve", "types": [] }, "include": ["src"] }',
  'src/index.ts': "export * from './tea'\n",
  'src/tea.ts': tea,
}

/** In a command, `PORT` stands for a free port. `ownRoute` are the files that give the app a page at `/docs`. */
export const APPS = {
  sveltekit: {
    packages: [
      '@sveltejs/kit@2.70',
      '@sveltejs/adapter-node@5',
      '@sveltejs/vite-plugin-svelte@6',
      'svelte@5',
      'vite@7',
    ],
    files: {
      'svelte.config.js':
        "import adapter from '@sveltejs/adapter-node'\nexport default { kit: { adapter: adapter() } }\n",
      'src/app.html': '<html><head>%sveltekit.head%</head><body><div>%sveltekit.body%</div></body></html>',
      'src/routes/[kind]/cup/+page.svelte':
        "<script>\n//-== A cup.\nimport { brew } from '$lib/tea.js'\n</script>\n<p>{brew()}</p>\n",
      'src/routes/[kind]/cup/+page.server.js':
        "import { total } from '$lib/server/till.js'\nexport const load = () => ({ total: total() })\n",
      'src/lib/tea.js': tea,
      'src/lib/server/till.js': till,
    },
    ownRoute: { 'src/routes/(site)/docs/+page.svelte': '<p>Own route</p>' },
    build: ['vite build'],
    start: 'node build',
    dev: 'vite dev --host 127.0.0.1 --port PORT',
  },
  astro: {
    packages: ['astro@5.18'],
    files: {
      'src/pages/index.astro':
        "---\nimport { total } from '../till.js'\n---\n<p>{total()}</p>\n<script>\nimport { brew } from '../tea.js'\nconsole.log(brew())\n</script>\n",
      'src/tea.js': tea,
      'src/till.js': till,
    },
    ownRoute: { 'src/pages/docs.astro': '<p>Own route</p>' },
    build: ['astro build'],
    start: 'astro preview --host 127.0.0.1 --port PORT',
    dev: 'astro dev --host 127.0.0.1 --port PORT',
    devShowsServer: true,
  },
  nuxt: {
    packages: ['nuxt@3.21'],
    files: {
      // Without the first line, the dev server opens a WebSocket on every interface.
      '.nuxtrc': 'vite.server.ws=false\ndevtools.enabled=false\ntelemetry=false\ncompatibilityDate=2026-01-01\n',
      'pages/index.vue': '<template><p>{{ brew() }}</p></template>\n',
      'utils/tea.js': tea,
      'server/api/till.js': `${till}export default defineEventHandler(total)\n`,
    },
    build: ['nuxt build'],
    start: 'node .output/server/index.mjs',
    dev: 'nuxt dev --host 127.0.0.1 --port PORT --no-fork',
  },
  next: {
    packages: ['next@16.5', 'react@19', 'react-dom@19'],
    files: {
      'app/layout.js':
        'export default function Layout({ children }) {\n  return <html lang="en"><body>{children}</body></html>\n}\n',
      'app/[kind]/(shop)/cup/page.js':
        "import { total } from '../../../../lib/till'\nimport Cup from './cup'\nexport default function Page() {\n  return <Cup total={total()} />\n}\n",
      'app/[kind]/(shop)/cup/cup.js':
        "'use client'\nimport { brew } from '../../../../lib/tea'\n//-== A cup.\nexport default function Cup() {\n  return <p>{brew()}</p>\n}\n",
      'lib/tea.js': tea,
      'lib/till.js': till,
      'lib/prices.js': '//-== Lists the prices.\nexport const prices = []\n',
    },
    alsoShows: 'Lists the prices',
    // `next dev` asks the registry for a newer version whatever is set, so it is not run.
    build: ['next build', 'next build --webpack'],
    start: 'next start --hostname 127.0.0.1 --port PORT',
  },
  rsbuild: {
    packages: ['@rsbuild/core@2.3'],
    files: bundled,
    build: ['rsbuild build'],
    start: 'rsbuild preview --host 127.0.0.1 --port PORT',
    dev: 'rsbuild dev --host 127.0.0.1 --port PORT',
  },
  tsup: {
    packages: ['tsup@8', 'typescript@5.9'],
    files: { ...library, 'guides/start.md': '# Start\n' },
    build: ['tsup'],
    folder: 'docs',
    watch: 'tsup --watch',
  },
  tsdown: { packages: ['tsdown@0.20', 'typescript@5.9'], files: library, build: ['tsdown'], folder: 'docs' },
  pwa: {
    packages: ['vite@7', 'vite-plugin-pwa@1'],
    files: {
      ...bundled,
      'index.html': '<html><head></head><body><script type="module" src="/src/index.js"></script></body></html>',
    },
    build: ['vite build'],
    start: 'vite preview --host 127.0.0.1 --port PORT',
    hasServiceWorker: true,
  },
  rspack: {
    packages: ['@rspack/core@2', '@rspack/cli@2'],
    files: bundled,
    build: ['rspack build'],
    folder: 'dist/docs',
  },
  rolldown: { packages: ['rolldown@1'], files: bundled, build: ['rolldown -c'], folder: 'dist/docs' },
}
