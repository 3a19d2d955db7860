import type { Reporter } from '../../model/diagnostic'
import type { Block, SymbolBlock } from '../../model/document'
import { firstWhere } from '../../source/lines'
import { type PerlDeclaration, type PerlFile, type PerlPackage, readPerl } from '../../source/perl'
import type { DialectResult, Parse, Source } from '../dialect'
import { isClass, packageSymbol, perlSymbol } from '../perl-symbols'
import { classdocComments } from './classdoc'
import { type DocComment, docComments } from './comments'
import { withCompiledSubs } from './compiled-subs'
import { type Documentation, readTags } from './tags'

/** The comment of each declaration, by the offset of its statement, and the text of comments that precede none. */
function attach(comments: DocComment[], { declarations }: PerlFile, report: Reporter) {
  const attached = new Map<number, Documentation>()
  const loose: Block[][] = []
  for (const [index, { lines, line, end }] of comments.entries()) {
    const documentation = readTags(lines, report)
    const next = declarations[firstWhere(declarations, ({ start }) => start >= end)]
    if (next && next.start < (comments[index + 1]?.end ?? Infinity)) {
      attached.set(next.start, documentation)
      continue
    }
    report.warn({ line }, 'this comment documents nothing; put it before a sub, a package or an "our" variable')
    const text = documentation.badges.join(', ')
    loose.push(documentation.body, text ? [{ type: 'paragraph', content: [{ type: 'text', text }], line }] : [])
  }
  return { attached, loose: loose.flat() }
}

/** Such a sub may override another, whose text it then shows. */
const mayOverride = ({ kind, owner }: PerlDeclaration): boolean => kind === 'sub' && owner.parents.size > 0

function pageOf(code: PerlFile, written: DocComment[], report: Reporter): DialectResult | undefined {
  const { file, comments } = withCompiledSubs(code, written)
  const { attached, loose } = attach(comments, file, report)
  const groups = new Map<PerlPackage, { own: Documentation[]; members: SymbolBlock[] }>()
  let previous: PerlDeclaration | undefined
  let firstOfList = ''
  for (const declaration of file.declarations) {
    const { owner, kind, start, name } = declaration
    const documentation = attached.get(start)
    if (!documentation && (kind === 'variable' || owner.parents.size === 0)) continue
    const group = groups.get(owner) ?? { own: [], members: [] }
    groups.set(owner, group)
    if (kind === 'package') {
      if (documentation) group.own.push(documentation)
      continue
    }
    // The variables of one `our (…)` share a comment, which the first of them holds.
    const shares = previous?.start === start
    if (!shares) firstOfList = name
    previous = declaration
    const symbol = perlSymbol(declaration, file, shares ? [] : (documentation?.body ?? []))
    if (documentation?.badges.length) symbol.badges = documentation.badges
    if (shares) symbol.inherits = firstOfList
    else if (mayOverride(declaration) && documentation?.isDescribed === false) symbol.inherits = ''
    group.members.push(symbol)
  }

  const symbols = [...groups].flatMap(([owner, { own, members }]) => {
    const badges = [...new Set(own.flatMap((one) => one.badges))]
    const body = own.flatMap((one) => one.body)
    return isClass(owner)
      ? [{ ...packageSymbol(owner, body), ...(badges.length > 0 && { badges }) }, ...members]
      : members
  })
  if (symbols.length + loose.length === 0) return undefined
  const names = [...groups.keys()].filter(isClass).flatMap(({ name }) => (name === 'main' ? [] : name))
  return { language: 'pl', ...(names[0] && { title: names[0], names }), blocks: [...loose, ...symbols] }
}

function commentsOf(text: string, file: PerlFile, report: Reporter): DocComment[] {
  return [...docComments(text, file, report), ...classdocComments(text, file, report)].sort((a, b) => a.end - b.end)
}

/** Also gives a page to a subclass that has no comment at all, for the text that it inherits. */
export function parseEveryClass({ text }: Source, report: Reporter): DialectResult | undefined {
  const file = readPerl(text)
  return pageOf(file, commentsOf(text, file, report), report)
}

export const parse: Parse = ({ text }, report) => {
  const file = readPerl(text)
  const comments = commentsOf(text, file, report)
  return comments.length > 0 ? pageOf(file, comments, report) : undefined
}
