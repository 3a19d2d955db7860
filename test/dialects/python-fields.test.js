import { expect, test } from 'vitest'
import { build } from '../site/build.js'
import { sketch } from '../support/documents.js'

async function read(text, name) {
  const { files, warnings } = await build(
    { 'farm.py': `"""Farms."""\n${text}\n` },
    { dialects: ['python'], format: ['json'] },
  )
  expect(warnings).toEqual([])
  const [{ page }] = JSON.parse(files['index.json']).pages
  const { blocks } = JSON.parse(files[`${page}.json`]).document
  return sketch(blocks.filter((block) => block.name === name || block.parent === name))
}

test.each(['Plot = list[int]', 'Plot[T] = list[list[T]]', 'Plot[T: (int, str) = int, *Ts, **P] = Callable[P, T]'])(
  'a type statement is published: %s',
  async (alias) => {
    expect(await read(`type ${alias}\n"""A grid."""`, 'Plot')).toEqual([`variable ${alias}`, 'A grid.'])
  },
)

test.each([
  ['field(default=2, kw_only=True)', ' optional =2'],
  ['dataclasses.field(repr=False, default="a, b=)")', ' optional ="a, b=)"'],
  ['field(default_factory=list)', ' optional =[]'],
  ['field(default_factory=lambda: [1, 2])', ' optional =[1, 2]'],
  ['attr.ib(factory=Door)', ' optional =Door()'],
  ['attrs.field(default=attrs.Factory(dict))', ' optional ={}'],
  ['Field(3, description="A very long text, which would not fit into the row at all.")', ' optional =3'],
  ['Field(..., gt=0)', ''],
  ['field(kw_only=True)', ''],
  ['field()', ''],
  ['field(1) + 2', ' optional =field(1) + 2'],
])('the default of %s', async (value, facts) => {
  const text = `@dataclass\nclass Shed:\n    """A shed.\n\n    :param doors: Many.\n    """\n    doors: int = ${value}`
  expect((await read(text, 'Shed')).at(-1)).toBe(`params: doors {int}${facts} | Many.`)
})

const coop = (name) => `@dataclass
class ${name}:
    """A coop.

    Args:
        hens: How many.
        roof: Its cover.
    """
    hens: int = field(default=1)
    roof: str = 'tin'
`

test.each(['Coop', '_Coop'])('a dataclass lists the fields that %s describes as parameters', async (parent) => {
  const text = `${coop(parent)}
@dataclass
class Ark(${parent}):
    """On wheels.

    Args:
        roof: Its own words.
    """`
  expect((await read(text, 'Ark')).slice(2)).toEqual([
    'params: roof | Its own words.',
    'attributes: hens {int} =1 | How many.',
  ])
})
