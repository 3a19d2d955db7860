const TOKEN = /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|`(?:\\.|[^`\\])*`|=>|[()[\]{}<>|?]/g

/** The alternatives of a union. The `|` in a function's result or in a conditional type divides nothing. */
function alternativesOf(type: string): string[] {
  const alternatives: string[] = []
  let [depth, start] = [0, 0]
  for (const { 0: token, index } of type.matchAll(TOKEN)) {
    if ('([{<'.includes(token)) depth++
    else if (')]}>'.includes(token)) depth--
    else if (depth === 0 && (token === '=>' || token === '?')) return [type]
    else if (depth === 0 && token === '|') {
      alternatives.push(type.slice(start, index).trim())
      start = index + 1
    }
  }
  return [...alternatives, type.slice(start).trim()]
}

/** A type's text with each alternative once. Merging props and filling in type arguments can both repeat one. */
export function withoutRepeats(type: string): string {
  const all = alternativesOf(type)
  const spellings = all.map((one) => one.replaceAll('"', "'"))
  const once = all.filter((_, index) => spellings.indexOf(spellings[index] ?? '') === index)
  return once.length < all.length ? once.join(' | ') : type
}
