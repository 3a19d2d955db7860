import type { Comment } from 'oxc-parser'
import { firstWhere } from '../../source/lines'
import type { Script } from '../../source/script/declaration'
import { type DocComment, splitNamed, type Tag } from './comment'

/** What a JSDoc block documents: the code under it, its file, something that it names itself, or nothing. */
export type Role = 'declaration' | 'module' | 'definition' | 'nothing'

const LICENCE =
  /^[^\w\n]{0,20}(?:copyright\b|\(c\)|©)|SPDX-License-Identifier|\blicen[sc]ed under\b|all rights reserved/im

const NAMING = /^(?:name|function|class|namespace|constant|member|interface|mixin|external)$/

/** The name that a tag such as `@function` gives. In `@class Holds water.` the words are a sentence, and no name. */
export function nameGivenBy({ name: tag, text }: Tag): string | undefined {
  if (!NAMING.test(tag)) return undefined
  const [firstLine = ''] = text.split('\n', 1)
  const { name } = splitNamed(firstLine)
  const after = firstLine.slice(firstLine.lastIndexOf(name) + name.length)
  const isWord = /^\p{L}\p{Ll}*[.,:]?$/u.test(name)
  return name && (!isWord || (/^\s*(?:$|[-{])/.test(after) && /\p{L}$/u.test(name))) ? name : undefined
}

/** The code under a comment, and whether it follows with no empty line and no other JSDoc block in between. */
export function codeAfter({ text, comments }: Script, comment: Comment): { code: string; touches: boolean } {
  let at = comment.end
  let touches = true
  const first = firstWhere(comments, ({ start }) => start >= comment.end)
  for (let index = first; ; index++) {
    const next = index < first + 20 ? comments[index] : undefined
    const gap = /^\s*/.exec(text.slice(at, at + 1000))?.[0] ?? ''
    const isApart = /\n\s*\n/.test(gap)
    touches &&= !isApart
    if (next?.start !== at + gap.length) return { code: text.slice(at + gap.length, at + gap.length + 200), touches }
    if (isApart && next.value[0] === '*') return { code: '', touches: false }
    at = next.end
  }
}

/** The names that a piece of code may declare: before its value, as a function or a class, or as a quoted key. */
function namesAtStartOf(code: string): string[] {
  const [line = ''] = code.split('\n', 1)
  const head =
    /^(?:[^=(:{<]*=(?!>))*(?:\s*(?:async )?(?:function\*?|class) [\w$]+)?/.exec(line)?.[0] ||
    /^[^(:{<]*/.exec(line)?.[0]
  return [...(head?.match(/[\p{ID_Continue}$]+/gu) ?? []), ...(line.match(/(?<=['"])[^'"\s]+(?=['"])/g) ?? [])]
}

/** Code that has no name of its own to compare with: a default export, a constructor, or a decorated declaration. */
const NAMELESS = /^(?:export default\b|module\.exports\s*=|constructor\b|return\b|@)/

/** Whether a block that names its symbol speaks of the code under it all the same. */
function describesCode(tag: Tag, given: string, script: Script, comment: Comment): boolean {
  const { code, touches } = codeAfter(script, comment)
  const last = given.replace(/^.*[#.~:/]/, '').toLowerCase()
  if (namesAtStartOf(code).some((name) => name.toLowerCase() === last)) return true
  // A plain `@name` renames the declaration that it stands on.
  return touches && code !== '' && (NAMELESS.test(code) || (tag.name === 'name' && /^[\w$]+$/.test(given)))
}

const CLASS =
  /^(?:@[\w$]|(?:export\s+)?(?:default\s+|declare\s+)?(?:abstract\s+)?(?:(?:const|let|var)\s+[\w$]+\s*=\s*)?class\b)/

/** Whether a comment is the last JSDoc block before a class. The events in such a comment are those of the class. */
function standsOnClass(comment: Comment, script: Script): boolean {
  const { text, comments } = script
  const { code, touches } = codeAfter(script, comment)
  const next = comments[firstWhere(comments, ({ start }) => start >= comment.end)]
  if (!touches || !CLASS.test(code) || (next?.value[0] === '*' && !text.slice(comment.end, next.start).trim()))
    return false
  // A decorator may as well be a member's. A class stands at the start of a line, or shows its keyword soon.
  return (
    code[0] !== '@' ||
    /(?:^|[\n;}])$/.test(text.slice(Math.max(0, comment.start - 1), comment.start)) ||
    /^[^;]*?\bclass\s/.test(code)
  )
}

/** A header stands first, stands apart, or describes nothing. Any other comment may name the licence of one declaration. */
function isLicenceHeader(tags: DocComment, comment: Comment, script: Script, isFirst: boolean): boolean {
  const description = tags[0]?.text ?? ''
  if (!tags.some(({ name }) => name === 'license' || name === 'preserve')) return isFirst && LICENCE.test(description)
  return isFirst || !description || !codeAfter(script, comment).touches
}

export function roleOf(tags: DocComment, comment: Comment, script: Script, isFirst: boolean): Role {
  const names = new Set(tags.map(({ name }) => name))
  const isOfCall = names.has('param') || names.has('returns')
  if (names.has('typedef') || names.has('callback')) return 'definition'
  if (names.has('event') && !standsOnClass(comment, script)) return 'definition'
  if (names.has('file') || (names.has('module') && !isOfCall && !names.has('class') && !names.has('function')))
    return 'module'
  if (!isOfCall && isLicenceHeader(tags, comment, script, isFirst)) return 'nothing'
  const isForTools = tags.every(
    ({ name, text }) =>
      /^(?:import|jsx.*|ts-.*|flow|__\w+__|vitest-.*|jest-.*)$/.test(name) ||
      (name === 'description' && (!text || /^@__\w+__$/.test(text))),
  )
  if (isForTools) return 'nothing'
  const naming = tags.find((tag) => tag.name === 'name') ?? tags.find(nameGivenBy)
  const given = naming && nameGivenBy(naming)
  return naming && given && !describesCode(naming, given, script, comment) ? 'definition' : 'declaration'
}
