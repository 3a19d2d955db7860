import { type Comment, type Node, parseSync } from 'oxc-parser'
import { childrenOf, innerOf } from '../../source/script/nodes'
import { boundNames } from '../../source/script/statements'

export interface Syntax {
  body: Node[]
  comments: Comment[]
  lang: 'ts' | 'tsx'
  error?: { message: string; offset: number }
}

/** Turns a `#!` line into a comment of the same length. It is allowed only at a file's start, and examples get code before them. */
export const withoutShebang = (code: string): string => code.replace(/^(\s*)#!/, '$1//')

/** Parses an example as TypeScript, which takes in JavaScript, and with JSX if it needs that. */
export function parseExample(code: string): Syntax {
  const [plain, withJsx] = (['ts', 'tsx'] as const).map((lang) => (): Syntax => {
    const { program, comments, errors } = parseSync(`example.${lang}`, code, { lang, sourceType: 'module' })
    const error = errors[0] && { message: errors[0].message, offset: errors[0].labels[0]?.start ?? 0 }
    return { body: program.body, comments, lang, error }
  }) as [() => Syntax, () => Syntax]
  const parsed = plain()
  return [parsed.error && code.includes('<') ? withJsx() : parsed].find(({ error }) => !error) ?? parsed
}

/** Some nodes and all that is in them, each parent before its children. */
export function allNodes(nodes: Node[]): Node[] {
  const all = [...nodes]
  for (const node of all) for (const child of childrenOf(node)) all.push(child)
  return all
}

/** The names that a statement declares or imports. */
export function namesOf(statement: Node): string[] {
  const node = innerOf(statement)
  if (node.type === 'ImportDeclaration') return node.specifiers.map(({ local }) => local.name)
  if (node.type === 'VariableDeclaration')
    return node.declarations.flatMap(({ id }) => boundNames(id).map(([name]) => name))
  return /Declaration$/.test(node.type) && 'id' in node && node.id && 'name' in node.id ? [node.id.name] : []
}
