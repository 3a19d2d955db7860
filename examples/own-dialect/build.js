import { readFileSync } from 'node:fs'
import { buildSite, parse, render } from 'unplugin-corndog/api'
import { envDialect } from './env-dialect.js'

const root = import.meta.dirname
const dialects = [envDialect]

// A dialect turns a file into the model.
const { document } = await parse('pump.env', readFileSync(`${root}/pump.env`), { dialects })

// The model is plain data: render it yourself, or with a built-in renderer.
for (const { name, line } of document.blocks.filter(({ type }) => type === 'symbol')) console.log(`${line}\t${name}`)
console.log(render(document, { format: 'markdown' }))

// The same object works in a site, and in the plugin's options.
await buildSite({ root, dialects, sources: '*.env', outDir: 'dist/docs' })
