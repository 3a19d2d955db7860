// Node can `require` an ES module, so each CommonJS entry only hands the one build on.
import { writeFileSync } from 'node:fs'

const from = (name) => `'./${name}.js' with { 'resolution-mode': 'import' }`
const write = (file, lines) => writeFileSync(new URL(`../dist/${file}`, import.meta.url), `${lines.join('\n')}\n`)

/** `functions` are the exports of the API. */
export function writeCommonJsEntries(plugins, functions) {
  for (const name of plugins) {
    write(`${name}.cjs`, [
      `module.exports = require('./${name}.js').default`,
      'module.exports.default = module.exports',
    ])
    write(`${name}.d.cts`, [
      `import type plugin from ${from(name)}`,
      'declare const corndog: typeof plugin',
      'export = corndog',
    ])
  }

  write('api.cjs', ["const api = require('./api.js')", ...functions.map((name) => `exports.${name} = api.${name}`)])
  write('api.d.cts', [
    `import type * as api from ${from('api')}`,
    `export type * from ${from('api')}`,
    ...functions.map((name) => `export declare const ${name}: typeof api.${name}`),
  ])
}
