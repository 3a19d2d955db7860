import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readdirSync, rmSync, utimesSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { buildSite } from '../../src/api.ts'
import { createSiteWriter } from '../../src/disk/site-writer.ts'
import { resolveOptions } from '../../src/options.ts'
import { createSiteProject } from '../../src/project/site-project.ts'
import { programOf } from '../support/commands.js'
import { folderWith, readFiles, writeFiles } from '../support/folders.js'
import { filesBelow, listed, PUMP, packageOf, release, TANK, targetOf } from '../support/versions.js'

const checkout = (version, code = TANK) => folderWith({ 'package.json': packageOf(version), 'src/index.ts': code })
const optionsFor = (writeTo) => ({ entries: true, types: 'written', versions: true, writeTo })
const build = (site, version, code) => buildSite({ root: checkout(version, code), ...optionsFor(site) })

/** What two builds leave when one follows the other. */
async function inSequence() {
  const site = folderWith({})
  await build(site, '1.0.0', TANK + PUMP)
  await build(site, '2.0.0')
  return readFiles(site)
}

/** Builds a version, and gives the function that writes it. */
async function planned(site, version, code) {
  const built = await createSiteProject(resolveOptions(optionsFor(site)), checkout(version, code)).build({
    docsFolder: site,
  })
  expect(built.diagnostics).toEqual([])
  return () => createSiteWriter(site).write(built)
}

/** Loaded before a command: it says `stopped` before a file takes its place, and waits there until its input ends. */
const STOPPER = `const fs = require('node:fs')
const rename = fs.renameSync
fs.renameSync = (from, to) => {
  if (to.replaceAll('\\\\', '/').endsWith(process.env.STOP_AT)) {
    fs.writeSync(1, 'stopped')
    fs.readFileSync(0)
  }
  rename(from, to)
}
Atomics.wait = ((wait) => (...all) => (fs.writeSync(1, 'waiting'), wait(...all)))(Atomics.wait)
require('node:module').syncBuiltinESMExports()`

/** Starts the command, and returns when it has stopped before `stopAt`, waits for another build, or has ended. */
async function started(site, version, code, stopAt = 'nowhere') {
  const stopper = join(folderWith({ 'stop.cjs': STOPPER }), 'stop.cjs')
  const flags = ['--site', '--strict', '--entries', '.', '--types', 'written', '--versions', '-o', site]
  const child = spawn(process.execPath, ['--require', stopper, programOf('candk'), ...flags], {
    cwd: checkout(version, code),
    env: { ...process.env, STOP_AT: stopAt },
  })
  const ended = once(child, 'close').then(([status]) => status)
  onTestFinished(() => child.kill('SIGKILL'))
  const state = await Promise.race([once(child.stdout, 'data').then(([said]) => String(said).slice(0, 7)), ended])
  return { child, ended, state }
}

test('two builds at once in one process leave what they leave in sequence', async () => {
  const site = folderWith({})
  const writes = [await planned(site, '1.0.0', TANK + PUMP), await planned(site, '2.0.0')]
  for (const write of writes) write()
  expect(readFiles(site)).toEqual(await inSequence())
})

test.each(['1.0/corndog-assets/pending.json', '/versions.json'])(
  'a process waits for another that is about to write %s',
  async (path) => {
    const site = folderWith({})
    const first = await started(site, '1.0.0', TANK + PUMP, path)
    const second = await started(site, '2.0.0')
    expect([first.state, second.state]).toEqual(['stopped', 'waiting'])
    first.child.stdin.end()
    expect([await first.ended, await second.ended]).toEqual([0, 0])
    expect(readFiles(site)).toEqual(await inSequence())
  },
)

test.each([
  ['1.2.3', 'does not replace 1.2.4 with the older 1.2.3'],
  ['1.2.5-rc.1', 'changed by another build; build 1.2.5-rc.1 again'],
])('%s does not replace a 1.2.4 that was written while it was built', async (version, message) => {
  const site = folderWith({})
  const write = await planned(site, version, PUMP)
  await build(site, '1.2.4')
  const before = readFiles(site)
  expect(write).toThrow(message)
  expect(readFiles(site)).toEqual(before)
})

test.each(['1.0/corndog-assets/pending.json', '1.0/corndog-assets/version.json', '/versions.json'])(
  'a build that is killed before %s holds up no other, and leaves nothing behind',
  async (path) => {
    const site = folderWith({})
    const killed = await started(site, '1.0.0', TANK + PUMP, path)
    killed.child.kill('SIGKILL')
    await killed.ended
    const next = await started(site, '1.0.0', TANK + PUMP)
    expect([killed.state, next.state]).toEqual(['stopped', 0])
    await build(site, '2.0.0')
    expect(readFiles(site)).toEqual(await inSequence())
  },
)

test('the claim of another machine counts until it is old', async () => {
  const claim = 'corndog-assets/.corndog-elsewhere-4194304-0.lock'
  const site = folderWith({ [claim]: '' })
  const { state, ended } = await started(site, '1.0.0')
  expect([state, readdirSync(site)]).toEqual(['waiting', ['corndog-assets']])
  utimesSync(join(site, claim), 1, 1)
  expect([await ended, existsSync(join(site, claim))]).toEqual([0, false])
})

const RECORD = '1.2/corndog-assets/version.json'
const DAMAGE = {
  empty: () => '',
  truncated: (text) => text.slice(0, 30),
  zeroed: (text) => '\0'.repeat(text.length),
  'in a merge conflict': (text) => `<<<<<<< ours\n${text}=======\n${text}>>>>>>> theirs\n`,
  'of another shape': (text) => text.replace('"1.2.4"', '[1, 2, 4]'),
  'of another line': (text) => text.replace('"1.2.4"', '"1.1.0"'),
  missing: () => undefined,
}

/** A package whose site holds 1.2.4, with some files damaged. */
async function damaged(how, ...paths) {
  const root = folderWith({})
  const whole = await release(root, '1.2.4', TANK + PUMP)
  for (const path of paths) {
    const text = DAMAGE[how](whole[path])
    if (text === undefined) rmSync(join(root, 'site', path), { recursive: true })
    else writeFiles(root, { [`site/${path}`]: text })
  }
  return { root, whole, before: readFiles(join(root, 'site')) }
}

test.each([
  ...Object.keys(DAMAGE).map((how) => [RECORD, how]),
  ['1.2/corndog-assets', 'missing'],
  ['1.2/corndog-assets/manifest.json', 'empty'],
])('a version stays, with its redirects, when %s is %s', async (path, how) => {
  const { root, before } = await damaged(how, path)
  const files = await release(root, '2.0.0')
  expect(listed(files)).toEqual(['2.0 2.0.0 newest', '1.2 1.2.4 old'])
  expect(targetOf(files['pkg/pump.html'])).toBe('../1.2/pkg/pump.html')
  expect(files['corndog-assets/places-1.2.js']).toContain('"pkg/pump"')
  await expect(release(root, '1.2.3')).rejects.toThrow('does not replace 1.2.4 with the older 1.2.3')
  expect(filesBelow(readFiles(join(root, 'site')), '1.2')).toEqual(filesBelow(before, '1.2'))
})

test('a damaged record draws a warning, and its release mends it', async () => {
  const { root, whole } = await damaged('truncated', RECORD)
  await expect(release(root, '2.0.0', TANK, { strict: true })).rejects.toThrow(/version\.json:1.*build 1\.2\.4 again/)
  expect(await release(root, '1.2.4', TANK + PUMP, { strict: true })).toEqual(whole)
})

test.each(Object.keys(DAMAGE))('nothing replaces a site whose record and list are both %s', async (how) => {
  const { root, before } = await damaged(how, RECORD, 'versions.json')
  await expect(release(root, '1.2.3')).rejects.toThrow(`as site/${RECORD} is missing or damaged; restore that file`)
  expect(readFiles(join(root, 'site'))).toEqual(before)
  expect(filesBelow(await release(root, '1.2.5-rc.1'), '1.2')).toEqual(filesBelow(before, '1.2'))
})

test.each(Object.keys(DAMAGE))('a list that is %s is written again', async (how) => {
  const { root } = await damaged(how, 'versions.json')
  expect(listed(await release(root, '2.0.0'))).toEqual(['2.0 2.0.0 newest', '1.2 1.2.4 old'])
})

test('a version whose folder is deleted leaves the list without a warning', async () => {
  const { root } = await damaged('missing', '1.2')
  expect(listed(await release(root, '2.0.0', TANK, { strict: true }))).toEqual(['2.0 2.0.0 newest'])
})

test('the record and the list of version 0.2 still open', async () => {
  const header = '"generator":"unplugin-corndog","version":1'
  const site = folderWith({
    '1.1/index.html': '',
    '1.1/corndog-assets/version.json': `{${header},"release":"1.1.7","index":"index","formats":["html"],"pages":[],"exports":[]}\n`,
    '1.2/index.html': '',
    'versions.json': `{${header},"versions":[{"folder":"1.2","release":"1.2.4","index":"index","status":"newest"}]}\n`,
  })
  await build(site, '2.0.0')
  expect(listed(readFiles(site))).toEqual(['2.0 2.0.0 newest', '1.2 1.2.4 old', '1.1 1.1.7 old'])
})
