import { distance } from 'fastest-levenshtein'

/** The candidate with the fewest edits from a misspelt word. */
export function nearest(word: string, candidates: Iterable<string>): string {
  const wanted = word.slice(0, 40).toLowerCase()
  let best = { candidate: '', edits: Number.POSITIVE_INFINITY }
  for (const candidate of candidates) {
    const edits = distance(wanted, candidate.slice(0, 40).toLowerCase())
    if (edits < best.edits) best = { candidate, edits }
  }
  return best.candidate
}
