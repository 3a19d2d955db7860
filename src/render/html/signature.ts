import type { NamedTarget, SymbolBlock } from '../../model/document'
import { isName, KEYWORDS, namesIn, PRIMITIVES, SIGNATURE_TOKEN, SIGNATURE_WORD } from '../../model/signature-tokens'
import { hrefOf } from './inline'
import { type Content, html } from './template'

const LITERALS = /^(?:true|false|null|undefined|None|True|False|nil)$/
/** A longer signature shows one parameter on each line. */
const ONE_LINE_LENGTH = 84

function token(text: string, after: string, href: string | undefined): Content {
  if (/^["']/.test(text)) return html`<span class="hljs-string">${text}</span>`
  if (/^\d/.test(text) || LITERALS.test(text)) return html`<span class="hljs-number">${text}</span>`
  // A name before a colon is a parameter or a key, whatever else has that name.
  if (/^\??:/.test(after)) return text
  if (href) return html`<a class="k-ref hljs-type" href="${href}">${text}</a>`
  if (KEYWORDS.has(text) && after.startsWith(' ')) return html`<span class="hljs-keyword">${text}</span>`
  return PRIMITIVES.has(text) || /^[A-Z]/.test(text) ? html`<span class="hljs-type">${text}</span>` : text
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
  /** Plain text gathers until something that has markup, so that it is escaped in one piece. */
  const addUpTo = (end: number, next?: Content): void => {
    if (end > done) into.push(code.slice(done, end))
    if (next) into.push(next)
    done = end
  }
  const names = types && namesIn(code)
  let at = 0
  for (const text of code.match(wraps ? SIGNATURE_TOKEN : SIGNATURE_WORD) ?? []) {
    const index = code.indexOf(text, at)
    at = index + text.length
    if (isName(text) || /^["'\d]/.test(text)) {
      const isOwn: boolean = !named && text === symbol?.name
      named ||= isOwn
      if (!isOwn && symbol?.parameters?.includes(text)) continue
      const type = types?.find(({ name }) => name === names?.get(index))
      const shown = isOwn
        ? html`<span class="k-name">${text}</span>`
        : token(text, code.slice(at, at + 2), type && hrefOf(type, page))
      if (shown === text) continue
      addUpTo(index, shown)
      done = at
      continue
    }
    if (!wraps) continue
    addUpTo(index)
    done = at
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
