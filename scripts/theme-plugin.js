import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import { createUnplugin } from 'unplugin'

const fileOf = (name) => fileURLToPath(new URL(`../src/theme/${name}`, import.meta.url))

async function bundled(name, banner = '') {
  const { outputFiles } = await build({
    entryPoints: [fileOf(name)],
    bundle: true,
    minify: true,
    write: false,
    // Browsers refuse module scripts from file://.
    format: 'iife',
    target: ['chrome111', 'firefox114', 'safari16.4'],
    banner: { js: banner },
  })
  return outputFiles[0]?.text.trimStart() ?? ''
}

/** The search script contains MiniSearch, whose licence asks for its notice. */
function searchLicence() {
  return `/*! MiniSearch\n${readFileSync(new URL('../node_modules/minisearch/LICENSE.txt', import.meta.url), 'utf8')}*/`
}

/** Makes `virtual:theme`, which holds the theme's files as text, for the build and for the tests. */
export const themePlugin = createUnplugin(() => ({
  name: 'theme',
  resolveId: { filter: { id: /^virtual:theme$/ }, handler: (id) => id },
  load: {
    filter: { id: /^virtual:theme$/ },
    async handler() {
      const files = {
        stylesheet: await bundled('style.css'),
        pageScript: await bundled('page.ts'),
        searchScript: await bundled('search-engine.ts', searchLicence()),
        redirectScript: await bundled('redirect.ts'),
        liveScript: await bundled('live.ts'),
        liveStylesheet: await bundled('live.css'),
        exampleFrameScript: await bundled('example-frame.ts'),
        exampleFrameStylesheet: await bundled('example-frame.css'),
        icon: readFileSync(fileOf('icon.svg'), 'utf8'),
      }
      return Object.entries(files)
        .map(([name, text]) => `export const ${name} = ${JSON.stringify(text)}`)
        .join('\n')
    },
  },
}))
