// The apps of `npm run test:frameworks`. Each gets these files, and the config of its name under `configs/`.

export const CLIENT = 'Brews a cup'
/** The words that are planted in server code. Each names its place, as `hushLoaderJsDoc` does. */
export const PLANTED = /hush\w+/g

const tea = `//-== ${CLIENT}.\nexport const brew = () => 'tea'\n`
/** A comment in each dialect. */
const hush = (place) => `//-== hush${place}Ketchup.\n/** hush${place}JsDoc. */\n`
/** A module that only the server runs, with a private constant. */
const secret = (place, name = 'total') =>
  `${hush(`${place}File`)}\n${hush(`${place}Constant`)}const KEY = 'hush${place}Value'\n\n${hush(place)}export const ${name} = () => KEY.length\n`
const till = secret('Till')
/** Both sides import these files, but `margin` and `cost` are for the server alone. */
const sharedIn = (folder) => ({
  [`${folder}/index.js`]: "export * from './tea.js'\nexport * from './cost.js'\nexport * from './sums.js'\n",
  [`${folder}/tea.js`]: tea,
  [`${folder}/cost.js`]: secret('Barrel', 'cost'),
  [`${folder}/sums.js`]: `/** Rounds a price. */\nexport const round = (n) => Math.round(n)\n\n${secret('Shared', 'margin')}`,
})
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

/**
 * In a command, `PORT` stands for a free port. `ownRoute` are the files that give the app a page at `/docs`. An app with a
 * server names the folders that are `deployed` for the public, and is built with both dialects.
 */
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
        "import adapter from '@sveltejs/adapter-node'\nexport default { kit: { adapter: adapter(), experimental: { remoteFunctions: true } } }\n",
      'src/app.html': '<html><head>%sveltekit.head%</head><body><div>%sveltekit.body%</div></body></html>',
      'src/routes/[kind]/cup/+page.svelte':
        "<script>\n//-== A cup.\nimport { brew, round } from '$lib/index.js'\nimport { stock } from '$lib/stock.remote'\n</script>\n<button onclick={() => stock()}>{brew()} {round(Math.random())}</button>\n",
      'src/routes/[kind]/cup/+page.server.js': `import { total } from '$lib/server/till.js'\nimport { cost, margin } from '$lib/index.js'\n${hush('Load')}export const load = () => ({ total: total() + cost() + margin() })\n`,
      'src/routes/pay/+server.js': `${hush('Endpoint')}export const GET = () => new Response('paid')\n`,
      'src/hooks.server.js': `${hush('Hook')}export const handle = ({ event, resolve }) => resolve(event)\n`,
      'src/lib/stock.remote.ts': `import { query } from '$app/server'\n\n${hush('RemoteConstant')}const KEY = 'hushRemoteValue'\n\n${hush('Remote')}export const stock = query(() => KEY.length)\n\n${hush('BareRemote')}export const one = query(() => 1)\n`,
      'src/lib/server/till.js': till,
      ...sharedIn('src/lib'),
    },
    alsoShows: ['A cup', 'Rounds a price'],
    deployed: ['build/client'],
    ownRoute: { 'src/routes/(site)/docs/+page.svelte': '<p>Own route</p>' },
    build: ['vite build'],
    start: 'node build',
    dev: 'vite dev --host 127.0.0.1 --port PORT',
  },
  'react-router': {
    // These must have one and the same version.
    packages: [
      ...['react-router', '@react-router/dev', '@react-router/node', '@react-router/serve'].map(
        (name) => `${name}@7.18.7`,
      ),
      ...['react@19', 'react-dom@19', 'isbot@5', 'vite@7'],
    ],
    files: {
      'app/root.tsx':
        'import { Outlet, Scripts } from \'react-router\'\nexport default function Root() {\n  return <html lang="en"><body><Outlet /><Scripts /></body></html>\n}\n',
      'app/routes.ts':
        "export default [{ index: true, file: 'home.tsx' }, { path: 'list', file: 'list.tsx' }, { path: 'line', file: 'line.tsx' }]\n",
      'app/home.tsx': [
        "import { brew, cost, margin, round } from './lib/index.js'\nimport { total } from './till.server.js'\nimport { Sum } from './sum'\n",
        `${hush('RouteConstant')}const KEY = 'hushRouteValue'\n`,
        `${hush('Loader')}export const loader = () => ({ total: total() + cost() + margin() + KEY.length })\n`,
        `${hush('Action')}export async function action() {}\n`,
        '/** The front page. */\nexport default function Home({ loaderData: { total } }) {\n  return <p>{brew()} {round(total)} <Sum /></p>\n}\n',
      ].join('\n'),
      'app/list.tsx': `${hush('List')}export const handle = {}, loader = () => 'hushListValue'\n\nexport default () => <p />\n`,
      'app/line.tsx':
        '/** hushLineJsDoc. */ export const loader = () => 1 //-== hushLineKetchup.\n\n/** A line. */\nexport default () => <p />\n',
      'app/sum.tsx':
        "import type { loader } from './home'\n\n/** Names the columns. */\nexport const headers = ['sum']\n\n/** Shows a sum. */\nexport const Sum = (_: { data?: ReturnType<typeof loader> }) => <b>{headers.join()}</b>\n",
      'app/till.server.js': till,
      ...sharedIn('app/lib'),
    },
    alsoShows: ['The front page', 'A line', 'Names the columns', 'Rounds a price'],
    deployed: ['build/client'],
    build: ['react-router build'],
    start: 'react-router-serve build/server/index.js',
    dev: 'react-router dev --host 127.0.0.1 --port PORT',
  },
  astro: {
    packages: ['astro@5.18'],
    files: {
      'src/pages/index.astro': `---\nimport { total } from '../till.js'\nimport { cost, margin } from '../lib/index.js'\n${hush('FrontMatter')}const sum = total() + cost() + margin()\n---\n<p>{sum}</p>\n<script>\nimport { brew, round } from '../lib/index.js'\nconsole.log(brew(), round(Math.random()))\n</script>\n`,
      'src/pages/pay.js': `${hush('Endpoint')}export const GET = () => new Response('paid')\n`,
      'src/till.js': till,
      ...sharedIn('src/lib'),
    },
    alsoShows: ['Rounds a price'],
    deployed: ['dist'],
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
      'pages/index.vue':
        "<script setup>\nimport { round } from '../lib/index.js'\n</script>\n<template><p>{{ brew() }} {{ round(Math.random()) }}</p></template>\n",
      'utils/tea.js': tea,
      'plugins/log.server.js': `${hush('Plugin')}export default defineNuxtPlugin(() => {})\n`,
      'server/api/till.js': `import { cost, margin } from '../../lib/index.js'\n${till}export default defineEventHandler(() => total() + cost() + margin())\n`,
      ...sharedIn('lib'),
    },
    alsoShows: ['Rounds a price'],
    deployed: ['.output/public'],
    build: ['nuxt build'],
    start: 'node .output/server/index.mjs',
    dev: 'nuxt dev --host 127.0.0.1 --port PORT --no-fork',
  },
  next: {
    packages: ['next@16.5', 'react@19', 'react-dom@19'],
    files: {
      'app/layout.js':
        'export default function Layout({ children }) {\n  return <html lang="en"><body>{children}</body></html>\n}\n',
      'app/[kind]/(shop)/cup/page.js': `import { total } from '../../../../lib/till'\nimport Cup from './cup'\n${hush('Component')}export default function Page() {\n  return <Cup total={total()} />\n}\n`,
      'app/[kind]/(shop)/cup/cup.js':
        "'use client'\nimport { brew } from '../../../../lib/tea'\n//-== A cup.\nexport default function Cup() {\n  return <p>{brew()}</p>\n}\n",
      'pages/sale.js': `import { cost, margin, round } from '../lib/index.js'\nimport { total } from '../lib/mail.jsx'\n\n${hush('Props')}export const getServerSideProps = () => ({ props: { total: total() + cost() + margin() } })\n\n/** The sale. */\nexport default function Sale({ total }) {\n  return <p>{round(total)}</p>\n}\n`,
      'pages/api/pay.js': `${hush('Endpoint')}export default (_, response) => response.end()\n`,
      'lib/mail.jsx': secret('Helper'),
      'lib/till.js': till,
      ...sharedIn('lib'),
      'lib/prices.js': '//-== Lists the prices.\nexport const prices = []\n',
    },
    alsoShows: ['Lists the prices', 'The sale', 'Rounds a price'],
    deployed: ['public', '.next/static'],
    // `next dev` asks the registry for a newer version whatever is set, so it is not run.
    build: ['next build', 'cd .. && next build next --webpack'],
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
