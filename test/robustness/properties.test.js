import fc from 'fast-check'
import MarkdownIt from 'markdown-it'
import { parse as parseHtml } from 'parse5'
import { describe, expect, test } from 'vitest'
import { resolveOptions } from '../../src/options.ts'
import { COMMON_MARKS, DIALECTS } from '../support/dialects.js'
import { textOf } from '../support/folders.js'
import { elementsOf } from '../support/links.js'
import { siteInMemory } from '../support/memory.js'

/** `RUNS=20000 SEED=2 npx vitest run test/robustness/properties` fuzzes for longer. */
const RUN = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 120) }
const LONG = { timeout: 3_600_000 }

const HOSTILE = [
  '<script>alert(1)</script>',
  '<script>',
  '</script>',
  '<img src=x onerror=alert(1)>',
  '<a href="javascript:alert(1)">',
  '<a href=" JaVa\tScRiPt&#58;alert(1)">',
  '<svg onload=alert(1)>',
  '<iframe srcdoc="<script>alert(1)</script>">',
  '" onmouseover="alert(1)',
  'javascript:alert(1)',
  'data:text/html,<script>alert(1)</script>',
  '</main></div></code></a></title>',
  ...[
    '<ul>',
    '<li>',
    '</li>',
    '<table>',
    '<td>',
    '<b>',
    '</p>',
    '<p>',
    '<pre>',
    '<!--',
    '-->',
    '<textarea>',
    '&#',
    '\u2028',
    '\ud800',
    '__proto__',
    'constructor',
    '$&',
  ],
]

async function siteOf(name, text, { path = DIALECTS[name].path, ...options } = {}) {
  const settings = resolveOptions({
    dialects: [DIALECTS[name].dialect],
    format: ['html', 'markdown', 'json'],
    ...options,
  })
  const description = {
    path: 'description',
    language: 'kp',
    blocks: [{ type: 'paragraph', content: [{ type: 'text', text }], line: 1 }],
  }
  const sources = { [path]: DIALECTS[name].wrap(text) }
  return textOf((await siteInMemory(settings)(sources, { title: options.title ?? 'Site', description })).files)
}

function textIn(node) {
  return node.value ?? (node.childNodes ?? []).map(textIn).join('')
}

/** The end tags that close something other than the innermost open element, and the elements that stay open. */
function misnested(html) {
  const open = []
  const wrong = []
  for (const [tag, slash, name] of html.matchAll(/<(\/?)([a-z][a-z\d]*)[^<>]*>/g)) {
    if (/^(?:meta|link|br|hr|img|wbr)$/.test(name)) continue
    if (!slash) open.push(name)
    else if (open.pop() !== name) wrong.push(tag)
  }
  return [...wrong, ...open]
}

function activeParts(html) {
  return elementsOf(html).flatMap(({ tag, attributes }) => {
    const isOwnScript = tag === 'script' && /^(?:\.\.\/)*(?:corndog-assets\/)?page\.js$/.test(attributes.src ?? '')
    const urls = [attributes.href, attributes.src].filter(
      (url) => url !== undefined && URL.canParse(url, 'https://example.org/'),
    )
    return [
      ...(/^(?:script|iframe|object|embed|svg|style|form|base)$/.test(tag) && !isOwnScript ? [tag] : []),
      ...Object.keys(attributes).filter((name) => /^(?:on|style$|srcdoc$)/.test(name)),
      ...urls.filter((url) => /^(?:javascript|vbscript|data):/.test(new URL(url, 'https://example.org/').protocol)),
    ]
  })
}

describe.each(Object.keys(DIALECTS))('%s', (name) => {
  const { marks, hiding, path } = DIALECTS[name]

  test("no word of the author's is lost", LONG, async () => {
    const gaps = fc.array(fc.array(fc.constantFrom(...marks, ...COMMON_MARKS), { maxLength: 3 }), {
      minLength: 1,
      maxLength: 8,
    })
    const property = fc.asyncProperty(gaps, async (runs) => {
      const words = runs.map((_, index) => `word${index}x`)
      const files = await siteOf(name, runs.map((run, index) => `${run.join('')} ${words[index]} `).join(''))
      const shown = textIn(parseHtml(files[`${path}.html`] ?? ''))
      expect(words.filter((word) => !shown.includes(word))).toEqual([])
    })
    await fc.assert(property, RUN)
  })

  test('no text, title or file name throws, breaks a page or becomes a script', LONG, async () => {
    const hostile = fc.constantFrom(...HOSTILE)
    const piece = fc.oneof(
      hostile,
      fc.constantFrom(...marks, ...hiding),
      fc.constantFrom(...COMMON_MARKS, 'a', 'f'),
      fc.string({ maxLength: 3 }),
    )
    const text = fc.array(piece, { maxLength: 20, size: 'max' }).map((pieces) => pieces.join(''))
    const markdown = new MarkdownIt({ html: true })
    markdown.validateLink = () => true
    const property = fc.asyncProperty(text, hostile, fc.boolean(), async (written, label, sourcePages) => {
      const files = await siteOf(name, written, {
        path: `${label.replaceAll('/', '')}/${label.replaceAll('/', '')}${path}`,
        title: label,
        sourcePages,
      })
      for (const [file, content] of Object.entries(files)) {
        expect(file).not.toMatch(/(?:^|\/)[._]|[<>:"\\?#%]/)
        if (file.endsWith('.html')) expect([...misnested(content), ...activeParts(content)]).toEqual([])
        if (file.endsWith('.md')) expect(activeParts(markdown.render(content))).toEqual([])
        if (file.endsWith('.json')) expect(JSON.parse(content).version).toBe(1)
      }
    })
    await fc.assert(property, RUN)
  })
})

test('no code throws, in any language', LONG, async () => {
  const settings = resolveOptions({
    dialects: [...new Set(Object.values(DIALECTS).map(({ dialect }) => dialect))],
    minCoverage: 0,
  })
  const pieces = [
    '\n',
    ' ',
    '-== ',
    '@method',
    '@class',
    '@imports',
    '//',
    '/*',
    '/** a */',
    '*/',
    '#',
    '#--',
    '#/**',
    '#*/',
    '###',
    '--',
    '<!--',
    '-->',
    '"',
    "'",
    '"""',
    '`',
    '${',
    '(',
    ')',
    '{',
    '}',
    '<',
    '>',
    '/',
    '\\',
    ':',
    '=',
    ';',
    '.',
    '<<A',
    '=pod',
    '(*!',
    '*)',
    '<script>',
    '</script>',
    '<?php ',
    'class ',
    'def ',
    'sub ',
    'on ',
    'package ',
    'export ',
    'default ',
    'module.exports',
    'prototype',
    'function ',
    'const ',
    'a',
  ]
  const code = fc.array(fc.constantFrom(...pieces), { maxLength: 40, size: 'max' })
  const property = fc.asyncProperty(
    fc.constantFrom(...settings.languages.keys(), 'applescript', 'pod', 'ptl'),
    code,
    async (extension, parts) => {
      const { files } = await siteInMemory(settings)({ [`a.${extension}`]: parts.join('') })
      expect(misnested(textOf(files)[`a.${extension}.html`] ?? '')).toEqual([])
    },
  )
  await fc.assert(property, { ...RUN, numRuns: RUN.numRuns * 10 })
})
