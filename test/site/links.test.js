import { describe, expect, test } from 'vitest'
import { build, JSDOC, linksIn, marked, markedFunction, symbolAt } from './build.js'

const proseLinks = async (sources, page, options) =>
  linksIn((await build(sources, options)).files[`${page}.html`], '.k-paragraph')

describe('a name in prose', () => {
  const other = markedFunction('run()')
  test.each([
    ['its class', marked('A', 'See /run().', 'run()') + other, 'run() #A-run'],
    ['a parent class', marked('A extends B', 'See /run().') + marked('B', '', 'run()') + other, 'run() #B-run'],
    ['its file', marked('A', 'See /run().') + other, 'run() #run'],
    ['the site', marked('A', 'See /run().'), 'run() b.js.html#run'],
  ])('finds the nearest symbol: in %s', async (_, text, link) => {
    expect(await proseLinks({ 'a.js': text, 'b.js': other }, 'a.js')).toEqual([link])
  })

  test('links across folders and languages, to inherited members too', async () => {
    const sources = {
      'guide/a.kp': 'See /Pump, /Pump.start(), /Jet.start() and /prime().\n',
      'py/pump.py': '#-== @class\nclass Pump:\n    #-== @method\n    def start(self):\n        pass\n',
      'jet.ts': marked('Jet extends Pump', 'A jet.', 'prime()'),
    }
    expect(await proseLinks(sources, 'guide/a.kp')).toEqual([
      'Pump ../py/pump.py.html#Pump',
      'Pump.start() ../py/pump.py.html#Pump-start',
      'Jet.start() ../py/pump.py.html#Pump-start',
      'prime() ../jet.ts.html#Jet-prime',
    ])
  })

  test('stays plain, with no warning, when it is ambiguous or unknown', async () => {
    const { files, warnings } = await build({
      'a.kp': 'See /Twin, /run(), /stop() and /nothing.\n',
      'b.js': marked('Twin', '', 'run()') + marked('C', '', 'stop()') + marked('D', '', 'stop()'),
      'c.js': marked('Twin', '', 'run()'),
    })
    expect([linksIn(files['a.kp.html'], '.k-paragraph'), warnings]).toEqual([[], []])
  })

  test.each([
    ['a parameter', 'f(size)', 'Uses /size.'],
    ["a parameter's property", 'f(box)', 'Uses /box.open.'],
    ['a parameter that only its row names', 'f({ size })', 'Uses /size.\n  // @params\n  // size: how big'],
  ])('stays plain when it is %s', async (_, signature, text) => {
    const sources = {
      'a.js': markedFunction(signature, text),
      'b.js': markedFunction('size()') + marked('box', '', 'open()'),
    }
    expect(await proseLinks(sources, 'a.js')).toEqual([])
  })

  test("finds a member through Python's self", async () => {
    const text =
      '#-== @class\nclass A:\n    #-== @method\n    def a(self):\n        #-== See /self.b().\n        pass\n'
    const sources = { 'a.py': `${text}    #-== @method\n    def b(self):\n        pass\n` }
    expect(await proseLinks(sources, 'a.py')).toEqual(['self.b() #A-b'])
  })

  test('goes through an import before a member, unless it is written as a member', async () => {
    const sources = {
      'a.ts': `import { map, skip } from './b.js'
/** {@link map}, {@link #map}, \`this.map\` and {@link skip}. */
export class A { map() {}\n skip() {} }`,
      'b.ts': '/** Maps. */\nexport function map() {}',
      'c.ts': '/** Maps too. */\nexport function map() {}',
    }
    const hrefs = (await proseLinks(sources, 'a.ts', JSDOC)).map((link) => link.split(' ')[1])
    expect(hrefs).toEqual(['b.ts.html#map', '#A-map', '#A-map', '#A-skip'])
  })

  test('tells a static member from an instance member', async () => {
    const sources = { 'a.js': marked('A', '', 'static of()', 'of()'), 'b.kp': '/A.of() and /A#of()\n' }
    expect(await proseLinks(sources, 'b.kp')).toEqual(['A.of() a.js.html#A-of-static', 'A#of() a.js.html#A-of'])
  })
})

describe('a type in a signature', () => {
  const types = ['Cup', 'Item', 'Bean'].map((name) => `/** A type. */\nexport class ${name} {}\n`).join('')
  test.each([
    ['function f(a: Cup[], b: Other): Promise<Bean> {}', ['Cup', 'Bean']],
    ['function f(Cup: number, b: { Bean: 1 }) {}', []],
    ['function f<Item extends Map<string, Cup>, const Bean>(a: Item, b: Bean) {}', ['Cup']],
    ['type F<Item> = Map<Item, Cup>', ['Cup']],
    ['class F<Item> extends Map<Item, Bean> { get(a: Item): Cup {} }', ['Bean', 'Cup']],
  ])('%s links %j', async (code, names) => {
    const { files } = await build({ 'a.ts': `/** Text. */\nexport ${code}`, 'b.ts': types }, JSDOC)
    expect(linksIn(files['a.ts.html'], '.k-signature')).toEqual(names.map((name) => `${name} b.ts.html#${name}`))
  })

  test('is found in its namespace first', async () => {
    const text = '/** N. */\nexport namespace N {\n  export interface Cup {}\n  export function f(a: Cup) {}\n}'
    const { files } = await build({ 'a.ts': text, 'b.ts': types }, JSDOC)
    expect(linksIn(symbolAt(files['a.ts.html'], 'N-f'), '.k-signature')).toEqual(['Cup #N-Cup'])
  })

  test('links across languages, and stays plain when ambiguous', async () => {
    const { files } = await build({
      'a.py': '#-== @method\ndef brew(a: Twin) -> Cup:\n    pass\n',
      'b.js': marked('Cup') + marked('Twin'),
      'c.js': marked('Twin'),
    })
    expect(linksIn(files['a.py.html'], '.k-signature')).toEqual(['Cup b.js.html#Cup'])
  })
})
