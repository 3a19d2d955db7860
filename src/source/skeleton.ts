/** The pattern of an identifier. It needs the `u` flag. */
export const WORD = String.raw`[\p{L}_$][\p{L}\p{N}_$]*`

const STRINGS = /"(?:[^"\\]|\\.)*"|`(?:[^`\\]|\\.)*`|'(?:[^'\\]|\\.)*'/g

/** A signature with empty strings and no type arguments, so that every bracket and comma left in it is structure. */
export function skeletonOf(signature: string, language: string): string {
  // In Rust an apostrophe starts a lifetime.
  const text = language === 'rs' ? signature : signature.replace(STRINGS, '""')
  if (!text.includes('<')) return text.includes('  ') ? text.replace(/ {2,}/g, ' ').trim() : text.trim()
  const kept: string[] = []
  const open: number[] = []
  const inAngles = (): boolean => kept[open.at(-1) ?? -1] === '<'
  for (const mark of text.match(/\boperator ?[<=>]+|[=-]>|<[ =<-]|\w+|[\s\S]/g) ?? []) {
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
  let flat = ''
  let depth = 0
  let from = 0
  for (let at = 0; at < skeleton.length; at++) {
    const character = skeleton[at]
    if (character === '(' || character === '[' || character === '{') {
      if (depth++ > 0) continue
      flat += skeleton.slice(from, at + 1)
      from = at + 1
    } else if ((character === ')' || character === ']' || character === '}') && depth > 0 && --depth === 0) {
      flat += ' '.repeat(at - from)
      from = at
    }
  }
  return flat + (depth > 0 ? ' '.repeat(skeleton.length - from) : skeleton.slice(from))
}

/** Splits a skeleton at the commas that are outside brackets. */
export function splitList(skeleton: string): string[] {
  const flat = `${topLevelOf(skeleton)},`
  const members: string[] = []
  for (let from = 0, end = flat.indexOf(','); end >= 0; from = end + 1, end = flat.indexOf(',', from)) {
    const member = skeleton.slice(from, end).trim()
    if (member) members.push(member)
  }
  return members
}
