import type { DocComment } from '../../dialects/jsdoc/comment'
import {
  type Argument,
  type Component,
  type Member,
  type NamedShape,
  NOTHING,
  type Shape,
} from '../../dialects/jsdoc/components/shape'
import { lastPart } from '../../dialects/jsdoc/components/syntax'
import type { ComponentPart, Framework } from '../../model/component'
import { withConstantDefaults } from './defaults'
import type { Find } from './find'
import { elementOf, HELPER_TYPES } from './helper-types'
import { combine, type MemberSet, mapMembers, setOf, unlistedSet } from './member-set'

/** A component with all its members. */
export interface Evaluated extends Record<ComponentPart, MemberSet> {
  framework?: Framework
  /** Its own comment, or else that of the component in the same file that it wraps. */
  comment?: DocComment
  /** The props that its code names, and the code of the components that it wraps. */
  bound: Member[]
}

/** Where a shape is read. */
interface TypeScope {
  path: string
  /** The type parameters that have a meaning here. */
  args: ReadonlyMap<string, Argument & { scope: TypeScope }>
  /** The declarations that led here. Meeting one of them again is a cycle. */
  open: readonly object[]
  run: { find: Find; stepsLeft: number }
}

/** Generic types can multiply without end, so the work for one component has a bound. */
const MOST_STEPS = 20_000
const MOST_DEPTH = 50
const MOST_TYPE_LENGTH = 2000

function enter(scope: TypeScope, path: string, declaration: object): TypeScope | undefined {
  if (scope.open.length >= MOST_DEPTH || scope.open.includes(declaration)) return undefined
  return { ...scope, path, args: new Map(), open: [...scope.open, declaration] }
}

/** A type's text with the arguments in place of the type parameters. */
function substitute(text: string, { args }: TypeScope): string {
  if (args.size === 0) return text
  const filled = text.replace(/'[^']*'|"[^"]*"|(?<![\w$.])[\w$]+(?![\w$]|\??:)/g, (word, at: number) => {
    const given = args.get(word)?.text ?? word
    return text[at + word.length] === '[' && / [|&] |=>/.test(given) ? `(${given})` : given
  })
  return filled.length > MOST_TYPE_LENGTH ? text : filled
}

function unlisted(text: string, scope: TypeScope): MemberSet {
  const written = substitute(text, scope)
  const element = elementOf(written)
  return unlistedSet(element ?? written, element !== undefined)
}

function instantiate(
  { parameters, shape }: NamedShape,
  given: Argument[],
  outer: TypeScope,
  inner: TypeScope,
): Promise<MemberSet> {
  let scope = inner
  for (const [index, parameter] of parameters.entries()) {
    const passed = given[index]
    const argument = passed
      ? { shape: passed.shape, text: substitute(passed.text, outer), scope: outer }
      : {
          shape: parameter.default?.shape ?? NOTHING,
          text: substitute(parameter.default?.text ?? parameter.name, scope),
          scope,
        }
    scope = { ...scope, args: new Map(scope.args).set(parameter.name, argument) }
  }
  return evaluate(shape, scope)
}

async function evaluateAll(shapes: Shape[], scope: TypeScope): Promise<MemberSet[]> {
  const sets: MemberSet[] = []
  for (const shape of shapes) sets.push(await evaluate(shape, scope))
  return sets
}

async function namedType({ name, args, text }: Extract<Shape, { kind: 'type' }>, scope: TypeScope): Promise<MemberSet> {
  const argument = scope.args.get(name)
  if (argument) return evaluate(argument.shape, argument.scope)
  const found = await scope.run.find(scope.path, name)
  const type = found?.outline.types.get(found.name)
  if (found && type) {
    const inner = enter(scope, found.path, type)
    return inner ? instantiate(type, args, scope, inner) : setOf()
  }
  const target = args[0]?.shape
  if (/^ComponentProps/.test(lastPart(name)) && (target?.kind === 'value' || target?.kind === 'type'))
    return (await namedComponent(target.name, scope))?.props ?? unlisted(text, scope)
  const helper = HELPER_TYPES.get(lastPart(name))
  if (!helper && name !== 'Record') return unlisted(text, scope)
  const [first = setOf(), second = setOf()] = await evaluateAll(
    args.map(({ shape }) => shape),
    scope,
  )
  const invent = (name: string, type?: string): Member => ({
    name,
    type,
    required: false,
    path: scope.path,
    language: 'ts',
    line: 1,
  })
  if (helper) return helper(first, second, invent)
  return setOf(
    first.keys.map((key) => ({ ...invent(key, args[1] && substitute(args[1].text, scope)), required: true })),
  )
}

async function namedValue(name: string, scope: TypeScope): Promise<MemberSet | undefined> {
  const found = await scope.run.find(scope.path, name)
  const value = found?.outline.values.get(found.name)
  if (!found || !value)
    return /\.(?:props|propTypes)$/.test(name)
      ? (await namedComponent(name.replace(/\.\w+$/, ''), scope))?.props
      : undefined
  const inner = enter(scope, found.path, value)
  return inner ? evaluate(value, inner) : setOf()
}

async function evaluate(shape: Shape, scope: TypeScope): Promise<MemberSet> {
  if (shape.kind !== 'members' && scope.run.stepsLeft-- <= 0) return unlistedSet('…')
  switch (shape.kind) {
    case 'members': {
      const members = await withConstantDefaults(shape.members, scope.run.find)
      return setOf(members.map((member) => ({ ...member, type: member.type && substitute(member.type, scope) })))
    }
    case 'intersection':
    case 'union':
    case 'override':
      return combine(shape.kind, await evaluateAll(shape.parts, scope))
    case 'type':
      return namedType(shape, scope)
    case 'generic':
      return instantiate(shape, [], scope, scope)
    case 'value':
      return (await namedValue(shape.name, scope)) ?? unlistedSet(shape.name)
    case 'call': {
      const made = await namedValue(shape.name, scope)
      if (made?.members.size) return made
      return shape.passed ? evaluate(shape.passed, scope) : unlistedSet(`${shape.name}()`)
    }
    case 'hidden':
      return mapMembers(await evaluate(shape.of, scope), (member) => ({ ...member, isOfHiddenType: true }))
    case 'key':
      return setOf([], [shape.name])
    case 'keyof':
      return setOf([], [...(await evaluate(shape.of, scope)).members.keys()])
    case 'index': {
      const [of, key] = [await evaluate(shape.of, scope), await evaluate(shape.key, scope)]
      const member = of.members.get(key.keys[0] ?? '')
      const inner = member?.shape && enter(scope, member.path, member.shape)
      return member?.shape && inner ? evaluate(member.shape, inner) : unlisted(shape.text, scope)
    }
    case 'mapped': {
      const from = shape.from ? await evaluate(shape.from, scope) : setOf()
      const { keys } = await evaluate(shape.keys, scope)
      const set = setOf(keys.map((name) => from.members.get(name) ?? { ...shape.template, name }))
      const { unlisted } = shape.keys.kind === 'keyof' ? from : set
      return mapMembers({ ...set, unlisted }, (member) => ({ ...member, required: shape.required ?? member.required }))
    }
    case 'unlisted':
      return unlistedSet(shape.text, shape.isElement)
  }
}

/** Adds the defaults and comments in a component's code. Where no type lists the props, the code alone names them. */
export function withBound(props: MemberSet, bound: Member[]): MemberSet {
  const isUntyped = props.members.size === 0
  const members = new Map(props.members)
  for (const member of bound) {
    const known = members.get(member.name)
    if (known) {
      const described = known.comment || !member.comment ? known : { ...member, type: known.type }
      const initial = member.default ?? known.default
      members.set(member.name, {
        ...described,
        isBindable: member.isBindable,
        default: initial,
        required: known.required && initial === undefined,
      })
    } else if (member.comment || member.isBindable || (isUntyped && props.unlisted.size === 0))
      members.set(member.name, member)
  }
  return { ...props, members }
}

async function namedComponent(name: string, scope: TypeScope): Promise<(Evaluated & { path: string }) | undefined> {
  const found = scope.run.stepsLeft-- > 0 ? await scope.run.find(scope.path, name) : undefined
  const component = found?.outline.components.get(found.name)
  const inner = found && component && enter(scope, found.path, component)
  return component && inner && { ...(await evaluateIn(component, inner)), path: inner.path }
}

async function evaluateIn(component: Component, scope: TypeScope): Promise<Evaluated> {
  const bases: (Evaluated & { path: string })[] = []
  const foreign: MemberSet[] = []
  for (const name of component.bases) {
    const base = await namedComponent(name, scope)
    if (base) bases.push(base)
    else if (component.props.length === 0 || component.framework === 'vue') foreign.push(unlistedSet(name))
  }
  const part = async (name: ComponentPart): Promise<MemberSet> =>
    combine('override', [...bases.map((base) => base[name]), ...(await evaluateAll(component[name], scope))])
  const wrapped = component.framework !== 'vue' && bases[0]?.path === scope.path ? bases[0] : undefined
  const bound = await withConstantDefaults(component.bound, scope.run.find)
  return {
    framework: component.framework ?? bases[0]?.framework,
    comment: component.comment ?? wrapped?.comment,
    props: withBound(combine('override', [await part('props'), ...foreign]), bound),
    bound: [...bases.flatMap((base) => base.bound), ...bound],
    events: await part('events'),
    slots: await part('slots'),
    exposed: await part('exposed'),
  }
}

/** Resolves all that a component of the file at `path` names, and gives its members. */
export function evaluateComponent(component: Component, path: string, find: Find): Promise<Evaluated> {
  return evaluateIn(component, { path, args: new Map(), open: [component], run: { find, stepsLeft: MOST_STEPS } })
}
