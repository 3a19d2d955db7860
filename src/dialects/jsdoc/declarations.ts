import type { Comment } from 'oxc-parser'
import { assignAnchors } from '../../model/anchors'
import type { Block, Document, SymbolBlock } from '../../model/document'
import { qualifiedName, symbolsOf } from '../../model/walk'
import { firstWhere } from '../../source/lines'
import type { ScriptFile } from '../../source/script/file'
import type { TagRules } from '../dialect'
import { docCommentsOf } from './attach'
import { isHidden } from './comment'
import { wholeDocumentOf } from './document'
import { createSiteReader, type SiteReader } from './sites'

/** Every declaration of a script, for a site by entry. */
export interface Declarations extends SiteReader {
  /** It has the exports with or without a comment, and the types and namespaces that are not exported. */
  document: Document
  /** The exported names that a comment hides. `*` stands for the whole file, and `* ./a` for an `export *`. */
  hidden: ReadonlySet<string>
}

/** For each line of the comments that touch code, the line of that code: the one under them, or the one they end. */
function linesOfCode({ text, comments, lines }: ScriptFile): Map<number, number> {
  const code = new Map<number, number>()
  for (let index = comments.length - 1; index >= 0; index--) {
    const { start, end } = comments[index] as Comment
    const [first, last] = [lines.lineAt(start), lines.lineAt(end)]
    const followsCode = text.slice(Math.max(lines.startOf(first), start - 200), start).trim() !== ''
    const gap = /^[ \t]*\n?[ \t]*(?=\S)/.exec(text.slice(end, end + 200))?.[0]
    const next = gap === undefined ? undefined : lines.lineAt(end + gap.length)
    const below = next !== undefined && comments[index + 1]?.start === end + (gap?.length ?? 0) ? code.get(next) : next
    const line = followsCode ? first : below
    for (let one = first; line !== undefined && one <= last; one++) code.set(one, line)
  }
  return code
}

/**
 * Gives what other dialects found to the declarations that it stands at. Marked prose belongs to the declaration right
 * under it or before it on its line. Otherwise it stays with its `@class` or `@method` for as long as that lasts.
 */
function addMarked(blocks: Block[], marked: Block[], file: ScriptFile): Block[] {
  const symbols = symbolsOf(blocks)
  const byLine = new Map(symbols.toReversed().map((symbol) => [symbol.line, symbol]))
  const byName = new Map(symbols.toReversed().map((symbol) => [qualifiedName(symbol), symbol]))
  const code = linesOfCode(file)
  const starts = file.statements.map(({ start }) => file.lines.lineAt(start))
  const statementAt = (line: number): number => firstWhere(starts, (start) => start > line)
  const isAboveStatement = (line: number): boolean => starts[statementAt(line)] === code.get(line)
  const introduction: Block[] = []

  function add(block: Block, owner: SymbolBlock | undefined, isFirst: boolean): void {
    const near = byLine.get(code.get(block.line) ?? 0)
    const staysWithOwner = owner && statementAt(block.line) === statementAt(owner.line) && !isAboveStatement(block.line)
    const symbol = staysWithOwner && isFirst ? owner : (near ?? (staysWithOwner ? owner : undefined))
    if (symbol) symbol.body.push(block)
    // Prose above the first statement speaks of the file. Any other belongs to something that is not published.
    else if (statementAt(block.line) === 0 && !(isAboveStatement(block.line) && file.statements[0]?.role !== 'import'))
      introduction.push(block)
  }

  for (const block of marked) {
    if (block.type !== 'symbol') {
      add(block, undefined, false)
      continue
    }
    const twin = byLine.get(block.line) ?? byLine.get(code.get(block.line) ?? 0) ?? byName.get(qualifiedName(block))
    const firstRun = code.get(block.body[0]?.line ?? 0)
    for (const inner of block.body) add(inner, twin, code.get(inner.line) === firstRun)
  }
  return [...introduction, ...blocks]
}

/** `marked` is what the other dialects found in the file. Without `readsJsDoc`, JSDoc can only hide a declaration. */
export function readDeclarations(
  path: string,
  file: ScriptFile,
  { marked, readsJsDoc, tags }: { marked: Document | undefined; readsJsDoc: boolean; tags?: TagRules },
): Declarations {
  const comments = docCommentsOf(file, tags, readsJsDoc)
  const { result, hidden, describe } = wholeDocumentOf(file, comments)
  for (const { binding, start } of file.module.stars)
    if (comments.of({ commentOffsets: [start] }).some(isHidden)) hidden.add(`* ${binding.from}`)
  const blocks = marked ? addMarked(result.blocks, marked.blocks, file) : result.blocks
  assignAnchors(blocks)
  return {
    document: { ...result, path, language: file.language, blocks },
    hidden,
    ...createSiteReader(file, comments, describe),
  }
}
