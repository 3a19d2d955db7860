import { once } from 'node:events'
import { request } from 'node:http'
import { text } from 'node:stream/consumers'
import { expect, test, vi } from 'vitest'
import { run, start } from '../support/commands.js'
import { folderWith, readFiles, writeFiles } from '../support/folders.js'

const until = (check) => vi.waitFor(check, { timeout: 20_000, interval: 25 })
const LAST_LINE = / (http:\/\/127\.0\.0\.1:\d+\/)\n$/

async function serving(files, ...args) {
  const folder = folderWith(files)
  const said = start(folder, 'candk', '--site', '--serve', ...args)
  await until(() => expect(said()).toMatch(LAST_LINE))
  const [, address] = LAST_LINE.exec(said())
  async function get(path, options = {}) {
    const [response] = await once(request(address + path, options).end(), 'response')
    return { status: response.statusCode, body: await text(response) }
  }
  return { folder, address, get, said }
}

test('serves live pages from memory, and prints its address after the warnings', async () => {
  const { folder, get, said } = await serving({ 'a b.js': '//-== First, and !./gone.kp' }, '-M')
  expect(said()).toMatch(/^a b\.js:1:\d+: warning: .*\ncandk: 1 page in memory/)
  expect((await get('')).body).toContain('a%20b.js.html')
  const { body } = await get('a%20b.js.html')
  expect(body).toContain('1 problem in the docs')
  const version = async () => (await get('corndog-assets/live?page=a%20b.js.html')).body
  expect(body).toContain(`data-version="${await version()}"`)

  writeFiles(folder, { 'a b.js': '//-== Second.', 'new.js': '//-== New.' })
  await until(async () => expect(body).not.toContain(await version()))
  expect((await get('a%20b.js.html')).body).toContain('Second.')
  expect((await get('new.js.html')).body).toContain('New.')
  expect(Object.keys(readFiles(folder))).toEqual(['a b.js', 'new.js'])
})

test('an open page follows a stylesheet of the user', async () => {
  const { folder, get } = await serving({ 'a.js': '//-== One.', 'own.css': 'p{}' }, '--extra-css', 'own.css')
  const version = async () => (await get('corndog-assets/live?page=a.js.html')).body
  const before = await version()
  writeFiles(folder, { 'own.css': 'p{color:red}' })
  await until(async () => expect(await version()).not.toBe(before))
})

test('answers only under its own names, and only with files of the site', async () => {
  const { get } = await serving({ 'a.js': '//-== One.', 'notes.txt': 'private' })
  const statusAs = async (host) => (await get('', { headers: { host } })).status
  expect(await statusAs('localhost:8080')).toBe(200)
  expect(await statusAs('docs.example')).toBe(403)
  expect(await statusAs('localhost.example')).toBe(403)
  expect((await get('', { method: 'POST' })).status).toBe(405)
  for (const path of ['notes.txt', 'a.js', '%', 'gone.html']) expect((await get(path)).status).toBe(404)
})

test('a second server takes another port, and says when its config file has changed', async () => {
  const first = await serving({ 'a.js': '//-== One.' })
  const second = await serving({ 'a.js': '//-== Two.', 'corndog.config.json': '{ "title": "Tank" }' })
  expect(second.address).not.toBe(first.address)
  expect((await second.get('')).body).toContain('<title>Tank')
  writeFiles(second.folder, { 'corndog.config.json': '{}' })
  await until(() => expect(second.said()).toContain('corndog.config.json has changed'))
})

test('needs --site', () => {
  expect(run(folderWith({}), 'candk', '--serve')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--serve needs --site'),
  })
})
