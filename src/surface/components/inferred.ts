import { extensionOf } from '../../base/paths'
import type { TagRules } from '../../dialects/dialect'
import { parseComment } from '../../dialects/jsdoc/comment'
import type { Member } from '../../dialects/jsdoc/components/shape'
import type { ComponentFacts, Prop } from '../compiler/answers'
import { type Evaluated, withBound } from './evaluate'
import { elementOf } from './helper-types'
import type { MemberSet } from './member-set'

/** The compiler, as far as the components of one file need it. */
export interface Inference {
  /** `isKnown` says that the value is a component, whatever its type. */
  factsOf(name: string, isKnown: boolean): Promise<ComponentFacts | undefined>
  /** Whether a file's text may be published on the page of another. */
  mayQuote(path: string): boolean
  tags: TagRules | undefined
}

/** The file and the line of a component, at which a prop without a declaration in the project is placed. */
type Host = Pick<Member, 'path' | 'language' | 'line'>

function memberOf(prop: Prop, host: Host, { mayQuote, tags }: Inference): Member {
  const { name, place, comment } = prop
  const member = { name, type: prop.literals ?? prop.type, required: prop.isRequired, isOfHiddenType: prop.isHidden }
  if (!place || (place.path !== host.path && !mayQuote(place.path))) return { ...member, ...host }
  return {
    ...member,
    path: place.path,
    language: place.path === host.path ? host.language : extensionOf(place.path),
    line: place.from.line,
    comment: comment && parseComment(comment.text, comment.line, tags),
  }
}

/** A member as it is written, with what it leaves unsaid. An alias of a few literals gives way to them. */
function completed(written: Member, inferred: Member, { literals }: Prop): Member {
  if (!written.type) return { ...written, ...inferred, comment: written.comment ?? inferred.comment }
  const hasNames = /[A-Z]|\b(?:keyof|typeof)\b/.test(written.type.replace(/'[^']*'|"[^"]*"/g, ''))
  const described = written.comment || !inferred.comment ? written : { ...written, ...inferred, type: written.type }
  return hasNames && literals ? { ...described, type: literals } : described
}

/** What still has no rows. Of several written types, the compiler cannot say which, so it names the types behind them. */
function unlistedAfter(written: MemberSet['unlisted'], { others, isWhole }: ComponentFacts): MemberSet['unlisted'] {
  if (!isWhole && written.size > 0) return written
  if (others.length === 0) return new Map()
  const elements = [...written].filter(([, isElement]) => isElement)
  if (written.size === 1 || (written.size > 0 && elements.length === written.size)) return written
  const named = others.flatMap((name): [string, boolean][] => {
    const element = elementOf(name)
    if (elements.length > 0 && /Attributes$/.test(name)) return []
    return [[element ?? name, element !== undefined]]
  })
  return new Map([...named, ...elements])
}

/** A component with the props that the compiler has found. No written one is lost, as the compiler may lack a package. */
export function withInferred(component: Evaluated, facts: ComponentFacts, host: Host, inference: Inference): Evaluated {
  const { props: written, bound } = component
  const members = new Map(written.members)
  for (const prop of facts.props) {
    const [known, inferred] = [members.get(prop.name), memberOf(prop, host, inference)]
    members.set(prop.name, known ? completed(known, inferred, prop) : inferred)
  }
  const props = { ...written, members, unlisted: unlistedAfter(written.unlisted, facts) }
  return { ...component, props: withBound(props, bound) }
}
