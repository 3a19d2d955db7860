// editing.mjs JOB: edits a file again and again under `vite dev` or `typedoc --watch`, and prints the median time from a
// save to the new page. JOB is JSON: { root, file, page, old, saves }, with the plugin's `options` and Vite's `input`, or
// with the arguments for `typedoc`. Each save adds `put` after the text `old`, with a new word for its `#`.
import { spawn } from 'node:child_process'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { createServer } from 'vite'
import corndog from '../../dist/vite.js'
import { median } from './measure.mjs'

const { root, file, page, old, put = '#', saves, options, input, typedoc } = JSON.parse(process.argv[2])

/** A tool gives a function that saves and then waits for a page with the word, and one that stops it. */
async function startVite() {
  const server = await createServer({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [corndog(options)],
    server: { host: '127.0.0.1', port: 0 },
    build: { rollupOptions: { input } },
  })
  const [address] = (await server.listen()).resolvedUrls.local
  const textAt = async (path) => (await fetch(`${address}docs/${path}`)).text()
  const version = () => textAt(`corndog-assets/live?page=${page}`)
  await textAt(page)
  async function show(save, word) {
    const before = await version()
    const started = save()
    // An open page asks for its version, though less often, and then loads itself and the tree again.
    while ((await version()) === before) await sleep(1)
    if (!(await textAt(page)).includes(word)) throw new Error('The page is not the new one.')
    await textAt('corndog-assets/tree.js')
    return started
  }
  return { show, stop: () => server.close() }
}

async function startTypeDoc() {
  // TypeDoc watches in a second process, so the two get a group that can be stopped.
  const child = spawn(process.execPath, [...typedoc, '--watch'], {
    cwd: root,
    detached: true,
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  let builds = 0
  child.stdout.on('data', (text) => {
    builds += String(text).split('generated at').length - 1
  })
  const built = async (count) => {
    while (builds < count) {
      if (child.exitCode !== null) throw new Error('TypeDoc has stopped.')
      await sleep(5)
    }
  }
  await built(1)
  async function show(save, word) {
    const [count, started] = [builds + 1, save()]
    await built(count)
    if (!existsSync(page) || !readFileSync(page, 'utf8').includes(word)) throw new Error('The page is not the new one.')
    return started
  }
  return { show, stop: () => process.kill(-child.pid) }
}

const source = readFileSync(join(root, file), 'utf8')
if (!source.includes(old)) throw new Error(`${file} lacks the text ${old}`)
const { show, stop } = await (typedoc ? startTypeDoc() : startVite())
await sleep(3000)
const times = []
try {
  for (let count = 0; count < saves; count++) {
    const word = `Save${count}x`
    const started = await show(() => {
      const now = performance.now()
      writeFileSync(join(root, file), source.replace(old, old + put.replace('#', word)))
      return now
    }, word)
    times.push(performance.now() - started)
    await sleep(300)
  }
} finally {
  await stop()
  writeFileSync(join(root, file), source)
}
console.log(median(times))
