// The apps of `npm run test:plugins`. They share one install, and each has one guide whose examples all show the word "Tea".

export const PACKAGES = `
  vite@8 typescript@5.9 react@19 react-dom@19 @vitejs/plugin-react@6 terser@5 @vitejs/plugin-legacy@8 vite-plugin-singlefile@2
  rollup-plugin-delete@3 rollup-plugin-copy@3 vite-plugin-static-copy@3 vite-plugin-compression2@2 vite-plugin-dts@5
  tailwindcss@4 @tailwindcss/vite@4 unocss@66 @vanilla-extract/css@1 @vanilla-extract/vite-plugin@5
  webpack@5.113 webpack-cli@6 @rspack/core@2 @rspack/cli@2 esbuild-loader@4 css-loader@7 mini-css-extract-plugin@2
  copy-webpack-plugin@14 compression-webpack-plugin@12 clean-webpack-plugin@4 html-webpack-plugin@5
  fork-ts-checker-webpack-plugin@9 @vanilla-extract/webpack-plugin@2 @unocss/webpack@66
  @sveltejs/kit@2.70 @sveltejs/adapter-static@3 @sveltejs/vite-plugin-svelte@7 svelte@5
  react-router@7.18.7 @react-router/dev@7.18.7 @react-router/node@7.18.7 isbot@5
  @tanstack/react-start@1.170.1 @tanstack/react-router@1.171.0
`
  .trim()
  .split(/\s+/)

const fence = (language, ...lines) => [`\`\`\`${language} live`, ...lines, '```', ''].join('\n')

/** The start of every config. `note` writes down each thing that a plugin does. */
const head = (bundler) => `import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs'
import corndog from 'unplugin-corndog/${bundler}'
const docs = corndog({ sources: 'guide.md', strict: true, live: SETUP })
const note = (deed, result) => (appendFileSync('deeds.log', deed + '\\n'), result)
`

const vite = (imports, plugins, { setup, more = '' } = {}) => ({
  'vite.config.js': `${head('vite').replace('SETUP', JSON.stringify(setup ? { setup } : true))}${imports}
export default { plugins: [${plugins}, docs], ${more} }
`,
})

const PAGE = {
  'index.html': '<link rel="icon" href="data:,"><script type="module" src="/src/main.ts"></script>',
  'src/main.ts': 'export const brew = (): string => document.title\nbrew()\n',
  'tsconfig.json':
    '{ "compilerOptions": { "module": "preserve", "types": [], "skipLibCheck": true }, "files": ["src/main.ts"] }',
}
const LOG = fence('ts', "console.log('Tea')")
const JSX = fence('jsx', "<b style={{ color: 'rgb(1, 2, 3)' }}>Tea</b>")
const UNO = { 'uno.config.js': "export default { rules: [['brewed', { color: 'rgb(1, 2, 3)' }]] }\n" }
const unoExample = fence('jsx', '<b className="brewed">Tea</b>')
const VANILLA = {
  'src/look.css.ts':
    "import { style } from '@vanilla-extract/css'\nexport const look = style({ color: 'rgb(1, 2, 3)' })\n",
}
const vanillaExample = fence(
  'js',
  "import { look } from './src/look.css.ts'",
  `root.innerHTML = '<b class="' + look + '">Tea</b>'`,
)

const webpack = (name, plugins, extract) => ({
  [`${name}.config.js`]: `${head(name).replace('SETUP', "{ setup: 'docs/setup.tsx' }")}
import { resolve } from 'node:path'
import { gzip } from 'node:zlib'
import { rspack } from '@rspack/core'
import uno from '@unocss/webpack'
import { UnoCSSRspackPlugin } from '@unocss/webpack/rspack'
import { VanillaExtractPlugin } from '@vanilla-extract/webpack-plugin'
import { CleanWebpackPlugin } from 'clean-webpack-plugin'
import Compression from 'compression-webpack-plugin'
import Copy from 'copy-webpack-plugin'
import Checker from 'fork-ts-checker-webpack-plugin'
import Html from 'html-webpack-plugin'
import MiniCss from 'mini-css-extract-plugin'
class SourceMapUploaderPlugin {
  apply({ hooks }) {
    hooks.thisCompilation.tap('upload', (compilation) => compilation.hooks.processAssets.tap('upload', () => note('collect')))
    hooks.done.tap('upload', () => note('upload'))
  }
}
const copied = { patterns: [{ from: 'logo.txt', transform: (text) => note('copy', text) }] }
const algorithm = (input, options, done) => note('compress', gzip(input, done))
export default {
  mode: 'production',
  entry: './src/main.ts',
  output: { path: resolve('dist') },
  resolve: { extensions: ['.ts', '.tsx', '.js'] },
  module: {
    rules: [
      { test: /\\.[jt]sx?$/, include: resolve('src'), loader: 'esbuild-loader', options: { jsx: 'automatic' } },
      { test: /\\.css$/, type: 'javascript/auto', use: [${extract}.loader, 'css-loader'] },
    ],
  },
  plugins: [
    ${plugins}, new ${extract}(), new VanillaExtractPlugin(), new CleanWebpackPlugin(), new SourceMapUploaderPlugin(),
    new Compression({ algorithm, test: /^(?:main|examples)\\.js$/, minRatio: Infinity }), docs,
  ],
}
`,
  ...PAGE,
  ...VANILLA,
  'logo.txt': 'A logo.',
  'dist/stale.txt': 'Old.',
  'docs/setup.tsx': "import 'uno.css'\nexport default ({ children }: { children: never }) => <main>{children}</main>\n",
  ...UNO,
  'guide.md': unoExample + vanillaExample,
})

const WEBPACK = {
  deeds: ['collect', 'compress', 'copy', 'upload'],
  has: ['logo.txt', 'main.js.gz'],
  lacks: ['stale.txt'],
}

/**
 * `deeds` is all that the plugins may note in a build, and `has` and `lacks` name files of the output. An example that
 * draws its word must do so in the colour rgb(1, 2, 3). With `dev`, the examples must run under `vite dev` too.
 * `packages` are installed for that app alone.
 */
export const APPS = {
  'vite-effects': {
    files: {
      ...vite(
        `import del from 'rollup-plugin-delete'
import copy from 'rollup-plugin-copy'
import { viteStaticCopy } from 'vite-plugin-static-copy'
import { compression, defineAlgorithm } from 'vite-plugin-compression2'
import dts from 'vite-plugin-dts'
const uploader = {
  name: 'uploader',
  transform: (code, id) => (id.endsWith('.ts') ? code + ';globalThis.release = 1' : undefined),
  generateBundle: () => note('collect'),
  writeBundle: () => note('upload'),
}
// It writes after the app's build has deleted, so a second deletion would show.
const early = { name: 'early', transformIndexHtml: { order: 'pre', handler(_, { server }) {
  if (!server) mkdirSync('dist', { recursive: true }), writeFileSync('dist/early.txt', '')
} } }`,
        `del({ targets: 'dist/*' }), early, uploader,
        copy({ targets: [{ src: 'logo.txt', dest: 'dist', transform: (text) => note('copy', text) }] }),
        viteStaticCopy({ targets: [{ src: 'menu.txt', dest: '.', transform: (text) => note('static copy', text) }] }),
        compression({ include: /index-.*js$|examples/, exclude: /docs/, skipIfLargerOrEqual: false, filename: 'app.gz',
          algorithms: [defineAlgorithm(async (bytes) => note('compress', bytes))] }),
        dts({ afterBuild: () => note('declare') })`,
        { more: 'build: { emptyOutDir: false }' },
      ),
      ...PAGE,
      'logo.txt': 'A logo.',
      'menu.txt': 'A menu.',
      'dist/stale.txt': 'Old.',
      'guide.md': LOG,
    },
    deeds: ['collect', 'compress', 'copy', 'declare', 'static copy', 'upload'],
    has: ['early.txt', 'logo.txt', 'menu.txt', 'app.gz'],
    lacks: ['stale.txt'],
    dev: true,
  },
  tailwind: {
    files: {
      ...vite(
        "import tailwind from '@tailwindcss/vite'\nimport react from '@vitejs/plugin-react'",
        'react(), ...tailwind()',
        {
          setup: 'src/look.css',
        },
      ),
      ...PAGE,
      'src/look.css': '@import "tailwindcss";\n',
      // Tailwind scans this file, and no example loads it.
      'src/till.server.js': 'export const key = 1\n',
      'guide.md': fence('jsx', '<b className="text-[#010203]">Tea</b>'),
    },
    dev: true,
  },
  unocss: {
    files: {
      ...vite("import uno from 'unocss/vite'", 'uno()', { setup: 'setup.js' }),
      ...PAGE,
      ...UNO,
      'setup.js': "import 'virtual:uno.css'\n",
      'guide.md': unoExample,
    },
    dev: true,
  },
  'vanilla-extract': {
    files: {
      ...vite("import { vanillaExtractPlugin } from '@vanilla-extract/vite-plugin'", 'vanillaExtractPlugin()'),
      ...PAGE,
      ...VANILLA,
      'guide.md': vanillaExample,
    },
    dev: true,
  },
  legacy: {
    files: {
      ...vite("import legacy from '@vitejs/plugin-legacy'", 'legacy({ polyfills: false })', {
        more: "build: { minify: 'terser', terserOptions: { compress: { drop_console: true } } }",
      }),
      ...PAGE,
      'guide.md': LOG + JSX,
    },
  },
  'vite-5': {
    packages: ['vite@5'],
    files: {
      ...vite('', 'null', { more: "esbuild: { drop: ['console'] }" }),
      ...PAGE,
      // The dev server has one copy of a module for the app and the examples, so there only an example's own logs are kept.
      'say.ts': "export const say = () => (import.meta.env.DEV ? window.console.log('Tea') : console.log('Tea'))\n",
      'guide.md': LOG + fence('ts', "import { say } from './say'", 'say()'),
    },
    dev: true,
  },
  singlefile: {
    files: {
      ...vite("import { viteSingleFile } from 'vite-plugin-singlefile'", 'viteSingleFile()'),
      ...PAGE,
      'guide.md': LOG + JSX,
    },
    has: ['docs/corndog-assets/style.css', 'docs/corndog-assets/page.js'],
  },
  webpack: {
    files: webpack(
      'webpack',
      'new Copy(copied), new Html({ templateContent: () => `<p></p>` }), new Checker(), uno()',
      'MiniCss',
    ),
    build: 'webpack',
    ...WEBPACK,
  },
  rspack: {
    files: webpack(
      'rspack',
      'new rspack.CopyRspackPlugin(copied), new rspack.HtmlRspackPlugin(), UnoCSSRspackPlugin()',
      'rspack.CssExtractRspackPlugin',
    ),
    build: 'rspack build',
    ...WEBPACK,
  },
  sveltekit: {
    files: {
      ...vite("import { sveltekit } from '@sveltejs/kit/vite'", 'sveltekit()'),
      'svelte.config.js': `import { appendFileSync } from 'node:fs'
import adapter from '@sveltejs/adapter-static'
const { adapt, ...rest } = adapter({ pages: 'dist', fallback: 'index.html' })
export default { kit: { adapter: { ...rest, adapt: (builder) => (appendFileSync('deeds.log', 'adapt\\n'), adapt(builder)) } } }
`,
      'src/app.html': '<html><head>%sveltekit.head%</head><body><div>%sveltekit.body%</div></body></html>',
      'src/routes/+page.svelte': '<p>A shop</p>',
      'src/lib/Cup.svelte': '<b>Tea</b><style>b { color: rgb(1, 2, 3) }</style>',
      'guide.md': fence('svelte', "<script>import Cup from '$lib/Cup.svelte'</script>", '<Cup />'),
    },
    deeds: ['adapt'],
    has: ['index.html'],
    dev: true,
  },
  'react-router': {
    files: {
      ...vite("import { reactRouter } from '@react-router/dev/vite'", 'reactRouter()'),
      'react-router.config.js':
        "import { appendFileSync } from 'node:fs'\nexport default { buildEnd: () => appendFileSync('deeds.log', 'end\\n') }\n",
      'app/root.jsx':
        'import { Outlet, Scripts } from \'react-router\'\nexport default () => <html lang="en"><body><Outlet /><Scripts /></body></html>\n',
      'app/routes.js': "export default [{ index: true, file: 'home.jsx' }]\n",
      'app/home.jsx': 'export default () => <p>A shop</p>\n',
      'app/cup.jsx': "export const Cup = () => <b style={{ color: 'rgb(1, 2, 3)' }}>Tea</b>\n",
      'guide.md': fence('jsx', "import { Cup } from './app/cup.jsx'", '<Cup />'),
    },
    build: 'react-router build',
    output: 'build/client',
    deeds: ['end'],
    has: ['../server/index.js'],
    dev: true,
  },
  tanstack: {
    files: {
      ...vite(
        "import { tanstackStart } from '@tanstack/react-start/plugin/vite'\nimport react from '@vitejs/plugin-react'",
        'tanstackStart(), react()',
      ),
      'src/router.tsx':
        "import { createRouter } from '@tanstack/react-router'\nimport { routeTree } from './routeTree.gen'\nexport const getRouter = () => createRouter({ routeTree })\n",
      'src/routes/__root.tsx':
        'import { createRootRoute, Scripts } from \'@tanstack/react-router\'\nexport const Route = createRootRoute({ component: () => <html lang="en"><body><Scripts /></body></html> })\n',
      'src/cup.jsx': "export const Cup = () => <b style={{ color: 'rgb(1, 2, 3)' }}>Tea</b>\n",
      'guide.md': fence('jsx', "import { Cup } from './src/cup.jsx'", '<Cup />'),
    },
    output: 'dist/client',
    has: ['../server/server.js'],
    dev: true,
  },
}
