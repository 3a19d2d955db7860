// npm run bench [-- PART...]: measures the built package. The parts are the keys of PARTS; without any, all but `linear` run.
import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { cpus, tmpdir, totalmem } from 'node:os'
import { join } from 'node:path'
import { commandsFor, copyOf, installTools, LIBRARIES, TYPEDOC_FLAGS } from './libraries.mjs'
import { inTurn, meanOf, paired, runNode } from './measure.mjs'
import { viteBuild } from './vite-build.mjs'

const here = (file) => join(import.meta.dirname, file)
const CANDK = here('../../dist/bin/candk.js')
const work = mkdtempSync(join(tmpdir(), 'corndog-bench-'))
process.on('exit', () => rmSync(work, { recursive: true, force: true }))
const installed = (path) => installTools(join(work, 'tools'))(path)

function project(modules, style) {
  const folder = join(work, `${style}-${modules}`)
  if (!existsSync(folder)) runNode(work, [here('make-project.mjs'), folder, String(modules), style])
  return folder
}

let outputs = 0
/** Each run writes into a new folder. Deleting the one before would leave the disk busy under the next run. */
const cold = (command) => () => {
  const out = join(work, `out-${++outputs}`)
  return { ...command(out), out }
}
const site = (modules, style, flags = ['-s', 'src', '--dialects', style]) =>
  cold((out) => runNode(project(modules, style), [CANDK, '--site', ...flags, '-o', out], { memory: true }))

const seconds = ({ ms }) => `${(ms / 1000).toFixed(2)} s`
const memory = ({ mib }) => `${Math.round(mib)} MiB`
const pagesOf = ({ out }) =>
  `${readdirSync(out, { recursive: true }).filter((path) => path.endsWith('.html')).length} pages`
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`)

function speed(ours, theirs) {
  const { median, least, most } = paired(theirs, ours, (a, b) => a / b)
  return `${median.toFixed(1)} times as fast (${least.toFixed(1)} to ${most.toFixed(1)})`
}

const saved = (job) => Number(runNode(work, [here('editing.mjs'), JSON.stringify(job)]).stdout)
const against = (a, b) => `${a.toFixed(1)} ms against ${b.toFixed(1)} ms: ${(a / b).toFixed(1)} times the time`

const PARTS = {
  libraries() {
    for (const library of LIBRARIES) {
      const commands = commandsFor(library, installed, work, CANDK)
      const [typedoc, deno, written, five, seven] = inTurn(3, Object.values(commands).map(cold))
      row(library.name, 'TypeDoc', `${seconds(typedoc)}, ${memory(typedoc)}, ${pagesOf(typedoc)}`)
      row(library.name, 'deno doc', `${seconds(deno)}, ${pagesOf(deno)}`)
      row(library.name, 'written types', `${seconds(written)}, ${memory(written)}, ${pagesOf(written)}`)
      row(library.name, 'written types against deno doc', speed(written, deno))
      row(
        library.name,
        'written types against TypeDoc',
        `${speed(written, typedoc)}, ${(written.mib / typedoc.mib).toFixed(2)} of the memory`,
      )
      row(library.name, 'TypeScript 5.9 against TypeDoc', `${seconds(five)}: ${speed(five, typedoc)}`)
      row(library.name, 'TypeScript 7.1 against TypeDoc', `${seconds(seven)}: ${speed(seven, typedoc)}`)
    }
  },
  generated() {
    const typedoc = cold((out) =>
      runNode(
        project(1000, 'jsdoc'),
        [installed('typedoc/bin/typedoc'), ...TYPEDOC_FLAGS, 'src/index.js', '--out', out],
        { memory: true },
      ),
    )
    const styles = ['corndog', 'jsdoc']
    const [theirs, ...ours] = inTurn(3, [typedoc, ...styles.map((style) => meanOf(2, site(1000, style)))])
    for (const [index, result] of ours.entries())
      row(
        '1,000 modules',
        `${styles[index]} comments against TypeDoc`,
        `${seconds(result)} against ${seconds(theirs)}: ${speed(result, theirs)}, ${(result.mib / theirs.mib).toFixed(2)} of the memory`,
      )
  },
  scale() {
    for (const [kind, flags] of [['by file'], ['by entry', ['--entries', 'src/index.js', '--types', 'written']]]) {
      const [small, large] = inTurn(1, [meanOf(3, site(1000, 'jsdoc', flags)), site(10_000, 'jsdoc', flags)])
      row(
        '10,000 modules against 1,000',
        kind,
        `${seconds(large)}, ${memory(large)}: ${(large.ms / small.ms).toFixed(1)} times the time`,
      )
      if (flags) continue
      const { ms, bytes } = JSON.parse(runNode(work, [here('search.mjs'), large.out, 'task7654x1']).stdout)
      row(
        '10,000 modules',
        'the first result of a search by name',
        `${Math.round(ms)} ms, ${(bytes / 1e6).toFixed(2)} MB loaded`,
      )
    }
  },
  unmarked() {
    const folder = project(2000, 'plain')
    const [without, withPlugin] = inTurn(
      15,
      [false, true].map((hasPlugin) => viteBuild(folder, hasPlugin)),
    )
    const { median, least, most } = paired(withPlugin, without, (a, b) => a / b)
    row(
      '2,000 modules without a marker',
      'the CPU time of `vite build`, with the plugin against without',
      `${seconds(withPlugin)} against ${seconds(without)}: ${median.toFixed(2)} times the time (${least.toFixed(2)} to ${most.toFixed(2)})`,
    )
  },
  editing() {
    const edit = { file: 'src/part0/unit7.js', old: 'Works out', input: 'src/index.js', saves: 21 }
    const byEntry = { entries: { bench: 'src/index.js' }, types: 'written' }
    for (const [kind, style, page, options] of [
      ['by file', 'corndog', 'src/part0/unit7.js.html'],
      ['by entry', 'jsdoc', 'bench/unit7.html', byEntry],
    ]) {
      const [small, large] = [400, 4000].map((modules) =>
        saved({ ...edit, root: project(modules, style), page, options }),
      )
      row('4,000 modules against 400', `from a saved comment to the new page, ${kind}`, against(large, small))
    }
  },
  saves() {
    const rxjs = LIBRARIES.find(({ name }) => name === 'rxjs')
    const [five, seven] = ['typescript', 'typescript7'].map((compiler) => copyOf(rxjs, installed, work, compiler))
    const file = 'src/internal/operators/take.ts'
    const comment = { file, old: 'Emits only the first', saves: 21 }
    const signature = { file, old: 'export function take<T>(count: number', put: ', #?: number', saves: 5 }
    const ours = ({ folder, entries }, types, edit) =>
      saved({
        ...edit,
        root: folder,
        input: 'src/index.ts',
        page: 'rxjs/take.html',
        options: { entries: Object.fromEntries(entries), types },
      })
    const out = join(work, 'watched')
    const flags = [...TYPEDOC_FLAGS.slice(0, -2), ...five.entries.map(([, path]) => path), '--out', out]
    const typedoc = [installed('typedoc/bin/typedoc'), ...flags]
    const theirs = saved({ ...signature, root: five.folder, page: join(out, 'functions/index.take.html'), typedoc })
    const written = ours(five, 'written', comment)
    for (const [name, copy] of Object.entries({ 5.9: five, 7.1: seven })) {
      row(
        'rxjs',
        `a saved comment, TypeScript ${name} against written types`,
        against(ours(copy, 'inferred', comment), written),
      )
      row(
        'rxjs',
        `a changed signature, \`typedoc --watch\` against TypeScript ${name}`,
        against(theirs, ours(copy, 'inferred', signature)),
      )
    }
    row(
      'rxjs',
      'a changed signature, `typedoc --watch` against written types',
      against(theirs, ours(five, 'written', signature)),
    )
  },
  linear() {
    const { stdout } = runNode(work, ['--max-old-space-size=512', here('linear.mjs')])
    for (const { name, count, longest, worst } of stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)))
      row(
        'Hostile input, 200 kB against 20 kB',
        name,
        `${count} inputs: at worst ${worst[0].ratio.toFixed(1)} times the time, and ${Math.round(longest)} ms`,
      )
  },
}

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS).filter((name) => name !== 'linear')
const unknown = chosen.find((name) => !Object.hasOwn(PARTS, name))
if (unknown) throw new Error(`no part "${unknown}"; the parts are ${Object.keys(PARTS).join(', ')}`)
console.log(`${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}\n`)
console.log('| Input | Measure | Result |\n|---|---|---|')
for (const name of chosen) PARTS[name]()
