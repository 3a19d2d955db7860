import type { Block, SymbolBlock } from '../../model/document'
import { inlineText } from '../../model/plain-text'
import type { PythonDeclaration, PythonFile } from '../../source/python'
import { annotationsOf, type Binding, defaultOf, type PythonVariable } from '../../source/python-variables'
import { bindingSignature, withDeclared } from './declared'
import { DEPRECATED } from './directives'
import { ATTRIBUTES, append, listOf } from './rows'

/** By the last part of a decorator's name. */
const BADGES = new Map([
  ['staticmethod', 'static'],
  ['classmethod', 'class method'],
  ['abstractmethod', 'abstract'],
  ['abstractproperty', 'abstract'],
  ['overload', 'overload'],
  ['dataclass', 'dataclass'],
  ['deprecated', 'deprecated'],
  ['final', 'final'],
])
const PROPERTY = /(?:^|_|abstract)property$/

export const decoratorsOf = ({ decorators }: PythonDeclaration): string[] =>
  decorators.map((name) => name.slice(name.lastIndexOf('.') + 1))

/** A note that names a parameter in its first paragraph deprecates that, and not the function. */
function isDeprecation(block: Block, parameters: Binding[]): boolean {
  if (block.type !== 'note' || !block.label?.startsWith(DEPRECATED)) return false
  const [first] = block.body
  const marked = first?.type === 'paragraph' ? first.content.filter(({ type }) => type !== 'text') : []
  return !marked.some((node) => parameters.some(({ name }) => name === inlineText([node])))
}

function badgesOf(decorators: string[], body: Block[], parameters: Binding[] = []): Pick<SymbolBlock, 'badges'> {
  const badges = new Set(decorators.flatMap((name) => BADGES.get(name) ?? []))
  if (body.some((block) => isDeprecation(block, parameters))) badges.add('deprecated')
  return badges.size > 0 ? { badges: [...badges] } : {}
}

export function variableSymbol(variable: PythonVariable, body: Block[], { lines }: PythonFile): SymbolBlock {
  const { name, owner, statement } = variable
  return {
    type: 'symbol',
    kind: owner ? 'property' : 'variable',
    name,
    signature: bindingSignature(owner ? { ...variable, value: defaultOf(variable.value) } : variable),
    ...badgesOf([], body),
    body,
    line: lines.lineAt(statement.start),
    endLine: lines.lineAt(statement.end),
  }
}

export function functionSymbol(declaration: PythonDeclaration, body: Block[], file: PythonFile): SymbolBlock {
  const { name, owner, parameters, line, endLine } = declaration
  const declared = annotationsOf(declaration, file)
  const decorators = decoratorsOf(declaration)
  const isProperty = owner && decorators.some((one) => PROPERTY.test(one))
  // Beside `*args`, a docstring may describe arguments by any names.
  const takesAnyName = declared.parameters.some((one) => one.name.startsWith('*'))
  return {
    type: 'symbol',
    kind: isProperty ? 'property' : owner ? 'method' : 'function',
    name,
    signature: isProperty ? bindingSignature({ name, type: declared.result }) : declaration.signature,
    ...(parameters && !takesAnyName && !isProperty && { parameters }),
    ...badgesOf(decorators, body, declared.parameters),
    body: withDeclared(body, declared),
    line,
    endLine,
  }
}

/** What a class's body declares. `undocumented` are its public variables that have no text of their own. */
export interface ClassMembers {
  initialiser?: PythonDeclaration
  variables: PythonVariable[]
  undocumented: PythonVariable[]
}

/** The rows for the attributes that no text describes. */
function fieldRows(body: Block[], members: ClassMembers, file: PythonFile): Block[] {
  const lists = body.filter((one) => one.type === 'definitions')
  const namesIn = (some: typeof lists): Set<string> => new Set(some.flatMap(({ rows }) => rows.map(({ name }) => name)))
  // A field's parameter describes it, but beside an `__init__`, an attribute of a parameter's name is another thing.
  const [described, attributes] = [namesIn(lists), namesIn(lists.filter(({ kind }) => kind === 'attributes'))]
  const rows = members.undocumented
    .filter(({ name }) => !(members.initialiser ? attributes : described).has(name))
    .map(({ name, statement }) => ({ name, body: [], line: file.lines.lineAt(statement.start) }))
  return listOf(ATTRIBUTES, rows)
}

export function classSymbol(
  declaration: PythonDeclaration,
  own: Block[],
  members: ClassMembers,
  file: PythonFile,
): SymbolBlock {
  const { name, signature, bases, line, endLine } = declaration
  const { initialiser } = members
  const variables = members.variables.map((one) => ({ ...one, value: defaultOf(one.value) }))
  const body = [...own]
  for (const block of fieldRows(own, members, file)) append(body, block)
  // A class's docstring describes the parameters of `__init__`, which a dataclass makes from its fields.
  const parameters = initialiser ? annotationsOf(initialiser, file).parameters : variables
  return {
    type: 'symbol',
    kind: 'class',
    name,
    signature,
    ...(bases.length > 0 && { extends: bases }),
    ...badgesOf(decoratorsOf(declaration), body, parameters),
    body: withDeclared(body, { parameters, attributes: variables }),
    line,
    endLine,
  }
}
