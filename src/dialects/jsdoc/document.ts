import type { Block, SymbolBlock } from '../../model/document'
import { qualifiedName } from '../../model/walk'
import type { ScriptFile } from '../../source/script/file'
import type { DialectResult } from '../dialect'
import type { DocComments } from './attach'
import { bodyOf } from './body'
import { type DocComment, isHidden, splitNamed, tagIn } from './comment'
import { definitionsIn, symbolsOf, virtualSymbol } from './symbols'

/** Puts each symbol that exists only in a comment among the members of its class, or else among the top-level symbols. */
function withVirtual(declared: SymbolBlock[], virtual: SymbolBlock[]): SymbolBlock[] {
  if (virtual.length === 0) return declared
  const families = new Map<string, SymbolBlock[]>()
  const ordered: SymbolBlock[][] = []
  for (const symbol of [...declared, ...virtual]) {
    let family = symbol.parent ? families.get(symbol.parent) : undefined
    if (family) family.push(symbol)
    else {
      family = [symbol]
      ordered.push(family)
    }
    families.set(qualifiedName(symbol), family)
  }
  return ordered.sort((a, b) => (a[0]?.line ?? 0) - (b[0]?.line ?? 0)).flat()
}

/** Whether a comment that has no public code under it says where it belongs. Any other such comment is private. */
function namesItself(tags: DocComment): boolean {
  return tags.some(
    ({ name, text }) =>
      name === 'name' ||
      (/^(?:function|member|constant|namespace|interface)$/.test(name) && /[#.]/.test(splitNamed(text).name)),
  )
}

/** A script's page, if any of its public symbols has a comment. */
export function documentOf(file: ScriptFile, comments: DocComments): DialectResult | undefined {
  const declared = symbolsOf(file, comments)
  const result: DialectResult = { language: file.language, blocks: [] }
  const virtual: SymbolBlock[] = []
  let introduction: Block[] = []
  for (const { tags, role } of comments.all.values()) {
    if (role === 'module') {
      if (isHidden(tags)) return undefined
      const { name } = splitNamed(tagIn(tags, 'module')?.text.split('\n')[0] ?? '')
      if (name) Object.assign(result, { title: name, names: [name] })
      introduction = introduction.concat(
        bodyOf(tags, file.language).map((block) => ({
          ...block,
          line: Math.min(block.line, declared[0]?.line ?? block.line),
        })),
      )
    } else if (role === 'definition' || (role === 'declaration' && !comments.attached.has(tags) && namesItself(tags))) {
      for (const group of definitionsIn(tags)) virtual.push(...[virtualSymbol(group, file.language) ?? []].flat())
    }
  }
  const symbols = withVirtual(declared, virtual)
  const isCommented = declared.length > 0 && [...comments.attached.keys()].some((tags) => !isHidden(tags))
  if (introduction.length === 0 && virtual.length === 0 && !isCommented) return undefined
  if (file.module.imports.length > 0) result.imports = file.module.imports
  if (file.module.defaultExport) result.defaultExport = file.module.defaultExport
  result.blocks = introduction.concat(symbols)
  return result
}
