import { createRequire } from 'node:module'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import * as api from '../dist/api.js'
import { folderWith, readFiles, textOf } from './support/folders.js'

const { buildSite, extract, parse, render } = api

test('exports six functions, to import and to require', () => {
  const names = ['buildSite', 'compare', 'defineConfig', 'extract', 'parse', 'render']
  expect(Object.keys(api).sort()).toEqual(names)
  expect(Object.keys(createRequire(import.meta.url)('../dist/api.cjs')).sort()).toEqual(names)
})

test('extract takes text or bytes', () => {
  expect(extract('a.js', '//-== One\n// Two\n', { capture: 'line' })).toEqual({ text: 'One\n', diagnostics: [] })
  expect(extract('a.py', Buffer.from('\ufeff#-== Café\n', 'utf16le')).text).toBe('Café\n')
  expect(extract('a.py', Buffer.from('#-== Café\n', 'latin1')).diagnostics).toMatchObject([{ severity: 'warning' }])
  expect(extract('a.unknown', '//-== One\n').text).toBe('')
})

test('parse gives plain data, and no document for a file without documentation', async () => {
  const { document } = await parse('src/a.js', '//-== Alpha\n')
  expect(document).toMatchObject({ path: 'src/a.js', blocks: [{ type: 'paragraph', line: 1 }] })
  expect(JSON.parse(JSON.stringify(document))).toEqual(document)
  expect(await parse('a.js', '// Plain\n')).toEqual({ diagnostics: [] })
})

test('render writes each format, and leaves the document as it was', async () => {
  const { document } = await parse('g.kp', '@h1 Top\n\n@literal\n<b onclick="x()">Bold</b>\n@endliteral\n')
  const before = structuredClone(document)
  expect(render(document)).toMatch(/^<!DOCTYPE html>.*<style>.*<b>Bold/s)
  expect(render(document, { html: 'trust' })).toContain('<b onclick')
  expect(render(document, { format: 'markdown' })).toMatch(/^## .*Top$/m)
  expect(JSON.parse(render(document, { format: 'json' })).document.path).toBe('g.kp')
  expect(document).toEqual(before)
})

test('buildSite writes what it returns, unless told not to', async () => {
  const root = folderWith({ 'a.js': '//-== Alpha\n', 'g.kp': 'Guide\n' })
  const dry = await buildSite({ root, write: false, sources: '*.kp' })
  expect([dry.files.has('g.kp.html'), dry.files.has('a.js.html')]).toEqual([true, false])
  expect(readFiles(join(root, 'docs'))).toEqual({})
  const { files, diagnostics } = await buildSite({ root, outDir: 'out' })
  expect([files.has('a.js.html'), diagnostics]).toEqual([true, []])
  expect(readFiles(join(root, 'out'))).toEqual(textOf(files))
})

test('buildSite returns warnings, and under strict throws them and writes nothing', async () => {
  const root = folderWith({ 'g.kp': '@image gone.png\n' })
  await expect(buildSite({ root, strict: true })).rejects.toThrow(/^g\.kp:1:\d+: the image/)
  expect(readFiles(join(root, 'docs'))).toEqual({})
  expect((await buildSite({ root })).diagnostics).toMatchObject([{ severity: 'warning', file: 'g.kp' }])
})

const EMPTY = { path: 'a.js', language: 'js', blocks: [] }

test.each([
  ['the path must be', () => extract(undefined, '')],
  ['the content must be', () => parse('a.js')],
  ['unknown option "captur"', () => parse('a.js', '', { captur: 'line' })],
  ['render takes the document', () => render(undefined)],
  ['render takes the document', () => render({ document: EMPTY, diagnostics: [] })],
  ['"format" must be one of', () => render(EMPTY, { format: 'pdf' })],
  ['unknown option "title"', () => render(EMPTY, { title: 'T' })],
  ['must be an object', () => buildSite('src')],
  ['"write" must be', () => buildSite({ write: 'no' })],
  ['cannot read the root', () => buildSite({ root: join(folderWith({}), 'gone') })],
  ['is a file, not a folder', () => buildSite({ root: join(folderWith({ 'a.js': '' }), 'a.js') })],
])('wrong use says: %s', async (message, call) => {
  await expect(async () => call()).rejects.toMatchObject({
    name: 'CorndogError',
    message: expect.stringContaining(message),
  })
})
