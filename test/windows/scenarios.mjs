// `node scenarios.mjs NAME` runs one scenario in the app that is the working folder, on Linux or on Windows. It leaves
// copies of the sites, and the messages, in `../results`.
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { createServer, get } from 'node:http'
import { dirname, join, resolve } from 'node:path'
import { text } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'

const CANDK = join(import.meta.dirname, 'node_modules/unplugin-corndog/dist/bin/candk.js')
const MADE_UP = '//-== Has no file.\nexport default 1\n'

/** The paths are the system's own, so on Windows they have backslashes. */
const OPTIONS = {
  exclude: join('src', 'internal'),
  sources: join('guides', '*.md'),
  outDir: join('help', 'api'),
  dialects: ['corndog', 'jsdoc'],
  format: ['html', 'markdown', 'json'],
  sourcePages: true,
  strip: true,
}
const SITE = join('dist', OPTIONS.outDir)
const FLAGS = ['--site', '--exclude', OPTIONS.exclude, '--sources', OPTIONS.sources, '--format', 'html,markdown,json']

function write(file, content) {
  mkdirSync(dirname(file), { recursive: true })
  writeFileSync(file, content)
}

const edit = (file, from, to) => write(file, readFileSync(file, 'utf8').replace(from, to))
const holds = (file, words) => existsSync(file) && readFileSync(file, 'utf8').includes(words)

function keep(name, folder) {
  for (const path of readdirSync(folder, { recursive: true }))
    if (statSync(join(folder, path)).isFile()) write(join('../results', name, path), readFileSync(join(folder, path)))
}

async function until(isDone) {
  while (!(await isDone())) await sleep(100)
}

/** Whether a build has ended since the last edit, and no other has begun. */
let isIdle = false

/** Waits for a watcher's site, then edits a module, swaps a guide for another, and waits for the site again. */
async function followRebuild(site) {
  const built = async (isThere) => {
    await until(() => isIdle && isThere())
    isIdle = false
  }
  await built(() => holds(join(site, 'src/parts/glaze.js.html'), 'Shines.'))
  keep('first', site)
  edit('src/parts/glaze.js', 'Shines.', 'Shines brightly.')
  await built(() => holds(join(site, 'src/parts/glaze.js.html'), 'Shines brightly.'))
  write('guides/later.md', '# Later\n')
  await built(() => existsSync(join(site, 'guides/later.html')))
  rmSync('guides/first steps.md')
  await built(() => !existsSync(join(site, 'guides/first steps.html')))
  keep('rebuilt', site)
}

function command(name, ...flags) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CANDK, ...FLAGS, ...flags], { encoding: 'utf8' })
  write(`../results/${name}.txt`, `${stdout}${stderr}status ${status}\n`)
  keep(name, 'docs')
}

function byEntry() {
  command('first', '--entries', '.')
  edit('src/parts/heat.ts', 'room: Heat', 'room')
  command('rebuilt', '--entries', join('src', 'index.ts'))
  write('tsconfig.json', '{ "compilerOptions": { "strict": tru')
  command('broken', '--entries', '.')
}

const pluginFor = async (bundler) => (await import(`unplugin-corndog/${bundler}`)).default(OPTIONS)

/** Plugins often put a file's path into a virtual id. */
async function viteConfig() {
  const { normalizePath } = await import('vite')
  const id = `\0made:${normalizePath(resolve('src/made.js'))}?raw-text`
  const madeUp = {
    name: 'made-up',
    resolveId: (name) => (name === 'made-up' ? id : null),
    load: (one) => (one === id ? MADE_UP : null),
  }
  return { configFile: false, logLevel: 'warn', plugins: [madeUp, await pluginFor('vite')] }
}

const SCENARIOS = {
  async command() {
    const child = spawn(process.execPath, [CANDK, ...FLAGS, '--watch'])
    child.stderr.on('data', (said) => {
      console.error(String(said))
      isIdle ||= / pages in /.test(said)
    })
    process.on('exit', () => child.kill())
    await followRebuild('docs')
  },
  entries: byEntry,
  async vite() {
    write(join('public', OPTIONS.outDir, 'src/main.js.html'), 'Mine')
    const watcher = await (await import('vite')).build({ ...(await viteConfig()), build: { watch: {} } })
    watcher.on('event', ({ code, error }) => {
      if (error) throw error
      isIdle = code === 'END'
    })
    await followRebuild(SITE)
  },
  async 'vite-dev'() {
    const options = { middlewareMode: true, ws: false }
    const { middlewares } = await (await import('vite')).createServer({ ...(await viteConfig()), server: options })
    // Under Wine, Node cannot open a TCP connection, so this server listens on a pipe.
    const socketPath = process.platform === 'win32' ? `\\\\.\\pipe\\corndog-${process.pid}` : '../dev.sock'
    await once(createServer(middlewares).listen(socketPath), 'listening')
    const page = async (path) => text((await once(get({ socketPath, path: `/help/api/${path}` }), 'response'))[0])
    const keepPages = async (name) => {
      for (const path of ['index.md', 'src/parts/glaze.js.md']) write(join('../results', name, path), await page(path))
    }
    await keepPages('first')
    edit('src/parts/glaze.js', 'Shines.', 'Shines brightly.')
    await until(async () => (await page('index.md')).includes('Shines brightly.'))
    await keepPages('rebuilt')
  },
  async webpack() {
    const compiler = (await import('webpack')).default({
      mode: 'development',
      entry: './src/main.js',
      externals: { 'made-up': 'MadeUp' },
      plugins: [await pluginFor('webpack')],
    })
    compiler.hooks.watchRun.tap('idle', () => (isIdle = false))
    compiler.watch({}, (error, stats) => {
      if (error || stats.hasErrors()) throw error ?? new Error(stats.toString())
      isIdle = true
    })
    await followRebuild(SITE)
    write('../results/bundle.txt', `has markers: ${holds('dist/main.js', 'Shines')}`)
  },
  async esbuild() {
    const madeUp = {
      name: 'made-up',
      setup(build) {
        build.onResolve({ filter: /^made-up$/ }, () => ({ path: resolve('src/made.js'), namespace: 'made' }))
        build.onLoad({ filter: /./, namespace: 'made' }, () => ({ contents: MADE_UP }))
        build.onStart(() => {
          isIdle = false
        })
        build.onEnd(() => {
          isIdle = true
        })
      },
    }
    const plugins = [await pluginFor('esbuild'), madeUp]
    const { context } = await import('esbuild')
    await (await context({ entryPoints: ['src/main.js'], bundle: true, outdir: 'dist', plugins })).watch()
    await followRebuild(SITE)
  },
}

await SCENARIOS[process.argv[2]]()
process.exit()
