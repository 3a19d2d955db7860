import { indexLines, type LineIndex } from './lines'
import { type Span, scan } from './scanner'
import { perl } from './syntax/perl'

interface Placed {
  name: string
  /** The offset of its keyword. */
  start: number
  line: number
  /** The package that it belongs to, or that it opens. */
  owner: PerlPackage
}

export interface PerlSub extends Placed {
  kind: 'sub'
  /** `sub name`, with its prototype, signature or attributes. */
  signature: string
  /** The offset after its closing brace. */
  end: number
  /** How many named subs are around it. */
  depth: number
}

/** A variable's name keeps its sigil. */
export type PerlDeclaration = PerlSub | (Placed & { kind: 'package' }) | (Placed & { kind: 'variable' })

export interface PerlPackage {
  name: string
  /** Of its first `package` statement. Absent for a `main` that has none. */
  line?: number
  /** From `use base`, `use parent` and `@ISA`. */
  parents: Set<string>
  /** What it loads with `use` or `require`, pragmas included. */
  modules: Set<string>
}

/** The declarations of a Perl file. */
export interface PerlFile {
  /** The first is `main`. */
  packages: PerlPackage[]
  /** In the order of the file. A package is here once for each statement that opens it. */
  declarations: PerlDeclaration[]
  /** Comments, and as strings all else that is no code: here-documents, POD, and what follows `__END__`. */
  spans: Span[]
  lines: LineIndex
}

const NAME = String.raw`[A-Za-z_]\w*(?:::\w+)*`
const NOT_A_KEYWORD_AFTER = String.raw`(?<![\w$@%&*:-]|->)`
const STATEMENTS = new RegExp(
  [
    String.raw`${NOT_A_KEYWORD_AFTER}(?<keyword>package|sub|use|require)\s+(?<name>${NAME})`,
    String.raw`${NOT_A_KEYWORD_AFTER}our\b(?=\s*(?<variables>\([^()]*\)|[$@%]\w+))`,
    String.raw`${NOT_A_KEYWORD_AFTER}(?:push|unshift)[\s(]+(?:our\s+)?@(?:(?<pushed>${NAME})::)?ISA\s*,`,
    String.raw`@(?:(?<assigned>${NAME})::)?ISA[\s)]*=(?![=~>])`,
    // Perl lets these two go without `sub`.
    String.raw`^(?<special>AUTOLOAD|DESTROY)(?=\s*\{)`,
    '[{}]',
  ].join('|'),
  'gm',
)

/** A prototype, a signature, an attribute or a version. */
const HEAD_PART = /\s*(?:\{|\([^()]*(?:\([^()]*\)[^()]*)*\)|:|[\w.]+)/y
const MOST_HEAD_PARTS = 20

/** Perl runs these by itself, with or without `sub` before them. */
const PHASES = /^(?:BEGIN|END|INIT|CHECK|UNITCHECK)$/

function blanked(text: string, spans: Span[]): string {
  let result = ''
  for (const { start, end } of spans) result += text.slice(result.length, start) + ' '.repeat(end - start)
  return result + text.slice(result.length)
}

/** The offset of the brace that opens the block of a sub or a package, if it has one. */
function braceAfter(code: string, from: number): number | undefined {
  HEAD_PART.lastIndex = from
  for (let count = 0; count < MOST_HEAD_PARTS && HEAD_PART.test(code); count++) {
    if (code[HEAD_PART.lastIndex - 1] === '{') return HEAD_PART.lastIndex - 1
  }
  return undefined
}

/** The quoted names and capitalised barewords of a list. `code` is the same list with its strings blanked. */
function classNames(list: string, code: string): string[] {
  return [...list.matchAll(/(?<![\w:$@%&>-])[A-Za-z_][\w:]*(?![\w:$]|\s*->)/g)]
    .filter(({ 0: word, index }) =>
      code[index] === ' ' ? !/^q[qw]?$/.test(word) : /^(?!__)[A-Z]/.test(word) && code[index + word.length] !== '(',
    )
    .map(([word]) => word.replace(/::$/, ''))
}

/** Finds what a file declares, without running it and in linear time. */
export function readPerl(text: string): PerlFile {
  const { spans } = scan(text, perl)
  const lines = indexLines(text)
  const code = blanked(text, spans)
  const isProse = ({ kind, start }: Span): boolean => kind === 'comment' || text[start] === '='
  const withStrings = blanked(text, spans.filter(isProse))

  const packages = new Map<string, PerlPackage>()
  const packageNamed = (name: string): PerlPackage => {
    const found = packages.get(name) ?? { name, parents: new Set(), modules: new Set() }
    packages.set(name, found)
    return found
  }
  const declarations: PerlDeclaration[] = []
  let current = packageNamed('main')
  /** For each open brace: the package to go back to, and the sub whose body it opens. */
  const open: { outer: PerlPackage; sub?: PerlSub }[] = []
  let opening: { at: number; outer: PerlPackage; sub?: PerlSub } | undefined
  let depth = 0

  const statements = [...code.matchAll(STATEMENTS)]
  for (const [position, { 0: found, index: start, groups = {} }] of statements.entries()) {
    const { special, keyword = special && 'sub', name = special ?? '', variables, pushed, assigned } = groups
    const after = start + found.length
    const placed = (named: string, owner = current): Placed => ({
      name: named,
      start,
      line: lines.lineAt(start),
      owner,
    })
    /** The statement's arguments, with and without their strings. */
    const rest = (): [string, string] => {
      const [bare = ''] = code.slice(after, statements[position + 1]?.index).split(/;|\b(?:if|unless|for|or|and)\b/, 1)
      return [withStrings.slice(after, after + bare.length), bare]
    }

    if (found === '{') {
      open.push(opening?.at === start ? opening : { outer: current })
      if (open.at(-1)?.sub) depth++
    } else if (found === '}') {
      const closed = open.pop()
      current = closed?.outer ?? current
      if (!closed?.sub) continue
      closed.sub.end = after
      depth--
    } else if (keyword === 'package') {
      opening = { at: braceAfter(code, after) ?? -1, outer: current }
      current = packageNamed(name)
      current.line ??= lines.lineAt(start)
      declarations.push({ kind: 'package', ...placed(name) })
    } else if (keyword === 'sub') {
      const at = braceAfter(code, after)
      if (at === undefined || at === opening?.at || PHASES.test(name)) continue
      const scope = name.lastIndexOf('::')
      const owner = scope < 0 ? undefined : packages.get(name.slice(0, scope))
      const signature = `sub ${name}${withStrings.slice(after, at)}`.replace(/\s+/g, ' ').trim()
      const own = owner ? name.slice(scope + 2) : name
      const sub: PerlSub = { kind: 'sub', ...placed(own, owner), signature, end: text.length, depth }
      opening = { at, outer: current, sub }
      declarations.push(sub)
    } else if (variables !== undefined || (keyword === 'use' && name === 'vars')) {
      for (const [variable] of (variables ?? rest()[0]).matchAll(/[$@%]\w+/g))
        declarations.push({ kind: 'variable', ...placed(variable) })
    } else if (!keyword || (keyword === 'use' && /^(?:base|parent)$/.test(name))) {
      const child = packageNamed(pushed ?? assigned ?? current.name)
      const added = classNames(...rest())
      // No real class has a hundred parents, and the bound keeps a generated one linear.
      if (found.startsWith('unshift') && child.parents.size < 100) child.parents = new Set([...added, ...child.parents])
      else for (const parent of added) child.parents.add(parent)
    } else if (!/^v\d+$/.test(name)) current.modules.add(name)
  }
  return { packages: [...packages.values()], declarations, spans, lines }
}
