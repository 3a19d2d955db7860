// npm run test:plugins [-- NAME…]: installs the packed tarball beside published plugins and frameworks, and checks in Chromium
// that live examples work with them, and that no plugin acts twice. With TRIAL_FOLDER set, the apps stay there.
import assert from 'node:assert/strict'
import { exec, spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import { launchChromium } from '../support/chromium.js'
import { readFiles, writeFiles } from '../support/folders.js'
import { APPS, PACKAGES } from './apps.mjs'

const work = process.env.TRIAL_FOLDER ?? mkdtempSync(join(tmpdir(), 'corndog-plugins-'))
if (!process.env.TRIAL_FOLDER) process.on('exit', () => rmSync(work, { recursive: true, force: true }))

const env = {
  ...process.env,
  DO_NOT_TRACK: '1',
  NO_COLOR: '1',
  npm_config_update_notifier: 'false',
  PATH: ['node_modules/.bin', join(work, 'node_modules/.bin'), process.env.PATH].join(delimiter),
}

/** A build that never ends fails too: a plugin that was started and not stopped keeps its process alive. */
const run = (cwd, command) => promisify(exec)(command, { cwd, env, timeout: 170_000 })

/** It says where it listens, on a port that the system picks. */
const DEV_SERVER = `const { createServer } = await import('vite')
const server = await (await createServer({ server: { host: '127.0.0.1', port: 0 } })).listen()
process.send(server.resolvedUrls.local[0])`

async function checkExamples(browser, url, guide) {
  const page = await browser.newPage()
  try {
    await page.goto(url, { timeout: 90_000 })
    assert.deepEqual(await page.locator('.k-problems li').allTextContents(), [])
    for (const index of guide.match(/ live$/gm).keys()) {
      const frame = page.locator('.k-example').nth(index).frameLocator('iframe')
      // Under a dev server, a style may arrive after the element.
      const isRight = (word) => word.matches('.corndog-log') || getComputedStyle(word).color === 'rgb(1, 2, 3)'
      const look = () => frame.getByText('Tea', { exact: true }).evaluate(isRight)
      for (let tries = 100; !(await look()); await page.waitForTimeout(100))
        assert.ok(tries-- > 0, `Example ${index + 1} of ${url} lacks its style.`)
    }
  } finally {
    await page.close()
  }
}

async function checkDev(browser, folder, { files, output = 'dist' }) {
  const child = spawn(process.execPath, ['--input-type=module', '--eval', DEV_SERVER], {
    cwd: folder,
    env,
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  })
  const ended = once(child, 'exit')
  try {
    const [address] = await Promise.race([once(child, 'message'), ended])
    assert.equal(typeof address, 'string', 'The dev server did not start.')
    // A plugin may delete as the server starts. From then on, nothing may.
    await fetch(`${address}@vite/client`)
    writeFiles(join(folder, output), { 'kept.txt': '' })
    const before = readFiles(join(folder, output))
    await checkExamples(browser, `${address}docs/guide.html`, files['guide.md'])
    assert.deepEqual(readFiles(join(folder, output)), before)
  } finally {
    child.kill('SIGKILL')
    await ended
  }
}

async function tryApp(browser, name, app) {
  const { files, build = 'vite build', output = 'dist', deeds = [], has = [], lacks = [] } = app
  const folder = join(work, name)
  rmSync(folder, { recursive: true, force: true })
  // React Router looks here for its server's packages.
  const dependencies = app.packages ? {} : { isbot: '*', '@react-router/node': '*' }
  writeFiles(folder, {
    ...files,
    'deeds.log': '',
    'package.json': JSON.stringify({ name, type: 'module', dependencies }),
  })
  if (app.packages) await install(folder, app.packages)
  await run(folder, build)
  assert.deepEqual(readFileSync(join(folder, 'deeds.log'), 'utf8').split('\n').filter(Boolean).sort(), deeds)
  assert.deepEqual(
    [...has, ...lacks].filter((path) => existsSync(join(folder, output, path))),
    has,
  )
  await checkExamples(browser, pathToFileURL(join(folder, output, 'docs/guide.html')).href, files['guide.md'])
  if (app.dev) await checkDev(browser, folder, app)
}

const packed = await run(
  join(import.meta.dirname, '../..'),
  `npm pack --silent --pack-destination ${JSON.stringify(work)}`,
)
const tarball = JSON.stringify(join(work, packed.stdout.match(/\S+\.tgz/)[0]))

function install(folder, packages) {
  return run(
    folder,
    `npm install --no-audit --no-fund --ignore-scripts --legacy-peer-deps ${tarball} ${packages.join(' ')}`,
  )
}

writeFiles(work, { 'package.json': '{ "private": true }' })
await install(work, PACKAGES)
const browser = await launchChromium()
const waiting = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(APPS)

async function tryWaiting() {
  for (let name = waiting.shift(); name; name = waiting.shift()) {
    try {
      await tryApp(browser, name, APPS[name])
      console.log(`${name}: the examples run`)
    } catch (error) {
      console.error(`${name}:`, error)
      process.exitCode = 1
    }
  }
}

await Promise.all([tryWaiting(), tryWaiting()])
await browser.close()
