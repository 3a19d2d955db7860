// npm run test:packages: installs the package from its tarball beside published packages, builds the site of each with
// each compiler, and compares it with what TypeScript says that the package exports. CONTRIBUTING.md has the arguments.
import { execFileSync } from 'node:child_process'
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, dirname, join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { expectedOfCheckout, expectedOfPackage } from './oracle.mjs'
import { PINNED } from './pinned.mjs'
import { buildSite, compare } from './site.mjs'

const OPTIONS = {
  typescript: { type: 'string', multiple: true, default: ['5.9', '7.1'] },
  folder: { type: 'string', multiple: true, default: [] },
  tarball: { type: 'string' },
  show: { type: 'string', default: '5' },
  keep: { type: 'boolean' },
}
/** Many packages mention these types, and leave it to their users to install them. */
const PEER_TYPES = ['@types/node@20', '@types/react@19']

const npm = (cwd, ...args) =>
  execFileSync('npm', [...args, '--loglevel', 'error'], { cwd, stdio: ['ignore', 'ignore', 'inherit'] })
/** npm runs a script in the repository, wherever it was called. */
const fromCaller = (path) => resolve(process.env.INIT_CWD ?? '.', path)

function pack(work) {
  npm(join(import.meta.dirname, '../..'), 'pack', '--pack-destination', work)
  return join(
    work,
    readdirSync(work).find((name) => name.endsWith('.tgz')),
  )
}

function packageSubject(spec, work) {
  const name = /^((?:@[\w.-]+\/)?\w[\w.-]*)(?:@.+)?$/.exec(spec)?.[1]
  if (!name) throw new Error(`"${spec}" is not a package's name@version. For a checkout, use --folder.`)
  const root = join(work, 'node_modules', name)
  const imported = name.replace(/^@types\/(.+)__/, '@$1/').replace(/^@types\//, '')
  let expected
  return { label: spec, root, expect: () => (expected ??= expectedOfPackage(imported, root, work)) }
}

/** The checkout is copied without its own TypeScript, so that it finds the one on trial in the folder above it. */
function checkoutSubject(folder, work) {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw new Error(`${folder} is not a folder.`)
  const root = join(mkdtempSync(join(work, 'checkout-')), basename(folder))
  const isCompiler = (path) => basename(path) === 'typescript' && basename(dirname(path)) === 'node_modules'
  const filter = (path) => basename(path) !== '.git' && !isCompiler(path)
  cpSync(realpathSync(folder), root, { recursive: true, verbatimSymlinks: true, filter })
  if (existsSync(join(root, 'node_modules/typescript')))
    throw new Error(
      `${folder}/node_modules is a link, so its TypeScript cannot be left out. Use a checkout without it.`,
    )
  return { label: basename(folder), root, expect: (site) => expectedOfCheckout(site.entries, root) }
}

function report(label, site, { exports, members, unjudged, isWhole }, shown) {
  const share = ({ total, missing }) => `${total - missing.length}/${total}`
  const found = `${share(exports)} exports, ${share(members)} members`
  console.log(
    `${isWhole ? 'ok  ' : 'FAIL'} ${label}: ${found}, ${site.warnings} warnings, ${site.seconds.toFixed(1)} s`,
  )
  const missing = [...exports.missing, ...members.missing].slice(0, shown)
  if (site.error) console.log(`       The build ${site.error}`)
  if (missing.length > 0) console.log(`       Missing: ${missing.join(' ')}`)
  if (unjudged.length > 0) console.log(`       Not compared, as TypeScript finds no module: ${unjudged.join(' ')}`)
}

function main() {
  const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true })
  if (!/^\d+$/.test(values.show)) throw new Error(`--show takes a number, not "${values.show}".`)
  const work = realpathSync(mkdtempSync(join(tmpdir(), 'corndog-packages-')))
  process.on('exit', () =>
    values.keep ? console.log(`Kept: ${work}`) : rmSync(work, { recursive: true, force: true }),
  )
  const specs = positionals.length + values.folder.length > 0 ? positionals : PINNED
  const subjects = [
    ...specs.map((spec) => packageSubject(spec, work)),
    ...values.folder.map((folder) => checkoutSubject(fromCaller(folder), work)),
  ]
  const tarball = values.tarball ? fromCaller(values.tarball) : pack(work)
  writeFileSync(join(work, 'package.json'), '{ "private": true }')

  for (const version of values.typescript) {
    const flags = ['--ignore-scripts', '--legacy-peer-deps', '--no-audit', '--no-fund']
    npm(work, 'install', ...flags, tarball, `typescript@${version}`, ...PEER_TYPES, ...specs)
    const installed = JSON.parse(readFileSync(join(work, 'node_modules/typescript/package.json'), 'utf8')).version
    console.log(`With TypeScript ${installed}`)
    let whole = 0
    for (const [index, { label, root, expect }] of subjects.entries()) {
      const output = join(work, 'sites', version, `${index + 1}-${basename(root)}`)
      const site = buildSite(join(work, 'node_modules/.bin/candk'), root, output)
      const result = compare(expect(site), site)
      report(label, site, result, Number(values.show))
      whole += Number(result.isWhole)
    }
    console.log(`${whole} of ${subjects.length} are whole\n`)
    if (whole < subjects.length) process.exitCode = 1
  }
}

try {
  main()
} catch (error) {
  console.error(`test:packages: ${error.message}`)
  process.exitCode = 2
}
