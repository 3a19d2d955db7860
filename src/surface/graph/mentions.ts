/** A text that stands where a specifier would. */
export interface Mention {
  specifier: string
  /** It may be in a comment, or the real specifier may be another. Only a parse can tell. */
  isDoubtful: boolean
}

const MENTION = /(?:from\s*|(?:import|require)\s*(?:\(\s*)?)(?='([^'\n]{0,500})|"([^"\n]{0,500})|\/[/*])/g

/** Finds every specifier of a script without parsing it, and perhaps some texts that only look like one. */
export function mentionsIn(text: string): Mention[] {
  return [...text.matchAll(MENTION)].flatMap(({ 1: single, 2: double, index }) => {
    // The word is the end of a longer one, or a string of its own.
    if (/[\w$'"`]/.test(text[index - 1] ?? '')) return []
    const specifier = single ?? double ?? ''
    const before = text.slice(Math.max(0, index - 200), index)
    const isInComment = /^\s*\*(?!\s*as\b)|\/[/*]/.test(before.slice(before.lastIndexOf('\n') + 1))
    return { specifier, isDoubtful: isInComment || specifier === '' || specifier.includes('\\') }
  })
}
