import type { DocComment, Tag } from './comment'

const isDescription = ({ name, text }: Tag): boolean => text !== '' && (name === 'description' || name === 'file')

/** The text with each paragraph on one line. */
const unwrapped = ({ text }: Tag): string =>
  text.trim().replace(/\s+/g, (space) => (space.indexOf('\n') === space.lastIndexOf('\n') ? ' ' : '\n'))

/** Whether a tag's text opens with all of another's, as whole sentences. A last full stop may be missing in either. */
function opensWith(tag: Tag, other: Tag): boolean {
  const [text, start] = [unwrapped(tag), unwrapped(other).replace(/\.$/, '')]
  const after = text.slice(start.length, start.length + 2)
  return text.startsWith(start) && (/^(?:\.?$|\.\s|\n)/.test(after) || (/[!?。]$/.test(start) && /^\s/.test(after)))
}

/** A comment without the `@summary`, or other piece of description, that the piece beside it says again. */
export function withoutRepeatedSummary(comment: DocComment): DocComment {
  const repeats = new Set<Tag>()
  let kept: Tag | undefined
  for (const tag of comment) {
    if (!isDescription(tag)) continue
    if (kept && opensWith(kept, tag)) repeats.add(tag)
    else {
      if (kept && opensWith(tag, kept)) repeats.add(kept)
      kept = tag
    }
  }
  return repeats.size > 0 ? comment.filter((tag) => !repeats.has(tag)) : comment
}
