/** The pattern of an identifier. It needs the `u` flag. */
export const WORD = String.raw`[\p{L}_$][\p{L}\p{N}_$]*`

const STRINGS = /"(?:[^"\\]|\\.)*"|`(?:[^`\\]|\\.)*`|'(?:[^'\\]|\\.)*'/g

/** A signature with empty strings and no type arguments, so that every bracket and comma left in it is structure. */
export function skeletonOf(signature: string, language: string): string {
  // In Rust an apostrophe starts a lifetime.
  const text = language === 'rs' ? signature : signature.replace(STRINGS, '""')
  const kept: string[] = []
  const open: number[] = []
  for (const [mark] of text.matchAll(/\boperator ?[<=>]+|[=-]>|<[ =<-]|[\s\S]/g)) {
    const inAngles = (): boolean => kept[open.at(-1) ?? -1] === '<'
    if (mark === '>' && inAngles()) {
      kept.length = open.pop() ?? 0
      continue
    }
    if (/^[<([{]$/.test(mark)) open.push(kept.length)
    else if (/^[)\]}]$/.test(mark)) {
      // An angle that is still open here was a comparison.
      while (inAngles()) open.pop()
      open.pop()
    }
    kept.push(mark)
  }
  return kept.join('').replace(/ {2,}/g, ' ').trim()
}

/** Blanks what is inside brackets. Offsets stay the same. */
export function topLevelOf(skeleton: string): string {
  let depth = 0
  return skeleton.replace(/[\s\S]/g, (character) => {
    if (')]}'.includes(character) && depth > 0) depth--
    const shown = depth > 0 ? ' ' : character
    if ('([{'.includes(character)) depth++
    return shown
  })
}

/** Splits a skeleton at the commas that are outside brackets. */
export function splitList(skeleton: string): string[] {
  return [...topLevelOf(skeleton).matchAll(/[^,]+/g)]
    .map((member) => skeleton.slice(member.index, member.index + member[0].length).trim())
    .filter(Boolean)
}
