import { isRecord } from '../../base/plain-data'
import type { Point } from '../../model/syntax'
import type { At, Place, Questions } from './answers'
import type { HarmlessEdit } from './edits'

interface Remembered {
  name: keyof Questions
  question: { path: string }
  answer: unknown
  /** The files that it has points in. Only an edit asks. */
  paths?: Set<string>
}

/** The compiler's answers, by their questions. */
export type Memory = Map<string, Remembered>

export const keyOf = (name: keyof Questions, question: object): string => name + JSON.stringify(question)

const isPlace = (value: Record<string, unknown>): value is Record<string, unknown> & Place =>
  'path' in value && 'from' in value

function pathsIn(value: unknown, paths: Set<string>): Set<string> {
  if (isRecord(value) && typeof value.path === 'string') paths.add(value.path)
  else if (typeof value === 'object' && value !== null) for (const part of Object.values(value)) pathsIn(part, paths)
  return paths
}

/** The answers as they are after a harmless edit of one file. One that cannot be moved is forgotten. */
export function afterEdit(memory: Memory, path: string, edit: HarmlessEdit): Memory {
  let isLost = false
  function move(point: Point): Point {
    const next = edit.move(point)
    isLost ||= !next
    return next ?? point
  }
  function moved(value: unknown): unknown {
    if (Array.isArray(value)) return value.map(moved)
    if (!isRecord(value)) return value
    if (isPlace(value)) return value.path === path ? { ...value, from: move(value.from), to: move(value.to) } : value
    return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, moved(part)]))
  }

  const kept: Memory = new Map()
  for (const [key, one] of memory) {
    one.paths ??= pathsIn([one.question, one.answer], new Set())
    if (!one.paths.has(path)) kept.set(key, one)
    // The answer about a component holds the comments of its props.
    else if (one.name !== 'component') {
      isLost = false
      const isThere = one.question.path === path && 'line' in one.question
      const question = isThere ? { ...one.question, ...move(one.question as At) } : one.question
      const answer = moved(one.answer)
      if (!isLost) kept.set(keyOf(one.name, question), { ...one, question, answer })
    }
  }
  return kept
}
