import type { Member } from '../../dialects/jsdoc/components/shape'
import { combine, type MemberSet, mapMembers, setOf } from './member-set'

/** `invent` makes a member that no file of the project declares. */
type Helper = (first: MemberSet, second: MemberSet, invent: (name: string, type?: string) => Member) => MemberSet

const same: Helper = (set) => set

const omit: Helper = (set, { keys }) => {
  const dropped = new Set(keys)
  return mapMembers(set, (member) => (dropped.has(member.name) ? undefined : member))
}

/** What is picked from a package's type is known by its name alone. */
const pick: Helper = ({ members, unlisted }, { keys }, invent) =>
  setOf(
    keys
      .flatMap((key) => members.get(key) ?? (unlisted.size > 0 ? invent(key) : []))
      .map((member) => ({ ...member, isOfHiddenType: false })),
  )

const requiring =
  (required: boolean): Helper =>
  (set, { keys }) => {
    const chosen = new Set(keys)
    return mapMembers(set, (member) =>
      chosen.size === 0 || chosen.has(member.name) ? { ...member, required } : member,
    )
  }

const filtering =
  (keeps: boolean): Helper =>
  (set, { keys }) => {
    const chosen = new Set(keys)
    return { ...set, keys: set.keys.filter((key) => chosen.has(key) === keeps) }
  }

const merge: Helper = (first, second) => combine('override', [first, second])

/** The generic types of TypeScript, React, Vue and type-fest that only rearrange the members of their arguments. */
export const HELPER_TYPES = new Map<string, Helper>(
  Object.entries({
    Omit: omit,
    Except: omit,
    DistributiveOmit: omit,
    DistributedOmit: omit,
    Pick: pick,
    Partial: requiring(false),
    SetOptional: requiring(false),
    Required: requiring(true),
    SetRequired: requiring(true),
    Exclude: filtering(false),
    Extract: filtering(true),
    Merge: merge,
    Readonly: same,
    NonNullable: same,
    ReturnType: same,
    Simplify: same,
    PropsWithRef: same,
    PropsWithoutRef: same,
    ExtractPropTypes: same,
    ExtractPublicPropTypes: same,
    RefAttributes: () => setOf(),
    PropsWithChildren: (set, _, invent) => combine('override', [setOf([invent('children', 'ReactNode')]), set]),
  } satisfies Record<string, Helper>),
)

/** The elements whose DOM interface is not named after their tag. */
const TAGS = new Map(
  Object.entries({
    anchor: 'a',
    image: 'img',
    paragraph: 'p',
    ulist: 'ul',
    olist: 'ol',
    dlist: 'dl',
    tablerow: 'tr',
    tablecell: 'td',
    tablecaption: 'caption',
  }),
)

/** The element whose attributes a package's type stands for, as `div` for `HTMLAttributes<HTMLDivElement>`. */
export function elementOf(text: string): string | undefined {
  const tag = /^[\w.]*(?:ComponentProps\w*<|IntrinsicElements\[|SvelteHTMLElements\[)["']([\w-]+)["']/.exec(text)?.[1]
  const found =
    /^[\w.]*(?:Attributes|HTMLProps|SVGProps)<(?:[\w.]*<)?(?:HTML|SVG)(\w+)Element\b/.exec(text) ??
    /^(?:\w+\.)?(?:HTML(\w+)Attributes|(?!All)(\w+)HTMLAttributes)\b/.exec(text)
  const name = (found?.[1] ?? found?.[2])?.toLowerCase()
  return tag ?? (name && !/^(?:heading|tablesection|quote|media)$/.test(name) ? (TAGS.get(name) ?? name) : undefined)
}
