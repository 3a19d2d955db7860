import type { Reporter } from '../../model/diagnostic'
import type { Block, Inline, SymbolBlock, SymbolKind } from '../../model/document'
import { eachBlock } from '../../model/walk'
import { codeOf } from './blocks'
import { calledIn, type Declaration, declarationOf, tokensOf } from './declaration'
import type { Context } from './inline'
import { resultOf, rowsOf } from './rows'
import type { DocComment } from './scan'
import { type Part, plainBlocks } from './tags'

/** What a comment's handler tags describe. */
export interface Subject extends Declaration {
  parent?: string
  line: number
  /** The signature is the code's own, so the `@param` rows can be checked against it. */
  isDeclared: boolean
  /** The `@syntax` tag that is shown in full as the signature. */
  syntax?: Part
}

/** A handler's section, and what the list of its group says about it. */
export interface Handler {
  symbol: SymbolBlock
  abstract: Inline[]
}

const KINDS: Record<Declaration['kind'], SymbolKind> = { handler: 'function', script: 'class', property: 'property' }

const isHandlerPart = ({ role }: Part): boolean => /^(?:abstract|description|param|result|syntax)$/.test(role)

function statementsOf({ lines }: Part): string[] {
  return lines
    .map(({ text }) => text.trim())
    .map((text) => (text.endsWith('¬') ? `${text.slice(0, -1).trimEnd()} ` : `${text}\n`))
    .join('')
    .split('\n')
    .map((statement) => statement.replace(/"[^"]*"|\s+/g, (match) => (match.startsWith('"') ? match : ' ')).trim())
    .filter(Boolean)
}

/** `@syntax` belongs to the declaration below only if it names it: it may describe a handler that is defined elsewhere. */
export function subjectOf(comment: DocComment, parts: Part[], report: Reporter): Subject | undefined {
  const first = parts.find(isHandlerPart)
  if (!first) return undefined
  const { parent, statement } = comment
  const declared = statement && declarationOf(statement.text)
  const own = declared && { ...declared, parent, line: statement.line, isDeclared: true }
  const syntax = parts.find(({ role }) => role === 'syntax')
  const calls = syntax ? statementsOf(syntax) : []
  if (syntax && calls.length === 0) report.warn(syntax, '@syntax is empty; write a call after it, or remove it')
  const call = calls.find((one) => !/^(?:tell (?!.* to )|end\b|use\b|--)/i.test(one)) ?? calls[0]
  if (call === undefined) {
    if (!own) report.warn(first, `no handler follows @${first.name}; move the comment above one, or add @syntax`)
    return own
  }
  const words = new Set(tokensOf(calls.join(' ').toLowerCase()))
  const isOwn = own && words.has(own.name.toLowerCase().split(':', 1)[0] ?? '')
  const subject = isOwn ? own : { ...calledIn(call), parent, line: comment.line, isDeclared: false }
  // Several statements do not fit a signature, and are shown as code.
  return calls.length > 1 ? subject : { ...subject, signature: call, isDeclared: false, syntax }
}

/** Examples and untagged text stay with the description that they follow, and else come last. */
function proseOf(parts: Part[], context: Context): { description: Block[]; closing: Block[] } {
  const description: Block[][] = []
  const closing: Block[][] = []
  let isDescribing = true
  for (const part of parts) {
    if (part.role !== 'text' && part.role !== 'example') isDescribing = part.role === 'description'
    if (isHandlerPart(part) && !isDescribing) continue
    const body = plainBlocks(part, context)
    if (isDescribing) description.push(body)
    else if (part.role !== 'example') closing.push(body)
    else if (body.length > 0) closing.push([{ type: 'section', label: 'Example', body, line: part.line }])
  }
  return { description: description.flat(), closing: closing.flat() }
}

/** The order of the tags does not matter: every handler's section has the same. */
export function handlerOf(subject: Subject, parts: Part[], context: Context): Handler {
  const { name, parent, signature, parameters, line } = subject
  const withRole = (role: Part['role']): Part[] => parts.filter((part) => part.role === role)
  const abstract = withRole('abstract').flatMap((part) => plainBlocks(part, context))
  if (abstract.length === 0)
    context.report.warn(parts.find(isHandlerPart) ?? subject, `${name} has no abstract; add a line with @abstruct`)
  const rows = rowsOf(withRole('param'), parameters, context)
  const described = rows.reduce((count, row) => count + row.name.split(',').length, 0)
  if (subject.isDeclared && rows[0] && parameters && described < parameters.length)
    context.report.warn(rows[0], `${name} has ${parameters.length} parameters; give each its @param`)
  const { description, closing } = proseOf(parts, context)
  const body: Block[] = [
    ...withRole('syntax').flatMap((part) => (part === subject.syntax ? [] : codeOf(part.lines, 'applescript'))),
    ...abstract,
    ...description,
    ...(rows[0] ? [{ type: 'definitions', kind: 'params', rows, line: rows[0].line } as const] : []),
    ...withRole('result').map((part) => resultOf(part, context)),
    ...closing,
  ]
  eachBlock(body, (block) => {
    if (block.type === 'heading') block.listed = false
  })
  const isHandler = subject.kind === 'handler'
  const symbol: SymbolBlock = {
    type: 'symbol',
    kind: isHandler && parent ? 'method' : KINDS[subject.kind],
    name,
    ...(parent && { parent }),
    signature,
    ...(subject.isDeclared && parameters && { parameters: parameters.map((one) => one.name) }),
    ...(isHandler && { callable: true }),
    body,
    line,
  }
  return { symbol, abstract: abstract.find((block) => block.type === 'paragraph')?.content ?? [] }
}
