import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

/** An app that is also a package. Its root is `app`, and it imports one file from outside. */
const FILES = {
  'shared/clock.js': '//-== Tells the time.\nexport const now = () => 12\n',
  'app/package.json': '{ "name": "kiln", "version": "1.0.0", "type": "module", "exports": "./src/index.ts" }',
  'app/README.md': '# Kiln\n\nStart with [the guide](guides/first%20steps.md).\n',
  'app/tsconfig.json': '{ "extends": "./config/base.json", "include": ["src"] }',
  'app/config/base.json':
    '{ "compilerOptions": { "strict": true, "target": "esnext", "module": "esnext", "paths": { "~/*": ["../src/*"] } } }',
  'app/index.html': '<script type="module" src="/src/main.js"></script>',
  'app/guides/first steps.md': '# First steps\n\n![A pot](pot.svg)\n',
  'app/guides/pot.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
  'app/src/main.js': `//-== Lights the kiln.
import { now } from '../../shared/clock.js'
import { secret } from './internal/secret.js'
import { glaze } from './parts/glaze.js'
import { tea } from './[slug]/thé.js'
import made from 'made-up'
/** @import { Heat } from './parts/heat' */
console.log(now(), secret, glaze, tea, made)
`,
  'app/src/[slug]/thé.js': '//-== Brews tea.\r\nexport const tea = 1\r\n',
  'app/src/internal/secret.js': '//-== Unpublished.\nexport const secret = 1\n',
  'app/src/parts/glaze.js': '//-== Shines.\nexport const glaze = 1\n',
  'app/src/parts/heat.ts':
    '/** How hot it is. */\nexport interface Heat {\n  degrees: number\n}\nexport const room: Heat = { degrees: 20 }\n',
  'app/src/index.ts': `import { room } from '~/parts/heat'
export type { Heat } from './parts/heat'
/** Halves. */
export const half = ((n: number) => n / 2).bind(null)
/** Cools down.
 *
 * {@includeCode ./parts/glaze.js}
 */
export const cool = () => [room]
`,
}

export function writeProject(folder) {
  for (const [path, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), text)
  }
}
