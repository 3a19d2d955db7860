import type { Block, Heading } from '../../model/document'
import { inlineText } from '../../model/plain-text'
import { firstWhere } from '../../source/lines'
import type { PerlSub } from '../../source/perl'
import { withLabelLists } from './labels'

/** The parts of a module's page that come from its POD. */
export interface SortedPod {
  summary: Block[]
  synopsis: Block[]
  description: Block[]
  general: Block[]
  subs: Map<PerlSub, Block[]>
  /** A `=head1` that has nothing but subs under it, by the first of them. */
  groups: Map<PerlSub, Heading[]>
  /** The new names of headings that links may name. */
  renamed: Map<string, string>
}

const PARTS = new Map<string, 'summary' | 'synopsis' | 'description'>([
  ['NAME', 'summary'],
  ['SYNOPSIS', 'synopsis'],
  ['DESCRIPTION', 'description'],
])

/** `name`, `name($x)`, `$y = $object->name`, `Some::Package::name` or `name - what it does`, but not a phrase. */
const NAMES_A_SUB = /^(?:(?:my )?[$@%]\w+ ?= ?)?(?:\$?[\w:]+->|&|(?:\w+::)+)?(\w+)(?:$| ?[(,/;]| ?:(?!:)| [-$@%])/

/** Of several subs with one name, a heading means the next, or else the last. */
function subFinder(subs: PerlSub[]): (name: string, line: number) => PerlSub | undefined {
  const byName = new Map<string, PerlSub[]>()
  for (const sub of subs) append(byName, sub.name).push(sub)
  return (name, line) => {
    const namesakes = byName.get(name) ?? []
    return namesakes[firstWhere(namesakes, (sub) => sub.line > line)] ?? namesakes.at(-1)
  }
}

/** The list of a key, to add to. */
export function append<K, V>(map: Map<K, V[]>, key: K): V[] {
  const list = map.get(key) ?? []
  map.set(key, list)
  return list
}

/** Deals a module's POD out to the parts of its page. */
export function sortPod(blocks: Block[], subs: PerlSub[]): SortedPod {
  const pod: SortedPod = {
    summary: [],
    synopsis: [],
    description: [],
    general: [],
    subs: new Map(),
    groups: new Map(),
    renamed: new Map([['NAME', 'Summary']]),
  }
  const findSub = subFinder(subs)
  let part = pod.general
  let into = part
  let hasLabels = false
  for (const block of blocks) {
    if (block.type !== 'heading') {
      for (const one of hasLabels ? withLabelLists(block) : [block]) into.push(one)
      continue
    }
    const title = inlineText(block.content).replace(/\s+/g, ' ').trim()
    const name = block.level === 2 ? NAMES_A_SUB.exec(title)?.[1] : undefined
    const sub = name === undefined ? undefined : findSub(name, block.line)
    if (block.level === 1) part = pod[PARTS.get(title.toUpperCase()) ?? 'general']
    if (block.level <= 2) {
      into = sub ? append(pod.subs, sub) : part
      // A heading may name a sub that the file inherits or generates.
      hasLabels = block.level === 2
    }
    if (sub) {
      const group = part.at(-1)
      if (part === pod.general && group?.type === 'heading' && group.level === 2) {
        part.pop()
        if (!/^methods$/i.test(inlineText(group.content).trim()))
          append(pod.groups, sub).push({ ...group, listed: false })
      }
      pod.renamed.set(title, sub.name)
      if (title.replace(/ ?\( ?\)$/, '') !== name)
        into.push({ type: 'paragraph', content: block.content, line: block.line })
    } else if (into !== part) into.push({ ...block, listed: false })
    else if (part === pod.general) into.push({ ...block, level: Math.min(block.level + 1, 6) })
    else if (block.level > 1) into.push(block)
  }
  return pod
}
