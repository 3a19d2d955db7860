import { runInNewContext } from 'node:vm'
import { expect, test } from 'vitest'
import { createSearch } from '../../src/theme/search-index.ts'
import { build, marked, markedFunction } from '../site/build.js'

const SOURCES = {
  'tank.ts':
    marked('TankFarmManager', 'A tank, a tank and a tank.') +
    marked('Tanker', 'A lorry.') +
    marked('Tank', 'Holds water.', ['fill(a)', 'Adds.'], ['fill(a, b)', 'Adds twice.'], 'static fill()', 'tank()'),
  'units.js':
    markedFunction('litresFromRain()') +
    markedFunction('parseHTTPHeader()') +
    markedFunction('refill()', 'Rain, rain, rain: calls fill, and fill again.'),
  'store.py': '#-== @method\ndef record_reading():\n    pass\n',
  'guide.kp': 'Read me first.\n\n@h1 Winter care\n\nEmpty it before the frost.\n\n@h1 Café\n\n@h1 雨水の量\n',
}

async function searchFor(query) {
  const window = {}
  runInNewContext((await build(SOURCES)).files['corndog-assets/search-data-0.js'], { window })
  return (await createSearch(window.corndogSearchData.flat()))(query)
}
const names = async (query) =>
  (await searchFor(query)).map(({ section: [name, owner] }) => (owner ? `${owner}.${name}` : name))

test.each([
  ['a name', 'Tanker', 'Tanker'],
  ['a call', 'refill()', 'refill'],
  ['a member', 'Tank.fill', 'Tank.fill'],
  ['a member as JSDoc writes it', 'Tank#tank', 'Tank.tank'],
  ['a file', 'units.js', 'units.js'],
  ['a heading', 'winter', 'Winter care'],
  ['text under a heading', 'frost', 'Winter care'],
  ['text before any heading', 'read me', 'guide.kp'],
  ["a symbol's text", 'lorry', 'Tanker'],
  ['a prefix', 'litresFr', 'litresFromRain'],
  ['a camelCase part', 'farm', 'TankFarmManager'],
  ['several camelCase parts', 'FromRain', 'litresFromRain'],
  ['an acronym', 'http', 'parseHTTPHeader'],
  ['a snake_case part', 'reading', 'record_reading'],
  ['snake_case in camelCase', 'recordReading', 'record_reading'],
  ['a wrong letter', 'tankar', 'Tanker'],
  ['swapped letters', 'litersFromRain', 'litresFromRain'],
  ['swapped letters in a short name', 'Tnak', 'Tank'],
  ['a word without its accent', 'cafe', 'Café'],
  ['a script without spaces', '雨水', '雨水の量'],
])('finds %s: %s', async (_, query, first) => {
  expect((await names(query))[0]).toBe(first)
})

test('exact names come first, then names that start with the query, the shortest first', async () => {
  expect((await names('Tank')).slice(0, 5)).toEqual(['Tank', 'Tank.tank', 'Tanker', 'tank.ts', 'TankFarmManager'])
  expect((await names('tank')).slice(0, 2)).toEqual(['Tank.tank', 'Tank'])
})

test('a part of a name comes before text, however often the text has the word', async () => {
  expect(await names('rain')).toEqual(['litresFromRain', 'refill'])
})

test('overloads take one place, and a static method has its own', async () => {
  expect(await names('fill')).toEqual(['Tank.fill', 'Tank.fill', 'refill'])
})

test('a result has its page and anchor', async () => {
  expect((await searchFor('frost'))[0]).toMatchObject({
    page: 'guide.kp',
    section: { 3: 'winter-care' },
    terms: ['frost'],
  })
})

test('an operator is found by its name', async () => {
  const search = await createSearch([['a.rb', [['<=>', 'Tank', 'method', 'Tank', '']]]])
  expect(search('<=>')).toHaveLength(1)
})

test.each(['', '  ', '(', 'zzzzzzzz', 'constructor', '__proto__'])('%j finds nothing', async (query) => {
  expect(await names(query)).toEqual([])
})
