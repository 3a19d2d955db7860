import { describe, expect, test } from 'vitest'
import { buildSite, parse } from '../../src/api.ts'
import { DIALECTS } from '../support/dialects.js'
import { folderWith, pagesIn, textOf } from '../support/folders.js'
import { followLinks } from '../support/links.js'

const TEXT = {
  ketchup: '@h1 Crème\nCosts “5 €”, *now*.\n\n- one\n    goes on\n@params\na: the first',
  corndog: 'Crème costs “5 €”, *now*.\n@params\na: the first',
  jsdoc: 'Crème costs “5 €”,\n*now*.\n\n- one\n@param a the first\n@example\nf(1)',
  pod: '=head1 Crème\n\nCosts “5 €”, B<now>.\n\n=over\n\n=item a\n\nThe first.\n\n=back',
  pdoc: ' Title   : f\n Function: Crème costs “5 €”',
  ipdoc: 'Crème costs “5 €”.\n@param the first\n@final',
  perldoc: 'Crème:\nCosts “5 €”.\nParameter the first',
  python: 'Crème costs “5 €”.\n\nArgs:\n    a: the first',
  eric: 'Crème costs “5 €”.\n\n@param a the first',
  applescriptdoc: 'Crème costs “5 €”.\n@param a (text) : the first',
}

const WINDOWS_1252 = { '“': '\x93', '”': '\x94', '€': '\x80' }

const SAVED = {
  'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16 LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16 BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'Windows-1252': (text) =>
    Buffer.from(
      text.replace(/[“”€]/g, (character) => WINDOWS_1252[character]),
      'latin1',
    ),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  tabs: (text) => text.replace(/^(?: {4}| {2})/gm, '\t'),
  'trailing spaces': (text) => text.replaceAll('\n', ' \t\n'),
  'non-breaking spaces': (text) => text.replaceAll(' ', '\u00a0'),
  'no final newline': (text) => text.trimEnd(),
}

describe.each(Object.entries(DIALECTS))('%s', (name, { dialect, path, wrap }) => {
  const options = { dialects: [dialect] }
  const clean = wrap(TEXT[name])

  test.each(Object.keys(SAVED))('reads a file with %s as a clean one', async (form) => {
    const expected = await parse(path, clean, options)
    expect([JSON.stringify(expected.document).includes('“5 €”'), expected.diagnostics]).toEqual([true, []])
    const { document, diagnostics } = await parse(path, SAVED[form](clean), options)
    expect(document).toEqual(expected.document)
    expect(diagnostics.map(({ message }) => message)).toEqual(
      form === 'Windows-1252' ? [expect.stringContaining('Windows-1252')] : [],
    )
  })

  test('reads an upper-case extension', async () => {
    const [lower, upper] = await Promise.all(
      [path, path.replace(/\.\w+$/, (end) => end.toUpperCase())].map((one) => parse(one, clean, options)),
    )
    expect(upper.document.blocks).toEqual(lower.document.blocks)
  })

  test('links to pages with awkward names and to anchors in other scripts', async () => {
    const names = ['two words', 'crème', 'cre\u0300me 2', 'a#b', '100%', 'why?', '日本語']
    const text = wrap(TEXT[name].replaceAll('Crème', 'Привет 世界'))
    const root = folderWith(Object.fromEntries(names.map((one) => [`${one}/${one}${path}`, text])))
    const files = textOf((await buildSite({ ...options, root, write: false, sourcePages: true })).files)
    expect(pagesIn(files).filter((page) => files[page].includes('Привет 世界'))).toHaveLength(names.length)
    expect(followLinks(files)).toEqual({ broken: [], unreachable: [] })
  })
})
