// npm run bench [-- PART...]: measures the built package against its targets. The parts are the keys of PARTS.
import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { cpus, tmpdir, totalmem } from 'node:os'
import { join } from 'node:path'
import { inTurn, meanOf, paired, runNode } from './measure.mjs'

const here = (file) => join(import.meta.dirname, file)
const work = mkdtempSync(join(tmpdir(), 'corndog-bench-'))
process.on('exit', () => rmSync(work, { recursive: true, force: true }))

function project(modules, style) {
  const folder = join(work, `${style}-${modules}`)
  if (!existsSync(folder)) runNode(work, [here('make-project.mjs'), folder, String(modules), style])
  return folder
}

/** The tools to compare with are installed outside the package. */
function peer(path) {
  const folder = join(work, 'peers')
  if (!existsSync(folder)) {
    mkdirSync(folder)
    execFileSync('npm', ['install', '--prefix', folder, '--silent', 'typedoc@0.28', 'typescript@5.9', 'jsdoc@4'], {
      stdio: 'inherit',
    })
  }
  return join(folder, 'node_modules', path)
}

let outputs = 0
/** Each run writes into a new folder. Deleting the one before would leave the disk busy under the next run. */
const cold = (folder, args) => () => runNode(folder, [...args, join(work, `out-${++outputs}`)], { memory: true })
const site = (modules, style) =>
  cold(project(modules, style), [here('../../dist/bin/candk.js'), '--site', '-s', 'src', '--dialects', style, '-o'])
const nothing = () => runNode(work, ['-e', '0'])
const ms = ({ ms: time }) => `${Math.round(time)} ms`
const both = (result) => `${ms(result)}, ${Math.round(result.mib)} MiB`
const bothStyles = (modules) => ['corndog', 'jsdoc'].map((style) => meanOf(4, site(modules, style)))

function speedOf(ours, theirs) {
  const { median, least, most } = paired(theirs, ours, (a, b) => a / b)
  return [median, `${median.toFixed(1)} times as fast (${least.toFixed(1)} to ${most.toFixed(1)})`]
}

function row(measure, figures, target, isMet) {
  console.log(`| ${measure} | ${figures} | ${target} | ${isMet ? 'met' : 'missed'} |`)
}

const PARTS = {
  typedoc() {
    const flags = [
      '--skipErrorChecking',
      '--disableGit',
      '--disableSources',
      '--logLevel',
      'Error',
      'src/index.js',
      '--out',
    ]
    const typedoc = cold(project(1000, 'jsdoc'), [peer('typedoc/bin/typedoc'), ...flags])
    const [theirs, ...ours] = inTurn(11, [typedoc, ...bothStyles(1000)])
    for (const [index, result] of ours.entries()) {
      const [speed, said] = speedOf(result, theirs)
      const memory = result.mib / theirs.mib
      const figures = `${both(result)} against ${both(theirs)}: ${said}, ${memory.toFixed(2)} of the memory`
      row(
        `1,000 modules, ${['corndog', 'JSDoc'][index]} style, against TypeDoc`,
        figures,
        '10 times, 0.33',
        speed >= 10 && memory <= 1 / 3,
      )
    }
  },
  jsdoc() {
    const jsdoc = cold(project(250, 'jsdoc'), [peer('jsdoc/jsdoc.js'), '-r', 'src', '-d'])
    const [theirs, ...ours] = inTurn(7, [jsdoc, ...bothStyles(250)])
    for (const [index, result] of ours.entries()) {
      const [speed, said] = speedOf(result, theirs)
      row(
        `250 modules, ${['corndog', 'JSDoc'][index]} style, against JSDoc`,
        `${ms(result)} against ${ms(theirs)}: ${said}`,
        '8 times',
        speed >= 8,
      )
    }
  },
  scale() {
    for (const style of ['corndog', 'jsdoc']) {
      const [small, large] = inTurn(3, [site(1000, style), site(10_000, style)])
      const ratio = large.ms / small.ms
      row(
        `10,000 modules against 1,000, ${style} style`,
        `${both(large)}: ${ratio.toFixed(1)} times the time`,
        '11 times, 1,536 MiB',
        ratio <= 11 && large.mib < 1536,
      )
    }
  },
  linear() {
    const { stdout } = runNode(work, ['--max-old-space-size=512', here('linear.mjs')], { timeout: 600_000 })
    for (const { name, count, longest, worst } of stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line))) {
      const figures = `${count} inputs: at worst ${worst[0].ratio.toFixed(1)} times the time, and ${Math.round(longest)} ms`
      row(`Hostile input, 200 kB against 20 kB: ${name}`, figures, '30 times; quadratic is 100', worst[0].ratio <= 30)
    }
  },
  start() {
    writeFileSync(
      join(work, 'small.ts'),
      '//-== @method\nexport function half(n: number) {\n  //-== Halves.\n  return n / 2\n}\n',
    )
    const [node, ours] = inTurn(31, [
      nothing,
      () => runNode(work, [here('../../dist/bin/corndog.js'), '-s', 'small.ts']),
    ])
    const ratio = ours.ms / node.ms
    row(
      '`corndog` on one small file, against `node -e 0`',
      `${ms(ours)} against ${ms(node)}: ${ratio.toFixed(2)} times`,
      '2.5 times',
      ratio <= 2.5,
    )
  },
}

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)
const unknown = chosen.find((name) => !Object.hasOwn(PARTS, name))
if (unknown) throw new Error(`no part "${unknown}"; the parts are ${Object.keys(PARTS).join(', ')}`)
console.log(`${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}\n`)
console.log('| Measure | Result | Target | |\n|---|---|---|---|')
for (const name of chosen) PARTS[name]()
