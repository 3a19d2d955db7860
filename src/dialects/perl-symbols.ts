import type { Block, Definition, Inline, SymbolBlock } from '../model/document'
import type { PerlDeclaration, PerlFile, PerlPackage } from '../source/perl'
import type { TextLine } from './block-tags'
import { linkedHtml } from './html-links'
import { htmlInlines, htmlParagraphs } from './html-text'

/** The subs of a script are plain functions, unless it says `package main` or has parents. */
export function isClass({ line, parents, name }: PerlPackage): boolean {
  return line !== undefined || (name === 'main' && parents.size > 0)
}

export function packageSymbol({ name, parents, line = 1 }: PerlPackage, body: Block[] = []): SymbolBlock {
  const family = parents.size > 0 && { extends: [...parents] }
  return { type: 'symbol', kind: 'class', name, signature: `package ${name}`, ...family, body, line }
}

/** The names in a signature of scalars. A prototype names none, and an array or a hash takes any. */
function parametersOf(signature: string): string[] | undefined {
  const parts = /^[^(:]*\(([^()]+)\)$/.exec(signature)?.[1]?.split(',')
  const names = parts?.flatMap((part) => /^ ?(\$[A-Za-z_]\w*) ?(?:$|[=/|])/.exec(part)?.[1] ?? [])
  return names?.length === parts?.length ? names : undefined
}

/** Every Perl dialect names a declaration alike, so that what several say about it is merged. */
export function perlSymbol(declaration: PerlDeclaration, { lines }: PerlFile, body: Block[]): SymbolBlock {
  const { name, owner, line } = declaration
  if (declaration.kind === 'package') return packageSymbol(owner, body)
  const common = { type: 'symbol', name, ...(isClass(owner) && { parent: owner.name }), body, line } as const
  if (declaration.kind === 'variable') return { ...common, kind: 'variable', signature: `our ${name}` }
  const { signature, end } = declaration
  const parameters = parametersOf(signature)
  const kind = isClass(owner) ? 'method' : 'function'
  return { ...common, kind, signature, ...(parameters && { parameters }), endLine: lines.lineAt(end - 1) }
}

const PERL_NAME = /(?<![\w:$@%&>/]|-&gt;)(?:[A-Za-z_]\w*(?:::\w+)+(?:->\w+)?(?:\(\))?|[A-Za-z_]\w*\(\))/g

/** Text in which `Some::Package` and `some_sub()` link to their documentation, where the site has it. */
export function withNameLinks(text: string, line: number): Inline[] {
  const inlines: Inline[] = []
  let done = 0
  for (const { 0: name, index } of text.matchAll(PERL_NAME)) {
    if (index > done) inlines.push({ type: 'text', text: text.slice(done, index) })
    inlines.push({ type: 'reference', name, optional: true, children: [{ type: 'text', text: name }], line })
    done = index + name.length
  }
  if (done < text.length) inlines.push({ type: 'text', text: text.slice(done) })
  return inlines
}

/** The text of a comment, which may hold HTML. */
export function commentInlines(text: string, line: number): Inline[] {
  return htmlInlines(text).flatMap((node) => {
    if (node.type === 'html') return linkedHtml(node.html, line, withNameLinks)
    return node.type === 'text' ? withNameLinks(node.text, line) : node
  })
}

export function commentParagraphs(lines: TextLine[]): Block[] {
  return htmlParagraphs(lines, commentInlines)
}

/** The description of a parameter or of a returned value. */
export interface Described {
  lines: TextLine[]
  line: number
  optional?: boolean
}

const PARAMETER_NAME = /^(\\?[$@%&*][A-Za-z_]\w*)(?:\s*[-:,](?=\s|$)|(?=\s|$))/

/** Perl passes arguments by position, so a parameter that the author does not name goes by its number. */
function parameterRow({ lines, line, optional }: Described, index: number): Definition {
  const first = lines[0]?.text ?? ''
  const [named = '', name = String(index + 1)] = PARAMETER_NAME.exec(first) ?? []
  const body = commentParagraphs([{ text: first.slice(named.length), line }, ...lines.slice(1)])
  return { name, ...(optional && { optional }), body, line }
}

/** A sub's parameters and its returned values, each in the order given. */
export function callBlocks(parameters: Described[], values: Described[]): Block[] {
  const blocks: Block[] = []
  if (parameters[0])
    blocks.push({ type: 'definitions', kind: 'params', rows: parameters.map(parameterRow), line: parameters[0].line })
  if (values[0]) {
    const { line } = values[0]
    const items = values.map(({ lines }) => commentParagraphs(lines))
    const body: Block[] = items.length > 1 ? [{ type: 'list', style: 'numbered', items, line }] : items.flat()
    blocks.push({ type: 'returns', body, line })
  }
  return blocks
}
