// editing.mjs FOLDER: starts `vite dev` over the generated project, and prints the median time from a save to the new page.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { createServer } from 'vite'
import corndog from '../../dist/vite.js'
import { median } from './measure.mjs'

const SAVES = 21
const PAGE = 'src/part0/unit7.js'

const root = process.argv[2]
const server = await createServer({
  root,
  configFile: false,
  logLevel: 'silent',
  plugins: [corndog()],
  server: { host: '127.0.0.1', port: 0 },
  build: { rollupOptions: { input: 'src/index.js' } },
})
const [address] = (await server.listen()).resolvedUrls.local
const textAt = async (path) => (await fetch(`${address}docs/${path}`)).text()
const version = () => textAt(`corndog-assets/live?page=${PAGE}.html`)
const source = readFileSync(join(root, PAGE), 'utf8')

await textAt(`${PAGE}.html`)
await sleep(3000)
const times = []
for (let save = 0; save < SAVES; save++) {
  const before = await version()
  const started = performance.now()
  writeFileSync(join(root, PAGE), source.replace('Works out', `Works out save${save}`))
  // An open page asks for its version, though less often, and then loads itself and the tree again.
  while ((await version()) === before) await sleep(1)
  if (!(await textAt(`${PAGE}.html`)).includes(`save${save} `)) throw new Error('The page is not the new one.')
  await textAt('corndog-assets/tree.js')
  times.push(performance.now() - started)
  await sleep(300)
}
writeFileSync(join(root, PAGE), source)
console.log(median(times))
await server.close()
