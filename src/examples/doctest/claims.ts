import type { Node } from 'oxc-parser'
import { MARKER, openBrackets } from '../../source/stated'
import { allNodes, parseExample } from './syntax'

/** What a comment says of the statement before it. `code` is an expression, and `text` is output as it is printed. */
export type Claim =
  | { kind: 'value'; code: string; of?: string }
  | { kind: 'throws'; name?: string; message?: string }
  /** With `orValue`, a statement that prints nothing is held to it by its value. */
  | { kind: 'output'; text: string; code?: string; orValue?: boolean }

/** What a claim may refer to. */
export interface ClaimContext {
  /** The names that the example declares. */
  declared: ReadonlySet<string>
  /** The statement is a call of `console.log`. */
  isLog: boolean
}

const CONSTANTS = /^(?:undefined|NaN|Infinity)$/
const CLASSES = /^(?:Date|Map|Set|RegExp|\w*Error|\w+Array)$/
/** What may follow a value: the end of a sentence, and a remark. */
const REMARK = /^[;.]?\s*$|^[;.]?\s+(?:\(.*|\/\/.*|[-–—] \D.*)$/
/** Words that describe a result are not that result. */
const DESCRIPTION = /^(?:an?|the|some|any|random|e\.g\.|something|nothing|if|when|after|either) |\.\.\.|…/i
/** A remark may take a result back. */
const VARIES = /\s\([^()'"]*\b(?:vary|varies|random(?:ly)?|for example|e\.g)\b[^()]*\)\.?$/i
/** How Node prints a collection or an instance. */
const INSPECTED = /^[A-Z]\w*(?:\(\d+\))? ?[[{]/

function isValue(node: Node | null, declared: ReadonlySet<string>): boolean {
  const holds = (inner: Node | null): boolean => isValue(inner, declared)
  switch (node?.type) {
    case undefined:
    case 'Literal':
      return true
    case 'TemplateLiteral':
      return node.expressions.length === 0
    case 'Identifier':
      return CONSTANTS.test(node.name) || declared.has(node.name)
    case 'UnaryExpression':
      return /^[-+]$/.test(node.operator) && holds(node.argument)
    case 'ArrayExpression':
      return node.elements.every(holds)
    case 'ObjectExpression':
      return node.properties.every(
        (one) => one.type === 'Property' && holds(one.value) && (!one.computed || holds(one.key)),
      )
    case 'NewExpression':
      return (
        node.callee.type === 'Identifier' &&
        CLASSES.test(node.callee.name) &&
        node.arguments.length > 0 &&
        node.arguments.every(holds)
      )
    default:
      return false
  }
}

/** No value that somebody writes into a comment is longer. The bounds keep the search for its end linear. */
const MOST_LINES = 200
const MOST_CUTS = 8

/** The value that some lines start with. It goes on for as long as a bracket is open. */
function valueIn(lines: string[], declared: ReadonlySet<string>): string | undefined {
  let text = lines[0] ?? ''
  for (let next = 1; openBrackets(text) > 0 && next < Math.min(lines.length, MOST_LINES); next++)
    text += `\n${lines[next]}`
  const cuts = [...text.matchAll(/[;.]?\s*$|[;.]?\s+(?=[(/–—-])/g)].map(({ index }) => index).slice(-MOST_CUTS)
  for (const cut of cuts.filter((at) => at > 0 && REMARK.test(text.slice(at)))) {
    const { body, error } = parseExample(`[${text.slice(0, cut)}\n]`)
    const [, list] = error || body.length !== 1 ? [] : allNodes(body)
    if (list?.type === 'ArrayExpression' && list.elements.length === 1 && isValue(list, declared))
      return text.slice(0, cut)
  }
  return undefined
}

function thrownIn(text: string): Claim | undefined {
  const [, name, rest = ''] =
    /^(?:(?:an?|new) )?(?:([A-Z]\w*(?:Error|Exception)|Error)\b|error\b|exception\b)?(.*)$/.exec(text) ?? []
  const message = /^:?\s*\(?(['"`])(.+)\1\)?[.;]?$/.exec(rest)?.[2] ?? /^:\s*(.+)$/.exec(rest)?.[1]
  const isPlain = message !== undefined || REMARK.test(rest) || /^,? (?:because|since|as)\b/.test(rest)
  return isPlain ? { kind: 'throws', name, message: message?.includes('...') ? undefined : message } : undefined
}

/** Reads the run of line comments after a statement. `isBeside` says that the first stands on the statement's line. */
export function claimIn(comments: string[], isBeside: boolean, { declared, isLog }: ClaimContext): Claim | undefined {
  const [first = '', ...more] = comments
  const marker = MARKER.exec(first)
  const { throws, logs, name } = marker?.groups ?? {}
  if (/\b(?:an? \w*(?:error|exception)) is thrown\.?$/i.test(first) && isBeside) return { kind: 'throws' }
  const own = first.slice(marker?.[0].length).trim()
  if (!marker && !(isLog && (isBeside || /^[[{]/.test(own)))) return undefined
  if (throws || (marker && !isLog && !logs && /^[A-Z]\w*Error: /.test(own))) return thrownIn(own)
  const lines = own ? [own, ...more] : more.map((line) => line.replace(/^ /, ''))
  if (VARIES.test(own)) return undefined
  const code = valueIn(lines, declared) ?? (logs ? /^(['"]).*?\1(?= and )/.exec(own)?.[0] : undefined)
  if (name) return code && declared.has(name) ? { kind: 'value', code, of: name } : undefined
  if (!isLog && !logs) return code ? { kind: 'value', code } : undefined

  const text = own && openBrackets(own) <= 0 ? own : lines.join('\n').trim()
  // Without an arrow or a colon, words are a remark.
  const isText = marker ? /[:>→]\s*$/.test(marker[0]) && !DESCRIPTION.test(text) : INSPECTED.test(text)
  if (!text || !(code || isText)) return undefined
  // Several lines of output are several values.
  return {
    kind: 'output',
    text,
    code: !own && code !== text && !text.startsWith(`${code};`) ? undefined : code,
    orValue: !isLog,
  }
}

/** Reads comments that are nothing but a literal, as in `twice(2) // 4`. One that starts with a slash is a path. */
export function bareClaimIn(comments: string[]): Claim | undefined {
  const lines = comments.map((line) => line.trim())
  const code = lines[0]?.startsWith('/') ? undefined : valueIn(lines, new Set())
  const whole = lines.slice(0, code?.split('\n').length).join('\n')
  return code && whole.replace(/;$/, '') === code ? { kind: 'value', code } : undefined
}
