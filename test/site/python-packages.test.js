import { join } from 'node:path'
import { runInNewContext } from 'node:vm'
import { expect, test } from 'vitest'
import { buildSite } from '../../src/api.ts'
import { resolveOptions } from '../../src/options.ts'
import { createSiteProject } from '../../src/project/site-project.ts'
import { createSearch } from '../../src/theme/search-index.ts'
import { folderWith, textOf, writeFiles } from '../support/folders.js'

const OPTIONS = { dialects: ['corndog', 'python'], sources: '**/*.{py,pyi}', format: ['html', 'json', 'markdown'] }

async function siteOf(sources, options, folder = '') {
  const files = textOf(
    (await buildSite({ ...OPTIONS, root: join(folderWith(sources), folder), write: false, ...options })).files,
  )
  const documents = Object.entries(files).flatMap(([path, text]) =>
    /\.pyi?\.json$/.test(path) ? JSON.parse(text) : [],
  )
  const blocks = documents.flatMap((one) => (one.document ?? one).blocks)
  const symbols = blocks.filter(({ type }) => type === 'symbol')
  const named = (name) => symbols.filter((one) => (one.parent ? `${one.parent}.${one.name}` : one.name) === name)
  return { files, blocks, symbols, named }
}

const wordsOf = ({ body }) => body[0]?.content?.[0].text
const rowsOf = ({ body }) => body.flatMap(({ rows = [] }) => rows.map(({ name }) => name))

const BARN = 'class Barn:\n  """Keeps hay."""\n  def fill(self): ...\nclass Loft:\n  """Unused."""\n'
const LAZY = 'def __getattr__(name): ...\n'

test.each([
  'from ._barn import Barn\n__all__ = ["Barn"]',
  'from farm._barn import Barn',
  'from ._barn import *\n__all__ = []\n__all__ += ["Barn"]',
  'from ._barn import *\n__all__ = ["Loft"]\n__all__.extend(["Barn"])\n__all__.remove("Loft")',
  'from ._all import *',
  'from ._any import *\n__all__ = ["Barn"]',
  'from . import _all\nfrom ._barn import *\n__all__ = _all.__all__',
  'if TYPE_CHECKING:\n  from ._barn import (\n    Barn,  # big\n  )',
  'try: from ._barn import Barn\nexcept ImportError: Barn = None',
  'import farm._barn\nBarn = farm._barn.Barn',
  `_T = {"Barn": (__spec__.parent, "._barn")}\n${LAZY}`,
  `_T = {"Barn": "farm._barn:Barn"}\n${LAZY}`,
  `_T = {"_barn": ["Barn"]}\n${LAZY}`,
])('a package publishes one name of a private module by %j', async (init) => {
  const { symbols, named, files } = await siteOf({
    'src/farm/__init__.py': init,
    'src/farm/_barn.py': BARN,
    'src/farm/_any.py': 'from ._barn import Barn, Loft',
    'src/farm/_all.py': 'from ._barn import Barn, Loft\n__all__ = ["Barn"]',
  })
  expect(symbols.map(({ name }) => name)).toEqual(['Barn', 'fill'])
  expect(named('Barn')[0].importedAs).toEqual(['farm.Barn'])
  expect(files['src/farm/x__init__.py.html']).toContain('href="x_barn.py.html#Barn"')
  for (const kind of ['html', 'md']) expect(files[`src/farm/x_barn.py.${kind}`]).toContain('from farm import Barn')
})

test('a plain module passes on only `a as a`, and a renamed class goes by its new name', async () => {
  const { symbols } = await siteOf({
    'farm/__init__.py': 'from ._barn import Barn as Shed',
    'farm/yard.py': 'from ._barn import Loft\nfrom ._well import draw as draw',
    'farm/_barn.py': BARN,
    'farm/_well.py': 'def draw(): ...',
  })
  expect(symbols.map(({ signature, parent, importedAs }) => [signature, parent ?? importedAs[0]])).toEqual([
    ['class Shed', 'farm.Shed'],
    ['def fill(self)', 'Shed'],
    ['def draw()', 'farm.yard.draw'],
  ])
})

test('modules that import each other end, and a name from outside is said to be', async () => {
  const { files } = await siteOf({
    'farm/__init__.py': 'from .a import *\nfrom mill import flour\n__all__ = ["flour", "x"]',
    'farm/a.py': 'from . import *\nfrom . import x\nclass A(B): "A."\nclass B(A): "B."',
  })
  expect(files['farm/x__init__.py.html']).toContain('Not documented here. It comes from <code')
})

test('the search finds a symbol by its import name, and no label is escaped', async () => {
  const { files } = await siteOf({
    'farm/__init__.py': '"""Use farm.Barn."""\nfrom ._parts._barn import Barn',
    'farm/_parts/_barn.py': BARN,
    'farm/old.py': 'class Barn:\n  """The farm Barn."""',
  })
  const window = {}
  for (const text of Object.values(files))
    if (/^\(window.corndogSearchData|^window.corndogTree/.test(text)) runInNewContext(text, { window })
  const search = await createSearch(window.corndogSearchData.flat())
  expect(search('farm.Barn')[0]).toMatchObject({ page: 'farm/x_parts/x_barn.py', shownPage: 'farm/_parts/_barn.py' })
  expect(search('farm.Barn.fill')[0].section[0]).toBe('fill')
  expect(window.corndogTree.map((row) => row.slice(1).join())).toEqual(['__init__.py', '', '_barn.py,farm/_parts'])
  for (const page of ['index.html', 'farm/x_parts/x_barn.py.html'])
    expect(files[page].replace(/<[^>]*>/g, '')).not.toContain('x_')
})

test('a class shows what unpublished bases hand down, its parents’ fields and what it sets anew', async () => {
  const { named } = await siteOf({
    'sea/__init__.py': '',
    'sea/craft.py':
      '@dataclass\nclass Craft:\n  """Floats."""\n  name: str\n  kinds: ClassVar[int]\n  masts = 1\n  """How many."""\n  def sail(self): "Sails."',
    'sea/_boat.py':
      'from .craft import Craft\nclass Boat(Craft):\n  oars = 2\n  def moor(self): "Ties up."\n  def row(self): "Rows."\n  def _bail(self): "No."',
    'sea/ferry.py':
      'from . import _boat\nclass Ferry(_boat.Boat):\n  """Carries."""\n  cars: int\n  masts = 0\n  def row(self): ...',
  })
  expect(rowsOf(named('Ferry')[0])).toEqual(['cars', 'oars', 'name'])
  expect(['moor', 'row', 'masts'].map((name) => wordsOf(named(`Ferry.${name}`)[0]))).toEqual([
    'Ties up.',
    'Rows.',
    'How many.',
  ])
  expect(named('Ferry.masts')[0].signature).toBe('masts = 0')
  expect(named('Ferry')[0].relations.inherited[0].members.map(({ name }) => name)).toEqual(['sail'])
  expect([...named('Boat'), ...named('Ferry._bail')]).toEqual([])
})

test('a stub gives its signatures to the module beside it, and to what that imports', async () => {
  const { files, symbols } = await siteOf({
    'band/__init__.py': 'from ._horn import blow',
    'band/__init__.pyi': 'def blow(hard: bool) -> None: ...',
    'band/_horn.py': 'def blow(hard):\n  """Blows."""',
    'band/drum.py': 'class Drum:\n  """A drum."""\n  def hit(self, how):\n    """Hits."""\ndef last(): "Last."',
    'band/drum.pyi':
      'class Drum:\n  @overload\n  def hit(self, how: int): ...\n  @overload\n  def hit(self, how: str): ...\n  def tune(self): ...',
    'band/native.pyi': 'def ring(times: int): ...',
  })
  expect(symbols.map((one) => [one.signature, wordsOf(one)]).sort()).toEqual([
    ['class Drum', 'A drum.'],
    ['def blow(hard: bool) -> None', 'Blows.'],
    ['def hit(self, how: int)', 'Hits.'],
    ['def hit(self, how: str)', undefined],
    ['def last()', 'Last.'],
    ['def ring(times: int)', undefined],
    ['def tune(self)', undefined],
  ])
  expect(files['band/drum.py.html']).toContain('id="Drum-hit"')
  expect(files['band/drum.pyi.html']).toBeUndefined()
})

test('an attribute is listed though a parameter of `__init__` has its name', async () => {
  const { symbols } = await siteOf({
    'a.py':
      'class A:\n  """:param size: Wanted."""\n  size = low = 1\n  def __init__(self, size):\n    self.x, self.y = size',
  })
  expect(rowsOf(symbols[0])).toEqual(['size', 'size', 'low', 'x', 'y'])
})

test('a note about a parameter does not deprecate its function', async () => {
  const note = (name, text) => `def ${name}(old):\n  """A.\n\n  .. deprecated:: 2 ${text}\n  """\n`
  const { symbols } = await siteOf({ 'a.py': note('kept', '*old* is ignored.') + note('gone', 'Use *kept*.') })
  expect(symbols.map(({ badges }) => badges)).toEqual([undefined, ['deprecated']])
})

test.each(['eric', 'python'])('%s finds a parent when the root is the package', async (dialect) => {
  const sources = {
    'orchard/__init__.py': '"""Orchard."""',
    'orchard/apple.py': 'from orchard.base import Tree\nclass Apple(Tree):\n  """A."""\n  def prune(self):\n    pass',
    'orchard/base.py': 'class Tree:\n  """T."""\n  def prune(self):\n    """Cuts."""',
  }
  const { named } = await siteOf(sources, { dialects: [dialect] }, 'orchard')
  expect(named('Apple.prune')[0].relations.textFrom.name).toBe('Tree.prune')
})

test('a rebuild equals a clean build after each edit', async () => {
  const root = folderWith({
    'farm/__init__.py': 'from ._barn import Barn',
    'farm/_barn.py': 'from ._base import Base\nclass Barn(Base):\n  """Keeps hay."""\nclass Loft: "High."',
    'farm/_base.py': 'class Base:\n  def lock(self): "Locks."',
    'farm/other.py': 'def f(): "Alone."',
  })
  const open = () => createSiteProject(resolveOptions(OPTIONS), root)
  const project = open()
  let before = textOf((await project.build({})).files)
  for (const edit of [
    { 'farm/_base.py': 'class Base:\n  def lock(self): "Bolts."' },
    { 'farm/__init__.py': 'from ._barn import Barn as Shed, Loft' },
    { 'farm/_barn.pyi': 'class Loft:\n  height: int' },
    { 'farm/__init__.py': 'from ._barn import Barn\nfrom ._base import Base' },
    { 'farm/_base.py': 'class Base:\n  """A base."""\n  def open(self): "Opens."' },
    { 'farm/__init__.py': '"""Nothing."""' },
  ]) {
    writeFiles(root, edit)
    const built = await project.build({})
    expect(textOf(built.files)).not.toEqual(before)
    before = textOf(built.files)
    expect(before).toEqual(textOf((await open().build({})).files))
  }
})
