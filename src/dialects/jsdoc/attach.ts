import type { Comment } from 'oxc-parser'
import type { Declaration } from '../../source/script/declaration'
import type { ScriptFile } from '../../source/script/file'
import { commentsBefore } from '../../source/script/tree'
import { markersIn } from '../corndog/marker'
import { type DocComment, parseComment, tagIn } from './comment'

/** What a JSDoc block documents. */
export type Role = 'declaration' | 'module' | 'definition' | 'nothing'

/** A file's JSDoc blocks. */
export interface DocComments {
  all: Map<Comment, { tags: DocComment; role: Role }>
  /** The blocks of a declaration, one for each `@overload` and then its own. */
  of(declaration: Declaration): DocComment[]
  /** The blocks that `of` has handed out, each with its comment. */
  attached: Map<DocComment, Comment>
}

export function hasMarker({ value }: Comment): boolean {
  return (
    value.includes('-==') && value.split('\n').some((line) => markersIn(line.replace(/^\s*[*/!]+/, ''), '').length > 0)
  )
}

const LICENCE =
  /^[^\w\n]{0,20}(?:copyright\b|\(c\)|©)|SPDX-License-Identifier|\blicen[sc]ed under\b|all rights reserved/im

const DECIDING = new Set(['typedef', 'callback', 'event', 'file', 'module', 'license', 'preserve'])

function roleOf(tags: DocComment, isFirst: boolean): Role {
  if (!isFirst && tags[0]?.text && !tags[0].text.startsWith('@') && !tags.some(({ name }) => DECIDING.has(name)))
    return 'declaration'
  const has = (...names: string[]): boolean => tags.some((tag) => names.includes(tag.name))
  if (has('typedef', 'callback', 'event')) return 'definition'
  if (has('file') || (has('module') && !has('param', 'returns', 'class', 'function'))) return 'module'
  if (has('license', 'preserve') && !has('param', 'returns')) return 'nothing'
  if (isFirst && LICENCE.test(tags[0]?.text ?? '') && !has('param', 'returns')) return 'nothing'
  const isForTools = tags.every(
    ({ name, text }) =>
      /^(?:import|jsx.*|ts-.*|flow|__\w+__|vitest-.*|jest-.*)$/.test(name) ||
      (name === 'description' && (!text || /^@__\w+__$/.test(text))),
  )
  return isForTools ? 'nothing' : 'declaration'
}

/** A comment that has a marker is Corndog's alone. */
export function docCommentsOf(file: ScriptFile): DocComments {
  const all: DocComments['all'] = new Map()
  for (const comment of file.comments) {
    if (comment.type !== 'Block' || !/^\*[^*]/.test(comment.value) || hasMarker(comment)) continue
    const tags = parseComment(comment.value, file.lines.lineAt(comment.start))
    all.set(comment, { tags, role: roleOf(tags, all.size === 0) })
  }
  const attached = new Map<DocComment, Comment>()
  return {
    all,
    attached,
    of({ commentOffsets }) {
      for (const offset of commentOffsets) {
        // A comment before a bracket is a type cast.
        if (file.text[offset] === '(' && /^\*\s*@type\b/.test(commentsBefore(file, offset)[0]?.value ?? '')) continue
        const own: DocComment[] = []
        for (const comment of commentsBefore(file, offset)) {
          const found = all.get(comment)
          if (found?.role !== 'declaration' || (own.length > 0 && !tagIn(found.tags, 'overload'))) continue
          own.push(found.tags)
          attached.set(found.tags, comment)
        }
        if (own.length > 0) return own.reverse()
      }
      return []
    },
  }
}
