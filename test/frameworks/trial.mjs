// npm run test:frameworks [-- NAME…]: installs the packed tarball into a small app of each framework, builds it, starts
// its production and dev servers on loopback, and follows every link of the docs. With TRIAL_FOLDER set, the apps stay there.
import assert from 'node:assert/strict'
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { delimiter, dirname, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { faultsIn } from '../support/arrangements.js'
import { launchChromium } from '../support/chromium.js'
import { readFiles, writeFiles } from '../support/folders.js'
import { elementsOf, followLinks } from '../support/links.js'
import { APPS, CLIENT, PLANTED } from './apps.mjs'
import { checkStarlight, STARLIGHT_PACKAGES, writeStarlight } from './starlight.mjs'

const work = process.env.TRIAL_FOLDER ?? mkdtempSync(join(tmpdir(), 'corndog-frameworks-'))
if (!process.env.TRIAL_FOLDER) process.on('exit', () => rmSync(work, { recursive: true, force: true }))

const OFFLINE = {
  ASTRO_DISABLE_UPDATE_CHECK: 'true',
  ASTRO_TELEMETRY_DISABLED: '1',
  DO_NOT_TRACK: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  NO_UPDATE_NOTIFIER: '1',
  NUXT_IGNORE_UPDATE_CHECK: '1',
  NUXT_TELEMETRY_DISABLED: '1',
  npm_config_update_notifier: 'false',
}

/** The folder of a Node that the newest frameworks run on: this one's, or else that of conda-forge's Node 24. */
function newNodeFolder() {
  if (Number.parseInt(process.versions.node, 10) >= 24) return dirname(process.execPath)
  const folder = join(work, 'node')
  if (!existsSync(folder)) {
    const { status } = spawnSync('micromamba', ['create', '-y', '-q', '-p', folder, '-c', 'conda-forge', 'nodejs=24'])
    assert.equal(status, 0, 'The newest frameworks need Node 24. Run this on it, or install micromamba.')
  }
  return join(folder, 'bin')
}

const pathIn = (cwd) => [join(cwd, 'node_modules/.bin'), ...(cwd.endsWith('-newest') ? [newNodeFolder()] : [])]
const optionsIn = (cwd, more) => ({
  cwd,
  shell: true,
  encoding: 'utf8',
  env: {
    ...process.env,
    ...OFFLINE,
    NO_COLOR: '1',
    PATH: [...pathIn(cwd), process.env.PATH].join(delimiter),
    ...more,
  },
})

function run(cwd, command) {
  const { status, stdout, stderr } = spawnSync(command, optionsIn(cwd))
  assert.equal(status, 0, `${command}\n${stdout}${stderr}`)
  return stdout + stderr
}

async function until(what, holds) {
  for (const end = Date.now() + 60_000; Date.now() < end; await sleep(200)) if (await holds()) return
  assert.fail(`It never came true that ${what}.`)
}

/** Runs `use` while a command does. It gets the address that the command was told to listen on. */
async function whileRunning(cwd, command, use) {
  const probe = createServer().listen(0, '127.0.0.1')
  await once(probe, 'listening')
  const { port } = probe.address()
  await once(probe.close(), 'close')
  const child = spawn(command.replace('PORT', port), {
    ...optionsIn(cwd, { HOST: '127.0.0.1', PORT: port }),
    detached: true,
  })
  const output = []
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => output.push(text))
  try {
    await use(`http://127.0.0.1:${port}`)
  } catch (error) {
    console.error(`${command}\n${output.join('')}`)
    throw error
  } finally {
    if (child.exitCode === null) process.kill(-child.pid, 'SIGKILL')
  }
}

/** The text of the page at an address, once the server has one that holds `wanted`. */
async function awaitPage(url, wanted) {
  let found
  await until(`${url} has "${wanted}"`, async () => {
    const response = await fetch(url, { headers: { accept: 'text/html' } }).catch(() => undefined)
    found = response?.ok && (await response.text()).includes(wanted) && response.url
    return found
  })
  return found
}

/** The text of all that the docs' front page leads to. */
async function crawl(origin) {
  const urls = new Set([await awaitPage(`${origin}/docs/`, 'corndog-assets')])
  await awaitPage(`${origin}/docs`, 'corndog-assets')
  let all = ''
  for (const url of urls) {
    const response = await fetch(url)
    const text = await response.text()
    assert.equal(response.status, 200, url)
    assert.equal(
      text.includes('content="unplugin-corndog'),
      !/\.(?:js|css|svg)$/.test(url),
      `${url} is not the file that was asked for`,
    )
    all += text
    const links = url.endsWith('.js')
      ? []
      : elementsOf(text).flatMap(({ attributes }) => attributes.href ?? attributes.src ?? [])
    for (const link of links.map((one) => new URL(one, url)))
      if (link.origin === origin) urls.add(origin + link.pathname)
  }
  return all
}

function checkText(text, app, showsServer = false) {
  for (const wanted of [CLIENT, app.alsoShows ?? []].flat())
    assert.ok(text.includes(wanted), `The docs lack "${wanted}".`)
  for (const unwanted of app.neverShows ?? []) assert.ok(!text.includes(unwanted), `The docs have "${unwanted}".`)
  const found = [...new Set(text.match(PLANTED))]
  if (showsServer) assert.ok(found.includes('hushTillKetchup') && found.includes('hushTillJsDoc'), found.join())
  else assert.deepEqual(found, [], 'The docs show server code.')
}

/** Searches all that the public can fetch, whether or not a link leads there. */
function checkDeployed(folder, app) {
  for (const deployed of app.deployed ?? []) {
    const files = Object.entries(readFiles(join(folder, deployed)))
    assert.ok(files.length > 0, `${deployed} is empty.`)
    for (const [path, text] of files) assert.equal(text.match(PLANTED), null, `${deployed}/${path}`)
  }
}

/** Of the generated modules, the site has every comment of the client's and no word of the server's. */
function checkArrangement(folder, app) {
  const docs = Object.values(readFiles(join(folder, app.deployed[0], 'docs'))).join()
  assert.deepEqual(faultsIn(docs, app), { leaked: [], lost: [] })
}

/** Of a guide's examples, the first has only the client's code, and the others are refused. */
function checkExamples(folder, app, said) {
  const refused = app.files['guides/try.md'].match(/```js/g).length - 1
  assert.equal(said.match(/which has code for the server alone/g)?.length, refused, said)
  assert.equal(readFiles(join(folder, app.deployed[0], 'docs'))['guides/try.html'].match(/data-frame=/g).length, 1)
}

/** Copies the manual's config. An app with a server also gets the JSDoc dialect, and its guide. */
function copyConfig(name, folder, app) {
  const configs = join(import.meta.dirname, 'configs', name.replace(/-newest$/, ''))
  cpSync(configs, folder, { recursive: true })
  for (const file of app.deployed ? readdirSync(configs) : []) {
    const config = readFileSync(join(configs, file), 'utf8').replace('corndog()', 'corndog({})')
    const more = `dialects: ['corndog', 'jsdoc'],${app.files['guides/try.md'] ? " sources: 'guides/*.md'," : ''}`
    writeFiles(folder, { [file]: (app.configured ?? String)(config).replace(/corndog(?:\(|: )\{/, `$& ${more}`) })
  }
}

async function checkServiceWorker(folder, origin) {
  assert.doesNotMatch(readFileSync(join(folder, 'dist/sw.js'), 'utf8'), /url:"docs/)
  const browser = await launchChromium()
  try {
    const page = await browser.newPage()
    await page.goto(origin)
    await page.evaluate(async () => void (await navigator.serviceWorker.ready))
    assert.ok((await page.goto(`${origin}/any/route`)).fromServiceWorker())
    await page.goto(`${origin}/docs/`)
    assert.ok((await page.content()).includes(CLIENT))
  } finally {
    await browser.close()
  }
}

async function checkWatching(folder, app) {
  const page = (path) => join(folder, app.folder, path)
  const scripts = readFiles(page('corndog-assets'))['page.js']
  rmSync(page(''), { recursive: true })
  await whileRunning(folder, app.watch, async () => {
    await until('the site is written', () => existsSync(page('src/tea.ts.html')))
    await sleep(1000)
    writeFiles(folder, { 'guides/later.md': '# Later\n' })
    await until('a new guide has its page', () => existsSync(page('guides/later.html')))
    writeFiles(folder, { 'src/index.ts': 'export {}\n' })
    await until('a removed module has lost its page', () => !existsSync(page('src/tea.ts.html')))
  })
  assert.equal(readFiles(page('corndog-assets'))['page.js'], scripts)
  rmSync(join(folder, 'guides/later.md'))
}

async function checkOwnRoute(folder, app) {
  writeFiles(folder, app.ownRoute)
  assert.match(run(folder, app.build[0]), /"index" is taken by a route of the app/)
  for (const command of [app.start, app.dev])
    await whileRunning(folder, command, (origin) => awaitPage(`${origin}/docs`, 'Own route'))
  for (const path of Object.keys(app.ownRoute)) rmSync(join(folder, path))
}

function install(folder, tarball, packages) {
  run(folder, `npm install --no-audit --no-fund --ignore-scripts ${JSON.stringify(tarball)} ${packages.join(' ')}`)
}

async function tryStarlight(tarball) {
  const folder = join(work, 'starlight')
  writeStarlight(folder)
  install(folder, tarball, STARLIGHT_PACKAGES)
  run(folder, 'astro build')
  checkStarlight(folder)
}

async function tryApp(name, app, tarball) {
  const folder = join(work, name)
  const imports = { '#lib/*': './src/lib/*' }
  writeFiles(folder, {
    ...app.files,
    'package.json': JSON.stringify({ name: 'tea-shop', private: true, type: 'module', main: 'dist/index.js', imports }),
  })
  copyConfig(name, folder, app)
  install(folder, tarball, app.packages)
  for (const build of app.build) {
    for (const written of ['docs', 'public/docs']) rmSync(join(folder, written), { recursive: true, force: true })
    const said = run(folder, build)
    assert.equal(said.match(/(?<!compiled away: \d*)\b\d+ pages? in /g)?.length, 1, said)
    assert.doesNotMatch(said, /no documentation found/)
    checkDeployed(folder, app)
    if (app.loud) checkArrangement(folder, app)
    if (app.files['guides/try.md']) checkExamples(folder, app, said)
    if (app.folder) {
      const files = readFiles(join(folder, app.folder))
      assert.deepEqual(followLinks(files).broken, [])
      checkText(Object.values(files).join(), app)
    } else {
      await whileRunning(folder, app.start, async (origin) => {
        checkText(await crawl(origin), app)
        if (app.hasServiceWorker) await checkServiceWorker(folder, origin)
      })
    }
  }
  if (app.dev)
    await whileRunning(folder, app.dev, async (origin) => checkText(await crawl(origin), app, app.devShowsServer))
  if (app.watch) await checkWatching(folder, app)
  if (app.ownRoute) await checkOwnRoute(folder, app)
}

const tarball = join(
  work,
  run(join(import.meta.dirname, '../..'), `npm pack --silent --pack-destination ${JSON.stringify(work)}`).match(
    /\S+\.tgz/,
  )[0],
)
const names = process.argv.length > 2 ? process.argv.slice(2) : [...Object.keys(APPS), 'starlight']
for (const name of names) {
  await (name === 'starlight' ? tryStarlight(tarball) : tryApp(name, APPS[name], tarball)).then(
    () => console.log(`${name}: the docs are there`),
    (error) => {
      console.error(`${name}:`, error)
      process.exitCode = 1
    },
  )
}
