// The apps of `npm run test:frameworks`. Each gets these files, and the config of its name under `configs/`.

import { arrange } from '../support/arrangements.js'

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
/** Types alone, of which the client imports one. */
const types = `${hush('TypesFile')}\n/** A paid bill. */\nexport interface Bill {\n  sum: number\n}\n\n${hush('Type')}export interface Ledger {\n  key: 'hushTypeValue'\n}\n`
const billFrom = (specifier) =>
  `import type { Bill } from '${specifier}'\n\n/** Reads a bill. */\nexport const sumOf = (bill: Bill) => bill.sum\n`
/** A guide whose examples each import one file. Only those of the client may run. */
const examplesOf = (imports) => ({
  'guides/try.md': `# Try\n\n${Object.entries(imports)
    .map(([name, from]) => `\`\`\`js live\nimport { ${name} } from '../${from}'\nconsole.log(${name}())\n\`\`\`\n`)
    .join('\n')}`,
})
const SSR = ['import.meta.env.SSR']

/** An app with generated modules in `folder`. The seed can be set, to try more arrangements than a run does. */
function withArrangement(folder, flags, component, app) {
  const { files, loud } = arrange({ seed: Number(process.env.SEED ?? 1), size: 40, flags, component })
  const placed = Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text])
  return { ...app, files: { ...Object.fromEntries(placed), ...app.files }, loud }
}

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

/** `lib` is the specifier of `src/lib`, and `env` that of the module which has `browser`. */
const svelteKit = (lib, env, { files, ...more }) =>
  withArrangement('src/lib/mixed', [SSR, ['!browser', `import { browser } from '${env}'`]], 'svelte', {
    files: {
      'src/app.html': '<html><head>%sveltekit.head%</head><body><div>%sveltekit.body%</div></body></html>',
      'src/routes/[kind]/cup/+page.svelte': `<script>\n//-== A cup.\nimport { brew, round } from '${lib}/index.js'\nimport { stock } from '${lib}/stock.remote.ts'\nimport { sumOf } from '${lib}/bill.ts'\nimport { onClient } from '${lib}/mixed/client.js'\n</script>\n<button onclick={() => console.log(stock(), sumOf, onClient())}>{brew()} {round(Math.random())}</button>\n`,
      'src/routes/[kind]/cup/+page.server.js': `import { total } from '${lib}/server/till.js'\nimport { cost, margin } from '${lib}/index.js'\nimport { onServer } from '${lib}/mixed/server-side.js'\n${hush('Load')}export const load = () => ({ total: total() + cost() + margin() + onServer().length })\n`,
      'src/routes/plain/+layout.js': 'export const csr = false\n',
      'src/routes/plain/terms/+page.svelte': `<script>\n${hush('Plain')}const terms = 'plain'\n</script>\n<p>{terms}</p>\n`,
      'src/routes/plain/form/+page.js': 'export const csr = true\n',
      'src/routes/plain/form/+page.svelte': '<script>\n//-== A form.\n</script>\n<form></form>\n',
      'src/routes/pay/+server.js': `${hush('Endpoint')}export const GET = () => new Response('paid')\n`,
      'src/hooks.server.js': `${hush('Hook')}export const handle = ({ event, resolve }) => resolve(event)\n`,
      'src/service-worker.js': `import { shelf } from '${lib}/shelf.js'\n\n//-== Works offline.\nself.addEventListener('install', shelf)\n`,
      'src/lib/shelf.js': `/** Fills the shelf. */\nexport const shelf = () => caches.open('tea')\n\n${secret('Shelf')}`,
      'src/lib/stock.remote.ts': `import { query } from '$app/server'\n\n${hush('RemoteConstant')}const KEY = 'hushRemoteValue'\n\n${hush('Remote')}export const stock = query(() => KEY.length)\n\n${hush('BareRemote')}export const one = query(() => 1)\n`,
      'src/lib/server/till.js': till,
      'src/lib/server/types.ts': types,
      'src/lib/bill.ts': billFrom('./server/types'),
      ...sharedIn('src/lib'),
      ...examplesOf({ brew: 'src/lib/index.js', margin: 'src/lib/index.js', total: 'src/lib/server/till.js' }),
      ...files,
    },
    alsoShows: ['A cup', 'Rounds a price', 'A form', 'A paid bill', 'Works offline', 'Fills the shelf'],
    neverShows: ['.svelte-kit'],
    deployed: ['build/client'],
    ownRoute: { 'src/routes/(site)/docs/+page.svelte': '<p>Own route</p>' },
    build: ['vite build'],
    start: 'node build',
    dev: 'vite dev --host 127.0.0.1 --port PORT',
    ...more,
  })

/** The packages of React Router must have one and the same version. */
const reactRouter = (version, vite) =>
  withArrangement('app/mixed', [SSR], undefined, {
    packages: [
      ...['react-router', '@react-router/dev', '@react-router/node', '@react-router/serve'].map(
        (name) => `${name}@${version}`,
      ),
      ...['react@19', 'react-dom@19', 'isbot@5', vite],
    ],
    files: {
      'app/root.tsx':
        'import { Outlet, Scripts } from \'react-router\'\nexport default function Root() {\n  return <html lang="en"><body><Outlet /><Scripts /></body></html>\n}\n',
      'app/routes.ts':
        "import { existsSync } from 'node:fs'\nconst own = existsSync('app/docs.tsx') ? [{ path: 'docs', file: 'docs.tsx' }] : []\nexport default [{ index: true, file: 'home.tsx' }, { path: 'list', file: 'list.tsx' }, { path: 'line', file: 'line.tsx' }, ...own]\n",
      'app/home.tsx': [
        "import { brew, cost, margin, round } from './lib/index.js'\nimport { total } from './till.server.js'\nimport { Sum } from './sum'",
        "import { sumOf } from './bill'\nimport { onClient } from './mixed/client.js'\nimport { onServer } from './mixed/server-side.js'\n",
        `${hush('RouteConstant')}const KEY = 'hushRouteValue'\n`,
        `${hush('Loader')}export const loader = () => ({ total: total() + cost() + margin() + KEY.length })\n`,
        `${hush('Action')}export async function action() {\n  return onServer().length\n}\n`,
        '/** The front page. */\nexport default function Home({ loaderData: { total } }) {\n  return <p onClick={() => console.log(sumOf, onClient())}>{brew()} {round(total)} <Sum /></p>\n}\n',
      ].join('\n'),
      'app/list.tsx': `${hush('List')}export const handle = {}, loader = () => 'hushListValue'\n\nexport default () => <p />\n`,
      'app/line.tsx':
        '/** hushLineJsDoc. */ export const loader = () => 1 //-== hushLineKetchup.\n\n/** A line. */\nexport default () => <p />\n',
      'app/sum.tsx':
        "import type { loader } from './home'\n\n/** Names the columns. */\nexport const headers = ['sum']\n\n/** Shows a sum. */\nexport const Sum = (_: { data?: ReturnType<typeof loader> }) => <b>{headers.join()}</b>\n",
      'app/till.server.js': till,
      'app/.server/types.ts': types,
      'app/bill.ts': billFrom('./.server/types'),
      ...sharedIn('app/lib'),
      ...examplesOf({ brew: 'app/lib/index.js', cost: 'app/lib/cost.js', loader: 'app/list.tsx' }),
    },
    alsoShows: ['The front page', 'A line', 'Names the columns', 'Rounds a price', 'A paid bill'],
    deployed: ['build/client'],
    ownRoute: { 'app/docs.tsx': 'export default () => <p>Own route</p>\n' },
    build: ['react-router build'],
    start: 'react-router-serve build/server/index.js',
    dev: 'react-router dev --host 127.0.0.1 --port PORT',
  })

const route = (id, options, code = '') =>
  `import { createFileRoute } from '@tanstack/react-router'\n${code}\nexport const Route = createFileRoute('${id}')({\n${options}\n})\n`

const tanStack = withArrangement('src/mixed', [SSR], undefined, {
  packages: [
    ...['@tanstack/react-start@1', '@tanstack/react-router@1', '@vitejs/plugin-react@6'],
    ...['react@19', 'react-dom@19', 'vite@8'],
  ],
  files: {
    'src/router.tsx':
      "import { createRouter } from '@tanstack/react-router'\nimport { routeTree } from './routeTree.gen'\nexport const getRouter = () => createRouter({ routeTree })\n",
    'src/routes/__root.tsx':
      'import { createRootRoute, Outlet, Scripts } from \'@tanstack/react-router\'\nexport const Route = createRootRoute({\n  component: () => <html lang="en"><body><Outlet /><Scripts /></body></html>,\n})\n',
    'src/routes/index.tsx': route(
      '/',
      `loader: () => stock(),\ncomponent: Home,\nserver: {\n${hush('Handlers')}handlers: { POST: () => new Response(\`hushHandlerValue \${onServer()}\`) },\n},`,
      [
        "import { brew, round } from '../lib/index.js'\nimport { place, stock } from '../stock'",
        "import { onClient } from '../mixed/client.js'\nimport { onServer } from '../mixed/server-side.js'\n",
        '//-== The front page.\nfunction Home() {\n  return <p onClick={() => console.log(place(), onClient())}>{brew()} {round(Math.random())}</p>\n}\n',
      ].join('\n'),
    ),
    'src/stock.ts': [
      "import { createIsomorphicFn, createServerFn } from '@tanstack/react-start'\nimport { cost, margin } from './lib/index.js'\nimport { total } from './till.js'\n",
      `${hush('Function')}export const stock = createServerFn().handler(() => total() + cost() + margin())\n`,
      `export const place = createIsomorphicFn()\n.server(() => 'hushPlaceValue')\n.client(() => 'browser')\n`,
    ].join('\n'),
    'src/till.js': till,
    ...sharedIn('src/lib'),
    ...examplesOf({ brew: 'src/lib/index.js', total: 'src/till.js', place: 'src/stock.ts' }),
  },
  alsoShows: ['The front page', 'Rounds a price'],
  deployed: ['dist/client'],
  ownRoute: { 'src/routes/(site)/docs.tsx': route('/(site)/docs', 'component: () => <p>Own route</p>,') },
  build: ['vite build'],
  start: 'vite preview --host 127.0.0.1 --port PORT',
  dev: 'vite dev --host 127.0.0.1 --port PORT',
})

const astro = (version) => ({
  packages: [`astro@${version}`],
  files: {
    'src/pages/index.astro': [
      `---\nimport { total } from '../till.js'\nimport { cost, margin } from '../lib/index.js'\n${hush('FrontMatter')}const sum = total() + cost() + margin()\n---`,
      '<p>{sum}</p>{/* -== hushMarkup. */}',
      "<script>\nimport { brew, round } from '../lib/index.js'\n//-== A bundled script.\nconsole.log(brew(), round(Math.random()))\n</script>",
      '<script is:inline>\n//-== An inline script.\nconsole.log(1)\n</script>',
      '<style>\n/* -== A style. */\np { color: red }\n</style>\n',
    ].join('\n'),
    'src/pages/pay.js': `${hush('Endpoint')}export const GET = () => new Response('paid')\n`,
    'src/till.js': till,
    ...sharedIn('src/lib'),
  },
  alsoShows: ['Rounds a price', 'A bundled script', 'An inline script', 'A style'],
  deployed: ['dist'],
  ownRoute: { 'src/pages/docs.astro': '<p>Own route</p>' },
  build: ['astro build'],
  start: 'astro preview --host 127.0.0.1 --port PORT',
  dev: 'astro dev --host 127.0.0.1 --port PORT',
  devShowsServer: true,
})

const nuxt = (version) =>
  withArrangement('lib/mixed', [['import.meta.server'], ['!import.meta.client']], 'vue', {
    packages: [`nuxt@${version}`],
    files: {
      // Without the first line, the dev server opens a WebSocket on every interface.
      '.nuxtrc': 'vite.server.ws=false\ndevtools.enabled=false\ntelemetry=false\ncompatibilityDate=2026-01-01\n',
      'pages/index.vue': [
        "<script setup>\nimport { round } from '../lib/index.js'\nimport { sumOf } from '../lib/bill'\nimport { onClient } from '../lib/mixed/client.js'\n",
        `const stock = ref(0)\nonServerPrefetch(() => {\n${hush('Prefetch')}stock.value = 1\n})\n</script>`,
        '<template><p @click="console.log(sumOf, onClient())">{{ brew() }} {{ round(Math.random()) }} {{ stock }}</p></template>\n',
      ].join('\n'),
      'pages/report.server.vue': `<script setup>\ndefinePageMeta({ section: 'reports' })\n\n${hush('ServerPage')}const KEY = 'hushServerPageValue'\n</script>\n<template><p>{{ KEY.length }}</p></template>\n`,
      'utils/tea.js': tea,
      'plugins/log.server.js': `${hush('Plugin')}export default defineNuxtPlugin(() => {})\n`,
      'plugins/mixed.server.js':
        "import { onServer } from '../lib/mixed/server-side.js'\nexport default defineNuxtPlugin(() => ({ provide: { onServer } }))\n",
      'server/api/till.js': `import { cost, margin } from '../../lib/index.js'\n${till}export default defineEventHandler(() => total() + cost() + margin())\n`,
      'server/types.ts': types,
      'lib/bill.ts': billFrom('../server/types'),
      ...sharedIn('lib'),
    },
    alsoShows: ['Rounds a price', 'A paid bill'],
    deployed: ['.output/public'],
    build: ['nuxt build'],
    start: 'node .output/server/index.mjs',
    dev: 'nuxt dev --host 127.0.0.1 --port PORT --no-fork',
  })

const next = (version, build) =>
  withArrangement('lib/mixed', [["typeof window === 'undefined'"], ['!process.browser']], undefined, {
    packages: [`next@${version}`, 'react@19', 'react-dom@19'],
    files: {
      'app/layout.js':
        'export default function Layout({ children }) {\n  return <html lang="en"><body>{children}</body></html>\n}\n',
      'app/[kind]/(shop)/cup/page.js': `import { total } from '../../../../lib/till'\nimport { onServer } from '../../../../lib/mixed/server-side.js'\nimport Cup from './cup'\n${hush('Component')}export default function Page() {\n  return <Cup total={total() + onServer.length} />\n}\n`,
      'app/[kind]/(shop)/cup/cup.js':
        "'use client'\nimport { brew } from '../../../../lib/tea'\nimport { host } from '../../../../lib/host'\nimport { onClient } from '../../../../lib/mixed/client.js'\n//-== A cup.\nexport default function Cup() {\n  return <p onClick={() => console.log(host(), onClient())}>{brew()}</p>\n}\n",
      'app/_drafts/page.js': `'use client'\n${hush('Draft')}export default () => <p />\n`,
      'pages/sale.js': `import { cost, margin, round } from '../lib/index.js'\nimport { total } from '../lib/mail.jsx'\n\n${hush('Props')}export const getServerSideProps = () => ({ props: { total: total() + cost() + margin() } })\n\n/** The sale. */\nexport default function Sale({ total }) {\n  return <p>{round(total)}</p>\n}\n`,
      'pages/api/pay.js': `${hush('Endpoint')}export default (_, response) => response.end()\n`,
      // No flag that is known by name decides this, so only the compiled scripts show it.
      'lib/host.js': `/** The host. */\nexport function host(own = process.env.NEXT_RUNTIME ? 'hushHostValue' : '/api') {\nif (process.env.NEXT_RUNTIME) {\n${hush('Runtime')}console.log('hushRuntimeValue')\n}\nreturn own\n}\n`,
      'lib/mail.jsx': secret('Helper'),
      'lib/till.js': till,
      ...sharedIn('lib'),
      'lib/prices.js': '//-== Lists the prices.\nexport const prices = []\n',
    },
    alsoShows: ['Lists the prices', 'The host', 'The sale', 'Rounds a price'],
    deployed: ['public', '.next/static'],
    // `next dev` asks the registry for a newer version whatever is set, so it is not run.
    build,
    start: 'next start --hostname 127.0.0.1 --port PORT',
  })

/**
 * In a command, `PORT` stands for a free port. `ownRoute` are the files that give the app a page at `/docs`. An app with a
 * server names the folders that are `deployed` for the public, and is built with both dialects. An app whose name ends in
 * `-newest` runs on Node 24. `configured` adds to the manual's config what the framework itself asks for.
 */
export const APPS = {
  sveltekit: svelteKit('$lib', '$app/environment', {
    packages: [
      ...['@sveltejs/kit@2.70', '@sveltejs/adapter-node@5', '@sveltejs/vite-plugin-svelte@6'],
      ...['svelte@5', 'vite@7'],
    ],
    files: {
      'svelte.config.js':
        "import adapter from '@sveltejs/adapter-node'\nexport default { kit: { adapter: adapter(), experimental: { remoteFunctions: true } } }\n",
    },
  }),
  'sveltekit-newest': svelteKit('#lib', '$app/env', {
    packages: ['@sveltejs/kit@3', '@sveltejs/adapter-node@6', '@sveltejs/vite-plugin-svelte@7', 'svelte@5', 'vite@8'],
    configured: (config) =>
      `import adapter from '@sveltejs/adapter-node'\n${config.replace('sveltekit()', 'sveltekit({ adapter: adapter(), experimental: { remoteFunctions: true } })')}`,
    files: {
      'src/server/audit.js': secret('Audit', 'audit'),
      'src/lib/shop/server.js': secret('Shop', 'shop'),
      ...examplesOf({
        brew: 'src/lib/index.js',
        margin: 'src/lib/index.js',
        audit: 'src/server/audit.js',
        shop: 'src/lib/shop/server.js',
      }),
    },
  }),
  'react-router': reactRouter('7.18.7', 'vite@7'),
  'react-router-newest': reactRouter('8.5.5', 'vite@8'),
  'tanstack-start-newest': tanStack,
  astro: astro('5.18'),
  'astro-newest': astro(7),
  nuxt: nuxt('3.21'),
  'nuxt-newest': nuxt(4),
  next: next(15, ['next build']),
  'next-newest': next(16, ['next build', 'cd .. && next build next-newest --webpack']),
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
