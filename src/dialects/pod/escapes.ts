import { createRequire } from 'node:module'
import type { MarkdownIt } from 'markdown-it'

const require = createRequire(import.meta.url)

/** POD's own names, and the common ones of HTML, which spare most files the loading of the whole table. */
const NAMES = new Map(
  Object.entries({
    lt: '<',
    gt: '>',
    sol: '/',
    verbar: '|',
    quot: '"',
    amp: '&',
    apos: "'",
    lchevron: '«',
    rchevron: '»',
  }),
)

let htmlTable: MarkdownIt['utils'] | undefined

function byHtmlName(name: string): string | undefined {
  htmlTable ??= new (require('markdown-it') as new () => MarkdownIt)().utils
  const found = htmlTable.unescapeAll(`&${name};`)
  // HTML takes a few names without their semicolon, and would read `&notion;` as `¬ion;`.
  return found.length > 1 && found.endsWith(';') ? undefined : found
}

function byNumber(point: number): string | undefined {
  const isCharacter = point > 0 && point <= 0x10ffff && (point < 0xd800 || point > 0xdfff)
  return isCharacter ? String.fromCodePoint(point) : undefined
}

/** The character that the content of `E<…>` stands for: a name, or a decimal, octal or hexadecimal number. */
export function escapedCharacter(content: string): string | undefined {
  if (/^0?x[\da-f]+$/i.test(content)) return byNumber(Number.parseInt(content.replace(/^0?x/i, ''), 16))
  if (/^\d+$/.test(content)) return byNumber(Number.parseInt(content, /^0[0-7]+$/.test(content) ? 8 : 10))
  return NAMES.get(content) ?? (/^[a-z][a-z\d]+$/i.test(content) ? byHtmlName(content) : undefined)
}
