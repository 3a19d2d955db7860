import type { Comment } from 'oxc-parser'
import type { Declaration, Script } from '../../source/script/declaration'
import type { ScriptFile } from '../../source/script/file'
import { commentsBefore } from '../../source/script/tree'
import { markersIn } from '../corndog/marker'
import type { TagRules } from '../dialect'
import { type DocComment, isHidden, parseComment, type Tag, tagIn } from './comment'
import { type Role, roleOf } from './roles'

/** Something that comments may stand before. */
export type Commented = Pick<Declaration, 'commentOffsets' | 'groupOffset'>

/** A file's JSDoc blocks. */
export interface DocComments {
  all: Map<Comment, { tags: DocComment; role: Role }>
  /** The comments of a declaration or of a part of one: one for each overload, and then all its others as one. */
  of(commented: Commented): DocComment[]
  /** Whether a comment hides it. Unlike `of`, this hands no comment out. */
  hides(commented: Commented): boolean
  /** The comments that `of` has handed out. */
  attached: Set<Comment>
}

export function hasMarker({ value }: Comment): boolean {
  return (
    value.includes('-==') && value.split('\n').some((line) => markersIn(line.replace(/^\s*[*/!]+/, ''), '').length > 0)
  )
}

const FOR_A_TOOL = /^\s*(?:eslint|biome|oxlint|prettier|istanbul|[cv]8 |@ts-|[#@]__)/

const isOnlyHiding = (tags: DocComment): boolean => isHidden(tags) && tags.every(({ text }) => !text)

/** One comment for each `@overload` in a comment. What stands before the first, such as the description, is shared. */
function splitOverloads(tags: DocComment): DocComment[] {
  if (tags.filter(({ name }) => name === 'overload').length < 2) return [tags]
  const shared: Tag[] = []
  const overloads: DocComment[] = []
  const ofImplementation: Tag[] = []
  for (const tag of tags) {
    const current = overloads.at(-1)
    const isPart = /^(?:param|returns)$/.test(tag.name)
    if (tag.name === 'overload') overloads.push([tag])
    // An overload ends with its result. The parameters after that are the implementation's.
    else if (isPart && tagIn(current, 'returns')) ofImplementation.push(tag)
    else (current ?? shared).push(tag)
  }
  // A bound keeps the copies linear in the comment's size.
  const each = overloads.map((own, index) => [...(index < 20 ? shared : []), ...own])
  const hasWords = ofImplementation.some(({ text }) => /^(?:\{.*\}\s*)?\S+\s+\S/.test(text.replace(/^\{.*\}\s*/, '')))
  return hasWords ? [...each, ofImplementation] : each
}

/** The comments that stand before an offset and speak of what is there, in the order of the file. */
function runBefore(script: Script, all: DocComments['all'], offset: number): Comment[] {
  const before = commentsBefore(script, offset)
  // A comment before a bracket is a type cast.
  if (script.text[offset] === '(' && /^\*\s*@type\b/.test(before[0]?.value ?? '')) return []
  const run: Comment[] = []
  let isStacked = true
  before.forEach((comment, index) => {
    const found = all.get(comment)
    // An empty line, or a comment such as one that holds old code, parts a block from the declaration's own.
    if (run.length > 0) {
      const gap = script.text.slice(comment.end, before[index - 1]?.start)
      isStacked &&= !/\n\s*\n/.test(gap) && (found !== undefined || FOR_A_TOOL.test(comment.value))
    }
    // A block at the end of another statement's line is not stacked on this one's.
    const followsCode = /[;}][ \t]*$/.test(script.text.slice(Math.max(0, comment.start - 200), comment.start))
    if (run.length > 0 && followsCode && script.text[comment.end] === '\n') return
    if (found?.role === 'declaration' && (isStacked || tagIn(found.tags, 'overload') || isOnlyHiding(found.tags)))
      run.push(comment)
  })
  return run.reverse()
}

/** A comment that has a marker is Corndog's alone. Without `readsText`, only the comments that hide something are kept. */
export function docCommentsOf(file: ScriptFile, rules: TagRules | undefined, readsText = true): DocComments {
  const all: DocComments['all'] = new Map()
  for (const comment of file.comments) {
    if (comment.type !== 'Block' || !/^\*[^*]/.test(comment.value) || hasMarker(comment)) continue
    const tags = parseComment(comment.value, file.lines.lineAt(comment.start), rules)
    if (readsText || isHidden(tags)) all.set(comment, { tags, role: roleOf(tags, comment, file, all.size === 0) })
  }
  const attached = new Set<Comment>()
  const tagsOf = (comment: Comment): DocComment => all.get(comment)?.tags ?? []
  return {
    all,
    attached,
    hides: ({ commentOffsets, groupOffset }) =>
      commentOffsets
        .concat(groupOffset ?? [])
        .some((offset) => runBefore(file, all, offset).map(tagsOf).some(isHidden)),
    of({ commentOffsets, groupOffset }) {
      const own: Comment[] = []
      for (const offset of new Set(commentOffsets))
        for (const comment of runBefore(file, all, offset)) own.push(comment)
      const group =
        groupOffset === undefined || commentOffsets.includes(groupOffset) ? [] : runBefore(file, all, groupOffset)
      const overloads: DocComment[] = []
      const others = group.map(tagsOf).filter(isHidden).flat()
      own.forEach((comment, index) => {
        attached.add(comment)
        const tags = tagsOf(comment)
        // JSDoc writes overloads as comments with nothing between them.
        const isJoined = comment.end === own[index + 1]?.start || comment.start === own[index - 1]?.end
        if (tagIn(tags, 'overload')) overloads.push(...splitOverloads(tags))
        else if (isJoined && (tagIn(tags, 'param') || tagIn(tags, 'returns')))
          overloads.push([...tags, { name: 'overload', written: 'overload', text: '', line: tags[0]?.line ?? 1 }])
        else for (const tag of tags) others.push(tag)
      })
      return others.length > 0 ? [...overloads, others] : overloads
    },
  }
}
