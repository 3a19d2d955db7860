import { addTo } from '../../base/add-to'
import type { Reporter } from '../../model/diagnostic'
import type { Block, SymbolBlock } from '../../model/document'
import { qualifiedName } from '../../model/walk'
import type { PythonDeclaration, PythonFile } from '../../source/python'
import { type PythonVariable, variablesOf } from '../../source/python-variables'
import { docstringOf } from '../eric/docstrings'
import { readDocstring } from './blocks'
import { classSymbol, decoratorsOf, functionSymbol, variableSymbol } from './symbols'
import { textOfVariable } from './texts'
import { type Exports, isPublic, isSpecial } from './visibility'

type Owner = PythonDeclaration | undefined

/** A public name with its text, which may be empty. */
interface Member<T> {
  code: T
  body: Block[]
}

function groupBy<T, K>(list: T[], keyOf: (one: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>()
  for (const one of list) addTo(groups, keyOf(one), one)
  return groups
}

/** A name may be bound several times, as in the branches of an `if`. The first binding with text stands for all. */
function oneOfEachName<T extends { name: string }>(members: Member<T>[]): Member<T>[] {
  return [...groupBy(members, ({ code }) => code.name).values()].flatMap(
    (group) => group.find(({ body }) => body.length > 0) ?? group.slice(0, 1),
  )
}

/** The signature of `__init__` says how to call its class, unless it has `self` alone. */
function takesArguments(code: PythonDeclaration | PythonVariable): boolean {
  return code.name === '__init__' && 'kind' in code && code.parameters?.length !== 1
}

const isOverload = ({ code }: Member<PythonDeclaration>): boolean => decoratorsOf(code).includes('overload')

/** The setter and the deleter of a property add their text to its getter's. */
function withAccessorsJoined(members: Member<PythonDeclaration>[]): Member<PythonDeclaration>[] {
  const latest = new Map<string, Member<PythonDeclaration>>()
  return members.filter((member) => {
    const isAccessor = decoratorsOf(member.code).some((name) => name === 'setter' || name === 'deleter')
    const getter = isAccessor ? latest.get(member.code.name) : undefined
    if (getter) for (const block of member.body) getter.body.push(block)
    else latest.set(member.code.name, member)
    return !getter
  })
}

/** The public symbols of a module, each class before its members. `hasText` tells whether any has a description. */
export function publicSymbols(
  file: PythonFile,
  exports: Exports,
  report: Reporter,
): { symbols: SymbolBlock[]; hasText: boolean } {
  const declarations = groupBy(file.declarations, ({ owner }): Owner => owner)
  const variables = groupBy(variablesOf(file), ({ owner }): Owner => owner)
  let hasText = false

  function membersOf<T extends PythonDeclaration | PythonVariable>(all: T[] = []): Member<T>[] {
    return all.flatMap((code) => {
      const text = 'kind' in code ? docstringOf(code, file, report) : textOfVariable(code, file, report)
      if (!isPublic(code.name, text, code.owner ? undefined : exports)) return []
      const body = readDocstring(text)
      hasText ||= body.length > 0
      return body.length > 0 || (exports === 'any' && !code.owner) || !isSpecial(code.name) || takesArguments(code)
        ? [{ code, body }]
        : []
    })
  }

  /** A function's own declarations are local, so only classes are entered. */
  function symbolsIn(owner: Owner, attributes: Member<PythonVariable>[], parent?: string): SymbolBlock[] {
    const members = withAccessorsJoined(membersOf(declarations.get(owner)))
    const shown = [...members.filter(isOverload), ...oneOfEachName(members.filter((one) => !isOverload(one)))]
    const placed = (symbol: SymbolBlock): SymbolBlock => (parent ? { ...symbol, parent } : symbol)
    const families = shown.map(({ code, body }): SymbolBlock[] => {
      if (code.kind === 'def') return [placed(functionSymbol(code, body, file))]
      const own = oneOfEachName(membersOf(variables.get(code)))
      const inside = {
        initialiser: declarations.get(code)?.findLast(({ name }) => name === '__init__'),
        variables: (variables.get(code) ?? []).toReversed(),
        undocumented: own.flatMap((one) =>
          one.body.length > 0 || declarations.get(code)?.some(({ name }) => name === one.code.name) ? [] : one.code,
        ),
      }
      const symbol = placed(classSymbol(code, body, inside, file))
      return [symbol, ...symbolsIn(code, own, qualifiedName(symbol))]
    })
    const defined = new Set(shown.map(({ code }) => code.name))
    for (const { code, body } of attributes)
      if (body.length > 0 || (exports === 'any' && !owner && !defined.has(code.name)))
        families.push([placed(variableSymbol(code, body, file))])
    return families.sort(([a], [b]) => (a?.line ?? 0) - (b?.line ?? 0)).flat()
  }

  const symbols = symbolsIn(undefined, oneOfEachName(membersOf(variables.get(undefined))))
  return { symbols, hasText }
}
