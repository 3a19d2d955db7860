import { letterOf, type ScriptRecord } from './records'
import { COMMANDS, LABELS, NOUNS } from './terms'

/** Counts work against the size of the file, and throws when shared records multiply it beyond reason. */
export type Spend = (amount: number) => void

type Part = ScriptRecord | undefined

const EVENT_TAG = 46
const DEEPEST_PATTERN = 20
const MAC_ROMAN = new TextDecoder('macintosh')

export const macText = ({ bytes }: ScriptRecord): string => MAC_ROMAN.decode(bytes)

/** A name as a script would spell it. A word from an application's dictionary stays a raw code. */
export function wordOf(record: Part, spend: Spend): string | undefined {
  if (record?.kind !== 'name' && record?.kind !== 'code') return undefined
  spend(record.bytes.length)
  const text = macText(record).replace(/[|«»\p{Cc}]/gu, '?')
  if (record.kind === 'name') return /^[a-z_]\w*$/i.test(text) ? text : `|${text}|`
  if (record.tag === EVENT_TAG) return COMMANDS.get(text.slice(0, 8)) ?? `«event ${text.slice(0, 8)}»`
  return NOUNS.get(text) ?? `«class ${text}»`
}

/** The children of each link of a list or of a chain of bindings, whose last child is the next link. */
function linksOf(first: Part, spend: Spend): ScriptRecord[][] {
  const links: ScriptRecord[][] = []
  for (let link = first; link && link.kind === first?.kind && link.children[1]; link = link.children.at(-1)) {
    spend(1)
    links.push(link.children)
  }
  return links
}

const isWhole = (parts: (string | undefined)[]): parts is string[] => !parts.includes(undefined)
const joined = (parts: (string | undefined)[], glue: string): string | undefined =>
  isWhole(parts) ? parts.join(glue) : undefined

function itemsOf(list: Part, spend: Spend, depth: number): (string | undefined)[] {
  return linksOf(list, spend).map(([item]) => patternOf(item, spend, depth))
}

/** A parameter: a variable, perhaps with its class, or a list or a record of them. */
function patternOf(node: Part, spend: Spend, depth = 0): string | undefined {
  spend(1)
  if (!node || depth > DEEPEST_PATTERN) return undefined
  const [first, second] = node.children
  const inner = (part: Part): string | undefined => patternOf(part, spend, depth + 1)
  switch (letterOf(node)) {
    case 'o': // A variable.
    case 'm': // A constant.
    case '1': // A property of the language.
      return wordOf(first, spend)
    case 'l': // A wrapper for layout.
      return inner(first)
    case 'c':
      return joined([inner(first), inner(second)], ' as ')
    case 'J':
      return joined(['{', joined(itemsOf(first, spend, depth + 1), ', '), '}'], '')
    case 'K': {
      const fields = linksOf(first, spend).map(([key, value]) => joined([wordOf(key, spend), inner(value)], ':'))
      return joined(['{', joined(fields, ', '), '}'], '')
    }
    default:
      return wordOf(node, spend)
  }
}

/** `move:a toward:b` is compiled as `move_toward_(a, b)`, and Script Editor shows both in the first way. */
function positional(name: string, parameters: (string | undefined)[]): string | undefined {
  if (!isWhole(parameters)) return undefined
  const labels = /^[a-z]\w*_$/i.test(name) && !name.includes('__') ? name.slice(0, -1).split('_') : []
  return labels.length > 0 && labels.length === parameters.length
    ? labels.map((label, index) => `${label}:${parameters[index]}`).join(' ')
    : `${name}(${parameters.join(', ')})`
}

function labelled(name: string, head: ScriptRecord, spend: Spend): string | undefined {
  const [term, direct, bindings] = head.children
  const words: (string | undefined)[] = [name]
  if (direct?.kind === 'node') words.push(...(term?.kind === 'name' ? ['of'] : []), patternOf(direct, spend))
  const given: (string | undefined)[] = []
  for (const [key, value] of linksOf(bindings, spend)) {
    const word = wordOf(key, spend)
    const label = key?.kind === 'code' ? LABELS.get(macText(key)) : undefined
    if (label) words.push(label, patternOf(value, spend))
    else given.push(joined([word, patternOf(value, spend)], ':'))
  }
  if (given.length > 0) words.push('given', joined(given, ', '))
  return joined(words, ' ')
}

/** What follows `on`, from the first child of a handler's node. It is the bare name if a parameter cannot be rebuilt. */
export function signatureOf(head: Part, spend: Spend): string | undefined {
  const [term, direct, bindings] = head?.children ?? []
  const name = wordOf(term, spend)
  if (!head || !name) return undefined
  // A handler with labels and no direct parameter has an empty list in its place.
  const isPositional = direct?.kind === 'pair' && !bindings?.children.length
  return (isPositional ? positional(name, itemsOf(direct, spend, 0)) : labelled(name, head, spend)) ?? name
}
