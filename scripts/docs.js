// Builds this project's manual and API with itself, into site/. Set SITE_URL to the address where it will be published.
import { relative, resolve } from 'node:path'
import { buildSite } from '../dist/api.js'

const root = resolve(import.meta.dirname, '..')
const outDir = 'site'

await buildSite({
  root,
  outDir,
  strict: true,
  entries: true,
  sources: ['docs/*.md', 'CONTRIBUTING.md'],
  logo: 'src/theme/icon.svg',
  links: { Tutorial: 'docs/tutorial.html', Options: 'docs/options.html' },
  footer: 'Under the MIT licence. This site is built with unplugin-corndog itself. [Contributing](CONTRIBUTING.md)',
  siteUrl: process.env.SITE_URL || undefined,
})
console.log(`Open ${relative('', resolve(root, outDir, 'index.html'))}`)
