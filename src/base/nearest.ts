import { distance } from 'fastest-levenshtein'

const lettersOf = (word: string): string => [...word].sort().join('')

/** The candidate that a word is likely a misspelling of: a third of its letters may be wrong, or two may be swapped. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const wanted = word.slice(0, 40).toLowerCase()
  let best: { candidate?: string; edits: number } = { edits: Math.floor(wanted.length / 3) + 1 }
  for (const candidate of candidates) {
    const other = candidate.slice(0, 40).toLowerCase()
    const counted = distance(wanted, other)
    const edits = counted === 2 && lettersOf(wanted) === lettersOf(other) ? 1 : counted
    if (edits < best.edits) best = { candidate, edits }
  }
  return best.candidate
}

/** The end of a message that suggests the nearest candidate, as `shown` spells it. Empty when none is near. */
export function suggestion(word: string, candidates: Iterable<string>, shown: (candidate: string) => string): string {
  const candidate = nearest(word, candidates)
  return candidate === undefined ? '' : `; did you mean ${shown(candidate)}?`
}
