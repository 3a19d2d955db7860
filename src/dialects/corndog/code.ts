import { typeOpenedBy } from '../../source/declaration'
import { firstWhere, indentOf, type LineIndex } from '../../source/lines'
import { readSignature } from '../../source/signature'
import type { Layout } from '../../source/spans'
import { mayDeclare } from '../../source/statements'
import type { SourceLine } from '../ketchup/tags'

const STYLES = /^(?:css|scss|sass|less)$/

/** Lines at a type's own indentation that do not end its body. */
const WITHIN_TYPE = /[{)>#]|(?:public|private|protected)\b[\w ]{0,30}:|(?:extends|implements|where)\b/y

/** The program around the comments of one file. */
export interface Code {
  /** The signature of the first declaration at or after an offset. Offsets must not decrease between calls. */
  declarationAfter(offset: number): SourceLine | undefined
  /** The type whose body holds a line. Lines must not decrease between calls. */
  ownerOf(line: number): string | undefined
  /** A line without its comments. */
  lineText(line: number): string
}

export function codeOf(text: string, { spans, parts }: Layout, index: LineIndex): Code {
  /** The first offset of code from `from` on, or -1. A string that starts there counts as code. */
  function codeAt(from: number, limit: number): number {
    let next = firstWhere(spans, (span) => span.end > from)
    for (let at = from; at < limit; ) {
      const span = spans[next]
      if (span && span.start <= at) {
        if (span.kind === 'string' && span.start === at) return at
        at = span.end
        next++
      } else if (text.charCodeAt(at) <= 32) at++
      else return at
    }
    return -1
  }

  function findDeclaration(from: number): { offset: number; line?: SourceLine } {
    for (let number = firstWhere(parts, (part) => part.end > from); number < parts.length; number++) {
      const { start, end, language } = parts[number] as Layout['parts'][number]
      // A style sheet further down a component is not what its comment is about.
      if (start > from && STYLES.test(language)) continue
      for (let at = codeAt(Math.max(from, start), end); at >= 0; ) {
        const line = index.lineAt(at)
        const column = at - index.startOf(line) + 1
        const declares = mayDeclare(text.slice(at, Math.min(index.endOf(line), at + 200)), language, column > 1)
        const signature = declares ? readSignature(text, spans, at, end, language) : ''
        if (signature) return { offset: at, line: { text: signature, line, column, origin: 'signature' } }
        at = codeAt(statementEnd(at, line), end)
      }
    }
    return { offset: text.length }
  }

  /** An import that opens a bracket runs to its closer. Any other statement is passed over line by line. */
  function statementEnd(at: number, line: number): number {
    const end = index.endOf(line)
    const opened = /^(?:import|export|from|use)\b.*([({])\s*$/.exec(text.slice(at, Math.min(end, at + 200)))?.[1]
    const closer = opened ? text.slice(end, end + 4000).indexOf(opened === '(' ? ')' : '}') : -1
    return closer < 0 ? end : index.endOf(index.lineAt(end + closer))
  }

  let found: { offset: number; line?: SourceLine } = { offset: -1 }
  const enclosing: { indent: number; start: number; end: number; type?: string }[] = []
  let nextLine = 1
  let nextSpan = 0
  const indentAt = (line: number): number => indentOf(text, index.startOf(line))

  /** Notes a line as one that may enclose later ones, unless it has no code. */
  function enter(line: number): void {
    const end = index.endOf(line)
    let first = index.startOf(line)
    while (first < end && text.charCodeAt(first) <= 32) first++
    while ((spans[nextSpan]?.end ?? Infinity) <= first) nextSpan++
    const span = spans[nextSpan]
    if (first === end || (span?.kind === 'comment' && span.start <= first && span.end >= end)) return
    const start = span && span.start <= first ? codeAt(first, end) : first
    WITHIN_TYPE.lastIndex = start
    if (start < 0 || WITHIN_TYPE.test(text)) return
    const indent = indentAt(line)
    while (enclosing.length > 0 && (enclosing[enclosing.length - 1]?.indent ?? -1) >= indent) enclosing.pop()
    enclosing.push({ indent, start, end })
  }

  return {
    declarationAfter(offset) {
      if (offset > found.offset) found = findDeclaration(offset)
      return found.line
    },
    ownerOf(line) {
      const indent = indentAt(line)
      if (indent === 0) return undefined
      for (; nextLine < line; nextLine++) enter(nextLine)
      const outer = enclosing.findLast((candidate) => candidate.indent < indent)
      if (outer) outer.type ??= typeOpenedBy(text.slice(outer.start, outer.end)) ?? ''
      return outer?.type || undefined
    },
    lineText(line) {
      const end = index.endOf(line)
      let at = index.startOf(line)
      let result = ''
      for (let next = firstWhere(spans, (span) => span.end > at); next < spans.length; next++) {
        const span = spans[next]
        if (!span || span.start >= end) break
        if (span.kind !== 'comment') continue
        result += text.slice(at, Math.max(at, span.start))
        at = span.end
      }
      return (result + text.slice(Math.min(at, end), end)).trimEnd()
    },
  }
}
