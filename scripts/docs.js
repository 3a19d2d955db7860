// Builds this project's manual and API with itself, into site/.
import { relative, resolve } from 'node:path'
import { buildSite } from '../dist/api.js'

const root = resolve(import.meta.dirname, '..')
const outDir = 'site'

await buildSite({ root, outDir, strict: true, entries: true, sources: ['docs/*.md', 'CONTRIBUTING.md'] })
console.log(`Open ${relative('', resolve(root, outDir, 'index.html'))}`)
