import type { Node, Span, TSSignature } from 'oxc-parser'
import { codeBetween, type Declaration, declaration, type Script, type ValueContext } from './declaration'
import { callOf } from './functions'
import { childrenOf } from './nodes'
import { keyName, partsOfType } from './parts'
import { typeNamesIn } from './type-names'
import { deeper, MOST_DEPTH } from './values'

/** The modifiers before a member's key, without its decorators. */
export function keywordOf(node: Span & { key: Span; decorators?: Span[] }, script: Script): string {
  const from = node.decorators?.at(-1)?.end ?? node.start
  const keyword = from < node.key.start ? codeBetween(script, from, node.key.start).replace(/\[$/, '').trim() : ''
  return keyword && !keyword.endsWith('*') ? `${keyword} ` : keyword
}

/** The objects in these types are parts of a parameter, a result or an element, and no members of the whole. */
const HOLDS_NO_MEMBERS = /^TS(?:Function|Constructor|Tuple|Mapped)Type$/

/** The members of the object types in a type, however they are wrapped. Only those with a comment are to be shown. */
export function membersInType(type: Node, context: ValueContext): Declaration[] {
  if (context.depth >= MOST_DEPTH) return []
  const members: Declaration[] = []
  const pending = [type]
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === 'TSTypeLiteral')
      for (const member of typeMembers(node.members, deeper(context))) members.push({ ...member, needsComment: true })
    else if (!HOLDS_NO_MEMBERS.test(node.type)) for (const child of childrenOf(node).reverse()) pending.push(child)
  }
  return members
}

/** Adds what a written type says to the variable or the property that has it. */
export function withType(
  declared: Declaration,
  annotation: { typeAnnotation: Node } | null | undefined,
  context: ValueContext,
): Declaration {
  const type = annotation?.typeAnnotation
  if (!type) return declared
  return {
    ...declared,
    parts: [...declared.parts, ...partsOfType(type, context.script)],
    typeNames: [...typeNamesIn([type], context.script), ...declared.typeNames],
    members: [...membersInType(type, context), ...declared.members],
  }
}

const UNNAMED = {
  TSCallSignatureDeclaration: 'call',
  TSConstructSignatureDeclaration: 'constructor',
  TSIndexSignature: 'index',
}

/** The members of an interface or of an object type. */
export function typeMembers(signatures: TSSignature[], context: ValueContext): Declaration[] {
  const { script } = context
  return signatures.map((node) => {
    const textFrom = (start: number): string => codeBetween(script, start, node.end).replace(/\s*[;,]$/, '')
    if (node.type === 'TSIndexSignature') {
      const written = textFrom(node.start)
      const typeNames = typeNamesIn(
        node.parameters.map(({ typeAnnotation }) => typeAnnotation),
        script,
      )
      return withType(
        declaration('property', UNNAMED[node.type], node, { written, typeNames }),
        node.typeAnnotation,
        context,
      )
    }
    if (!('key' in node)) {
      const { parts, typeNames } = callOf(node, script)
      return declaration('method', UNNAMED[node.type], node, { written: textFrom(node.start), parts, typeNames })
    }
    const own = { keyword: keywordOf(node, script), rest: textFrom(node.key.end).replace(/^\s*\]/, '') }
    const name = keyName(node, script)
    return node.type === 'TSMethodSignature'
      ? declaration(node.kind === 'method' ? 'method' : 'property', name, node, { ...callOf(node, script), ...own })
      : withType(declaration('property', name, node, own), node.typeAnnotation, context)
  })
}
