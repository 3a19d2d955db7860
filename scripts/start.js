// Builds the Vite example without Vite's list of assets, and prints the address of its docs.
import { fileURLToPath } from 'node:url'
import { build } from 'vite'

const example = new URL('../examples/vite/', import.meta.url)

await build({ root: fileURLToPath(example), logLevel: 'warn' })
console.log(`Built examples/vite. Open its docs in a browser:\n${new URL('dist/docs/index.html', example)}`)
