import type { Piece } from './codes'

/** The parts of `L<text|name/section>`. A part that is not there is empty. */
export interface LinkParts {
  text: Piece[]
  /** A page, or a URL. */
  name: Piece[]
  section: Piece[]
  isUrl: boolean
  /** A section without its slash, as older POD wrote it. */
  lacksSlash: boolean
}

/** Only a literal separator counts: not one in a nested code, nor one written as an escape. */
function splitAt(pieces: Piece[], separator: string): [Piece[], Piece[]] | undefined {
  const index = pieces.findIndex((piece) => typeof piece === 'string' && piece.includes(separator))
  const piece = pieces[index]
  if (typeof piece !== 'string') return undefined
  const at = piece.indexOf(separator)
  return [
    [...pieces.slice(0, index), piece.slice(0, at)],
    [piece.slice(at + 1), ...pieces.slice(index + 1)],
  ]
}

function withEnds(pieces: Piece[], first: (text: string) => string, last: (text: string) => string): Piece[] {
  return pieces
    .map((piece, index) => (index === 0 && typeof piece === 'string' ? first(piece) : piece))
    .map((piece, index) => (index === pieces.length - 1 && typeof piece === 'string' ? last(piece) : piece))
    .filter(Boolean)
}

function trimmed(pieces: Piece[]): Piece[] {
  return withEnds(
    pieces,
    (text) => text.trimStart(),
    (text) => text.trimEnd(),
  )
}

/** The literal text, with a letter in the place of each code. */
function outline(pieces: Piece[]): string {
  return pieces.map((piece) => (typeof piece === 'string' ? piece : 'x')).join('')
}

const isQuoted = (pieces: Piece[]): boolean => /^".+"$/s.test(outline(pieces))

function unquoted(pieces: Piece[]): Piece[] {
  if (!isQuoted(pieces)) return pieces
  return withEnds(
    pieces,
    (text) => text.slice(1),
    (text) => text.slice(0, -1),
  )
}

export function linkParts(content: Piece[]): LinkParts {
  const [written, rest] = splitAt(content, '|') ?? [[], content]
  const text = trimmed(written).length > 0 ? written : []
  const target = trimmed(rest)
  const parts: LinkParts = { text, name: target, section: [], isUrl: false, lacksSlash: false }
  if (/^\w+:[^:\s]\S*$/.test(outline(target))) return { ...parts, isUrl: true }
  const split = isQuoted(target) ? undefined : splitAt(target, '/')
  if (split) return { ...parts, name: trimmed(split[0]), section: unquoted(trimmed(split[1])) }
  const isSection = isQuoted(target) || outline(target).includes(' ')
  return isSection ? { ...parts, name: [], section: unquoted(target), lacksSlash: true } : parts
}
