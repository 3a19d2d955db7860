// Which way values of a type travel between a library and its users. That decides whom a change hurts.
import { type Declared, type Described, hasType } from './declared'
import { tablesOf } from './members'
import { HOLDERS, type Reference, type Shape } from './shape'
import { sidesOf } from './sides'

/** Users pass a value `in`, or get it `out`. They pass a `part` of one as `Partial<T>`. Any other use is `unclear`. */
export type Flow = 'in' | 'out' | 'part' | 'unclear'

/** Whether a part of a type travels with the whole, against it as a function's parameter does, or in no clear way. */
export type Direction = 1 | -1 | 0

export function turned(flow: Flow, direction: Direction): Flow {
  if (direction === 0 || flow === 'unclear') return 'unclear'
  return (flow === 'out') === (direction === 1) ? 'out' : 'in'
}

export const times = (a: Direction, b: Direction): Direction => (a === 0 || b === 0 ? 0 : a === b ? 1 : -1)

/** Calls `visit` for each name and each type parameter in a shape. */
function walk(shape: Shape | undefined, flow: Flow, visit: (shape: Shape, flow: Flow) => void): void {
  const inner = (part: Shape | undefined, direction: Direction): void => walk(part, turned(flow, direction), visit)
  switch (shape?.kind) {
    case 'variable':
      visit(shape, flow)
      return
    case 'reference':
      visit(shape, flow)
      for (const [index, given] of shape.given.entries())
        shape.name === 'Partial' && flow === 'in' ? walk(given, 'part', visit) : inner(given, directionOf(shape, index))
      return
    case 'union':
    case 'intersection':
      for (const part of shape.of) walk(part, flow, visit)
      return
    case 'form':
      for (const part of shape.of) inner(part, isTuple(shape.form) ? 1 : 0)
      return
    case 'object':
      for (const { type } of shape.members.values()) inner(type, 1)
      for (const source of shape.sources ?? []) walk(source, flow, visit)
      for (const { parameters, result, self, typeParameters } of [...shape.calls, ...shape.constructs]) {
        for (const type of [self, ...parameters.map((one) => one.type), ...typeParameters.map((one) => one.constraint)])
          inner(type, -1)
        inner(result, 1)
      }
  }
}

export const isTuple = (form: string): boolean => /^TS(?:Tuple|Optional|Rest)Type|^TSTypeOperator readonly/.test(form)

const directions = new WeakMap<Declared, Direction[]>()

/** How a generic type's argument travels when the type does. */
export function directionOf({ name, declared }: Reference, index: number): Direction {
  if (!declared) return HOLDERS.test(name) || name === 'Partial' || (name === 'Record' && index === 1) ? 1 : 0
  if (!directions.has(declared)) {
    const { type, typeParameters } = sidesOf(declared)
    directions.set(declared, [])
    const flows = typeParameters.map(() => new Set<Flow>())
    walk(
      type,
      'out',
      (shape, flow) => shape.kind === 'variable' && /^\d+$/.test(shape.place) && flows[Number(shape.place)]?.add(flow),
    )
    directions.set(
      declared,
      flows.map((all) => (all.size !== 1 ? 0 : all.has('out') ? 1 : all.has('in') ? -1 : 0)),
    )
  }
  return directions.get(declared)?.[index] ?? 0
}

/** Gives the flows of each type of an API. An exported type that no exported value uses is for users to write and to read. */
export function flowsIn(api: Described): (declared: Declared) => Flow[] {
  const flows = new Map<Declared, Set<Flow>>()
  const pending: [Declared, Flow][] = []
  function reach(declared: Declared, wanted: Flow): void {
    // Users get their instances from the class, so passing one back asks nothing of them.
    const flow = sidesOf(declared).isClass ? 'out' : wanted
    const own = flows.get(declared) ?? new Set()
    if (!own.has(flow)) pending.push([declared, flow])
    flows.set(declared, own.add(flow))
  }
  const visit = (shape: Shape, flow: Flow): void => {
    if (shape.kind === 'reference' && shape.declared) reach(shape.declared, flow)
  }
  function spread(): void {
    for (let next = pending.pop(); next; next = pending.pop()) walk(sidesOf(next[0]).type, next[1], visit)
  }

  const exported = new Set([...api.entries.values()].flatMap((exports) => [...exports.values()]))
  for (const declared of exported) {
    for (const inner of declared.exports.values()) exported.add(inner)
    const { value, isClass } = sidesOf(declared)
    walk(value, 'out', visit)
    walk(tablesOf(declared)?.given, 'in', visit)
    if (isClass) reach(declared, 'out')
  }
  spread()
  for (const declared of [...exported].filter((one) => hasType(one) && !flows.has(one)))
    for (const flow of ['in', 'out'] as const) reach(declared, flow)
  spread()
  return (declared) => [...(flows.get(declared) ?? ['unclear' as const])]
}
