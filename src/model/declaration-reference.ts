/** Picks among the declarations of one name: `static` in `(size:static)`, or the second overload in `(pour:2)`. */
export interface Selector {
  keyword?: string
  /** Counts from 0. */
  overload?: number
}

/** A name as TSDoc and TypeDoc write it in a link, such as `@shed/saw#(Saw:class).cut` or `@shed/saw!Saw.cut`. */
export interface DeclarationReference {
  /** The package or entry that exports the name. */
  from?: string
  /** `saw#cut` names a package in TSDoc, but a member of `saw` in JSDoc. Only the site can tell which is meant. */
  mayBeMember: boolean
  /** The name without its package and selectors. It is empty in a reference to the package itself. */
  name: string
  /** The selector of each part of the name. */
  selectors: Selector[]
}

const SOURCE = /^(?:([\w@][\w@./:-]*)?!|(@[\w.-]+\/[\w./-]+|(?:node:)?[a-z\d][a-z\d_./-]*)#)/
const NAME = String.raw`[\p{ID_Start}$_][\p{ID_Continue}$]*|"[^"]+"|\[[\w$.]+\]`
const TSDOC_PART = String.raw`\((?<inner>${NAME}):(?<selector>\w+)\)`
const TYPEDOC_PART = String.raw`(?<bare>${NAME})(?::(?<meaning>[A-Za-z_]\w*)?(?:\((?<index>\d+)\)|(?<digits>\d+))?)?`
const PART = new RegExp(String.raw`(?:${TSDOC_PART}|${TYPEDOC_PART})(?:\(\))?(?:(?<joint>[.#~])(?!$)|$)`, 'guy')

/** TSDoc counts overloads from 1, and TypeDoc from 0. */
function selectorOf({ selector, meaning, index, digits }: Record<string, string | undefined>): Selector {
  if (selector) return /^\d+$/.test(selector) ? { overload: Number(selector) - 1 } : { keyword: selector }
  const overload = index ?? digits
  return { ...(meaning && { keyword: meaning }), ...(overload && { overload: Number(overload) }) }
}

/** Takes a reference apart. Gives nothing for a plain name such as `Saw#cut`, and for what is no reference at all. */
export function parseDeclarationReference(written: string): DeclarationReference | undefined {
  if (written.length > 500 || !/[!#:"]/.test(written)) return undefined
  const [source = '', beforeBang, beforeHash] = SOURCE.exec(written) ?? []
  const rest = written.slice(source.length)
  const matches = [...rest.matchAll(PART)]
  if (matches.map(([text]) => text).join('') !== rest || !(rest || beforeBang || beforeHash)) return undefined
  const parts = matches.map(({ groups = {} }) => groups)
  const name = parts.map(({ inner, bare, joint = '' }) => (inner ?? bare ?? '').replaceAll('"', '') + joint).join('')
  if (name === written) return undefined
  return {
    from: beforeBang ?? beforeHash,
    mayBeMember: beforeHash !== undefined && !beforeHash.startsWith('@'),
    name,
    selectors: parts.map(selectorOf),
  }
}

/** A reference as a reader sees it: without selectors, and without what is surely a package. */
export function shownName({ from = '', mayBeMember, name }: DeclarationReference): string {
  return mayBeMember && name ? `${from}#${name}` : name || from
}
