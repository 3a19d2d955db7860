import type { Level } from './change'
import type { Declared } from './declared'
import { type Direction, type Flow, times, turned } from './flows'
import type { Member, Shape } from './shape'

/**
 * What a difference does. A `narrower` type has fewer values, and a `wider` one more; one that is `replaced` has both
 * lost and gained. `required` is a member that must now be there.
 */
export type Effect = 'gone' | 'new' | 'required' | 'narrower' | 'wider' | 'replaced' | 'unclear' | 'deprecated'

/** Where in a declaration two shapes are being compared. */
export interface Place {
  /** The members that lead there, as far as users would write them after a dot. */
  path: string[]
  /** The rest of the way, in words, from the outside. */
  steps: string[]
  direction: Direction
  /** The nearest signature on each side. */
  before?: string
  after?: string
  /** The outermost member on the way, from the new side where that has it. */
  member?: Member
  isUnstable?: boolean
  /** The two types as they are written, where names have been opened to compare them. */
  written?: [string, string]
  /** The pairs of names that have been opened on the way. */
  opened: string[]
}

export interface Difference extends Place {
  effect: Effect
  /** The sentence without its subject, as in "is gone". */
  predicate: string
}

/** What comparing two shapes gives. */
export interface Found {
  differences: Difference[]
  /** The declarations that both sides name in the same place. They are compared once, by themselves. */
  pairs: [Declared, Declared][]
  /** A type is unstated on one side or both. */
  isPartial: boolean
}

export type Compare = (before: Shape, after: Shape, place: Place, found: Found) => void

export const nothingFound = (): Found => ({ differences: [], pairs: [], isPartial: false })

export function note(found: Found, place: Place, effect: Effect, predicate: string): void {
  found.differences.push({ ...place, effect, predicate })
}

export function addFound(found: Found, more: Found): void {
  found.differences.push(...more.differences)
  found.pairs.push(...more.pairs)
  found.isPartial ||= more.isPartial
}

/** Runs a comparison whose result may be thrown away. */
export function tried(run: (found: Found) => void): Found {
  const found = nothingFound()
  run(found)
  return found
}

export const into = (place: Place, step: string | undefined, direction: Direction): Place => ({
  ...place,
  steps: step ? [...place.steps, step] : place.steps,
  direction: times(place.direction, direction),
  written: undefined,
})

/** Code for a message. */
export const code = (text: string): string => `\`${text.length > 60 ? `${text.slice(0, 59)}…` : text}\``

/** Says that one type has become another. Long types that start alike are left to the signatures. */
export function becoming(before: Shape, after: Shape, { written = [before.text, after.text] }: Place): string {
  const [old, next] = written.map(code)
  return old === next ? 'has another type' : `was ${old} and is now ${next}`
}

/** The level of a difference in a type whose values travel in the given ways. */
export function levelOf({ effect, direction, path, steps }: Difference, ofWhole: Flow[]): Level {
  const isTop = path.length + steps.length === 1 && direction === 1
  const flows = new Set(
    ofWhole.map((flow) => (flow === 'part' && isTop && effect === 'required' ? 'out' : turned(flow, direction))),
  )
  const [isIn, isOut, isUnclear] = [flows.has('in'), flows.has('out'), flows.has('unclear')]
  switch (effect) {
    case 'new':
      return 'added'
    case 'deprecated':
      return 'deprecated'
    case 'unclear':
      return 'review'
    case 'gone':
    case 'replaced':
      return isIn || isOut ? 'breaking' : 'review'
    case 'required':
    case 'narrower':
      return isIn ? 'breaking' : isUnclear ? 'review' : 'added'
    case 'wider':
      // Where users also pass it in, they often get back only what they gave.
      return isOut && !isIn ? 'breaking' : isOut || isUnclear ? 'review' : 'added'
  }
}
