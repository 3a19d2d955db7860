import type { NamedTarget, SymbolBlock } from '../../model/document'
import { KEYWORDS, SIGNATURE_TOKEN } from '../../model/signature-tokens'
import { targetUrl } from '../urls'
import { type Content, html } from './template'

const LITERALS = /^(?:true|false|null|undefined|None|True|False|nil)$/
const PRIMITIVES =
  /^(?:string|number|boolean|void|any|unknown|never|object|symbol|bigint|int|str|float|bool|double|char|long)$/

/** A longer signature shows one parameter on each line. */
const ONE_LINE_LENGTH = 84

function token(text: string, after: string, types: NamedTarget[] | undefined, page: string): Content {
  if (/^["']/.test(text)) return html`<span class="hljs-string">${text}</span>`
  if (/^\d/.test(text) || LITERALS.test(text)) return html`<span class="hljs-number">${text}</span>`
  // A name before a colon is a parameter or a key, whatever else has that name.
  if (/^\??:/.test(after)) return text
  const to = types?.find((type) => type.name === text)?.to
  if (to) return html`<a class="k-ref hljs-type" href="${targetUrl(page, to, 'html')}">${text}</a>`
  if (KEYWORDS.has(text) && after.startsWith(' ')) return html`<span class="hljs-keyword">${text}</span>`
  return PRIMITIVES.test(text) || /^[A-Z]/.test(text) ? html`<span class="hljs-type">${text}</span>` : text
}

/** Colours a signature or a type, and links the documented types in it. Far quicker than a grammar. */
export function renderCode(
  code: string,
  types: NamedTarget[] | undefined,
  page: string,
  symbol?: SymbolBlock,
): Content {
  const parts: Content[] = []
  let into = parts
  let named = symbol === undefined
  let wraps = symbol !== undefined && code.length > ONE_LINE_LENGTH
  let depth = 0
  let done = 0
  const endParameter = (): void => {
    if (into.length > 0) parts.push(html`<span class="k-parameter">${into}</span>`)
    into = []
  }
  for (const { 0: text, index } of code.matchAll(SIGNATURE_TOKEN)) {
    if (index > done) into.push(code.slice(done, index))
    done = index + text.length
    if (/^[\p{L}_$"'\d]/u.test(text)) {
      const isName = !named && text === symbol?.name
      named ||= isName
      if (isName) into.push(html`<span class="k-name">${text}</span>`)
      else into.push(symbol?.parameters?.includes(text) ? text : token(text, code.slice(done, done + 2), types, page))
      continue
    }
    if (')]}>'.includes(text) && depth > 0 && --depth === 0 && into !== parts) {
      endParameter()
      into = parts
      wraps = false
    }
    into.push(text)
    if (text === ',' && depth === 1 && into !== parts) endParameter()
    else if ('([{<'.includes(text) && depth++ === 0 && text === '(' && wraps && named) into = []
  }
  into.push(code.slice(done))
  if (into !== parts) endParameter()
  return parts
}

export function renderSignature(symbol: SymbolBlock, page: string): Content {
  if (symbol.name === symbol.signature) return html`<span class="k-name">${symbol.name}</span>`
  return renderCode(symbol.signature, symbol.relations?.types, page, symbol)
}
