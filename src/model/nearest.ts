function distance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index)
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1]
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min((row[j + 1] ?? 0) + 1, (next[j] ?? 0) + 1, (row[j] ?? 0) + (a[i] === b[j] ? 0 : 1)))
    }
    row = next
  }
  return row[b.length] ?? 0
}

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
