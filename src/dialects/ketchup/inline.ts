import type { Position, Reporter } from '../../model/diagnostic'
import type { Inline } from '../../model/document'
import { firstWhere } from '../../source/lines'
import { NOT_BEFORE_CODELINE, type SourceLine } from './tags'

const ESCAPE = /\\([!-/:-@[-`{-~])/g
const PUNCTUATION = /[!-/:-@[-`{-~]/
const LINK_PREFIX = /^(?:(?:https?:|mailto:|ftp:|www\.|#)\S|\.{0,2}\/)/i
const LONGEST_PREFIX = 'mailto:x'.length
const PAGE_NAME = /^[^:#?]+\.html?(?:[#?].*)?$/i
const DOMAIN = /(?:[\p{L}\p{N}-]{1,63}\.){1,8}\p{L}{2}/uy
const INSIDE_WORD = new RegExp(NOT_BEFORE_CODELINE, 'u')
const WORD_CHARACTER = /[\p{L}\p{N}]/u

interface Opener {
  mark: string
  /** The place of its mark among the nodes. */
  index: number
  /** The text of a code word or link right after the mark. It starts a word only if the mark turns out to be markup. */
  glued?: string
}

interface State {
  text: string
  nodes: Inline[]
  /** At most one for each mark, which bounds the nesting. */
  openers: Opener[]
  /** An offset at which a word starts although no whitespace stands before it. */
  wordStart: number
  /** The end of a word that names no page. */
  plainUntil: number
  positionAt(offset: number): Position
  report: Reporter
}

/** Reads the markup at an offset and returns the offset after it, or nothing when it is text after all. */
type InlineRule = (state: State, at: number) => number | undefined

const unescaped = (text: string): string => (text.includes('\\') ? text.replace(ESCAPE, '$1') : text)

function startsWord({ text, wordStart }: State, at: number): boolean {
  return at === wordStart || /[\s(]/.test(text.charAt(at - 1))
}

function spaceAfter(text: string, from: number): number {
  const space = /\s|$/g
  space.lastIndex = from
  return space.exec(text)?.index ?? text.length
}

/** A word runs to whitespace. Trailing `.,;:`, an unmatched `)` and the closers of open emphasis stay outside. */
function wordEnd({ text, openers }: State, start: number): number {
  let end = spaceAfter(text, start)
  let surplus = 0
  let escapedUntil = start
  for (let at = start; at < end; at++) {
    if (text[at] === '\\' && PUNCTUATION.test(text.charAt(at + 1))) escapedUntil = ++at + 1
    else surplus += text[at] === ')' ? 1 : text[at] === '(' ? -1 : 0
  }
  let marks: Set<string> | undefined
  while (end > escapedUntil) {
    const last = text.charAt(end - 1)
    if (last === '*' || last === '_') {
      let run = end - 1
      while (run > escapedUntil && text[run - 1] === last) run--
      marks ??= new Set(openers.map((opener) => opener.mark))
      if (!marks.delete(text.slice(run, end))) break
      end = run
    } else if ('.,;:'.includes(last) || (last === ')' && surplus-- > 0)) end--
    else break
  }
  return end
}

/** Adds a code word or a link, which was read from the text between two offsets. */
function addWord({ text, nodes, openers }: State, node: Inline, start: number, end: number): number {
  const opener = openers.at(-1)
  if (opener?.index === nodes.length - 1) opener.glued = unescaped(text.slice(start, end))
  nodes.push(node)
  return end
}

/** Leaves marks that found no closer as text. So `**` and a slash begin a glob, not a code word. */
function abandon({ nodes }: State, openers: Opener[]): void {
  for (const { index, glued } of openers) if (glued) nodes[index + 1] = { type: 'text', text: glued }
}

const backslash: InlineRule = ({ text, nodes }, at) => {
  if (!PUNCTUATION.test(text.charAt(at + 1))) return undefined
  nodes.push({ type: 'text', text: text.charAt(at + 1) })
  return at + 2
}

const lineBreak: InlineRule = (state, at) => {
  const { text } = state
  const before = text.charAt(at - 1)
  DOMAIN.lastIndex = at + 1
  const isAddress = /[\p{L}\p{N}_+-]/u.test(before) && DOMAIN.test(text)
  const isUnknownTag = (before === '' || before === '\n') && /\p{L}/u.test(text.charAt(at + 1))
  if (isAddress || isUnknownTag) return undefined
  state.nodes.push({ type: 'break' })
  state.wordStart = at + 1
  return at + 1
}

function codeline(state: State, at: number): number {
  const closer = /\\[!-/:-@[-`{-~]|-\//g
  closer.lastIndex = at + 2
  let match = closer.exec(state.text)
  while (match && match[0] !== '-/') match = closer.exec(state.text)
  if (!match) state.report.warn(state.positionAt(at), 'this codeline is never closed; end it with -/')
  const code = state.text
    .slice(at + 2, match?.index)
    .replace(/\s+/g, ' ')
    .trim()
  const end = match ? closer.lastIndex : state.text.length
  state.nodes.push(code ? { type: 'code', text: unescaped(code) } : { type: 'text', text: state.text.slice(at, end) })
  return end
}

const code: InlineRule = (state, at) => {
  const { text } = state
  if (text[at + 1] === '-' && !INSIDE_WORD.test(text.charAt(at - 1))) return codeline(state, at)
  if (!startsWord(state, at)) return undefined
  const end = wordEnd(state, at + 1)
  const word = text.slice(at + 1, end)
  if (!/[^/]/.test(word)) return undefined
  return addWord(state, { type: 'code', text: unescaped(word) }, at, end)
}

const link: InlineRule = (state, at) => {
  if (!startsWord(state, at)) return undefined
  if (at < state.plainUntil && !LINK_PREFIX.test(state.text.slice(at + 1, at + 1 + LONGEST_PREFIX))) return undefined
  const end = wordEnd(state, at + 1)
  const target = unescaped(state.text.slice(at + 1, end))
  if (!LINK_PREFIX.test(target) && !PAGE_NAME.test(target)) {
    state.plainUntil = end
    return undefined
  }
  const href = /^www\./i.test(target) ? `https://${target}` : target
  const { line } = state.positionAt(at)
  return addWord(state, { type: 'link', href, children: [{ type: 'text', text: target }], line }, at, end)
}

const emphasis: InlineRule = (state, at) => {
  const { text, nodes } = state
  let end = at
  while (text[end] === text[at]) end++
  const mark = text.slice(at, end)
  const [before, after] = [text.charAt(at - 1), text.charAt(end)]
  const open = state.openers.findIndex((opener) => opener.mark === mark)
  const opener = state.openers[open]
  // A mark that is quoted or bracketed by itself, as in `count(*)`, is at neither end of a word.
  const standsAlone = /^(?:""|''|“”|‘’|\(\)|\[\]|\{\})$/.test(before + after)
  const canClose = !standsAlone && /\S/.test(before) && !WORD_CHARACTER.test(after)
  const canOpen = !standsAlone && /[^\s)\]},;]/.test(after) && (startsWord(state, at) || /["'“‘[—–]/.test(before))
  if (opener && canClose && nodes.length > opener.index + 1) {
    abandon(state, state.openers.splice(open).slice(1))
    const children = joined(nodes.splice(opener.index).slice(1))
    nodes.push({ type: mark === '_' ? 'emphasis' : 'strong', children })
    return end
  }
  if (/^(?:\*\*?|_)$/.test(mark) && canOpen) {
    if (opener) abandon(state, state.openers.splice(open, 1))
    state.openers.push({ mark, index: nodes.length })
    state.wordStart = end
  }
  nodes.push({ type: 'text', text: mark })
  return end
}

const RULES: Record<string, InlineRule> = {
  '\\': backslash,
  '@': lineBreak,
  '/': code,
  '!': link,
  '*': emphasis,
  _: emphasis,
}

const collapsed = (text: string): string => text.replace(/\s{2,}|[^\S ]/g, ' ')

/** Joins neighbouring text, and collapses its whitespace. */
function joined(nodes: Inline[]): Inline[] {
  const result: Inline[] = []
  for (const node of nodes) {
    const last = result.at(-1)
    if (node.type === 'text' && last?.type === 'text') last.text += node.text
    else result.push(node)
  }
  for (const node of result) if (node.type === 'text') node.text = collapsed(node.text)
  // An array that grew by `push` has room to spare, and documents stay in memory.
  return result.slice()
}

/** Reads the inline markup of some lines that form one run of text. */
export function parseInline(lines: SourceLine[], report: Reporter): Inline[] {
  const text = lines.length === 1 ? (lines[0]?.text ?? '') : lines.map((line) => line.text).join('\n')
  if (!/[\\@/!*_]/.test(text)) return text ? [{ type: 'text', text: collapsed(text) }] : []
  let starts: { offset: number; line: SourceLine }[] | undefined
  const positionAt = (at: number): Position => {
    let next = 0
    starts ??= lines.map((line) => {
      next += line.text.length + 1
      return { offset: next - line.text.length - 1, line }
    })
    const start = starts[firstWhere(starts, ({ offset }) => offset > at) - 1]
    return start ? { line: start.line.line, column: start.line.column + at - start.offset } : { line: 1 }
  }
  const state: State = { text, nodes: [], openers: [], wordStart: 0, plainUntil: 0, positionAt, report }

  const special = /[\\@/!*_]/g
  let done = 0
  for (let match = special.exec(text); match; match = special.exec(text)) {
    if (match.index > done) state.nodes.push({ type: 'text', text: text.slice(done, match.index) })
    done = RULES[match[0]]?.(state, match.index) ?? match.index
    special.lastIndex = Math.max(done, match.index + 1)
  }
  if (done < text.length) state.nodes.push({ type: 'text', text: text.slice(done) })
  abandon(state, state.openers)
  return joined(state.nodes)
}
