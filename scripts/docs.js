// Documents the package's own API with itself, into site/.
import { relative, resolve } from 'node:path'
import { buildSite } from '../dist/api.js'

const root = resolve(import.meta.dirname, '..')
const outDir = 'site'
const PUBLIC = ['api', 'index', 'options', 'model/document', 'model/diagnostic', 'dialects/dialect', 'render/json']

await buildSite({ root, outDir, strict: true, dialects: ['jsdoc'], sources: PUBLIC.map((name) => `src/${name}.ts`) })
console.log(`Open ${relative('', resolve(root, outDir, 'index.html'))}`)
