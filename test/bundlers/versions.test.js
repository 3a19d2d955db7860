import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { createServer } from 'vite'
import { expect, onTestFinished, test } from 'vitest'
import astro from '../../src/astro.ts'
import next from '../../src/next.ts'
import nuxt from '../../src/nuxt.ts'
import vite from '../../src/vite.ts'
import { BUNDLERS } from '../support/bundlers.js'
import { folderWith, readFiles, writeFiles } from '../support/folders.js'
import { filesBelow, targetOf } from '../support/versions.js'

const app = (version) => ({
  'package.json': JSON.stringify({ name: 'app', version }),
  'src/main.js': `//-== About ${version}.\nconsole.log(1)\n`,
})

test.each(Object.keys(BUNDLERS))('%s writes each version beside the others', async (name) => {
  const root = folderWith({})
  const build = async (version) => {
    writeFiles(root, app(version))
    const { errors, warnings } = await BUNDLERS[name].build(root, { writeTo: 'site', versions: true })
    expect([...errors, ...warnings]).toEqual([])
    return readFiles(join(root, 'site'))
  }
  const [first, second] = [await build('1.0.0'), await build('1.1.0')]
  expect(filesBelow(second, '1.0')).toEqual(filesBelow(first, '1.0'))
  expect(second['1.1/src/main.js.html']).toContain('About 1.1.0')
  expect(targetOf(second['index.html'])).toBe('1.1/index.html')
  expect(await build('1.1.0')).toEqual(second)
})

test('versions need writeTo', () => {
  const inNuxt = (options) => nuxt(options, { options: { rootDir: '.', buildDir: '.nuxt' } })
  for (const plugin of [vite, astro, next, inNuxt])
    expect(() => plugin({ versions: true })).toThrow('the option "versions" needs "writeTo"')
})

test('Next and Astro write a version', async () => {
  const root = folderWith({ ...app('1.0.0'), 'app/page.js': '' })
  const options = { root, versions: true, sources: 'src/*.js' }
  await next({ ...options, writeTo: 'public/docs' })({})('phase-production-build')
  const { hooks } = astro({ ...options, writeTo: 'site' })
  const url = pathToFileURL(`${root}/`)
  hooks['astro:config:setup']({ command: 'build', config: { root: url, srcDir: url, base: '/' }, updateConfig() {} })
  await hooks['astro:build:done']({ dir: new URL('dist/', url), logger: console })
  const files = readFiles(join(root, 'site'))
  expect(files['1.0/src/main.js.html']).toContain('About 1.0.0')
  expect(readFiles(join(root, 'public/docs'))).toEqual(files)
})

test('Vite stops before it empties a folder that holds versions', async () => {
  const root = folderWith({ ...app('1.1.0'), 'dist/docs/1.0/index.html': 'Kept' })
  const { errors } = await BUNDLERS.vite.build(root, { writeTo: 'dist/docs', versions: true })
  expect(errors.join()).toContain('which the bundler empties')
  expect(readFiles(join(root, 'dist'))).toEqual({ 'docs/1.0/index.html': 'Kept' })
})

test('the dev server shows the current site alone', async () => {
  const root = folderWith(app('1.0.0'))
  const options = { writeTo: 'public/docs', versions: true, sources: 'src/*.js' }
  await BUNDLERS.vite.build(root, options)
  const written = readFiles(join(root, 'public'))
  writeFiles(root, app('1.1.0'))
  const config = { root, configFile: false, logLevel: 'silent', server: { host: '127.0.0.1', port: 0 } }
  const server = await (await createServer({ ...config, plugins: [vite(options)] })).listen()
  onTestFinished(() => server.close())
  const page = await (await fetch(`${server.resolvedUrls.local[0]}docs/src/main.js.html`)).text()
  expect(page).toContain('About 1.1.0')
  expect(page).not.toContain('data-version="1.1"')
  expect(readFiles(join(root, 'public'))).toEqual(written)
})
