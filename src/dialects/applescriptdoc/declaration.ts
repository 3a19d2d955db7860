/** The source of a pattern for a plain name, a name between bars or a raw code. It needs the `u` flag. */
export const IDENTIFIER = String.raw`[\p{L}_][\p{L}\p{N}_]*|\|[^|]*\||«[^«»]*»`

export interface Parameter {
  name: string
  /** The word that a caller writes before the value, such as `from`. */
  label?: string
}

/** What a documentation comment can describe. */
export interface Declaration {
  kind: 'handler' | 'script' | 'property'
  name: string
  /** For a handler, what a caller types. */
  signature: string
  /** Absent where an application's dictionary is needed to tell them from the words of the command. */
  parameters?: Parameter[]
}

const TOKEN = new RegExp(String.raw`${IDENTIFIER}|"(?:[^"\\]|\\.)*"?|[\d.]+|\S`, 'gu')
const NAME = new RegExp(`^(?:${IDENTIFIER})$`, 'u')
const OPENING = new RegExp(`^(on|to|script|property|prop) (${IDENTIFIER})`, 'iu')
const LABELS =
  /^(?:about|above|against|apart from|around|aside from|at|below|beneath|beside|between|by|for|from|in|instead of|into|of|on|onto|out of|over|since|through|thru|to|under)$/i

const isName = (token: string | undefined): token is string => token !== undefined && NAME.test(token)

/** The variables of `(a, b as text, {key:c})`, or of what follows `given`. */
function listed(tokens: string[]): Parameter[] {
  const parameters: Parameter[] = []
  let label: string | undefined
  let isExpected = true
  for (const [index, token] of tokens.entries()) {
    if (token === ',') [isExpected, label] = [true, undefined]
    else if (!isExpected || !isName(token)) continue
    else if (label === undefined && tokens[index + 1] === ':') label = token
    else {
      parameters.push({ name: token, label })
      isExpected = false
    }
  }
  return parameters
}

/** The variables of `for a from b given key:c`. */
function labelled(tokens: string[]): Parameter[] | undefined {
  const words = tokens.filter((token) => !/^the$/i.test(token))
  const parameters: Parameter[] = []
  for (let at = 0; at < words.length; ) {
    if (/^given$/i.test(words[at] ?? '')) return parameters.concat(listed(words.slice(at + 1)))
    const length = [2, 1].find((count) => LABELS.test(words.slice(at, at + count).join(' '))) ?? 0
    const name = words[at + length]
    // Only the direct parameter goes without a label.
    if (!isName(name) || (length === 0 && at > 0)) return undefined
    parameters.push({ name, label: words.slice(at, at + length).join(' ') || undefined })
    at += length + 1
    if (/^as$/i.test(words[at] ?? '')) at += 2
  }
  return parameters
}

/** The variables of `move:a toward:b`. */
function interleaved(tokens: string[]): Parameter[] {
  return tokens.flatMap((token, index) => {
    const [label, name] = [tokens[index - 1], tokens[index + 1]]
    return token === ':' && isName(label) && isName(name) ? [{ name, label }] : []
  })
}

function handlerOf(signature: string, tokens: string[]): Declaration {
  const [name = signature, ...rest] = tokens
  if (rest[0] !== ':')
    return { kind: 'handler', name, signature, parameters: rest[0] === '(' ? listed(rest) : labelled(rest) }
  const parameters = interleaved(tokens)
  return { kind: 'handler', name: parameters.map(({ label }) => `${label}:`).join('') || name, signature, parameters }
}

export function tokensOf(code: string): string[] {
  return code.match(TOKEN) ?? []
}

/** Reads a statement whose words are parted by single spaces. */
export function declarationOf(statement: string): Declaration | undefined {
  const [opening, keyword, name] = OPENING.exec(statement) ?? []
  if (!opening || !keyword || !name) return undefined
  if (/^script$/i.test(keyword)) return { kind: 'script', name, signature: opening }
  if (/^prop/i.test(keyword)) return { kind: 'property', name, signature: opening }
  const signature = statement.slice(keyword.length + 1)
  return /^error$/i.test(name) ? undefined : handlerOf(signature, tokensOf(signature))
}

/** The handler that a call names. The call may stand in a statement, as in `set x to Lib's twice(2)`. */
export function calledIn(code: string): Declaration {
  const tokens = tokensOf(code)
  const given = tokens.findIndex((token) => /^given$/i.test(token))
  const head = given < 0 ? tokens : tokens.slice(0, given)
  const start = head.findIndex(
    (token, index) =>
      isName(token) &&
      !LABELS.test(token) &&
      !/^[{,]$/.test(head[index - 1] ?? '') &&
      /^[(:]$/.test(head[index + 1] ?? ''),
  )
  const preamble = /^(?:(?:set|tell) \S+ to )?(?:my |its |\S+'s )?/i.exec(code)?.[0] ?? ''
  return handlerOf(code, start < 0 ? tokensOf(code.slice(preamble.length)) : tokens.slice(start))
}
