import MagicString from 'magic-string'
import type { Comment, Node } from 'oxc-parser'
import { firstWhere, indexLines } from '../../source/lines'
import { dottedName, requiredSpecifier } from '../../source/script/names'
import { looksStated } from '../../source/stated'
import { isBuiltIn } from '../../surface/graph/built-ins'
import { bareClaimIn, type Claim, claimIn } from './claims'
import { allNodes, namesOf, parseExample, type Syntax } from './syntax'

/** The name under which an example reaches its `Run`. */
export const RUN = '__corndog'

/** An example with its claims turned into checks. Each of its lines is where it was. */
export interface Instrumented {
  code: string
  lang: Syntax['lang']
  /** It states a result, or calls `expect`. */
  isTest: boolean
  /** It has what the option `implicit` looks for: a result without an arrow, or an import of Node's `assert`. */
  hasBareResult: boolean
  asserts: boolean
  /** The names that it uses and does not declare at its top level. */
  free: Set<string>
}

const WORK = /^(?:Call|New|Await|Binary|Logical|Member|Conditional|TaggedTemplate)Expression$/
const CALL = /^(?:Call|New|TaggedTemplate)Expression$/
const ASSERT = /^(?:node:)?assert(?:\/strict)?$/
const LOOP = /^(?:While|DoWhile|For|ForOf)Statement$/

/** The expression whose value a statement has. */
function subjectOf(statement: Node): Node | null | undefined {
  if (statement.type === 'ExpressionStatement') return statement.expression
  return statement.type === 'VariableDeclaration' ? statement.declarations.at(-1)?.init : undefined
}

/** The line comments that follow a statement, each on the line after the last. */
function commentsAfter({ end }: Node, code: string, comments: Comment[]): Comment[] {
  const run: Comment[] = []
  for (let index = firstWhere(comments, ({ start }) => start >= end); comments[index]?.type === 'Line'; index++) {
    const comment = comments[index] as Comment
    if (!/^[ \t]*\n?[ \t]*$/.test(code.slice(run.at(-1)?.end ?? end, comment.start))) break
    run.push(comment)
  }
  return run
}

/** A value on one line, without the comments in it. */
function oneLine(value: string): string {
  const text = new MagicString(`(${value}\n)`)
  for (const { start, end } of parseExample(text.original).comments) text.remove(start, end)
  return text
    .toString()
    .replace(/`(?:[^`\\]|\\[\s\S])*`|\n/g, (part) => part.replaceAll('\n', part === '\n' ? ' ' : '\\n'))
}

/** A check is a call at its comment's line, so that a failure's stack names that line. */
function checkOf(claim: Claim, id: number): string {
  const value = 'code' in claim && claim.code ? `() => (${oneLine(claim.code)})` : 'undefined'
  const { code: _, ...facts } = { code: undefined, ...claim }
  const actual = claim.kind === 'value' && claim.of ? `${RUN}.see(${claim.of});` : ''
  return `;${actual}${RUN}.check(${id}, ${JSON.stringify(facts)}, ${value});`
}

export function instrument(code: string, implicit: boolean): Instrumented {
  const { body, comments, lang, error } = parseExample(code)
  if (error) {
    const isTest = code
      .split('\n')
      .some((line) => line.split('//').slice(1).some(looksStated) || /^\s*expect\(/.test(line))
    const before = '\n'.repeat(indexLines(code).lineAt(Math.min(error.offset, code.length)) - 1)
    const thrown = `${before}throw new SyntaxError(${JSON.stringify(error.message)})`
    return { code: thrown, lang, isTest, hasBareResult: false, asserts: false, free: new Set() }
  }
  const nodes = allNodes(body)
  const names = body.flatMap(namesOf)
  const declared = new Set(names)
  const edited = new MagicString(code)
  let checks = 0
  let hasBareResult = false

  function addCheck(statement: Node, isTop: boolean): void {
    const subject = subjectOf(statement)
    const run = subject ? commentsAfter(statement, code, comments) : []
    const isLog = subject?.type === 'CallExpression' && /^console\.(?:log|info)$/.test(dottedName(subject.callee) ?? '')
    // A remark beside the statement may come before the result under it.
    const isBeside = !code.slice(statement.end, run[0]?.start).includes('\n')
    const read = (from: number): Claim | undefined =>
      run[from] &&
      claimIn(
        run.slice(from).map(({ value }) => value),
        isBeside && from === 0,
        { declared, isLog },
      )
    const from = read(0) || !isBeside ? 0 : 1
    const isCall = subject && allNodes([subject]).some(({ type }) => CALL.test(type))
    const bare = isCall && isBeside && !read(0) ? bareClaimIn(run.map(({ value }) => value)) : undefined
    hasBareResult ||= bare !== undefined
    const [claim, comment] = implicit && bare && !read(from) ? [bare, run[0]] : [read(from), run[from]]
    if (!claim && isTop && subject && CALL.test(subject.type)) {
      const wrapper = statement.type === 'ExpressionStatement' ? `;${RUN}.drop(` : `${RUN}.hold(`
      edited.appendRight(subject.start, wrapper).prependLeft(subject.end, ')')
    }
    if (!subject || !claim || !comment) return
    // Nobody states the value of data that they have just written out. Such a comment leads into the next statement.
    const isData = statement.type === 'VariableDeclaration' && !allNodes([subject]).some(({ type }) => WORK.test(type))
    if (isData && !isBeside && !/^\s*[=-]>/.test(comment.value) && claim.kind === 'value' && !claim.of) return
    const id = checks++
    if (claim.kind === 'throws') {
      edited
        .prependRight(statement.start, `;try {${RUN}.begin();`)
        .appendLeft(statement.end, `} catch (error) {${RUN}.threw(error)}`)
    } else edited.prependRight(statement.start, `;${RUN}.begin();`)
    edited.appendRight(subject.start, `${RUN}.see((`).prependLeft(subject.end, '))')
    // At the top level, the next statement waits until a promise has settled.
    edited.appendLeft(comment.start, checkOf(claim, id) + (isTop ? `await ${RUN}.settled();` : ''))
  }

  for (const statement of body) addCheck(statement, true)
  for (const node of nodes) {
    if (node.type === 'BlockStatement') for (const statement of node.body) addCheck(statement, false)
    if (LOOP.test(node.type) && 'body' in node) {
      const { start, end } = node.body as Node
      edited.prependRight(start, `{${RUN}.tick();`).appendLeft(end, '}')
    }
  }
  // One example often shows several uses, each with its own `const result`.
  const once = new Set(declared)
  const repeated = new Set(names.filter((name) => !once.delete(name)))
  for (const node of body) {
    if (node.type === 'VariableDeclaration' && namesOf(node).some((name) => repeated.has(name)))
      edited.update(node.start, node.start + node.kind.length, 'var')
  }
  const used = nodes.flatMap((node) => (node.type === 'Identifier' || node.type === 'JSXIdentifier' ? node.name : []))
  // An example that calls both `_.isNaN` and `isNaN` compares its own with the global one.
  const members = new Set(
    nodes.flatMap((node) => (node.type === 'MemberExpression' && 'name' in node.property ? node.property.name : [])),
  )
  const free = new Set(used.filter((name) => !declared.has(name) && !(members.has(name) && isBuiltIn(name))))
  const callsExpect = nodes.some(
    (node) => node.type === 'CallExpression' && /^expect\b/.test(dottedName(node.callee) ?? ''),
  )
  const asserts = nodes.some((node) =>
    ASSERT.test((node.type === 'ImportDeclaration' ? node.source.value : requiredSpecifier(node)) ?? ''),
  )
  const isTest = checks > 0 || callsExpect || (implicit && asserts)
  return { code: `;${RUN}.start();${edited}\n;await ${RUN}.end(${checks})`, lang, isTest, hasBareResult, asserts, free }
}
