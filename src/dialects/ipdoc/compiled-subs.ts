import { firstWhere } from '../../source/lines'
import type { PerlFile, PerlSub } from '../../source/perl'
import type { DocComment } from './comments'

const XS_TAG = /^\s*@xs\s+(\w+)\s*$/

/** `@xs name` documents a sub that is written in C. Each gets a declaration after its comment, in place of the tag. */
export function withCompiledSubs(file: PerlFile, written: DocComment[]): { file: PerlFile; comments: DocComment[] } {
  const subs: PerlSub[] = []
  const comments = written.map((comment) => {
    const { lines, line, end } = comment
    const tag = lines.find(({ text }) => XS_TAG.test(text))
    const name = tag && XS_TAG.exec(tag.text)?.[1]
    const before = file.declarations[firstWhere(file.declarations, ({ start }) => start >= end) - 1]
    const owner = before?.owner ?? file.packages[0]
    if (!name || !owner) return comment
    subs.push({ kind: 'sub', name, owner, signature: `sub ${name}`, start: end, end, line, depth: 0 })
    return { ...comment, lines: lines.filter((one) => one !== tag) }
  })
  const declarations = [...file.declarations, ...subs].sort((a, b) => a.start - b.start)
  return { file: { ...file, declarations }, comments }
}
