import type { SymbolBlock } from '../../model/document'
import type { Point, Site } from '../../model/syntax'
import { firstWhere } from '../../source/lines'
import type { Declaration } from '../../source/script/declaration'
import type { ScriptFile } from '../../source/script/file'
import type { DocComments } from './attach'
import type { DocComment } from './comment'

/** Reads the declarations that the compiler names, also those that the script's document leaves out. */
export interface SiteReader {
  /** The symbols of the declaration there: its own without a `parent`, then its members. None for a hidden one. */
  symbolsAt(site: Site): SymbolBlock[] | undefined
  /** The comment before a place, for a declaration that `symbolsAt` does not know. */
  commentAt(point: Point): DocComment | undefined
}

/** Declarations with their members, however deep, by where they start. A member that only refers to one is left out. */
function flattened(top: Declaration[]): Declaration[] {
  const all = new Set(top)
  for (const { members, others = [] } of all)
    for (const member of [...members, ...others]) if (!member.borrowed) all.add(member)
  return [...all].sort((a, b) => a.start - b.start)
}

export function createSiteReader(
  { module, lines }: Pick<ScriptFile, 'module' | 'lines'>,
  comments: DocComments,
  describe: (declared: Declaration) => SymbolBlock[],
): SiteReader {
  const offsetOf = ({ line, column }: Point): number => lines.startOf(line) + column - 1
  let all: Declaration[] | undefined
  return {
    symbolsAt({ from, to }) {
      all ??= flattened([...module.declarations, ...module.others])
      const declared = all[firstWhere(all, ({ start }) => start >= offsetOf(from))]
      return declared && declared.start <= offsetOf(to) ? describe(declared) : undefined
    },
    commentAt: (point) => comments.of({ commentOffsets: [offsetOf(point)] }).at(-1),
  }
}
