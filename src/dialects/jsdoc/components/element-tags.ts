import { type DocComment, splitNamed, splitType, type Tag } from '../comment'
import { tagMember } from './jsdoc-types'
import type { ListedPart, Member, SourceTree } from './shape'

/** What each tag in the comment of a custom element declares. */
const DECLARED = new Map<string, ListedPart | 'props' | 'tag'>(
  Object.entries({
    property: 'props',
    attr: 'attributes',
    attribute: 'attributes',
    event: 'events',
    fires: 'events',
    slot: 'slots',
    csspart: 'cssParts',
    part: 'cssParts',
    cssprop: 'cssProperties',
    cssproperty: 'cssProperties',
    cssstate: 'cssStates',
    tag: 'tag',
    tagname: 'tag',
    element: 'tag',
    customelement: 'tag',
  } as const),
)

/** The tags of a comment that the element's tables show. One with a rule in the option `tags` follows that rule. */
export const elementTagsIn = (comment: DocComment = []): Tag[] =>
  comment.filter(({ name, rule }) => DECLARED.has(name) && (!rule || name === 'event'))

/** Whether a comment has a tag that only a custom element would have. */
export const speaksOfElement = (comment: DocComment = []): boolean =>
  comment.some(({ name }) => /^(?:css(?:part|prop|property|state)|tagname|customelement)$/.test(name))

export const tagNamesIn = (comment: DocComment | undefined): string[] =>
  elementTagsIn(comment).flatMap(({ name, text }) =>
    DECLARED.get(name) === 'tag' ? (/^[`<]*([a-z][^\s<>`]*-[^\s<>`]*)/.exec(text)?.[1] ?? []) : [],
  )

/** The default slot has no name, so its text follows a dash: `@slot - The label.` */
function slotOf(file: SourceTree, tag: Tag): Member {
  const isUnnamed = /^(?:[-–—](?:\s|$)|$)/.test(tag.text) || !splitNamed(tag.text).name
  const text = isUnnamed ? `default - ${splitType(tag.text).description.replace(/^[-–—](?:\s|$)/, '')}` : tag.text
  return tagMember(file, { ...tag, text })
}

/** The rows that the tags of a comment give one table. */
export function taggedMembers(file: SourceTree, comment: DocComment | undefined, part: ListedPart | 'props'): Member[] {
  return elementTagsIn(comment).flatMap((tag) => {
    if (DECLARED.get(tag.name) !== part) return []
    const member = part === 'slots' ? slotOf(file, tag) : tagMember(file, tag)
    // JSDoc writes an event with its owner, as `Dial#turn` or `Dial#event:turn`.
    const name = part === 'events' ? member.name.replace(/^.*#(?:event:)?/, '') : member.name
    return name ? { ...member, name, required: false } : []
  })
}
