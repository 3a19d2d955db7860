// A seeded generator of modules that mix client and server code. Each comment and each value has a word of its own, which
// starts with `mute` if only the server runs that code, and with `loud` if it is a comment that the docs must show.
import fc from 'fast-check'

export const MUTE = /mute[A-Z]+/g

const lettersOf = (number) => [...number.toString(26)].map((digit) => String.fromCharCode(65 + parseInt(digit, 26)))

/**
 * Gives the files by path, and the `loud` words. The app is to call `onClient` of `client.js` in its browsers, and
 * `onServer` of `server-side.js` on its server. Each of `flags` is a condition that holds on the server, with the import that
 * it needs. With `component`, which is `vue` or `svelte`, there are components too, and `client.js` imports them.
 */
export function arrange({ seed, size, flags, component }) {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: size * 400 })
  const below = (limit) => numbers.pop() % limit
  const oneOf = (...choices) => choices[below(choices.length)]
  let count = 0
  const word = (prefix) => prefix + lettersOf(26 ** 2 + count++).join('')
  const loud = []
  const say = (isServers) => (isServers ? word('mute') : loud[loud.push(word('loud')) - 1])
  const value = (isServers) => `'${word(isServers ? 'mute' : 'open')}'`
  const marked = (isServers) => `//-== ${say(isServers)}.\n`
  const comment = (isServers) => oneOf(marked, (side) => `/** ${say(side)}. */\n`)(isServers)

  const files = {}
  const declared = []

  /** An expression that uses a declaration of another module, in one of the ways to import it. */
  function use({ name, path, isLazy }, imports) {
    const local = word('local')
    const lazily = [
      ['', `import('./${path}').then(({ ${name}: found }) => found)`],
      ['', `(async () => { const { ${name}: found } = await import('./${path}'); return found })()`],
      ['', `(async () => { const all = await import('./${path}'); return all.${name} })()`],
    ]
    const [statement, expression] = oneOf(
      [`import { ${name} as ${local} } from './${path}'`, local],
      [`import * as ${local} from './${path}'`, `${local}.${name}`],
      [`import { ${name} as ${local} } from './all-${path}'`, local],
      [`import { parts as ${local} } from './all-${path}'`, `${local}.${name}`],
      ...(isLazy ? lazily : []),
    )
    imports.add(statement)
    return expression
  }

  function flag(imports) {
    const [condition, statement = ''] = oneOf(...flags)
    imports.add(statement)
    return condition
  }

  /** Statements of one side. The server's may use any declaration, and the client's only those of the client. */
  function statements(isServers, imports, depth) {
    // A bundler may keep all of a lazy module. What a branch names of it would then be in browsers.
    const usable = declared.filter((one) => !one.isServers || (isServers && !one.isLazy))
    const used = usable.length > 0 && below(2) ? `, ${use(oneOf(...usable), imports)}` : ''
    const own = `${marked(isServers)}console.log(${value(isServers)}${used})\n`
    if (isServers || depth === 0) return own
    const [server, client] = [true, false].map((side) => () => statements(side, imports, depth - 1))
    const more = oneOf(
      () => '',
      () => `if (${flag(imports)}) {\n${server()}}\n`,
      () => `if (${flag(imports)}) {\n${server()}} else {\n${client()}}\n`,
      () => `if (!(${flag(imports)})) {\n${client()}} else {\n${server()}}\n`,
      () => `if (Math.random() > 0.5 && ${flag(imports)}) {\n${server()}}\n`,
      () => `if (${flag(imports)})\n${server()}\n`,
      () => `if (${flag(imports)}) alert(${value(true)}) ${marked(true)}else alert(${value(false)})\n`,
      () => `alert(${flag(imports)}\n${marked(true)}? ${value(true)}\n: ${value(false)})\n`,
      () => `if (Math.random() > 0.5) {\n${client()}}\n`,
      () => `setTimeout(() => {\n${client()}if (!(${flag(imports)})) return\n${server()}})\n`,
      () => `void (${flag(imports)} && setTimeout(() => {\n${server()}}))\n`,
    )
    return own + more()
  }

  function expression(isServers, imports) {
    if (isServers) return value(true)
    return oneOf(
      () => value(false),
      () => `${flag(imports)} ? ${value(true)} : ${value(false)}`,
      () => `!(${flag(imports)}) ? ${value(false)} : { ${word('mute')}: ${value(true)} }`,
      () => `(${flag(imports)} && ${value(true)}) || ${value(false)}`,
      () => `[${value(false)}, ${flag(imports)} ? \`${word('mute')} \${Date.now()}\` : ${value(false)}]`,
    )()
  }

  function declaration(name, isServers, imports) {
    const [one, body] = [() => expression(isServers, imports), () => statements(isServers, imports, 2)]
    return oneOf(
      () => `const ${name} = ${one()}\n`,
      () => `const ${name} = { kind: ${one()}, at: Date.now }\n`,
      () => `function ${name}(kind = ${one()}) {\n${body()}return kind\n}\n`,
      () => `const ${name} = (kind = ${one()}) => {\n${body()}return kind\n}\n`,
      () => `class ${name} {\n${comment(isServers)}kind = ${one()}\n\nrun() {\n${body()}}\n}\n`,
    )()
  }

  const textOf = (imports, code) => `${[...imports].join('\n')}\n\n${code}`

  for (let index = 0; index < size; index++) {
    const path = `part${index}.${oneOf('js', 'ts')}`
    const imports = new Set()
    const own = Array.from({ length: 1 + below(4) }, () => ({ name: word('Part'), path, isServers: below(2) === 0 }))
    const code = own.map(
      ({ name, isServers }) => `${comment(isServers)}export ${declaration(name, isServers, imports)}`,
    )
    if (path.endsWith('.ts') && below(2)) {
      const isServers = own.every((one) => one.isServers)
      const name = word('take')
      files[`types${index}.ts`] = [
        `${comment(true)}export interface ${word('mute')} { a: ${value(true)} }\n`,
        `${comment(isServers)}export interface Row { a: string }\n`,
      ].join('\n')
      imports.add(`import type { Row } from './types${index}'`)
      code.push(
        `${comment(isServers)}export const ${name} = (row: Row) => row.a\n`.replace(/^\/\/-== (.*)/, '/** $1 */'),
      )
      own.push({ name, path, isServers })
    }
    files[path] = textOf(imports, code.join('\n'))
    files[`all-${path}`] = `export * from './${path}'\nexport * as parts from './${path}'\n`
    const isLazy = below(3) === 0
    declared.push(...own.map((one) => ({ ...one, isLazy })))
  }

  const components = []
  for (let index = 0; component && index < size / 4; index++) {
    const imports = new Set()
    const code = `${comment(false)}const label = ${expression(false, imports)}\n\n${statements(false, imports, 2)}`
    const [attribute, markup] =
      component === 'vue' ? [' setup', '<template><p>{{ label }}</p></template>'] : ['', '<p>{label}</p>']
    files[`View${index}.${component}`] = `<script${attribute}>\n${textOf(imports, code)}</script>\n${markup}\n`
    components.push(`View${index}`)
  }

  for (const [name, isServers] of [
    ['Client', false],
    ['Server', true],
  ]) {
    const views = isServers ? [] : components
    const imports = new Set(views.map((view) => `import ${view} from './${view}.${component}'`))
    const used = declared.flatMap((one) =>
      one.isServers === isServers || (isServers && below(2)) ? use(one, imports) : [],
    )
    files[isServers ? 'server-side.js' : 'client.js'] = textOf(
      imports,
      `export const on${name} = () => [${[...used, ...views].join(',\n')}]\n`,
    )
  }
  return { files, loud }
}

/** What is wrong with the text of an arrangement's docs. Both lists are empty if all is well. */
export const faultsIn = (text, { loud }) => ({
  leaked: [...new Set(text.match(MUTE))],
  lost: loud.filter((word) => !text.includes(word)),
})
